import Cmils.Basic.Sums
/-! First facts about allocations and points. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}

theorem Allocation.sum_eq_one (pt : Allocation p x) {i t} (hi : i < p.N) (h : p.r i ≤ t) : sum t (x i) = 1 := by
  rw [← pt.whole i hi, sum_prefix h]; termwise; have := pt.not_late i hi; grind

theorem ordering_nonneg (v : p.Valid) (hy : ∀ s < p.T, 0 ≤ y s) : 0 ≤ ordering p y :=
  sum_nonneg fun s hs => Rat.mul_nonneg (v.order_cost_nonneg s hs) (hy s hs)

theorem holding_nonneg (v : p.Valid) (pt : Allocation p x) : 0 ≤ holding p x :=
  sum_nonneg fun i hi => Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi))
    (sum_nonneg fun s hs => Rat.mul_nonneg (pt.nonneg i hi s) (v.holding_nonneg i hi s hs))

theorem ordering_indicator (S : Nat → Prop) : ordering p (indicator S) = sumOn p.T S p.K := by
  unfold ordering indicator; termwise; intro s _; split <;> simp

end Cmils
