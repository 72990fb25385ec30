import Cmils.Checker.Pieces
import Cmils.Checker.Stock
/-!
Curves for one stream, whose unit costs may rise. The curve of a boundary is a lower bound on the
cost from there on, as a piecewise linear function of the stock. It leaves out `Demands.fixed`.
-/
namespace Cmils.Checker

variable (D : Demands) (c : Calendar) (entry : Table Int)

/-- `later` is the curve of boundary `b`, where the stock lies from `low` to `high`. -/
def follow : (b : Nat) → List (List (Rat × Rat)) → (later : List Piece) →
    (low high : Int) → Option Rat
  | 0, [], [piece], _, _ => some (piece.at 0)
  | s + 1, points :: curves, later, low, high =>
    let low := max 0 (low + c.dueIn s - D.capacity s)
    let high := high + c.dueIn s
    let top : Int := min high (c.spare s)
    let curve := piecesThrough points
    let ways := later.flatMap (·.ways (c.dueIn s) (D.capacity s) (D.orderCost s) (entry s))
    if spans low top curve ∧ (ways.all fun way => curve.all (·.below way))
        ∧ points.head?.any (·.1 = (low : Rat)) ∧ points.getLast?.any (·.1 = (top : Rat))
        ∧ (points.length = 1 ∨ curve.all fun piece => piece.low < piece.high) then
      follow s curves curve low high
    else none
  | _, _, _, _, _ => none

/-- The cost that no choice of periods changes. -/
def Demands.fixed : Int := D.sunk + ∑ i < D.count, (D.demand i).quantity * (D.demand i).base

/-- `curves` begins with the last period, and each lists its points as (stock, cost). -/
def curvesBound (curves : List (List (Rat × Rat))) : Option Rat :=
  let c := D.calendar
  match D.alive c 0 with
  | [j] => (follow D c (D.entry j) D.periods curves [⟨0, 0, 0, 0⟩] 0 0).map (· + (D.fixed : Rat))
  | _ => none

variable (y : Nat → Bool) (x : Nat → Nat → Int)

def paidBefore (b : Nat) : Int :=
  ∑ s < b, ((if y s then D.orderCost s else 0) + entry s * ∑ i < D.count, x i s)

variable {D entry y x}

theorem follow_sound (valid : D.Valid) (h : Schedule D y x) {b : Nat} (hb : b ≤ D.periods)
    {curves : List (List (Rat × Rat))} {later : List Piece} {low high total : Int} {bound : Rat}
    (followed : follow D D.calendar entry b curves later low high = some bound)
    (range : low ≤ totalStock D x b ∧ totalStock D x b ≤ high)
    (covered : ∃ piece ∈ later,
      piece.Under (totalStock D x b) (total - paidBefore D entry y x b : Int)) :
    bound ≤ total := by
  fun_induction follow D D.calendar entry b curves later low high <;> try contradiction
  case case1 =>
    obtain ⟨_, listed, under⟩ := covered
    cases followed; cases List.mem_singleton.mp listed
    simpa [totalStock_first, paidBefore] using under.cost
  case case2 s _ _ _ _ _ low high top curve ways checked ih =>
    obtain ⟨piece, listed, under⟩ := covered
    have balance := h.total_balance hb
    have fits := h.fits s hb
    have some : 0 ≤ ∑ i < D.count, x i s := sum_nonneg fun i _ => h.nonneg i s
    have stocked : 0 ≤ totalStock D x s := sum_nonneg fun i _ => h.held_nonneg s i
    have spare := h.stock_le_spare valid (Nat.le_of_lt hb)
    have room := valid.capacity s hb
    rw [paidBefore, sum_succ, ← paidBefore] at under
    generalize ∑ i < D.count, x i s = q at *
    simp only [Nat.succ_eq_add_one] at range under
    have range : low ≤ totalStock D x s ∧ totalStock D x s ≤ top := by split at fits <;> omega
    obtain ⟨way, isWay, under⟩ := Piece.ways_sound (due := D.calendar.dueIn s)
      (room := D.capacity s)
      (unitCost := entry s) (q := q) (paid := (if y s then D.orderCost s else 0 : Int)) under
      (Rat.intCast_nonneg.mpr (valid.orderCost s hb)) (by
        by_cases ordered : y s <;> simp only [ordered, if_true] at fits ⊢
        · exact .inr ⟨mod_cast some, mod_cast fits, trivial⟩
        · exact .inl ⟨mod_cast Int.le_antisymm fits some, rfl⟩)
    obtain ⟨next, inCurve, low, high⟩ := spans_sound (stock := totalStock D x s) checked.1
      (mod_cast range.1) (mod_cast range.2)
    refine ih (Nat.le_of_lt hb) followed (by omega) ⟨next, inCurve, Piece.below_sound
      (List.all_eq_true.mp (List.all_eq_true.mp checked.2.1 way
        (List.mem_flatMap.mpr ⟨piece, listed, isWay⟩)) next inCurve) ?_ low high⟩
    simp only [← Rat.intCast_mul, ← Rat.intCast_add, ← Rat.intCast_sub] at under
    refine cast (by congr 2 <;> omega) under

theorem curvesBound_sound {curves : List (List (Rat × Rat))} {bound : Rat} (valid : D.Valid)
    (found : curvesBound D curves = some bound) : D.Bounded bound := fun y x h => by
  simp only [curvesBound] at found
  split at found <;> try contradiction
  rename_i j alone
  obtain ⟨rest, followed, rfl⟩ := Option.map_eq_some_iff.mp found
  have empty : totalStock D x D.periods = 0 :=
    sum_zero fun i hi => if_neg (Nat.not_lt_of_le (valid.demand i hi).due_le)
  have cost : D.cost y x - paidBefore D (D.entry j) y x D.periods = D.fixed := by
    have : ∑ i < D.count, ∑ s < D.periods, x i s * (D.demand i).cost s
        = ∑ i < D.count, (D.demand i).quantity * (D.demand i).base
          + ∑ i < D.count, ∑ s < D.periods, D.entry j s * x i s := by
      rw [sum_add]
      refine sum_congr fun i hi => ?_
      have stream := List.mem_singleton.mp (alone ▸ valid.mem_alive hi (h.due_pos valid hi))
      rw [← h.meets i hi, ← stream, ← (valid.stream i hi).2.1]
      summands; intro s _
      rw [Demand.cost, Int.mul_add, Int.mul_comm _ ((D.demand i).entry s)]
    rw [Demands.cost, this, sum_swap (n := D.count), paidBefore, ← sum_add, Demands.fixed]
    simp only [mul_sum]
    clear this; linear
  have bounded := follow_sound (total := paidBefore D (D.entry j) y x D.periods) valid h
    (Nat.le_refl _) followed (by omega) ⟨_, List.mem_singleton_self _, by
      rw [empty]; exact ⟨Rat.le_refl, Rat.le_refl, by simp [Piece.at, Rat.add_zero]⟩⟩
  rw [← cost, Rat.intCast_sub]
  clear found followed cost; grind

end Cmils.Checker
