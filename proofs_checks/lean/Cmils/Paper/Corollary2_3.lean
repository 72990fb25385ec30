import Cmils.Paper.KnapsackInequality
import Cmils.Paper.Scaling
import Cmils.Paper.Theorem2_2
namespace Cmils.Covering
variable {q : Covering} {α n : Rat}

/-- Scaling by `α` turns a knapsack cover inequality into mass `α R`. So a rounding that needs no
more than that mass is an `α`-approximation. -/
theorem approximated_of_rounding {rounds} (v : q.Valid) (pos : 0 ≤ α)
    (rounding : ∀ y, q.Ready y α n → Always (rounds y) (q.Rounded y)) :
    q.Approximated rounds α := by
  intro y box tests
  have ready : q.Ready (scaleUp α y) α n := by
    refine ⟨v, box.scaleUp pos, fun A hA => ?_⟩
    rw [scaleUp_eq_one, heavy_scaleUp_iff]
    exact fun left => .inl (Rat.mul_le_mul_of_nonneg_left (tests A hA left) pos)
  refine (rounding _ ready).mono fun S _ ⟨covers, _, cheap⟩ => ?_
  have cheap := Rat.le_trans cheap (cost_scaleUp v)
  refine ⟨covers, cheap, fun belowLP other covers' => ?_⟩
  have := belowLP _ box_indicator fun _ _ => every_cover_meets_every_inequality v covers'
  exact Rat.le_trans cheap (Rat.mul_le_mul_of_nonneg_left (cost_indicator ▸ this) pos)

/-- **Corollary 2.3**, for any factor of at least 8. The paper has 10. -/
theorem interval_cover_is_approximated (enough : 8 ≤ α) : Corollary_2_3 α := fun q v =>
  approximated_of_rounding v (by grind) (algorithms_2_and_1_round_at_no_cost enough q)

/-- **Factor 2 for Laminar-KC**, from Theorem 2.1 in the same way. -/
theorem laminar_cover_is_approximated : LaminarFactor 2 := fun q v lam =>
  approximated_of_rounding v (by decide) (algorithm_1_rounds_at_no_cost q · lam)

end Cmils.Covering
