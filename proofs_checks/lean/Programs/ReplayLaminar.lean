import Cmils.Paper.Replay.Machine
import Programs.Words
/-!
# Replays runs of Algorithm 1

A line holds three lists, with knapsacks counted from 0:

1. the knapsacks, each as its capacity, its cost and its `y`;
2. the intervals, each as its two ends and its requirement;
3. the iterations, each as three lists: the intervals dropped, each with the one that implies it;
   the new `y`; and the knapsacks selected.

The answer is a line of JSON. Its verdict is "accepted" only if `Cmils.Covering.replay` accepts,
which is proved to accept exactly the runs. It also gives the variables before the first iteration
and after each one, so that the caller can compare them with its own.
-/
open Cmils Cmils.Covering Programs.Words

def interval : Reader Interval := return ⟨← nat, ← nat⟩

def choices : Reader Choices := do
  let drops ← list do return (← interval, ← interval)
  let y ← array rat
  return ⟨drops, (y.getD · 0), ← list nat⟩

def describe (T : Nat) (m : Machine) : String :=
  let members (S : Nat → Bool) := (List.range T).filter S
  let rows (family : List Interval) := family.map fun A => s!"[{A.a}, {A.b}, \"{m.left A}\"]"
  s!"\{\"discarded\": {members m.discarded}, \"selected\": {members m.selected}, " ++
    s!"\"by_mass\": {rows m.byMass}, \"by_count\": {rows m.byCount}}"

/-- The states up to the first wrong iteration, and what a refusal would be for. -/
def explain (q : Covering) (m : Machine) (number : Nat) : List Choices → List Machine × String
  | [] => ([m], "an interval is still active")
  | choices :: rest =>
    match m.iterate q choices with
    | .error place => ([m], s!"iteration {number} breaks {place}")
    | .ok next => (explain q next (number + 1) rest).map (m :: ·) id

def main : IO UInt32 := judgeLines do
  let knapsacks ← array do return (← rat, ← rat, ← rat)
  let requirements ← list do return (← interval, ← rat)
  let run ← list choices
  let knapsack s := knapsacks.getD s (0, 0, 0)
  let family := requirements.map (·.1)
  let q : Covering := ⟨knapsacks.size, (knapsack · |>.1), (knapsack · |>.2.1), (· ∈ family),
    fun A => (requirements.lookup A).getD 0⟩
  let y s := (knapsack s).2.2
  let (states, refusal) := explain q (.start q y family) 1 run
  let verdict := if (q.replay family y run).isSome then "accepted" else refusal
  return s!"\{\"verdict\": \"{verdict}\", \"states\": {states.map (describe q.T)}}"
