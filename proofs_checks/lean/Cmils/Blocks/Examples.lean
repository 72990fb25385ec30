import Cmils.Blocks.EqualCapacities
import Cmils.Blocks.Factor6
import Cmils.Blocks.IntervalCover
import Cmils.Blocks.Replay
import Cmils.Blocks.SoftCapacities
import Cmils.Paper.NaturalRows
/-!
# The hypotheses can be met

One unit is due after eight equal periods, and the point orders an eighth of it in each. That point
is optimal for each LP, and S⁺ is empty, so that the rounding has all the work to do.
-/
namespace Cmils.Blocks.Examples

theorem sumOn_decided {n P f} [DecidablePred P] : sumOn n P f = ∑ s < n, if P s then f s else 0 :=
  sum_congr fun _ _ => by congr

/-- Four periods of weight 1/2 make two splits. The run buys the periods 1 and 2. -/
example : Run 4 (fun s => 9 - s) ([5, 1, 2, 3].getD · 0) (fun _ => 1 / 2)
    [(0, none), (1, some ⟨0, [0, 1/2, 1/2, 0, 0], [1, 0, 0, 0, 0], [0, 1/2, 1/2, 0, 0]⟩),
     (2, none), (3, some ⟨2, [0, 0, 0, 1/2, 1/2], [0, 1/2, 1/2, 0, 0], [0, 0, 0, 1/2, 1/2]⟩)]
    [1, 2] := replay_decides_run.1 (by decide +kernel)

def thin : Instance := ⟨8, 1, fun _ => 1, fun _ => 1, fun _ => 1, fun _ => 8, fun _ _ => 0⟩
def y (_ : Nat) : Rat := 1 / 8
def x (_ s : Nat) : Rat := if s < 8 then 1 / 8 else 0

theorem valid : thin.Valid := by constructor <;> simp +decide [thin]
theorem uniform : thin.Uniform := fun _ _ => rfl
theorem fits : Fits thin x y := by unfold Fits; decide +kernel
theorem point : Point thin x y :=
  ⟨⟨by decide +kernel, fun _ _ s => by unfold x; split <;> decide +kernel,
    fun _ _ _ late => if_neg (Nat.not_lt.2 late)⟩, by decide +kernel⟩

/-- No point that pays for its shares is cheaper. -/
theorem optimal {u v} (pt : Allocation thin u) (paid : ∀ s < 8, u 0 s ≤ v s) :
    cost thin x y ≤ cost thin u v := by
  have orders : 1 ≤ ordering thin v :=
    pt.whole 0 (by decide) ▸ sum_le fun s h => by simpa [thin] using paid s h
  have : cost thin x y = 1 + 0 := by decide +kernel
  exact this ▸ Rat.le_trans (Rat.add_le_add_right.2 orders)
    (Rat.add_le_add_left.2 (holding_nonneg valid pt))

theorem belowLP : BelowLP thin x y := fun _ _ pt cuts =>
  optimal pt.toAllocation fun _ h => cuts_imply_order_row valid pt h (by decide) cuts

theorem passes : PassesTests thin x y 6 3 ∧ PassesTests thin x y 2 2 := by
  constructor
  all_goals
    refine fun a b ab bT _ => ?_; rename_i short; clear short; revert a; revert b
    simp only [Cut.Holds, Cut.residual, testedCut, sumOn_decided]
    decide +kernel

example : Short thin x y 6 3 0 8 := by
  simp only [Short, requirement, testedCut, sumOn_decided]; decide +kernel

example := (lot_sizing_is_approximated_within_6 thin valid x y point).2 passes.1
example := (equal_capacities_are_approximated_within_2 thin valid uniform x y point).2 passes.2

example := soft_capacities_are_approximated_within_6 thin x y valid
  ⟨point.toAllocation, fits, by decide +kernel⟩
example : ∀ u v, SoftPoint thin u v → cost thin x y ≤ cost thin u v := fun _ _ pt =>
  optimal pt.1 fun s h => (pt.2.2 s h).2 0 (by decide)

/-- Here the remainder `r` is always a whole order, and a flow cover is a sum of the rows (3). -/
theorem flow_covers (F I) : FlowCover thin x y F I := by
  intro w r demand pos le
  obtain ⟨n, whole⟩ := sum_is_whole (T := thin.N) (v := thin.d) I fun _ _ => .inr rfl
  have rows := sum_loadOf_le valid point.toAllocation uniform fits F I
  rw [sum_loadOf] at rows
  rw [show thin.C 0 = 1 from rfl] at *
  obtain rfl : r = 1 := by have := le_or_succ_le n w; clear rows; grind
  simpa [Rat.sub_self, Rat.zero_add] using rows

example := (flow_covers_approximate_within_2 thin x y valid uniform).2 point
  ⟨fits, fun _ _ _ _ _ => flow_covers _ _⟩
example : BelowFlowLP thin x y := fun u v pt _ _ => belowLP u v pt

/-- The same as Interval-KC: eight knapsacks of capacity 1, and a requirement of 1 on them all. -/
def knapsacks : Covering := ⟨8, fun _ => 1, fun _ => 1, (· = ⟨0, 8⟩), fun _ => 1⟩

example := interval_cover_is_approximated_within_6 knapsacks
  ⟨by decide, by decide, by decide, fun _ h => h ▸ by decide⟩ y point.box fun _ h => h ▸ by
    simp only [Covering.Inequality, Covering.residual, Covering.mass, Covering.supply,
      Membership.mem, sumOn_decided]
    decide +kernel

end Cmils.Blocks.Examples
