/-!
# Reading a trace

The replays read one run from each line of their input, and print one verdict for each. A line is
a sequence of numbers such as `3` or `-1/2`, separated by spaces. A list starts with its length.
Nothing here is proved.
-/
namespace Programs.Words

abbrev Reader := StateT (List String) (Except String)

def word {α} (kind : String) (read : String → Option α) : Reader α := do
  let first :: rest ← get | throw s!"the line ends where {kind} should be"
  let some value := read first | throw s!"{kind} should be where {first.quote} is"
  set rest
  return value

def nat : Reader Nat := word "a natural number" (·.toNat?)

def rat : Reader Rat := word "a fraction" fun text =>
  match text.splitOn "/" with
  | [whole] => whole.toInt?.map Int.cast
  | [top, bottom] => return mkRat (← top.toInt?) (← bottom.toNat?.filter (0 < ·))
  | _ => none

def array {α} (item : Reader α) : Reader (Array α) := do
  let mut items := #[]
  for _ in [:← nat] do items := items.push (← item)
  return items

def list {α} (item : Reader α) : Reader (List α) := (·.toList) <$> array item

/-- `0`, or `1` and then the item. -/
def option {α} (item : Reader α) : Reader (Option α) := do
  let present ← word "0 or 1" ([("0", false), ("1", true)].lookup ·)
  if present then some <$> item else return none

/-- Prints the verdict of each line. A line that cannot be read ends the program with code 2. -/
def judgeLines (verdict : Reader String) : IO UInt32 := do
  let input ← IO.getStdin
  let mut number := 0
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    number := number + 1
    match verdict.run ((line.trimAscii.toString.splitOn " ").filter (· ≠ "")) with
    | .ok (text, []) => IO.println text
    | .ok (_, extra :: _) => IO.eprintln s!"line {number}: {extra.quote} is left over"; return 2
    | .error cause => IO.eprintln s!"line {number}: {cause}"; return 2
  return 0

end Programs.Words
