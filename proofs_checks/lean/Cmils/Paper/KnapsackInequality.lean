import Cmils.Paper.Truncation
/-! Every cover meets the knapsack cover inequalities of Section 2. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {S cover : Nat → Prop} {A : Interval}

/-- **The knapsack cover inequalities** are valid. Either the cover has a knapsack outside `S` that
meets the residual requirement alone, or no capacity in it is truncated. -/
theorem every_cover_meets_every_inequality (v : q.Valid) (covers : q.CoveredBy cover)
    (hA : q.family A) : q.Inequality (indicator cover) S A := by
  intro pos
  have met := covers A hA
  have eq : q.residual S A = q.R A - q.supply S A := rfl
  generalize q.residual S A = W at *
  by_cases large : ∃ p < q.T, p ∈ A ∧ ¬ S p ∧ cover p ∧ W ≤ q.C p
  · obtain ⟨p, hp, _⟩ := large
    refine Rat.le_trans (Std.le_of_eq (sum_single hp W).symm) ?_
    unfold mass indicator; termwise; intro s hs; have := v.capacity_nonneg s hs; clear met eq; crush
  · have : q.supply cover A - q.supply S A ≤ q.mass (indicator cover) S A W := by
      unfold supply mass indicator; termwise; intro s hs
      have := v.capacity_nonneg s hs
      have : ¬ (s ∈ A ∧ ¬ S s ∧ cover s ∧ W ≤ q.C s) := fun h => large ⟨s, hs, h⟩
      clear large met eq; crush
    clear large; grind

theorem box_indicator : q.Box (indicator S) := fun s _ => by unfold indicator; split <;> decide

theorem cost_indicator : q.cost (indicator S) = sumOn q.T S q.K := by
  unfold cost indicator; termwise; intro s _; split <;> simp

end Cmils.Covering
