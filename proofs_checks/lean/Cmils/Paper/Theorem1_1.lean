import Cmils.Paper.Rounding
import Cmils.Paper.Scaling
import Cmils.Paper.Theorem2_2
/-! The main theorem: Lemma 3.2 prepares the point, Theorem 2.2 rounds it, Lemma 3.1 allocates. -/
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
  exact (one_cut_gives_mass_or_count g0 hshare p x y a b (1 ≤ α * y ·) v pt ab bT holds).imp
    (Rat.mul_le_mul_of_nonneg_left · α0)
    fun h => Rat.le_trans six (Rat.mul_le_mul_of_nonneg_left h α0)

/-- **The rounding of Section 3**, for any scale `α` and stretch `g` that its lemmas allow. -/
theorem rounding_is_within_the_scale (α8 : 8 ≤ α) (g1 : 1 ≤ g) (gα : g ≤ α)
    (hshare : g * share = g - 1) (six : 6 ≤ α * share) : Theorem_1_1 α α g := by
  have ⟨α0, g0⟩ : 0 ≤ α ∧ 0 ≤ g := by grind
  refine fun p v x y pt => ⟨failed_test_gives_cut v pt.toAllocation g0, fun passes => ?_⟩
  have ready := passes.ready v pt α0 g0 hshare six
  refine cheap_cover_gives_plan v pt.toAllocation g1 gα (fun below _ _ => below.le_plan v) ?_
  exact (algorithms_2_and_1_round_at_no_cost α8 _ _ ready).mono fun S _ ⟨covers, _, cheap⟩ =>
    ⟨covers, Rat.le_trans cheap (cost_scaleUp v.covering)⟩

/-- **Theorem 1.1.** -/
theorem lot_sizing_is_approximated_within_10 : Theorem_1_1 10 10 (5 / 2) := by
  apply rounding_is_within_the_scale (share := 3 / 5) <;> decide +kernel

/-- **Factor 8**, by the two-node lemma. -/
theorem lot_sizing_is_approximated_within_8 : Theorem_1_1 8 8 4 := by
  apply rounding_is_within_the_scale (share := 3 / 4) <;> decide +kernel

end Cmils
