import Cmils.Basic.Points
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {α g : Rat}

/-- **Inequality (13)** is valid: every plan meets it. -/
theorem every_plan_meets_every_cut (v : p.Valid) (pl : Plan p x y) {c : Cut} (cv : c.Valid p) : c.Holds p x y := by
  obtain ⟨disj, pos⟩ := cv
  have dx (i) (hi : i < p.N) (s) := Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi)) (pl.nonneg i hi s)
  let L s := sumOn p.N c.I fun i => p.d i * x i s
  have swap (P) : (sumOn p.N c.I fun i => p.d i * sumOn p.T P (x i)) = sumOn p.T P L := by
    refine Eq.trans (b := sum p.N fun i => sum p.T fun s => if c.I i ∧ P s then p.d i * x i s else 0) ?_ ?_
    · refine sum_congr fun i _ => ?_
      by_cases e : c.I i <;> simp only [e, if_true, if_false, true_and, false_and]
      · termwise; intro s _; split <;> simp
      · simp [sum_zero]
    · rw [sum_swap]; refine sum_congr fun s _ => ?_
      by_cases e : P s <;> simp [e, sum_zero, L, sumOn]
  have total : sumOn p.N c.I p.d = sumOn p.T (fun _ => True) L := by
    rw [← swap]; refine sum_congr fun i hi => ?_
    simp [sumOn, pl.sum_eq_one hi (v.due_le i hi)]
  have lo (s) : 0 ≤ L s := by simp only [L]; termwise; intro i hi; have := dx i hi s; split <;> simp [this]
  have hi (s) (hs : s < p.T) : L s ≤ p.C s * y s := Rat.le_trans (by
    simp only [L]; termwise; intro i hi; have := dx i hi s; split <;> simp [this]) (pl.load s hs)
  unfold Cut.Holds; rw [swap]; clear swap dx
  by_cases big : ∃ s < p.T, c.S₂ s ∧ y s = 1 ∧ c.residual p ≤ p.C s
  · obtain ⟨q, hq, two, one, le⟩ := big
    have : c.residual p ≤ sumOn p.T c.S₂ (fun s => min (p.C s) (c.residual p) * y s) := by
      rw (occs := [1]) [← sum_single hq (c.residual p)]; termwise; intro s hs
      have := v.capacity_nonneg s hs; rcases pl.binary s hs with e | e <;> simp only [e] <;> crush
    have : 0 ≤ sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) L := by termwise; intro s _; split <;> simp [lo s]
    grind
  · rw (occs := [1]) [Cut.residual]; rw [total]; termwise; intro s hs
    have := v.capacity_nonneg s hs; have h := hi s hs; have := disj s
    have : c.S₂ s → y s = 1 → ¬ c.residual p ≤ p.C s := fun a b d => big ⟨s, hs, a, b, d⟩
    clear big hi lo total disj
    rcases pl.binary s hs with e | e <;> simp only [e] at h ⊢ <;> crush

/-- A point that is no dearer than the LP is no dearer than any plan. -/
theorem BelowLP.le_plan (below : BelowLP p x y) (v : p.Valid) {x' y'} (plan : Plan p x' y') :
    cost p x y ≤ cost p x' y' :=
  below x' y' plan.toPoint fun _ => every_plan_meets_every_cut v plan

theorem BelowLP.within_factor (below : BelowLP p x y) (v : p.Valid) (pt : Point p x y) {x' y'}
    (plan : Plan p x' y') (α0 : 0 ≤ α) (gα : g ≤ α) :
    α * ordering p y + g * holding p x ≤ α * cost p x' y' := by
  refine Rat.le_trans ?_ (Rat.mul_le_mul_of_nonneg_left (below.le_plan v plan) α0)
  rw [cost, Rat.mul_add]
  exact Rat.add_le_add_left.2 (mul_mono gα (holding_nonneg v pt.toAllocation))

end Cmils
