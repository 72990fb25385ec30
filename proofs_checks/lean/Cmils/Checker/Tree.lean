import Cmils.Checker.Bounds
import Cmils.Checker.Prices
/-! A tree of cases. Every schedule falls in one leaf, so the least leaf bounds them all. -/
namespace Cmils.Checker

/-- A price for each demand, and multipliers for cuts by their number. -/
structure Pricing where
  prices : Array Rat
  multipliers : List (Nat × Rat)

/-- Two subtrees follow a branch: first with its period shut, then with it open. -/
inductive Node where
  | branch (period : Nat)
  | priced (pricing : Nat)
  | overloaded (period : Nat)

structure TreeProof where
  cuts : Array Cut
  pricings : Array Pricing
  nodes : List Node

/-- Whether each period is open, shut or undecided. -/
abbrev Case := Table (Option Bool)

variable (D : Demands)

/-- The pricing in integers. Nothing has to be proved of this scaling, as any prices are sound. -/
def Pricing.charges (perMoney : Nat) (rows : Array (Thunk (Option Row))) (pricing : Pricing) :
    Option Charges :=
  let finer := commonScale (pricing.multipliers.map (·.2) ++ pricing.prices.toList)
  let whole := times (perMoney * finer)
  let cuts := pricing.multipliers.filterMap fun (number, multiplier) =>
    (rows[number]?.bind Thunk.get).map (·, whole multiplier)
  if pricing.prices.size = D.count ∧ cuts.length = pricing.multipliers.length ∧ 0 < finer
      ∧ cuts.all (0 ≤ ·.2) then
    some ⟨finer, ⟨pricing.prices.map whole⟩, cuts⟩
  else none

def Case.decide (case : Case) (period : Nat) (ordered : Bool) : Case :=
  tabulate D.periods fun s => if s = period then some ordered else case s

/-- The bound for a case, in which an undecided period counts only if its term is negative. -/
def Priced.given (b : Priced) (case : Case) : Rat :=
  (b.constant + ∑ s < D.periods, match case s with
    | some true => b.term s
    | some false => 0
    | none => min (b.term s) 0 : Int) / b.finer

/-- Goes through the nodes in preorder. `cases` are those still to bound, the next one first. -/
def walk (dueBy : Table Int) (priced : Array (Thunk (Option Priced))) :
    List Node → (cases : List Case) → (least : Option Rat) → Option Rat
  | [], [], least => least
  | .branch s :: nodes, case :: cases, least =>
    if s < D.periods ∧ case s = none then
      walk dueBy priced nodes (case.decide D s false :: case.decide D s true :: cases) least
    else none
  | .overloaded t :: nodes, case :: cases, least =>
    if t < D.periods ∧ 0 < D.shortfall dueBy (case · == some false) t then
      walk dueBy priced nodes cases least
    else none
  | .priced k :: nodes, case :: cases, least =>
    match priced[k]?.bind Thunk.get with
    | some b => walk dueBy priced nodes cases (lesser least (b.given D case))
    | none => none
  | _, _, _ => none

/-- The cuts and the pricings are worked out only when a leaf needs them, and then once. -/
def TreeProof.bound (perMoney : Nat) (proof : TreeProof) : Option Rat :=
  let rows := proof.cuts.map fun cut => Thunk.mk fun _ => cut.row D
  let priced := proof.pricings.map fun pricing =>
    Thunk.mk fun _ => (pricing.charges D perMoney rows).map (·.priced D)
  walk D D.dueBy priced proof.nodes [⟨#[]⟩] none

variable {D} {y : Nat → Bool} {x : Nat → Nat → Int}

def Case.Admits (case : Case) (y : Nat → Bool) : Prop := ∀ s b, case s = some b → y s = b

theorem Case.Admits.decide {case : Case} (h : case.Admits y) (period : Nat) :
    (case.decide D period (y period)).Admits y := fun s b => by
  by_cases hs : s < D.periods
  · rw [Case.decide, tabulate_get hs]; have := h s b; grind
  · rw [Case.decide, tabulate_past (by omega)]; nofun

theorem Priced.given_le {b : Priced} {case : Case} (holds : b.Holds D) (h : Schedule D y x)
    (admits : case.Admits y) : b.given D case ≤ D.cost y x := by
  refine div_le_of_le_mul holds.1 (Int.le_trans (Int.add_le_add_left (sum_le fun s _ => ?_) _)
    (holds.2 y x h))
  split
  · simp [admits s true ‹_›]
  · simp [admits s false ‹_›]
  · split
    · exact Int.min_le_left ..
    · exact Int.min_le_right ..

theorem walk_sound (valid : D.Valid) (h : Schedule D y x) {priced : Array (Thunk (Option Priced))}
    (hold : ∀ (k : Nat) b, priced[k]?.bind Thunk.get = some b → b.Holds D) {nodes : List Node}
    {cases : List Case} {least : Option Rat} {bound : Rat}
    (walked : walk D D.dueBy priced nodes cases least = some bound)
    (covered : Below least (D.cost y x) ∨ ∃ case ∈ cases, case.Admits y) : bound ≤ D.cost y x := by
  fun_induction walk D D.dueBy priced nodes cases least <;> try contradiction
  case case1 => simpa [walked, Below] using covered
  all_goals
    rename_i ih
    simp only [List.mem_cons, exists_eq_or_imp] at covered ih
    refine ih walked ?_
    clear ih walked
  case case2 s _ _ _ _ _ =>
    rcases covered with done | here | later
    · exact .inl done
    · have := here.decide (D := D) s
      cases ordered : y s <;> simp_all
    · simp [later]
  case case4 overloaded =>
    refine covered.imp_right fun covered => covered.resolve_left fun here => ?_
    exact Int.not_le_of_gt overloaded.2
      (h.no_shortfall valid (fun s shut => here s false (by simpa using shut)) overloaded.1)
  case case6 b found =>
    rcases covered with done | here | later
    · exact .inl (below_lesser (.inl done))
    · exact .inl (below_lesser (.inr (b.given_le (hold _ b found) h here)))
    · exact .inr later

theorem TreeProof.bound_sound {perMoney : Nat} {proof : TreeProof} {bound : Rat} (valid : D.Valid)
    (found : proof.bound D perMoney = some bound) : D.Bounded bound := fun y x h => by
  refine walk_sound valid h (fun k b made => ?_) found
    (.inr ⟨_, List.mem_singleton_self _, fun s b => by simp [Table.get, default]⟩)
  simp only [Array.getElem?_map, Option.bind_map, Option.bind_eq_some_iff, Function.comp,
    Thunk.get, Option.map_eq_some_iff] at made
  obtain ⟨pricing, -, c, made, rfl⟩ := made
  obtain ⟨⟨-, -, pos, nonneg⟩, made⟩ := Option.ite_none_right_eq_some.mp made
  cases made
  refine Charges.priced_holds valid pos fun cut listed =>
    ⟨of_decide_eq_true (List.all_eq_true.mp nonneg cut listed), fun y x h => ?_⟩
  simp only [List.mem_filterMap, Array.getElem?_map, Option.bind_map, Option.bind_eq_some_iff,
    Function.comp, Thunk.get, Option.map_eq_some_iff] at listed
  obtain ⟨_, -, row, ⟨stated, -, made⟩, rfl⟩ := listed
  exact Cut.row_holds valid made h

end Cmils.Checker
