import Cmils.Paper.TestedCut
/-! What a set of items loads on a period, for the roundings that use the rows (3). -/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {s : Nat}

/-- The quantity of the items `I` that is ordered in the period `s`. -/
noncomputable def loadOf (p : Instance) (x : Nat → Nat → Rat) (I : Nat → Prop) (s : Nat) : Rat :=
  ∑ i < p.N with I i, p.d i * x i s

theorem quantity_nonneg (v : p.Valid) (pt : Allocation p x) {i} (hi : i < p.N) (s) :
    0 ≤ p.d i * x i s :=
  Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi)) (pt.nonneg i hi s)

theorem loadOf_le_load (v : p.Valid) (pt : Allocation p x) (I s) :
    loadOf p x I s ≤ ∑ i < p.N, p.d i * x i s :=
  sum_le fun i hi => by split <;> simp [quantity_nonneg v pt hi]

theorem sum_loadOf (F I : Nat → Prop) :
    sumOn p.T F (loadOf p x I) = ∑ i < p.N with I i, p.d i * sumOn p.T F (x i) := by
  refine Eq.trans (b := ∑ s < p.T, ∑ i < p.N, if I i ∧ F s then p.d i * x i s else 0) ?_ ?_
  · exact sum_congr fun s _ => by by_cases e : F s <;> simp [e, sum_zero, loadOf, sumOn]
  · rw [sum_swap]; refine sum_congr fun i _ => ?_
    by_cases e : I i <;> simp only [e, if_true, if_false, true_and, false_and]
    · termwise; intro s _; split <;> simp
    · simp [sum_zero]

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
