import Cmils.Blocks.CheapestPurchases
/-!
# Replaying a run

`replay` takes the trace of a run of the block rounding and checks it, step by step. It is proved
to accept exactly the traces that satisfy `Run`, which are those that the theorems speak of.
-/
namespace Cmils.Blocks
variable {T s o : Nat} {c : Rat} {C K z : Nat → Rat} {B B' : Block} {e : Option Split}
  {steps : List (Nat × Option Split)} {bought : List Nat}

/-- A vector, with its entries worked out once. Without this, a vector would be worked out again
from its ancestors each time that it is read. -/
structure Stored (v : Nat → Rat) where
  table : Array Rat
  right : ∀ t (h : t < table.size), table[t] = v t

def store (T : Nat) (v : Nat → Rat) : Stored v := ⟨.ofFn (n := T + 1) (v ·), by simp⟩
def Stored.get {v} (stored : Stored v) (t : Nat) : Rat :=
  if h : t < stored.table.size then stored.table[t] else v t

@[simp] theorem Stored.get_eq {v} (stored : Stored v) : stored.get = v := by
  funext t; simp [get, stored.right]

/-- The block after the step `e`, if that is a step. -/
def insert? (T s : Nat) (z : Rat) (e : Option Split) : Block → Option Block
  | .whole p f₀ =>
    let f := store T (plus f₀ (single s z))
    match e with
    | none => if sum (T + 1) f.get < 1 then some (.whole p f.get) else none
    | some e =>
      let m := e.pivot
      if 1 ≤ sum (T + 1) f.get ∧ m ≤ T ∧
          sum m (plus p f.get) < 1 ∧ 1 ≤ sum (m + 1) (plus p f.get) then
        let u := store T (unitOf m f.get)
        let l := store T (topUp T m (before m (plus p u.get)))
        let r := store T (topUp T m (after m (plus p u.get)))
        if e = ⟨m, entries T u.get, entries T l.get, entries T r.get⟩ then
          some (.split m u.get (.whole l.get (before m (minus f.get u.get)))
            (.whole r.get (after m (minus f.get u.get))))
        else none
      else none
  | .split m u L R =>
    if s < m then (insert? T s z e L).map (.split m u · R)
    else if m < s then (insert? T s z e R).map (.split m u L ·) else none

theorem insert?_iff : insert? T s c e B = some B' ↔ Inserts T s c B e B' := by
  constructor
  · induction B generalizing B' with
    | whole p f₀ =>
      cases e <;> simp only [insert?, Stored.get_eq, Option.ite_none_right_eq_some, Option.some_inj]
      · rintro ⟨light, rfl⟩; exact .stays rfl light
      · rintro ⟨⟨full, mT, below, reached⟩, eq, rfl⟩
        rw (occs := [1]) [eq]; exact .splits rfl full mT below reached rfl rfl rfl
    | split m u L R ihL ihR =>
      unfold insert?; split
      · rw [Option.map_eq_some_iff]; rintro ⟨_, step, rfl⟩; exact .left ‹_› (ihL step)
      · rw [Option.ite_none_right_eq_some, Option.map_eq_some_iff]
        rintro ⟨side, _, step, rfl⟩; exact .right side (ihR step)
  · intro step
    induction step with
    | stays hf light => subst hf; simp [insert?, light]
    | splits hf full mT below reached hu hl hr =>
      subst hf hu hl hr; simp [insert?, full, mT, below, reached]
    | left side _ ih => simp [insert?, side, ih]
    | right side _ ih => simp [insert?, side, Nat.lt_asymm side, ih]

/-- The blocks after the first pass, or the period of its first wrong step. -/
def grow (T : Nat) (z : Nat → Rat) (B : Block) : List (Nat × Option Split) → Except Nat Block
  | [] => .ok B
  | (s, e) :: rest =>
    match insert? T (s + 1) (z s) e B with
    | none => .error s
    | some B' => grow T z B' rest

theorem grow_iff : grow T z B steps = .ok B' ↔ Grows T z B steps B' := by
  constructor
  · fun_induction grow with
    | case1 => rintro ⟨⟩; exact .done
    | case2 => nofun
    | case3 _ _ _ _ _ step ih => exact fun h => .step (insert?_iff.1 step) (ih h)
  · intro run
    induction run with
    | done => rfl
    | step step _ ih => simp [grow, insert?_iff.2 step, ih]

/-- Checks the purchases of one block at the front of a list, and returns the rest of the list. -/
def buy? (T : Nat) : Block → Nat → List Nat → Option (List Nat)
  | .whole .., _, rest => some rest
  | .split .., _, [] => none
  | .split m u L R, o, t :: rest =>
    if t < T ∧ 0 < u (t + 1) ∧ compare o m ≠ compare (t + 1) m then
      (buy? T L (min o (t + 1)) rest).bind (buy? T R (max o (t + 1)))
    else none

theorem buy?_iff {all rest} :
    buy? T B o all = some rest ↔ ∃ bought, Buys T B o bought ∧ all = bought ++ rest := by
  constructor
  · induction B generalizing o all rest with
    | whole => rintro ⟨⟩; exact ⟨[], .whole, rfl⟩
    | split m u L R ihL ihR =>
      cases all with
      | nil => nofun
      | cons t all =>
        rw [buy?, Option.ite_none_right_eq_some, Option.bind_eq_some_iff]
        rintro ⟨⟨tT, pos, sides⟩, _, left, right⟩
        obtain ⟨l, buysL, rfl⟩ := ihL left
        obtain ⟨r, buysR, rfl⟩ := ihR right
        exact ⟨_, .split tT pos sides buysL buysR, by simp⟩
  · rintro ⟨bought, buys, rfl⟩
    induction buys generalizing rest with
    | whole => rfl
    | split tT pos sides _ _ ihL ihR => simp [buy?, tT, pos, sides, ihL, ihR]

/-- What a replay finds. -/
inductive Verdict where
  | accepted
  | wrongPeriods
  | wrongOrder
  | wrongStep (period : Nat)
  | wrongPurchase
  | notCheapest
  deriving DecidableEq

def replay (T : Nat) (C K z : Nat → Rat) (steps : List (Nat × Option Split)) (bought : List Nat) :
    Verdict :=
  if ¬ (steps.map (·.1)).Perm ((List.range T).filter (0 < z ·)) then .wrongPeriods
  else if ¬ (steps.map (·.1)).Pairwise fun s t => C t ≤ C s then .wrongOrder
  else match grow T z root steps with
    | .error s => .wrongStep s
    | .ok B =>
      if buy? T B 0 bought ≠ some [] then .wrongPurchase
      else if value T K B 0 ≠ some (bought.map K).sum then .notCheapest
      else .accepted

/-- **The replay accepts a trace if and only if it is a run.** -/
theorem replay_decides_run :
    replay T C K z steps bought = .accepted ↔ Run T C K z steps bought := by
  have legal (B) : buy? T B 0 bought = some [] ↔ Buys T B 0 bought := by simp [buy?_iff]
  constructor
  · unfold replay; repeat' split
    any_goals (intro wrong; cases wrong; done)
    rename_i all falling _ B grows buys cheapest
    have buys := (legal B).1 (Decidable.not_not.1 buys)
    exact fun _ => ⟨Decidable.not_not.1 all, Decidable.not_not.1 falling, B, grow_iff.1 grows, buys,
      (cheapest_iff buys).2 (Decidable.not_not.1 cheapest)⟩
  · rintro ⟨all, falling, B, grows, buys, cheapest⟩
    simp only [replay, all, falling, grow_iff.2 grows, (legal B).2 buys,
      (cheapest_iff buys).1 cheapest, not_true, if_false, ne_eq]

end Cmils.Blocks
