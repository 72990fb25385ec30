import Cmils.Checker.ByDuePeriod
import Cmils.Checker.ByTier
import Cmils.Checker.StockPrices
/-!
A sweep from the last period to the first. A state covers each schedule that, from there on, has at
least its cost and its stock. One of the successors of a state covers what it covered, and the least
of two states covers what either did. So any links give a true bound.
-/
namespace Cmils.Checker

/-- `layers` begins with the last period. It has a link for each successor that is not overloaded:
0 to drop it, or the number, from 1, of the state that it becomes or joins. -/
structure SweepProof where
  tiers : Option (List Nat)
  prices : List Rat
  layers : List (List Nat)

structure State where
  cost : Int
  stock : Table Int

def State.least (a b : State) : State :=
  ⟨min a.cost b.cost,
    tabulate (max a.stock.size b.stock.size) fun k => min (a.stock.entry k) (b.stock.entry k)⟩

variable (D : Demands) (c : Calendar) (prices : StockPrices)

/-- The state with period `s` shut, and then open, unless the earlier periods cannot supply it. -/
def successors (sets : Sets) (s : Nat) (state : State) : List State :=
  let needed := sets.withDemand state.stock
  [false, true].filterMap fun ordered =>
    let room := D.room s ordered
    let stock := tabulate needed.size fun k => max 0 (needed k - room)
    if stock.last ≤ c.spare s then
      some ⟨state.cost + (if ordered then D.orderCost s else 0) + sets.holding stock, stock⟩
    else none

/-- The states at a boundary, and the least bound of those that were dropped. -/
structure Layer where
  states : Array State
  dropped : Option Rat

def link (s : Nat) : List Nat → List State → Layer → Option Layer
  | [], [], layer => some layer
  | 0 :: links, state :: found, ⟨states, dropped⟩ =>
    link s links found ⟨states, lesser dropped (prices.bound s state.cost state.stock.last)⟩
  | (n + 1) :: links, state :: found, ⟨states, dropped⟩ =>
    if n = states.size then link s links found ⟨states.push state, dropped⟩
    else if h : n < states.size then
      link s links found ⟨states.set n (states[n].least state), dropped⟩
    else none
  | _, _, _ => none

/-- `setsOf s reach` gives the sets of period `s`, for stocks of at most `reach` entries. -/
def sweep (setsOf : Nat → Nat → Option Sets) : Nat → List (List Nat) → Layer → Option Rat
  | 0, [], layer =>
    layer.states.toList.foldl (fun least state => lesser least state.cost) layer.dropped
  | s + 1, links :: layers, ⟨states, dropped⟩ =>
    (setsOf s (states.foldl (fun most state => max most state.stock.size) 0 + 1)).bind fun sets =>
    (link prices s links (states.toList.flatMap (successors D c sets s)) ⟨#[], dropped⟩).bind
      (sweep setsOf s layers)
  | _, _, _ => none

/-- The tiers are stated only for the streams that have demand. -/
def tierTable (tiers : List Nat) : Option (Table Nat) :=
  let present := D.alive c 0
  let stated := groups D.streams (·.1) (present.zip tiers)
  if tiers.length = present.length ∧ tiers.foldl max 0 < max 1 tiers.length then
    some (tabulate D.streams fun j => (stated j).head?.elim 0 (·.2))
  else none

def SweepProof.bound (perMoney : Nat) (proof : SweepProof) : Option Rat :=
  let c := D.calendar
  (stockPrices D c perMoney proof.prices).bind fun prices =>
  let run setsOf := sweep D c prices setsOf D.periods proof.layers ⟨#[⟨D.start, ⟨#[]⟩⟩], none⟩
  match proof.tiers with
  | none => run fun s reach => byDuePeriod D c s reach
  | some tiers =>
    let count := tiers.foldl max 0 + 1
    (tierTable D c tiers).bind fun tier => run fun s _ => byTier D c count tier s

variable (y : Nat → Bool) (x : Nat → Nat → Int) (rank : Nat → Demand → Nat)

structure State.Covers (b : Nat) (state : State) : Prop where
  cost : state.cost + costBefore D y x b ≤ D.cost y x
  stock : Under D x rank b state.stock

def Layer.Covers (b : Nat) (layer : Layer) : Prop :=
  Below layer.dropped (D.cost y x) ∨ ∃ state ∈ layer.states, state.Covers D y x rank b

variable {D prices y x rank} {s perMoney : Nat} {stated : List Rat}

theorem State.Covers.least {a b : State} (h : Schedule D y x)
    (covers : a.Covers D y x rank s ∨ b.Covers D y x rank s) : (a.least b).Covers D y x rank s := by
  refine ⟨?_, fun k hk => ?_⟩
  · rcases covers with ⟨_, -⟩ | ⟨_, -⟩ <;> simp only [State.least] <;> omega
  · simp only [State.least, tabulate_size] at hk
    simp only [State.least, tabulate_get hk]
    rcases covers with ⟨-, under⟩ | ⟨-, under⟩ <;> have := under.entry h k <;> omega

theorem State.Covers.successor {state : State} {sets : Sets} (valid : D.Valid) (h : Schedule D y x)
    (hs : s < D.periods) (sound : sets.Sound D y x rank s)
    (covers : state.Covers D y x rank (s + 1)) :
    ∃ next ∈ successors D D.calendar sets s state, next.Covers D y x rank s := by
  have under : Under D x rank s (tabulate (sets.withDemand state.stock).size fun k =>
      max 0 (sets.withDemand state.stock k - D.room s (y s))) := fun k hk => by
    rw [tabulate_size] at hk
    rw [tabulate_get hk]
    exact Int.max_le.mpr ⟨h.stockUpTo_nonneg k, sound.withDemand _ covers.stock k hk⟩
  refine ⟨_, List.mem_filterMap.mpr ⟨y s, by cases y s <;> simp,
    if_pos (Int.le_trans (under.last h) (h.stock_le_spare valid (Nat.le_of_lt hs)))⟩, ?_, under⟩
  have holding := sound.holding _ under
  have cost := covers.cost
  rw [costBefore, sum_succ, ← costBefore] at cost
  dsimp only; omega

theorem link_sound (made : stockPrices D D.calendar perMoney stated = some prices) (valid : D.Valid)
    (h : Schedule D y x) (hs : s ≤ D.periods) {links : List Nat} {found : List State}
    {layer next : Layer} (linked : link prices s links found layer = some next)
    (covered : layer.Covers D y x rank s ∨ ∃ state ∈ found, state.Covers D y x rank s) :
    next.Covers D y x rank s := by
  fun_induction link prices s links found layer <;> try contradiction
  case case1 => cases linked; simpa using covered
  all_goals
    rename_i ih
    simp only [List.mem_cons, exists_eq_or_imp, ← or_assoc] at covered
    refine ih linked (covered.imp_left fun covered => ?_)
  case case2 =>
    rcases covered with (dropped | kept) | new
    · exact .inl (below_lesser (.inl dropped))
    · exact .inr kept
    · exact .inl (below_lesser (.inr
        (StockPrices.bound_le made valid h hs new.cost (new.stock.last h))))
  case case3 =>
    rcases covered with (dropped | ⟨old, kept, covers⟩) | new
    · exact .inl dropped
    · exact .inr ⟨old, Array.mem_push_of_mem _ kept, covers⟩
    · exact .inr ⟨_, Array.mem_push_self, new⟩
  case case4 n _ _ _ states _ _ hn _ =>
    rcases covered with (dropped | ⟨old, kept, covers⟩) | new
    · exact .inl dropped
    · obtain ⟨m, hm, rfl⟩ := Array.getElem_of_mem kept
      by_cases same : n = m
      · subst same; exact .inr ⟨_, Array.mem_set hn, .least h (.inl covers)⟩
      · exact .inr ⟨_, Array.mem_iff_getElem.mpr
          ⟨m, by simpa using hm, Array.getElem_set_ne hn hm same⟩, covers⟩
    · exact .inr ⟨_, Array.mem_set hn, .least h (.inr new)⟩

theorem sweep_sound (made : stockPrices D D.calendar perMoney stated = some prices)
    (valid : D.Valid)
    (h : Schedule D y x) {setsOf : Nat → Nat → Option Sets}
    (sound : ∀ s < D.periods, ∀ reach sets, setsOf s reach = some sets → sets.Sound D y x rank s)
    {b : Nat} (hb : b ≤ D.periods) {layers : List (List Nat)} {layer : Layer} {bound : Rat}
    (swept : sweep D D.calendar prices setsOf b layers layer = some bound)
    (covered : layer.Covers D y x rank b) : bound ≤ D.cost y x := by
  induction b generalizing layers layer <;> cases layers <;> try contradiction
  case zero.nil =>
    have ends (states : List State) (least) (covered : Below least (D.cost y x)
        ∨ ∃ state ∈ states, state.cost ≤ D.cost y x) :
        Below (states.foldl (fun least state => lesser least state.cost) least) (D.cost y x) := by
      induction states generalizing least with
      | nil => simpa using covered
      | cons state states ih =>
        simp only [List.mem_cons, exists_eq_or_imp, ← or_assoc] at covered
        exact ih _ (covered.imp_left fun h => below_lesser (h.imp_right Rat.intCast_le_intCast.mpr))
    obtain ⟨_, same, below⟩ := ends layer.states.toList _ (covered.imp_right
      fun ⟨state, kept, covers⟩ => ⟨state, by simpa, by simpa [costBefore] using covers.cost⟩)
    cases swept.symm.trans same; exact below
  case succ.cons s ih links layers =>
    simp only [sweep, Option.bind_eq_some_iff] at swept
    obtain ⟨sets, chosen, next, linked, swept⟩ := swept
    refine ih (by omega) swept (link_sound made valid h (by omega) linked
      (covered.imp .inl fun ⟨state, kept, covers⟩ => ?_))
    obtain ⟨next, listed, covers⟩ := covers.successor valid h hb (sound s hb _ _ chosen)
    exact ⟨next, List.mem_flatMap.mpr ⟨state, by simpa, listed⟩, covers⟩

theorem SweepProof.bound_sound {proof : SweepProof} {bound : Rat} (valid : D.Valid)
    (found : proof.bound D perMoney = some bound) : D.Bounded bound := fun y x h => by
  obtain ⟨prices, made, swept⟩ := Option.bind_eq_some_iff.mp found
  have first (rank) : Layer.Covers D y x rank D.periods ⟨#[⟨D.start, ⟨#[]⟩⟩], none⟩ :=
    .inr ⟨_, Array.mem_singleton.mpr rfl, h.start_le valid, nofun⟩
  split at swept
  · exact sweep_sound made valid h (fun s hs _ _ same => by
      cases same; exact byDuePeriod_sound valid h hs) (Nat.le_refl _) swept (first _)
  · obtain ⟨tier, -, swept⟩ := Option.bind_eq_some_iff.mp swept
    exact sweep_sound made valid h (fun s hs _ _ => byTier_sound valid h hs) (Nat.le_refl _) swept
      (first _)

end Cmils.Checker
