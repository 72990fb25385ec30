import Cmils.Checker.Check
/-! The checker does accept, so its theorem says something. Lean's kernel runs these examples. -/
namespace Cmils.Checker.Examples

/-- Two periods with an order cost of 50. Each needs 10 crates of size 2, at 1 to hold. -/
def crates (capacity : Rat) : Instance where
  periods := 2
  products := 1
  items := 0
  orderCost _ := 50
  capacity _ := some capacity
  product _ :=
    { demand _ := 10, holdingCost _ := 1, unitCost _ := 0, initialStock := 0, size := 2 }
  item _ := ⟨0, 0, fun _ => 0⟩

/-- One order of 20 crates in the first period is optimal, at this cost. -/
def oneOrder (cost : Rat) : Claim :=
  .solved { plan := ⟨[0], [⟨.product 0, 0, 20⟩]⟩, cost, lowerBound := cost, optimal := true
            guarantee := none }

def twoLayers : Certificate := .sweep ⟨some [0], [0, 0], [[1, 2], [1, 1]]⟩ false

example : (oneOrder 60).Holds (crates 40) :=
  check_sound (certificate := twoLayers) (by decide +kernel)

example : Claim.infeasible.Holds (crates 19) :=
  check_sound (certificate := .overload 0 1) (by decide +kernel)

example : check (crates 40) (oneOrder 59) twoLayers = false := by decide +kernel

example : check (crates 39) (oneOrder 60) twoLayers = false := by decide +kernel

end Cmils.Checker.Examples
