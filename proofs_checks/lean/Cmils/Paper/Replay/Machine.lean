import Cmils.Paper.Replay.Follows
/-! Algorithm 1 as a program that follows the choices of a run, and refuses a wrong one. -/
namespace Cmils.Covering

instance (s : Nat) (A : Interval) : Decidable (s ∈ A) := inferInstanceAs (Decidable (_ ∧ _))

/-- A `State` whose sets can be computed with. -/
structure Machine where
  y : Nat → Rat
  (discarded selected : Nat → Bool)
  (byMass byCount : List Interval)
  left : Interval → Rat

/-- What one pass of the outer loop chose. -/
structure Choices where
  /-- Each interval dropped, with the one that implies it. -/
  drops : List (Interval × Interval)
  y : Nat → Rat
  selections : List Nat

namespace Machine
variable (q : Covering) (m : Machine) (y : Nat → Rat) (S : Nat → Bool) (A : Interval)

def view : State :=
  ⟨m.y, (m.discarded ·), (m.selected ·), (· ∈ m.byMass), (· ∈ m.byCount), m.left⟩

def active : List Interval := m.byMass ++ m.byCount
abbrev Undecided (s : Nat) : Prop := m.discarded s = false ∧ m.selected s = false

def mass (W : Rat) : Rat := ∑ s < q.T, if s ∈ A ∧ ¬ S s then min (q.C s) W * y s else 0
def count (W : Rat) : Rat :=
  ∑ s < q.T, if s ∈ A ∧ ¬ S s then (if W ≤ q.C s then y s else 0) else 0
def residual : Rat := q.R A - ∑ s < q.T, if s ∈ A ∧ S s then q.C s else 0

/-- Statements 1-3. -/
def start (family : List Interval) : Machine :=
  let selected s := decide (y s = 1)
  let left := residual q selected
  let counts A : Bool := 1 ≤ count q y selected A (left A)
  { y, selected, left, discarded := fun _ => false
    byMass := family.filter fun A => 0 < left A && !counts A
    byCount := family.filter fun A => 0 < left A && counts A }

/-- Statements 5-6. -/
def drop : Interval × Interval → Option Machine
  | (A, B) =>
    if A ≠ B ∧ A ∈ m.active ∧ B ∈ m.active ∧ (∀ s < q.T, m.Undecided s → (s ∈ A ↔ s ∈ B)) ∧
      m.left A ≤ m.left B
    then some { m with byMass := m.byMass.filter (· ≠ A), byCount := m.byCount.filter (· ≠ A) }
    else none

def dropAll : List (Interval × Interval) → Option Machine :=
  followLoop (drop q) (fun m => m.active.flatMap fun A => m.active.map (A, ·)) m

def isFeasible : Bool :=
  (∀ A ∈ m.byMass, 2 * m.left A ≤ mass q y m.selected A (m.left A)) &&
  (∀ A ∈ m.byCount, 1 ≤ count q y m.selected A (m.left A)) &&
  (∀ s < q.T, m.discarded s → y s = 0) && (∀ s < q.T, m.selected s → y s = 1) &&
  ∀ s < q.T, 0 ≤ y s ∧ y s ≤ 1

/-- Statements 7-8. -/
def move : Option Machine :=
  if m.isFeasible q y ∧ q.cost y ≤ q.cost m.y ∧ ∃ s < q.T, m.Undecided s ∧ (y s = 0 ∨ y s = 1)
  then some { m with y, discarded := fun s => m.discarded s || y s = 0 }
  else none

/-- Statements 10-14. -/
def afterSelecting (s : Nat) : Machine :=
  let selected t := m.selected t || t = s
  let left A := m.left A - if s ∈ A then q.C s else 0
  let moves A : Bool := s ∈ A && 1 ≤ count q m.y selected A (left A)
  { m with
    selected, left
    byMass := m.byMass.filter fun A => !moves A && 0 < left A
    byCount := (m.byCount ++ m.byMass.filter moves).filter (0 < left ·) }

def select (s : Nat) : Option Machine :=
  if s < q.T ∧ ¬ m.selected s ∧ m.y s = 1 then some (m.afterSelecting q s) else none

/-- Statement 9. -/
def selectAll : List Nat → Option Machine := followLoop (select q) (fun _ => List.range q.T) m

/-- One pass of the outer loop, or the part of it that the `choices` got wrong. -/
def iterate (choices : Choices) : Except String Machine :=
  if m.active = [] then .error "Statement 4" else
  match m.dropAll q choices.drops with
  | none => .error "Statements 5-6"
  | some m => match m.move q choices.y with
    | none => .error "Statement 7"
    | some m => match m.selectAll q choices.selections with
      | none => .error "Statement 9"
      | some m => .ok m

end Machine

/-- The last state, if the `run` is a whole run of Algorithm 1 on `y`. -/
def replay (q : Covering) (family : List Interval) (y : Nat → Rat) (run : List Choices) :
    Option Machine :=
  let last := run.foldlM (fun m choices => (Machine.iterate q m choices).toOption)
    (Machine.start q y family)
  last.filter (·.active = [])

end Cmils.Covering
