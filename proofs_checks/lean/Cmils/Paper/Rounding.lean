import Cmils.Basic.Loops
import Cmils.Paper.Inequality13
import Cmils.Paper.Lemma3_1
import Cmils.Paper.Lemma3_2
/-! The frame of Section 3, which fits any way to round the Interval-KC instance. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {α g : Rat}

/-- A point that fails a test violates an inequality that every plan meets. -/
theorem failed_test_gives_cut (v : p.Valid) (pt : Allocation p x) (g0 : 0 ≤ g)
    (fails : ¬ PassesTests p x y α g) :
    ∃ c : Cut, c.Valid p ∧ ¬ c.Holds p x y ∧ ∀ x' y', Plan p x' y' → c.Holds p x' y' := by
  simp only [PassesTests, not_forall] at fails
  obtain ⟨a, b, _, _, short, violated⟩ := fails
  have valid := splitCut_valid (S := (1 ≤ α * y ·)) (a := a) (b := b) v pt g0
    ((Rat.lt_iff_sub_pos _ _).1 short)
  exact ⟨_, valid, violated, fun _ _ plan => every_plan_meets_every_cut v plan valid⟩

/-- A point that costs no more than a plan is rounded to within `α` of that plan. -/
theorem within_scale {c u w} (v : p.Valid) (pt : Allocation p x) (g0 : 0 ≤ g) (gα : g ≤ α)
    (bound : c ≤ α * ordering p y + g * holding p x) (below : cost p x y ≤ cost p u w) :
    c ≤ α * cost p u w := by
  have := mul_mono gα (holding_nonneg v pt)
  have := Rat.mul_le_mul_of_nonneg_left below (Rat.le_trans g0 gα)
  unfold cost at *; grind

/-- Any way to meet the requirements (14) at `α` times the ordering cost is an `α`-approximation. -/
theorem cheap_cover_gives_plan {rounds optimal} (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g)
    (gα : g ≤ α) (below : optimal → ∀ u w, Plan p u w → cost p x y ≤ cost p u w)
    (covers : Always (rounds (p.covering x g) (scaleUp α y)) fun S =>
      (p.covering x g).CoveredBy S ∧ sumOn p.T S p.K ≤ α * ordering p y) :
    GivesPlan p x y rounds optimal α α g := by
  refine covers.mono fun S _ ⟨met, orders⟩ => ?_
  refine (requirements_give_cheap_matching g1 p x S v pt met).mono fun x' _ holds => ?_
  have bound : cost p x' (indicator S) ≤ α * ordering p y + g * holding p x := by
    rw [cost, ordering_indicator]
    exact Rat.le_trans (Rat.add_le_add_right.2 orders) (Rat.add_le_add_left.2 holds)
  exact ⟨bound, fun best u w plan =>
    within_scale v pt (Rat.le_trans (by decide) g1) gα bound (below best u w plan)⟩

end Cmils
