import Cmils.Basic.Sums
/-! First facts about allocations and points. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}

theorem Allocation.sum_eq_one (pt : Allocation p x) {i t} (hi : i < p.N) (h : p.r i ≤ t) :
    sum t (x i) = 1 := by
  rw [← pt.whole i hi, sum_prefix h]; termwise; have := pt.not_late i hi; grind

theorem holding_nonneg (v : p.Valid) (pt : Allocation p x) : 0 ≤ holding p x :=
  sum_nonneg fun i hi => Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi))
    (sum_nonneg fun s hs => Rat.mul_nonneg (pt.nonneg i hi s) (v.holding_nonneg i hi s hs))

theorem ordering_indicator (S : Nat → Prop) : ordering p (indicator S) = sumOn p.T S p.K := by
  unfold ordering indicator; termwise; intro s _; split <;> simp

/-- The quantity of the items `I` that is ordered in the period `s`. -/
noncomputable def loadOf (p : Instance) (x : Nat → Nat → Rat) (I : Nat → Prop) (s : Nat) : Rat :=
  ∑ i < p.N with I i, p.d i * x i s

theorem quantity_nonneg (v : p.Valid) (pt : Allocation p x) {i} (hi : i < p.N) (s) :
    0 ≤ p.d i * x i s :=
  Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi)) (pt.nonneg i hi s)

theorem loadOf_le_load (v : p.Valid) (pt : Allocation p x) (I s) :
    loadOf p x I s ≤ ∑ i < p.N, p.d i * x i s :=
  sum_le fun i hi => by split <;> simp [quantity_nonneg v pt hi]

/-- A load can be added up by periods or by items. -/
theorem sum_loadOf (F I : Nat → Prop) :
    sumOn p.T F (loadOf p x I) = ∑ i < p.N with I i, p.d i * sumOn p.T F (x i) := by
  refine Eq.trans (b := ∑ s < p.T, ∑ i < p.N, if I i ∧ F s then p.d i * x i s else 0) ?_ ?_
  · exact sum_congr fun s _ => by by_cases e : F s <;> simp [e, sum_zero, loadOf, sumOn]
  · rw [sum_swap]; refine sum_congr fun i _ => ?_
    by_cases e : I i <;> simp only [e, if_true, if_false, true_and, false_and]
    · termwise; intro s _; split <;> simp
    · simp [sum_zero]

end Cmils
