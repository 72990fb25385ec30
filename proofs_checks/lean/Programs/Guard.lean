import Lean.Compiler.ExternAttr
import Lean.Compiler.ImplementedByAttr
import Lean.Elab.Command
import Lean.Replay
import Lean.Util.CollectAxioms
/-!
# The guard

`#guard_library` examines every declaration of every imported module under `Cmils/`. It refuses any
axiom beyond Lean's three, which rules out `sorry` and `native_decide`. It also refuses each way of
making compiled code differ from the definition that the theorems are about.

A tactic can add a declaration without asking the kernel. So `#replay_library` hands them all to the
kernel again, on top of Lean's own library alone. `leanchecker` does the same, a module at a time.
-/
open Lean Elab Command

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def objections (info : ConstantInfo) : CommandElabM (List String) := do
  let env ← getEnv
  let axioms := (← collectAxioms info.name).toList.filter (· ∉ standardAxioms)
  let escapes := [
    (info.isUnsafe, "is unsafe"),
    (isExtern env info.name, "is implemented outside Lean"),
    ((Compiler.getImplementedBy? env info.name).isSome, "is implemented by other code"),
    (info matches .opaqueInfo _, "is partial or opaque")]
  return axioms.map (s!"rests on the axiom {·}") ++ (escapes.filter (·.1)).map (·.2)

def ourModules : CommandElabM (Array (Name × ModuleData)) := do
  let header := (← getEnv).header
  return (header.moduleNames.zip header.moduleData).filter (·.1.getRoot == `Cmils)

elab "#guard_library" : command => do
  for (module, data) in ← ourModules do
    for info in data.constants do
      for objection in ← objections info do
        logError s!"{info.name}, in {module}, {objection}"

elab "#replay_library" : command => do
  let modules := (← ourModules).map (·.2)
  let leansOwn := (modules.flatMap (·.imports)).filter (·.module.getRoot != `Cmils)
  let ours := (modules.flatMap (·.constants)).map fun info => (info.name, info)
  discard <| (← importModules leansOwn {}).replay (.ofList ours.toList)
