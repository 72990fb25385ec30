import Cmils.Checker.Stock
/-!
A state of a sweep bounds the stock of nested sets of demands: set `k` holds those whose rank is at
most `k`. There are two ways to rank, and this is what each must provide.
-/
namespace Cmils.Checker

/-- Entry `k` of a list of stocks, whose last entry repeats. -/
@[inline] def Table.entry (stock : Table Int) (k : Nat) : Int := stock (min k (stock.size - 1))

def Table.last (stock : Table Int) : Int := stock (stock.size - 1)

/-- For one period: the stock that is needed before it if it has no order, given the stock after it,
and what a stock costs at least to carry into it. -/
structure Sets where
  withDemand : Table Int → Table Int
  holding : Table Int → Int

variable (D : Demands) (y : Nat → Bool) (x : Nat → Nat → Int) (rank : Nat → Demand → Nat)

/-- The stock of set `k` at boundary `b`, where a demand `d` has the rank `rank b d`. -/
def stockUpTo (b k : Nat) : Int :=
  ∑ i < D.count, if rank b (D.demand i) ≤ k then held D x b i else 0

def Under (b : Nat) (stock : Table Int) : Prop := ∀ k < stock.size, stock k ≤ stockUpTo D x rank b k

structure Sets.Sound (sets : Sets) (s : Nat) : Prop where
  withDemand : ∀ stock, Under D x rank (s + 1) stock → ∀ k < (sets.withDemand stock).size,
    sets.withDemand stock k - D.room s (y s) ≤ stockUpTo D x rank s k
  holding : ∀ stock, Under D x rank s stock → sets.holding stock ≤ holdingAt D x s

variable {D y x rank} {b s : Nat} {stock : Table Int}

theorem Schedule.stockUpTo_nonneg (h : Schedule D y x) (k : Nat) : 0 ≤ stockUpTo D x rank b k :=
  sum_nonneg fun i _ => by have := h.held_nonneg b i; split <;> omega

theorem Under.entry (under : Under D x rank b stock) (h : Schedule D y x) (k : Nat) :
    stock.entry k ≤ stockUpTo D x rank b k := by
  by_cases empty : stock.values.size = 0
  · simpa [Table.entry, Table.get, empty] using h.stockUpTo_nonneg k
  · refine Int.le_trans (under _ (by unfold Table.size; omega)) (sum_le fun i _ => ?_)
    have := h.held_nonneg b i
    split <;> split <;> omega

theorem Under.last (under : Under D x rank b stock) (h : Schedule D y x) :
    stock.last ≤ totalStock D x b := by
  have := under.entry h (stock.size - 1)
  rw [Table.entry, Nat.min_self] at this
  exact Int.le_trans this (sum_le fun i _ => by have := h.held_nonneg b i; split <;> omega)

/-- A set's stock before a period is at least what it needs then and later, less the capacity. -/
theorem Schedule.needs (h : Schedule D y x) (hs : s < D.periods) (k : Nat) :
    ∑ i < D.count, (if rank s (D.demand i) ≤ k then held D x (s + 1) i else 0)
      + ∑ i < D.count,
        (if (D.demand i).due = s + 1 ∧ rank s (D.demand i) ≤ k then (D.demand i).quantity else 0)
      - D.room s (y s) ≤ stockUpTo D x rank s k := by
  refine Int.le_trans (Int.sub_le_sub_left (h.fits s hs) _) ?_
  unfold stockUpTo
  summands; intro i hi
  have := h.balance hi hs
  have := h.nonneg i s
  by_cases inside : rank s (D.demand i) ≤ k <;> simp [inside] <;> omega

end Cmils.Checker
