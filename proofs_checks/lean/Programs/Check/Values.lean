import Lean.Data.Json.Parser
import Lean.Data.Json.Printer
/-! The values in a file of cmils: objects, lists and exact numbers. Nothing here is proved. -/
namespace Programs.Check
open Lean (Json JsonNumber)

/-- Reads a value, or says what is wrong with it. -/
abbrev Read (α : Type) := Json → Except String α

variable {α : Type}

/-- The value at a key. A key that is absent reads as `null`. -/
def field (object : Json) (key : String) (read : Read α) : Except String α :=
  (read (object.getObjValD key)).mapError (s!"{key}: {·}")

def has (object : Json) (key : String) : Bool := (object.getObjVal? key).isOk

/-- An unknown key might change what the file means, so it is refused. -/
def expectKeys (known : List String) : Read Unit := fun object => do
  for key in (← object.getObj?).keys do
    unless key ∈ known do throw s!"the key {key.quote} is unknown"

def expectFormat (name : String) : Read Unit := fun object =>
  field object "format" fun found => do unless found == .str name do throw s!"expected {name.quote}"

def orNull (read : Read α) : Read (Option α)
  | .null => pure none
  | value => some <$> read value

def array (read : Read α) : Read (Array α) := fun list => do
  (← list.getArr?).mapIdxM fun k entry => (read entry).mapError (s!"entry {k + 1}: {·}")

def list (read : Read α) : Read (List α) := fun list => (·.toList) <$> array read list

def pair {β : Type} (first : Read α) (second : Read β) : Read (α × β)
  | .arr #[a, b] => return (← first a, ← second b)
  | _ => throw "expected a pair"

def decimal (number : JsonNumber) : Rat := mkRat number.mantissa (10 ^ number.exponent)

/-- A JSON number, read exactly, or a string such as `"0.25"` or `"250/3"`. -/
def number : Read Rat
  | .num n => pure (decimal n)
  | .str text => match (text.splitOn "/").map Json.parse with
    | [.ok (.num n)] => pure (decimal n)
    | [.ok (.num ⟨top, 0⟩), .ok (.num ⟨.ofNat (bottom + 1), 0⟩)] => pure (mkRat top (bottom + 1))
    | _ => throw s!"{text.quote} is not a number such as 7, 0.25 or \"250/3\""
  | _ => throw "expected a number"

def integer : Read Int := fun value => do
  let n := decimal (← value.getNum?)
  if n.den = 1 then pure n.num else throw s!"{n} is not an integer"

end Programs.Check
