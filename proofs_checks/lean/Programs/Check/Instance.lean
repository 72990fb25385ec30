import Cmils.Checker.Spec
import Programs.Check.Values
/-! Reads and prints the format `cmils-instance/1`. Nothing here is proved. -/
namespace Programs.Check
open Lean (Json)
open Cmils.Checker

instance : Inhabited Product := ⟨⟨default, default, default, 0, 1⟩⟩
instance : Inhabited Item := ⟨⟨0, 0, default⟩⟩

/-- One value for each of `n` periods. -/
def each {α} [Inhabited α] (n : Nat) (read : Read α) : Read (Nat → α) := fun list => do
  let values ← array read list
  unless values.size = n do throw s!"expected {n} entries, found {values.size}"
  return (values.getD · default)

def oneOrEach {α} [Inhabited α] (n : Nat) (read : Read α) : Read (Nat → α)
  | list@(.arr _) => each n read list
  | value => Function.const _ <$> read value

def readProduct (periods : Nat) : Read Product := fun json => do
  expectKeys ["name", "demand", "holding_cost", "unit_cost", "initial_stock", "size"] json
  return {
    demand := ← field json "demand" (each periods number)
    holdingCost := ← field json "holding_cost" (oneOrEach periods number)
    unitCost := (← field json "unit_cost" (orNull (oneOrEach periods number))).getD fun _ => 0
    initialStock := (← field json "initial_stock" (orNull number)).getD 0
    size := (← field json "size" (orNull number)).getD 1 }

def readItem : Read Item := fun json => do
  expectKeys ["demand", "due", "holding"] json
  let due := (← field json "due" integer).toNat
  return ⟨← field json "demand" number, due, ← field json "holding" (each due number)⟩

/-- The instance, and the names of its products. -/
def readInstance : Read (Instance × Array String) := fun json => do
  expectFormat "cmils-instance/1" json
  expectKeys ["format", "order_cost", "capacity", "period_labels", "products", "items"] json
  let periods := (← field json "order_cost" Json.getArr?).size
  let listed {α} (key) (read : Read α) := (·.getD #[]) <$> field json key (orNull (array read))
  let products ← listed "products" (readProduct periods)
  let items ← listed "items" readItem
  let names := (← listed "products" (field · "name" (orNull Json.getStr?))).mapIdx
    fun k name => name.getD s!"product {k + 1}"
  return ({ periods, products := products.size, items := items.size
            orderCost := ← field json "order_cost" (each periods number)
            capacity := ← field json "capacity" (oneOrEach periods (orNull number))
            product := (products[·]!), item := (items[·]!) }, names)

/-- Prints the very value that the theorem speaks of, with every default written out. -/
def printInstance (p : Instance) (names : Array String) : String :=
  let exact (r : Rat) := s!"\"{r}\""
  let row n (f : Nat → String) := s!"[{",".intercalate ((List.range n).map f)}]"
  let numbers n (f : Nat → Rat) := row n (exact ∘ f)
  let product k :=
    let ⟨demand, holding, unit, stock, size⟩ := p.product k
    s!"\n    \{\"name\": {(Json.str names[k]!).compress}, \"demand\": {numbers p.periods demand},\
    \n     \"holding_cost\": {numbers p.periods holding},\
    \n     \"unit_cost\": {numbers p.periods unit},\
    \n     \"initial_stock\": {exact stock}, \"size\": {exact size}}"
  let item k :=
    let ⟨demand, due, holding⟩ := p.item k
    s!"\n    \{\"demand\": {exact demand}, \"due\": {due}, \"holding\": {numbers due holding}}"
  s!"\{\n  \"format\": \"cmils-instance/1\",\
    \n  \"order_cost\": {numbers p.periods p.orderCost},\
    \n  \"capacity\": {row p.periods fun t => (p.capacity t).elim "null" exact},\
    \n  \"products\": {row p.products product},\
    \n  \"items\": {row p.items item}\n}"

end Programs.Check
