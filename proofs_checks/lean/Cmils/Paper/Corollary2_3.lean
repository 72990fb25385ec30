import Cmils.Paper.Scaling
import Cmils.Paper.Theorem2_2
/-! The approximation factors for Interval-KC and Laminar-KC. -/
namespace Cmils.Covering
variable {α : Rat}

/-- **Corollary 2.3**, for any factor of at least 8. The paper has 10. -/
theorem interval_cover_is_approximated (enough : 8 ≤ α) : Corollary_2_3 α := fun q v =>
  approximated_of_rounding v (by grind) fun y box mass =>
    algorithms_2_and_1_round_at_no_cost enough q y ⟨v, box, fun A hA pos => .inl (mass A hA pos)⟩

/-- **Factor 2 for Laminar-KC**, from Theorem 2.1 in the same way. -/
theorem laminar_cover_is_approximated : LaminarFactor 2 := fun q v lam =>
  approximated_of_rounding v (by decide) fun y box mass =>
    algorithm_1_rounds_at_no_cost q y lam ⟨v, box, fun A hA pos => .inl (mass A hA pos)⟩

end Cmils.Covering
