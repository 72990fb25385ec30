import Cmils.Blocks.CapacityBound
import Cmils.Blocks.LargeOrders
/-!
# Factor 6 for lot-sizing

With scale 6, inequality (13) gives the small weights of a short interval a cover of 6 (D - E). The
block rounding keeps half of that, less 2D, which is D - 3E: just what stretch 3 requires.
-/
namespace Cmils.Blocks
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat}
  {steps : List (Nat × Option Split)} {bought : List Nat}

/-- **If no tested inequality is violated, every run orders for at most 6 times the point's ordering
cost, and its orders can be used for at most 3 times the point's holding cost.** -/
theorem blocks_give_plan (v : p.Valid) (pt : Point p x y)
    (cuts : ∀ a b, Short p x y 6 3 a b → (testedCut p x y 6 3 a b).Holds p x y)
    (run : Run p.T p.C p.K (smallWeights y 6) steps bought) :
    ∃ x', Plan p x' (withLarge y 6 (· ∈ bought)) ∧
      ordering p (withLarge y 6 (· ∈ bought)) ≤ 6 * ordering p y ∧
      holding p x' ≤ 3 * holding p x := by
  have box := smallWeights_box (α := 6) (by decide) pt.box
  refine small_orders_give_plan v pt.toAllocation (by decide)
    (fun s _ h => ((run.buys_weighted box).2 s h).2) (run.is_cheap box v.order_cost_nonneg)
    fun a b short => ?_
  have D_pos := (short_cut_is_valid v pt.toAllocation (by decide) short).2
  have covered := small_weights_cover pt.toAllocation (by decide) short (cuts a b short)
  have kept := run.buys_capacity box v.capacity_nonneg a b (Rat.le_of_lt D_pos)
  rw [requirement_by_residual p x y 6]
  clear cuts box; grind

end Cmils.Blocks
