import Cmils.Blocks.Loads
/-! The flow-cover inequalities for equal capacities hold for every plan. -/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}

theorem sum_is_whole {T} {v : Nat → Rat} (P) (binary : ∀ s < T, v s = 0 ∨ v s = 1) :
    ∃ n : Int, sumOn T P v = n := by
  induction T with
  | zero => exact ⟨0, rfl⟩
  | succ T ih =>
    obtain ⟨n, eq⟩ := ih fun s h => binary s (by omega)
    rw [sumOn, sum, ← sumOn, eq]; split
    · rcases binary T (by omega) with e | e <;> rw [e]
      · exact ⟨n, Rat.add_zero _⟩
      · exact ⟨n + 1, by simp⟩
    · exact ⟨n, Rat.add_zero _⟩

theorem le_or_succ_le (n w : Int) : (n : Rat) ≤ w ∨ (w : Rat) + 1 ≤ n := by
  rw [← Rat.intCast_one, ← Rat.intCast_add, Rat.intCast_le_intCast, Rat.intCast_le_intCast]; omega

/-- **Every plan meets every flow-cover inequality.** With more than `w` orders in `F`, the right
side is at least d(I). With `w` or fewer, it is at least their capacity. -/
theorem every_plan_meets_every_flow_cover (v : p.Valid) (equal : p.Uniform)
    (plan : Plan p x y) (F I : Nat → Prop) : FlowCover p x y F I := by
  intro w r demand r_pos r_le
  obtain ⟨n, orders⟩ := sum_is_whole F plan.binary
  have capacity := sum_loadOf_le v plan.toAllocation equal plan.load F I
  have all : ∑ i < p.N with I i, p.d i * sumOn p.T F (x i) ≤ sumOn p.N I p.d :=
    sum_le fun i hi => by
      have : sumOn p.T F (x i) ≤ 1 := by
        rw [← plan.toAllocation.sum_eq_one hi (v.due_le i hi)]
        exact sum_le fun s _ => by split <;> simp [plan.nonneg i hi]
      split
      · simpa using Rat.mul_le_mul_of_nonneg_left this (Rat.le_of_lt (v.demand_pos i hi))
      · exact Rat.le_refl
  rw [sum_loadOf] at capacity; rw [orders] at capacity ⊢; clear equal orders
  rcases le_or_succ_le n w with few | many
  · have := mul_mono few ((Rat.le_iff_sub_nonneg _ _).1 r_le); grind
  · have := mul_mono many (Rat.le_of_lt r_pos); grind

end Cmils.Blocks
