/-! Small tools that the kinds of lower bound share. -/
namespace Cmils.Checker

/-- The least common denominator. It is only ever a hint. -/
def commonScale (numbers : List Rat) : Nat :=
  numbers.foldl (fun scale r => if scale % r.den = 0 then scale else scale.lcm r.den) 1

/-- `r * scale`, for a scale that the denominator divides. -/
def times (scale : Nat) (r : Rat) : Int := r.num * (scale / r.den : Nat)

/-- The least of the bounds so far, of which there may be none, and one more. -/
def lesser (least : Option Rat) (bound : Rat) : Option Rat :=
  some (least.elim bound (min bound))

def Below (least : Option Rat) (cost : Rat) : Prop := ∃ bound ∈ least, bound ≤ cost

theorem below_lesser {least : Option Rat} {bound cost : Rat} (h : Below least cost ∨ bound ≤ cost) :
    Below (lesser least bound) cost := by
  cases least <;> simp [Below, lesser] at h ⊢ <;> grind

theorem div_le_of_le_mul {a cost : Int} {finer : Nat} (pos : 0 < finer) (h : a ≤ finer * cost) :
    (a : Rat) / finer ≤ cost := by
  have pos := Rat.natCast_pos.mpr pos
  refine Rat.le_of_mul_le_mul_right ?_ pos
  rw [Rat.div_mul_cancel (Rat.ne_of_gt pos), Rat.mul_comm]
  exact_mod_cast h

end Cmils.Checker
