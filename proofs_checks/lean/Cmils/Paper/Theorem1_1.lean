import Cmils.Paper.Inequality13
import Cmils.Paper.Lemma3_1
import Cmils.Paper.Lemma3_2
import Cmils.Paper.Scaling
import Cmils.Paper.Theorem2_2
namespace Cmils
open Classical Covering
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {α g share : Rat}

theorem Instance.Valid.covering (v : p.Valid) : (p.covering x g).Valid :=
  ⟨v.has_period, v.capacity_nonneg, v.order_cost_nonneg, fun _ h => h⟩

/-- After scaling by `α`, Lemma 3.2 gives the hypothesis of Theorem 2.2. -/
theorem PassesTests.ready (passes : PassesTests p x y α g) (v : p.Valid) (pt : Point p x y)
    (α0 : 0 ≤ α) (g0 : 0 ≤ g) (hshare : g * share = g - 1) (six : 6 ≤ α * share) :
    (p.covering x g).Ready (scaleUp α y) α 6 := by
  refine ⟨v.covering, Box.scaleUp pt.box α0, fun ⟨a, b⟩ ⟨ab, bT⟩ => ?_⟩
  rw [scaleUp_eq_one, heavy_scaleUp_iff]
  intro left
  have holds := passes a b ab bT ((Rat.lt_iff_sub_pos _ _).2 left)
  exact (one_cut_gives_mass_or_count (S := (1 ≤ α * y ·)) v pt g0 hshare ab bT holds).imp
    (Rat.mul_le_mul_of_nonneg_left · α0)
    fun h => Rat.le_trans six (Rat.mul_le_mul_of_nonneg_left h α0)

theorem a_failed_test_gives_a_cut : FailedTestCuts := by
  intro p x y α g v pt g0 fails
  simp only [PassesTests, not_forall] at fails
  obtain ⟨a, b, _, _, left, violated⟩ := fails
  have valid := splitCut_valid (S := (1 ≤ α * y ·)) (a := a) (b := b) v pt.toAllocation g0
    ((Rat.lt_iff_sub_pos _ _).1 left)
  exact ⟨_, valid, violated, fun _ _ plan => every_plan_meets_every_cut v plan valid⟩

/-- Any way to meet the requirements (14) at `α` times the ordering cost is an `α`-approximation. -/
theorem rounded_within_of_cover {rounds} (v : p.Valid) (pt : Point p x y) (g1 : 1 ≤ g) (gα : g ≤ α)
    (covers : Always rounds fun S =>
      (p.covering x g).CoveredBy S ∧ sumOn p.T S p.K ≤ α * ordering p y) :
    RoundedWithin p x y rounds α α g := by
  have α0 : 0 ≤ α := by clear covers; grind
  refine covers.mono fun S _ ⟨met, orders⟩ => ?_
  have lemma_3_1 := requirements_give_cheap_matching v pt.toAllocation g1
    fun a b ab bT => met ⟨a, b⟩ ⟨ab, bT⟩
  refine lemma_3_1.mono fun x' _ holds => ?_
  have bound : cost p x' (indicator S) ≤ α * ordering p y + g * holding p x := by
    rw [cost, ordering_indicator]
    exact Rat.le_trans (Rat.add_le_add_right.2 orders) (Rat.add_le_add_left.2 holds)
  exact ⟨bound, fun below _ _ plan => Rat.le_trans bound (below.within_factor v pt plan α0 gα)⟩

/-- **The rounding of Section 3**, for any scale `α` and stretch `g` that its lemmas allow. -/
theorem rounding_is_within_the_scale (α8 : 8 ≤ α) (g1 : 1 ≤ g) (gα : g ≤ α)
    (hshare : g * share = g - 1) (six : 6 ≤ α * share) : Theorem_1_1 α α g := by
  have ⟨α0, g0⟩ : 0 ≤ α ∧ 0 ≤ g := by grind
  intro p x y v pt passes
  have ready := passes.ready v pt α0 g0 hshare six
  refine rounded_within_of_cover v pt g1 gα ?_
  exact (algorithms_2_and_1_round_at_no_cost α8 _ _ ready).mono fun S _ ⟨covers, _, cheap⟩ =>
    ⟨covers, Rat.le_trans cheap (cost_scaleUp v.covering)⟩

/-- **Theorem 1.1.** -/
theorem lot_sizing_is_approximated_within_10 : Theorem_1_1 10 10 (5 / 2) := by
  apply rounding_is_within_the_scale (share := 3 / 5) <;> decide +kernel

/-- **Factor 8**, by the two-node lemma. -/
theorem lot_sizing_is_approximated_within_8 : Theorem_1_1 8 8 4 := by
  apply rounding_is_within_the_scale (share := 3 / 4) <;> decide +kernel

end Cmils
