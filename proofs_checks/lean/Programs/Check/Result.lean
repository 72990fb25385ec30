import Std.Data.HashMap.Basic
import Cmils.Checker.Check
import Programs.Check.Values
/-!
Reads the format `cmils-result/1`. Nothing here is proved. A mistake in reading the certificate
could only make the checker refuse, since its theorem holds for every certificate.
-/
namespace Programs.Check
open Lean (Json)
open Cmils.Checker

/-- A number that no period, good, cut, pricing, tier or state has. -/
def nowhere : Nat := 2 ^ 64

def natural (n : Int) : Nat := if n < 0 then nowhere else n.toNat

/-- Files count from 1, and the checker from 0. -/
def place : Read Nat := fun value => return natural ((← integer value) - 1)

def readLot (numberOf : Std.HashMap String Nat) : Read Lot := fun json => do
  let isItem := has json "item"
  expectKeys [if isItem then "item" else "product", "period", "quantity"] json
  let good ← if isItem then .item <$> field json "item" place
    else (.product <| numberOf.getD · nowhere) <$> field json "product" Json.getStr?
  return ⟨good, ← field json "period" place, ← field json "quantity" number⟩

def readClaim (names : Array String) : Read Claim := fun json => do
  expectFormat "cmils-result/1" json
  expectKeys ["format", "status", "cost", "lower_bound", "guarantee", "orders", "allocation",
    "rounding", "certificate"] json
  let numberOf := Std.HashMap.ofList names.toList.zipIdx
  unless numberOf.size = names.size do throw "two products of the instance have the same name"
  let plan : Plan :=
    ⟨← field json "orders" (list place), ← field json "allocation" (list (readLot numberOf))⟩
  let stated key := field json key (orNull number)
  let status ← field json "status" Json.getStr?
  match status, ← stated "cost", ← stated "lower_bound", ← stated "guarantee", plan with
  | "optimal", some cost, some bound, factor, _ => pure (.solved ⟨plan, cost, bound, true, factor⟩)
  | "feasible", some cost, some bound, factor, _ =>
    pure (.solved ⟨plan, cost, bound, false, factor⟩)
  | "infeasible", none, none, none, ⟨[], []⟩ => pure .infeasible
  | _, _, _, _, _ => throw s!"the status {status.quote} does not go with what the result states"

def readCut : Read Cut := fun json =>
  return ⟨← field json "s1" (list place), ← field json "s2" (list place),
    ← field json "items" (list place), (← field json "rounded" (orNull Json.getBool?)).getD false⟩

def readPricing : Read Pricing := fun json =>
  return ⟨← field json "prices" (array number),
    ← field json "multipliers" (list (pair place number))⟩

def readNode : Read Node := fun json =>
  if has json "branch" then .branch <$> field json "branch" place
  else if has json "overloaded" then .overloaded <$> field json "overloaded" place
  else .priced <$> field json "pricing" place

def readCertificate : Read Certificate := fun json => do
  if has json "overloaded_period" then
    return .overload (← field json "overloaded_period" place) (← field json "shortfall" number)
  if has json "curves" then
    return .curves (← field json "curves" (list (list (pair number number))))
  let roundUp ← field json "round_up" Json.getBool?
  if has json "layers" then
    return .sweep ⟨← field json "tiers" (orNull (list place)), ← field json "prices" (list number),
      ← field json "layers" (list (list (natural <$> integer ·)))⟩ roundUp
  return .tree ⟨← field json "cuts" (array readCut), ← field json "pricings" (array readPricing),
    ← field json "tree" (list readNode)⟩ roundUp

end Programs.Check
