import Cmils.Basic.Points
/-! What the inequality tested on an interval says about its requirement (14). -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {α g : Rat}

/-- The demand of the tested items that `x` orders before period `a`. -/
noncomputable def earlyDemand (p : Instance) (x : Nat → Nat → Rat) (g : Rat) (a b : Nat) : Rat :=
  ∑ i < p.N with p.r i ≤ b ∧ g * sum a (x i) < 1, p.d i * sum a (x i)

theorem earlyDemand_nonneg (v : p.Valid) (pt : Allocation p x) (g a b) :
    0 ≤ earlyDemand p x g a b := by
  refine sum_nonneg fun i hi => ?_
  have := Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi))
    (@sum_nonneg a (x i) fun s _ => pt.nonneg i hi s)
  split <;> simp [this]

/-- R = d(I) - g E, where I holds the tested items and E is their early demand. -/
theorem requirement_eq (p x g a b) : requirement p x g a b =
    (∑ i < p.N with p.r i ≤ b ∧ g * sum a (x i) < 1, p.d i) - g * earlyDemand p x g a b := by
  unfold requirement earlyDemand sumOn; rw [mul_sum, sum_sub]; refine sum_congr fun i _ => ?_
  by_cases early : g * sum a (x i) < 1
  · simp only [show min (g * sum a (x i)) 1 = g * sum a (x i) by grind]; crush
  · simp only [show min (g * sum a (x i)) 1 = 1 by grind]; crush

/-- What `x` orders of the tested items outside `[a, b)` is their early demand. -/
theorem demand_outside (pt : Allocation p x) {a b} {S : Nat → Prop} (ab : a ≤ b) (bT : b ≤ p.T) :
    ∑ i < p.N with p.r i ≤ b ∧ g * sum a (x i) < 1, p.d i *
      sumOn p.T (fun s => ¬ ((a ≤ s ∧ s < b) ∧ S s) ∧ ¬ ((a ≤ s ∧ s < b) ∧ ¬ S s)) (x i)
    = earlyDemand p x g a b := by
  refine sum_congr fun i hi => ?_
  split
  · dsimp only; congr 1; rw [sum_prefix (Nat.le_trans ab bT)]; termwise; intro s _
    have := pt.not_late i hi s; grind
  · rfl

/-- The tested inequality reads D - E ≤ ∑ min(C, D) y, where D = d(I) - C(S₁). -/
theorem testedCut_holds_iff (pt : Allocation p x) {a b} (ab : a ≤ b) (bT : b ≤ p.T) :
    let c := testedCut p x y α g a b
    c.Holds p x y ↔ c.residual p ≤
      ∑ s < p.T with c.S₂ s, min (p.C s) (c.residual p) * y s + earlyDemand p x g a b := by
  intro c
  rw [← demand_outside (S := (1 ≤ α * y ·)) pt ab bT]; rfl

end Cmils
