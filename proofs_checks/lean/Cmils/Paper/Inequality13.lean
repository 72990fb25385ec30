import Cmils.Basic.Points
/-! Every plan meets the strong covering inequalities, so their LP bounds every plan from below. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}

/-- **Inequality (13)** is valid. Either one order of S₂ meets the residual alone, or no capacity
that the plan uses is truncated, and (13) is a sum of the rows (3). -/
theorem every_plan_meets_every_cut (v : p.Valid) (plan : Plan p x y) {c : Cut} (valid : c.Valid p) :
    c.Holds p x y := by
  obtain ⟨disjoint, pos⟩ := valid
  rw [Cut.Holds, ← sum_loadOf]
  by_cases large : ∃ s < p.T, c.S₂ s ∧ y s = 1 ∧ c.residual p ≤ p.C s
  · obtain ⟨t, ht, _⟩ := large
    have : c.residual p ≤ ∑ s < p.T with c.S₂ s, min (p.C s) (c.residual p) * y s := by
      rw (occs := [1]) [← sum_single ht (c.residual p)]; termwise; intro s hs
      have := v.capacity_nonneg s hs
      rcases plan.binary s hs with e | e <;> simp only [e] <;> crush
    have : 0 ≤ sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) (loadOf p x c.I) :=
      sum_nonneg fun s _ => by
        split
        · exact sum_nonneg fun i hi => by split <;> simp [quantity_nonneg v plan.toAllocation hi]
        · exact Rat.le_refl
    grind
  · have total : sumOn p.N c.I p.d = sumOn p.T (fun _ => True) (loadOf p x c.I) := by
      rw [sum_loadOf]; refine sum_congr fun i hi => ?_
      simp [sumOn, plan.sum_eq_one hi (v.due_le i hi)]
    rw (occs := [1]) [Cut.residual]; rw [total]; termwise; intro s hs
    have row := Rat.le_trans (loadOf_le_load v plan.toAllocation c.I s) (plan.load s hs)
    have := v.capacity_nonneg s hs; have := disjoint s
    have : ¬ (c.S₂ s ∧ y s = 1 ∧ c.residual p ≤ p.C s) := fun h => large ⟨s, hs, h⟩
    clear large total disjoint
    rcases plan.binary s hs with e | e <;> simp only [e] at row ⊢ <;> grind

/-- A point that is no dearer than the LP is no dearer than any plan. -/
theorem BelowLP.le_plan (below : BelowLP p x y) (v : p.Valid) {x' y'} (plan : Plan p x' y') :
    cost p x y ≤ cost p x' y' :=
  below x' y' plan.toPoint fun _ => every_plan_meets_every_cut v plan

end Cmils
