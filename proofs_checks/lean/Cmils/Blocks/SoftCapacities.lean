import Cmils.Blocks.CapacityBound
import Cmils.Blocks.LargeOrders
import Cmils.Blocks.Loads
/-!
# Factor 6 for soft capacities

A period may have any whole number of orders. Take the whole parts of 6y, and round their fractional
parts by blocks. The two rows of the natural LP already imply the cover that (13) would give.
-/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}
  {steps : List (Nat × Option Split)} {bought : List Nat}

def fractionalParts (y : Nat → Rat) (α : Rat) (s : Nat) : Rat := α * y s - (α * y s).floor
noncomputable def withWhole (y : Nat → Rat) (α : Rat) (S : Nat → Prop) (s : Nat) : Rat :=
  (α * y s).floor + indicator S s

theorem fractionalParts_box (y α s) : 0 ≤ fractionalParts y α s ∧ fractionalParts y α s ≤ 1 := by
  have := Rat.floor_le (α * y s); have := @Rat.lt_floor (α * y s)
  unfold fractionalParts; grind

/-- **Every plan is a point of the LP**, which therefore bounds it from below. -/
theorem soft_plan_is_soft_point (v : p.Valid) (plan : SoftPlan p x y) : SoftPoint p x y := by
  obtain ⟨allocation, fits, whole⟩ := plan
  refine ⟨allocation, fits, fun s sT => ?_⟩
  obtain ⟨n, eq⟩ := whole s sT
  refine ⟨eq ▸ Rat.natCast_nonneg, fun i hi => ?_⟩
  clear whole
  cases n with
  | zero =>
    have own := loadOf_le_load v allocation (· = i) s
    rw [loadOf, sumOn_remove hi, sumOn, sum_zero (by simp)] at own
    have := fits s sT
    refine Rat.le_of_mul_le_mul_left ?_ (v.demand_pos i hi)
    simp [eq] at this ⊢; grind
  | succ n =>
    have : x i s ≤ sum p.T (x i) := by
      rw [← sum_single sT (x i s)]; termwise; have := allocation.nonneg i hi; grind
    rw [allocation.sum_eq_one hi (v.due_le i hi)] at this
    exact eq ▸ Rat.le_trans this (Rat.natCast_le_natCast.2 (Nat.le_add_left 1 n))

/-- A period's load of the items `I` is at most min(C, d(I)) y. -/
theorem loadOf_le_orders (v : p.Valid) (pt : SoftPoint p x y) (I) {s} (sT : s < p.T) :
    loadOf p x I s ≤ min (p.C s) (sumOn p.N I p.d) * y s := by
  rw [Rat.min_def]; split
  · exact Rat.le_trans (loadOf_le_load v pt.1 I s) (pt.2.1 s sT)
  · rw [Rat.mul_comm, loadOf]; termwise; intro i hi; split
    · rw [Rat.mul_comm]; exact mul_mono ((pt.2.2 s sT).2 i hi) (Rat.le_of_lt (v.demand_pos i hi))
    · simp

theorem whole_part_nonneg (pt : SoftPoint p x y) {s} (sT : s < p.T) : 0 ≤ (6 * y s).floor :=
  Rat.le_floor_iff.2 (Rat.mul_nonneg (by decide) (pt.2.2 s sT).1)

theorem soft_orders_meet_requirements (v : p.Valid) (pt : SoftPoint p x y)
    (run : Run p.T p.C p.K (fractionalParts y 6) steps bought) (a b) (ab : a ≤ b) (bT : b ≤ p.T) :
    requirement p x 3 a b
      ≤ ∑ s < p.T with a ≤ s ∧ s < b, p.C s * withWhole y 6 (· ∈ bought) s := by
  have loaded := load_of_interval pt.1 3 ab bT
  rw [requirement_eq]; dsimp only at loaded
  generalize (fun i => p.r i ≤ b ∧ 3 * sum a (x i) < 1) = I at *
  have D0 : 0 ≤ sumOn p.N I p.d :=
    sum_nonneg fun i hi => by split <;> simp [Rat.le_of_lt (v.demand_pos i hi)]
  have kept := run.buys_capacity (fun s _ => fractionalParts_box y 6 s) v.capacity_nonneg a b D0
  have rows (s sT) := loadOf_le_orders (s := s) v pt I sT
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

theorem soft_orders_are_whole (pt : SoftPoint p x y) (S s) (sT : s < p.T) :
    ∃ n : Nat, withWhole y 6 S s = n := by
  obtain ⟨n, eq⟩ := Int.eq_ofNat_of_zero_le (whole_part_nonneg pt sT)
  simp only [withWhole, indicator, eq, Rat.intCast_natCast]; split
  · exact ⟨n + 1, by simp⟩
  · exact ⟨n, Rat.add_zero _⟩

theorem soft_orders_are_cheap (v : p.Valid)
    (run : Run p.T p.C p.K (fractionalParts y 6) steps bought) :
    ordering p (withWhole y 6 (· ∈ bought)) ≤ 6 * ordering p y := by
  have : ordering p (withWhole y 6 (· ∈ bought)) + ∑ s < p.T, p.K s * fractionalParts y 6 s
      = 6 * ordering p y + ∑ s < p.T with s ∈ bought, p.K s := by
    unfold ordering; termwise; intro s _
    simp only [fractionalParts, withWhole, indicator]; crush
  have := run.is_cheap (fun s _ => fractionalParts_box y 6 s) v.order_cost_nonneg
  grind

/-- **Factor 6 for soft capacities**, from any point of the natural LP. -/
theorem soft_capacities_are_approximated_within_6 : SoftByBlocks 6 6 3 := by
  intro p x y v pt
  obtain ⟨steps, bought, run⟩ :=
    run_exists p.C (fun s _ => fractionalParts_box y 6 s) v.order_cost_nonneg
  refine ⟨⟨_, steps, bought, run, rfl⟩, ?_⟩
  rintro _ ⟨steps, bought, run, rfl⟩
  have whole := soft_orders_are_whole pt (· ∈ bought)
  obtain ⟨x', allocation, fits, later⟩ := requirements_give_shares v pt.1 (by decide)
    (fun s sT => Rat.mul_nonneg (v.capacity_nonneg s sT) <| by
      obtain ⟨n, eq⟩ := whole s sT; exact eq ▸ Rat.natCast_nonneg)
    (soft_orders_meet_requirements v pt run)
  refine ⟨⟨x', ⟨allocation, fits, whole⟩, later⟩, fun x' ⟨_, later⟩ => ?_⟩
  have bound := Rat.le_trans (Rat.add_le_add_left.2 (holding_le_of_not_earlier v later))
    (Rat.add_le_add_right.2 (soft_orders_are_cheap v run))
  exact ⟨bound, fun optimal u w plan => within_scale v pt.1 (by decide) (by decide) bound
    (optimal u w (soft_plan_is_soft_point v plan))⟩

end Cmils.Blocks
