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

/-- If every test is passed, then every run of the block rounding completes S⁺. -/
theorem blocks_complete (v : p.Valid) (pt : Point p x y) (passes : PassesTests p x y 6 3)
    (run : Run p.T p.C p.K (smallWeights y 6) steps bought) : Completes p x y 6 3 (· ∈ bought) := by
  have box := smallWeights_box (α := 6) (by decide) pt.box
  refine ⟨fun s _ h => ((run.buys_weighted box).2 s h).2, run.is_cheap box v.order_cost_nonneg,
    fun a b short => ?_⟩
  have D_pos := (short_cut_is_valid v pt.toAllocation (by decide) short).2
  have covered := small_weights_cover pt.toAllocation (by decide) short
    (passes a b short.1 short.2.1 short.2.2)
  have kept := run.buys_capacity box v.capacity_nonneg a b (Rat.le_of_lt D_pos)
  rw [requirement_by_residual p x y 6]
  clear passes box; grind

/-- **Factor 6**: a violated (13), or a plan at 6 × ordering + 3 × holding. -/
theorem lot_sizing_is_approximated_within_6 : LotSizingByBlocks 6 6 3 := by
  refine fun p v x y pt => ⟨failed_test_gives_cut v pt.toAllocation (by decide), fun passes => ?_⟩
  refine completing_gives_plan v pt.toAllocation (by decide) (by decide)
    (fun below _ _ => BelowLP.le_plan below v) ?_
  unfold Covering.RoundsByBlocks; rw [belowOne_scaleUp]
  obtain ⟨steps, bought, run⟩ :=
    run_exists p.C (smallWeights_box (α := 6) (by decide) pt.box) v.order_cost_nonneg
  exact ⟨⟨_, steps, bought, run, rfl⟩, fun _ ⟨_, _, run, eq⟩ =>
    ⟨_, blocks_complete v pt passes run, eq⟩⟩

end Cmils.Blocks
