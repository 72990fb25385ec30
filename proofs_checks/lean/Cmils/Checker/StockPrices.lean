import Cmils.Checker.Bounds
import Cmils.Checker.Stock
/-! Bounds what the periods before a boundary cost, by paying a price for each unit ordered. -/
namespace Cmils.Checker

/-- In integers that are `finer` times as large as the costs. `paid b` is the price of the period
just before boundary `b`, and `before b` the part of the bound that no stock changes. -/
structure StockPrices where
  finer : Nat
  (paid before : Table Int)

variable (D : Demands) (c : Calendar)

/-- A price may not rise over a boundary by more than it costs to carry any unit over it. -/
abbrev MayRise (finer : Nat) (b : Nat) (rise : Int) : Prop :=
  b = 0 ∨ rise ≤ 0 ∨ D.alive c b ≠ [] ∧ (D.alive c b).all fun j => rise ≤ finer * D.rate b j

def stockPrices (perMoney : Nat) (prices : List Rat) : Option StockPrices :=
  let finer := commonScale prices
  let paid : Table Int := ⟨(0 :: prices.map (times (perMoney * finer))).toArray⟩
  if prices.length = D.periods ∧ 0 < finer ∧ (∀ b < D.periods + 1, 0 ≤ paid b)
      ∧ ∀ b < D.periods, MayRise D c finer b (paid (b + 1) - paid b) then
    some ⟨finer, paid, running D.periods fun s =>
      paid (s + 1) * c.dueIn s + min (finer * D.orderCost s - paid (s + 1) * D.capacity s) 0⟩
  else none

/-- On the schedules that have at least this stock at boundary `b`, and this cost from there on. -/
def StockPrices.bound (prices : StockPrices) (b : Nat) (cost stock : Int) : Rat :=
  (prices.finer * cost + prices.paid b * stock + prices.before b : Int) / prices.finer

variable {D} {y : Nat → Bool} {x : Nat → Nat → Int}

theorem StockPrices.bound_le {perMoney : Nat} {stated : List Rat} {prices : StockPrices}
    (made : stockPrices D D.calendar perMoney stated = some prices) (valid : D.Valid)
    (h : Schedule D y x) {b : Nat} (hb : b ≤ D.periods) {cost stock : Int}
    (costs : cost + costBefore D y x b ≤ D.cost y x) (stocks : stock ≤ totalStock D x b) :
    prices.bound b cost stock ≤ D.cost y x := by
  unfold stockPrices at made
  extract_lets finer paid at made
  clear_value paid finer
  obtain ⟨⟨-, pos, nonneg, rises⟩, made⟩ := Option.ite_none_right_eq_some.mp made
  cases made
  have earlier (b) (hb : b ≤ D.periods) : paid b * totalStock D x b + ∑ s < b, (paid (s + 1) *
      D.calendar.dueIn s + min (finer * D.orderCost s - paid (s + 1) * D.capacity s) 0)
      ≤ finer * costBefore D y x b := by
    clear costs stocks
    induction b with
    | zero => simp [totalStock_first, costBefore]
    | succ b ih =>
      have before := ih (by omega)
      have ordering : paid (b + 1) * ∑ i < D.count, x i b
          + min (finer * D.orderCost b - paid (b + 1) * D.capacity b) 0
          ≤ finer * if y b then D.orderCost b else 0 := by
        refine Int.le_trans (Int.add_le_add_right
          (Int.mul_le_mul_of_nonneg_left (h.fits b hb) (nonneg _ (by omega))) _) ?_
        split <;> omega
      have holding : (paid (b + 1) - paid b) * totalStock D x b ≤ finer * holdingAt D x b := by
        rcases rises b hb with rfl | rise
        · simp [totalStock_first, holdingAt, held, sum_zero]
        unfold totalStock holdingAt
        summands; intro i hi
        rw [← Int.mul_assoc]
        refine h.mul_held_le fun alive => rise.elim (fun falls => ?_) fun ⟨_, all⟩ => ?_
        · exact Int.le_trans falls (Int.mul_nonneg (by omega) (valid.rate_nonneg hi alive))
        · exact of_decide_eq_true (List.all_eq_true.mp all _ (valid.mem_alive hi alive))
      have balance := congrArg (paid (b + 1) * ·) (h.total_balance hb)
      rw [sum_succ, costBefore, sum_succ, ← costBefore]
      simp only [Int.mul_add, Int.sub_mul] at balance holding ⊢
      omega
  refine div_le_of_le_mul pos ?_
  have := earlier b hb
  have := Int.mul_le_mul_of_nonneg_left stocks (nonneg b (by omega))
  have costs := Int.mul_le_mul_of_nonneg_left costs (Int.natCast_nonneg finer)
  dsimp only
  rw [running_get hb]
  rw [Int.mul_add] at costs
  omega

end Cmils.Checker
