import Cmils.Paper.TestedCut
/-! What a set of items loads on a set of periods, for the roundings that use the rows (3). -/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {s : Nat}

/-- The rows (3), added up over the periods `F`, if every capacity is `C`. -/
theorem sum_loadOf_le {y : Nat → Rat} {C} (v : p.Valid) (pt : Allocation p x)
    (equal : ∀ s < p.T, p.C s = C) (load : ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s)
    (F I) : sumOn p.T F (loadOf p x I) ≤ C * sumOn p.T F y := by
  rw [sumOn, sumOn, mul_sum]; refine sum_le fun s sT => ?_
  split
  · exact equal s sT ▸ Rat.le_trans (loadOf_le_load v pt I s) (load s sT)
  · simp

/-- The items that set an interval's requirement load it with d(I) - E. -/
theorem load_of_interval (pt : Allocation p x) (g : Rat) {a b} (ab : a ≤ b) (bT : b ≤ p.T) :
    let I i := p.r i ≤ b ∧ g * sum a (x i) < 1
    ∑ s < p.T with a ≤ s ∧ s < b, loadOf p x I s = sumOn p.N I p.d - earlyDemand p x g a b := by
  intro I
  rw [sum_loadOf, earlyDemand, sumOn, sumOn, sumOn, sum_sub]; refine sum_congr fun i hi => ?_
  split
  next due =>
    have : sumOn p.T (fun s => a ≤ s ∧ s < b) (x i) = sum b (x i) - sum a (x i) := by
      rw [sum_prefix bT, sum_prefix (Nat.le_trans ab bT)]; termwise; grind
    rw [this, pt.sum_eq_one hi due.1]; grind
  next => exact Rat.sub_self.symm

end Cmils.Blocks
