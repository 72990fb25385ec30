import Cmils.Blocks.CapacityBound
import Cmils.Paper.Scaling
/-!
# Factor 6 for Interval-KC

If the knapsacks outside S⁺ have mass 6R, where R is what S⁺ leaves of a requirement, then the block
rounding buys half of that mass less 2R, which is R.
-/
namespace Cmils.Blocks
open Classical Covering
variable {q : Covering} {y : Nat → Rat}

/-- **Theorem 2.2 by blocks**, with a mass of 6R in the place of "(8) or (9)". -/
theorem blocks_round_at_no_cost (v : q.Valid) (box : q.Box y)
    (heavy : ∀ A, q.family A → 0 < q.residual (y · = 1) A →
      6 * q.residual (y · = 1) A ≤ q.mass y (y · = 1) A (q.residual (y · = 1) A)) :
    Always (q.RoundsByBlocks y) (q.Rounded y) := by
  have box' (s) (sT : s < q.T) : 0 ≤ belowOne y s ∧ belowOne y s ≤ 1 := by
    unfold belowOne; split
    · decide
    · exact box s sT
  obtain ⟨steps, bought, run⟩ := run_exists q.C box' v.cost_nonneg
  refine ⟨⟨_, steps, bought, run, rfl⟩, ?_⟩
  rintro _ ⟨steps, bought, run, rfl⟩
  have apart (s) (h : s ∈ bought) : y s ≠ 1 := fun one => by
    simpa [belowOne, one, Rat.lt_irrefl] using ((run.buys_weighted box').2 s h).2
  refine ⟨fun A hA => ?_, fun _ => .inl, ?_⟩
  · replace heavy := heavy A hA
    have supplies : q.supply (fun s => y s = 1 ∨ s ∈ bought) A
        = q.supply (y · = 1) A + q.supply (· ∈ bought) A := by
      unfold supply; termwise; intro s _; have := apart s; clear apart heavy box'; grind
    have : 0 ≤ q.supply (· ∈ bought) A :=
      sum_nonneg fun s sT => by split <;> simp [v.capacity_nonneg s sT]
    have masses (R) :
        q.mass y (y · = 1) A R = ∑ s < q.T with s ∈ A, min (q.C s) R * belowOne y s := by
      unfold mass; termwise; intro s _
      by_cases one : y s = 1 <;> simp [belowOne, one]
    have kept : 0 ≤ q.residual (y · = 1) A → q.mass y (y · = 1) A (q.residual (y · = 1) A)
        ≤ 2 * q.supply (· ∈ bought) A + 4 * q.residual (y · = 1) A :=
      masses _ ▸ run.buys_capacity box' v.capacity_nonneg A.a A.b
    have : q.residual (y · = 1) A = q.R A - q.supply (y · = 1) A := rfl
    clear apart box' masses; grind
  · have : ∑ s < q.T with y s = 1 ∨ s ∈ bought, q.K s + ∑ s < q.T, q.K s * belowOne y s
        = q.cost y + ∑ s < q.T with s ∈ bought, q.K s := by
      unfold Covering.cost; termwise; intro s _; have := apart s
      unfold belowOne; clear apart heavy box'; crush
    have := run.is_cheap box' v.cost_nonneg
    clear apart heavy box'; grind

/-- **Factor 6 for Interval-KC.** Scaling by 6 turns a knapsack cover inequality into mass 6R. -/
theorem interval_cover_is_approximated_within_6 : CoverByBlocks 6 := fun _ v =>
  approximated_of_rounding v (by decide) fun _ => blocks_round_at_no_cost v

end Cmils.Blocks
