import Programs.Check.Instance
import Programs.Check.Result
/-!
# The program around the proved checker

It prints `accepted` in one place only, where it holds a proof of the claim that it prints.
-/
open Lean (Json)
open Cmils.Checker Programs.Check

def usage := "usage: check INSTANCE RESULT...    check each result, and print a line for it
       check INSTANCE              print the instance as it was read"

def load {α} (path : String) (read : Read α) : IO α := do
  IO.ofExcept <| (Json.parse (← IO.FS.readFile path) >>= read).mapError (s!"{path}: {·}")

def accepted {p : Instance} : (claim : Claim) → claim.Holds p → String
  | .infeasible, _ => "accepted: infeasible"
  | .solved s, _ =>
    s!"accepted: {if s.optimal then "optimal" else "feasible"}, cost {s.cost}, \
      lower bound {s.lowerBound}{s.guarantee.elim "" (s!", guarantee {·}")}"

/-- Prints the verdict, and returns its exit code. -/
def judge (p : Instance) (names : Array String) (path : String) : IO UInt32 := do
  let (claim, certificate) ← load path fun json =>
    return (← readClaim names json, ← field json "certificate" readCertificate)
  if proof : check p claim certificate then
    IO.println (accepted claim (check_sound proof)); return 0
  else
    IO.println "rejected"; return 1

def unreadable (error : IO.Error) : IO UInt32 := do
  IO.println s!"unreadable: {error.toString.replace "\n" ""}"; return 2

/-- Exits with 0 if every result is accepted, with 2 if a file is unreadable, and else with 1. -/
def main : List String → IO UInt32
  | [] => do IO.eprintln usage; return 2
  | path :: results => tryCatch (handler := unreadable) do
    let (p, names) ← load path readInstance
    if results.isEmpty then IO.println (printInstance p names)
    results.foldlM (fun code result => max code <$> tryCatch (judge p names result) unreadable) 0
