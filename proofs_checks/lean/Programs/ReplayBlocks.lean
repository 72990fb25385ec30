import Cmils.Blocks.Replay
import Programs.Words
/-!
# Replays runs of the block rounding

A line holds three lists, with periods counted from 0:

1. the periods, each as its capacity, cost and weight;
2. the steps, each as a period and an optional split: the pivot's place, and three lists with an
   entry for each place, which are the unit and the two halves;
3. the periods bought, in preorder.

The verdict is that of `Cmils.Blocks.replay`, which is proved to accept exactly the runs.
-/
open Cmils.Blocks Programs.Words

def describe : Verdict → String
  | .accepted => "accepted"
  | .wrongPeriods => "the steps do not insert each period of positive weight once"
  | .wrongOrder => "the capacities do not fall"
  | .wrongStep s => s!"the step that inserts period {s} (counted from 0) is wrong"
  | .wrongPurchase => "the purchases are not allowed"
  | .notCheapest => "the purchases are not the cheapest"

def split : Reader Split := return ⟨← nat, ← list rat, ← list rat, ← list rat⟩

def main : IO UInt32 := judgeLines do
  let periods ← array do return (← rat, ← rat, ← rat)
  let steps ← list do return (← nat, ← option split)
  let bought ← list nat
  let period s := periods.getD s (0, 0, 0)
  return describe <|
    replay periods.size (period · |>.1) (period · |>.2.1) (period · |>.2.2) steps bought
