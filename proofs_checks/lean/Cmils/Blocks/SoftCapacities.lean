import Cmils.Blocks.CapacityBound
import Cmils.Blocks.Claims
import Cmils.Blocks.Loads
import Cmils.Paper.Lemma3_1
/-!
# Factor 6 for soft capacities

A period may have any whole number of orders. Take the whole parts of 6y, and round their fractional
parts by blocks. The two rows of the natural LP already imply the cover that (13) would give.
-/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}
  {steps : List (Nat × Option Split)} {bought : List Nat}

theorem fractionalParts_box (y α s) : 0 ≤ fractionalParts y α s ∧ fractionalParts y α s ≤ 1 := by
  have := Rat.floor_le (α * y s); have := @Rat.lt_floor (α * y s)
  unfold fractionalParts; grind

/-- **Every plan is a point of the LP**, which therefore bounds it from below. -/
theorem soft_plan_is_soft_point (v : p.Valid) (plan : SoftPlan p x y) : SoftPoint p x y := by
  refine ⟨plan.toAllocation, fun s sT => ?_, fun i hi s sT => ?_, plan.load⟩
  all_goals obtain ⟨n, eq⟩ := plan.whole_orders s sT
  · exact eq ▸ Rat.natCast_nonneg
  cases n with
  | zero =>
    have own := loadOf_le_load v plan.toAllocation (· = i) s
    rw [loadOf, sumOn_remove hi, sumOn, sum_zero (by simp)] at own
    have := plan.load s sT
    refine Rat.le_of_mul_le_mul_left ?_ (v.demand_pos i hi)
    simp [eq] at this ⊢; grind
  | succ n =>
    have : x i s ≤ sum p.T (x i) := by
      rw [← sum_single sT (x i s)]; termwise; have := plan.nonneg i hi; grind
    rw [plan.toAllocation.sum_eq_one hi (v.due_le i hi)] at this
    exact eq ▸ Rat.le_trans this (Rat.natCast_le_natCast.2 (Nat.le_add_left 1 n))

/-- A period's load of the items `I` is at most min(C, d(I)) y. -/
theorem SoftPoint.loadOf_le (v : p.Valid) (pt : SoftPoint p x y) (I) {s} (sT : s < p.T) :
    loadOf p x I s ≤ min (p.C s) (sumOn p.N I p.d) * y s := by
  rw [Rat.min_def]; split
  · exact Rat.le_trans (loadOf_le_load v pt.toAllocation I s) (pt.load s sT)
  · rw [Rat.mul_comm, loadOf]; termwise; intro i hi; split
    · rw [Rat.mul_comm]; exact mul_mono (pt.share_le i hi s sT) (Rat.le_of_lt (v.demand_pos i hi))
    · simp

theorem whole_part_nonneg (pt : SoftPoint p x y) {s} (sT : s < p.T) : 0 ≤ (6 * y s).floor :=
  Rat.le_floor_iff.2 (Rat.mul_nonneg (by decide) (pt.orders_nonneg s sT))

theorem soft_orders_meet_requirements (v : p.Valid) (pt : SoftPoint p x y)
    (run : Run p.T p.C p.K (fractionalParts y 6) steps bought) (a b) (ab : a ≤ b) (bT : b ≤ p.T) :
    requirement p x 3 a b
      ≤ ∑ s < p.T with a ≤ s ∧ s < b, p.C s * withWhole y 6 (· ∈ bought) s := by
  have loaded := load_of_interval pt.toAllocation 3 ab bT
  rw [requirement_eq]; dsimp only at loaded
  generalize (fun i => p.r i ≤ b ∧ 3 * sum a (x i) < 1) = I at *
  have D0 : 0 ≤ sumOn p.N I p.d :=
    sum_nonneg fun i hi => by split <;> simp [Rat.le_of_lt (v.demand_pos i hi)]
  have kept := run.buys_capacity (fun s _ => fractionalParts_box y 6 s) v.capacity_nonneg a b D0
  have rows (s sT) := SoftPoint.loadOf_le (s := s) v pt I sT
  generalize sumOn p.N I p.d = D at *
  -- The whole orders count in full, and the block rounding keeps half of the rest.
  have : 6 * ∑ s < p.T with a ≤ s ∧ s < b, loadOf p x I s
      + 2 * ∑ s < p.T with (a ≤ s ∧ s < b) ∧ s ∈ bought, p.C s
      ≤ ∑ s < p.T with a ≤ s ∧ s < b, min (p.C s) D * fractionalParts y 6 s
      + 2 * ∑ s < p.T with a ≤ s ∧ s < b, p.C s * withWhole y 6 (· ∈ bought) s := by
    clear loaded kept; termwise; intro s sT
    have := rows s sT; clear rows
    have whole := Rat.intCast_nonneg.2 (whole_part_nonneg pt sT)
    have := @mul_mono (min (p.C s) D) (p.C s) _ (by grind) whole
    have := Rat.mul_nonneg (v.capacity_nonneg s sT) whole
    simp only [fractionalParts, withWhole, indicator]
    generalize min (p.C s) D = c, ((6 * y s).floor : Rat) = n at *
    crush
  clear rows; grind

/-- **Every run orders for at most 6 times the point's ordering cost, and its orders can be used for
at most 3 times the point's holding cost.** -/
theorem blocks_give_soft_plan (v : p.Valid) (pt : SoftPoint p x y)
    (run : Run p.T p.C p.K (fractionalParts y 6) steps bought) :
    ∃ x', SoftPlan p x' (withWhole y 6 (· ∈ bought)) ∧
      ordering p (withWhole y 6 (· ∈ bought)) ≤ 6 * ordering p y ∧
      holding p x' ≤ 3 * holding p x := by
  have whole (s) (sT : s < p.T) : ∃ n : Nat, withWhole y 6 (· ∈ bought) s = n := by
    obtain ⟨n, eq⟩ := Int.eq_ofNat_of_zero_le (whole_part_nonneg pt sT)
    simp only [withWhole, indicator, eq, Rat.intCast_natCast]; split
    · exact ⟨n + 1, by simp⟩
    · exact ⟨n, Rat.add_zero _⟩
  obtain ⟨x', allocation, load, held⟩ := requirements_give_allocation v pt.toAllocation (by decide)
    (fun s sT => Rat.mul_nonneg (v.capacity_nonneg s sT) <| by
      obtain ⟨n, eq⟩ := whole s sT; exact eq ▸ Rat.natCast_nonneg)
    (soft_orders_meet_requirements v pt run)
  refine ⟨x', ⟨allocation, whole, load⟩, ?_, held⟩
  have cheap := run.is_cheap (fun s _ => fractionalParts_box y 6 s) v.order_cost_nonneg
  clear whole load held
  have : ordering p (withWhole y 6 (· ∈ bought)) + ∑ s < p.T, p.K s * fractionalParts y 6 s
      = 6 * ordering p y + ∑ s < p.T with s ∈ bought, p.K s := by
    clear cheap; unfold ordering; termwise; intro s _
    simp only [fractionalParts, withWhole, indicator]; crush
  grind

end Cmils.Blocks
