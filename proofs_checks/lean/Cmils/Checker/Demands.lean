import Cmils.Checker.Tables
/-!
The instance as a list of demands, in integers. Every lower bound is proved on this form, for plans
in whole numbers, and `Reduction.lean` carries it back to the user's instance.
-/
namespace Cmils.Checker

/-- A unit ordered in period `s < due` costs `base + entry s`, and `least` is the running minimum of
`entry`. The demands of one item or product form a stream, and share these two tables. -/
structure Demand where
  (quantity base : Int)
  (due stream : Nat)
  (entry least : Table Int)
  deriving Inhabited

@[inline] def Demand.cost (d : Demand) (s : Nat) : Int := d.base + d.entry s

/-- `sunk` is the cost of holding the initial stock, and `rateGrid` divides every cost per unit. -/
structure Demands where
  (periods count streams : Nat)
  (orderCost capacity : Table Int)
  (entry least : Table (Table Int))
  demand : Table Demand
  (sunk rateGrid : Int)

structure Demand.Valid (periods : Nat) (rateGrid : Int) (d : Demand) : Prop where
  quantity_pos : 0 < d.quantity
  due_le : d.due ≤ periods
  cost_nonneg : ∀ s < d.due, 0 ≤ d.cost s
  on_grid : ∀ s < d.due, rateGrid ∣ d.cost s
  least_le : ∀ s < d.due, ∀ r ≤ s, d.least s ≤ d.entry r
  least_falls : ∀ s, s + 1 < d.due → d.least (s + 1) ≤ d.least s

variable (D : Demands)

structure Demands.Valid : Prop where
  demand : ∀ i < D.count, (D.demand i).Valid D.periods D.rateGrid
  stream : ∀ i < D.count, (D.demand i).stream < D.streams
    ∧ (D.demand i).entry = D.entry (D.demand i).stream
    ∧ (D.demand i).least = D.least (D.demand i).stream
  orderCost : ∀ s < D.periods, 0 ≤ D.orderCost s
  capacity : ∀ s < D.periods, 0 ≤ D.capacity s
  sunk : 0 ≤ D.sunk

/-- `y s` says whether period `s` has an order, and `x i s` units of demand `i` are in it. -/
structure Schedule (y : Nat → Bool) (x : Nat → Nat → Int) : Prop where
  nonneg : ∀ i s, 0 ≤ x i s
  in_time : ∀ i < D.count, ∀ s, (D.demand i).due ≤ s → x i s = 0
  meets : ∀ i < D.count, ∑ s < D.periods, x i s = (D.demand i).quantity
  fits : ∀ s < D.periods, ∑ i < D.count, x i s ≤ if y s then D.capacity s else 0

def Demands.cost (y : Nat → Bool) (x : Nat → Nat → Int) : Int :=
  D.sunk + ∑ s < D.periods, (if y s then D.orderCost s else 0)
    + ∑ i < D.count, ∑ s < D.periods, x i s * (D.demand i).cost s

/-- No schedule costs less than `bound`. -/
def Demands.Bounded (bound : Rat) : Prop := ∀ y x, Schedule D y x → bound ≤ D.cost y x

/-- The demands by their `due`. -/
def Demands.dueAt : Table (List Nat) :=
  groups (D.periods + 1) (fun i => (D.demand i).due) (List.range D.count)

/-- Entry `k + 1`, for `k < n`, is the quantity of the listed demands whose key is at most `k`. -/
def Demands.upTo (n : Nat) (key : Demand → Nat) (list : List Nat) : Table Int :=
  let members := groups n (fun i => key (D.demand i)) list
  running n fun k => total (members k) fun i => (D.demand i).quantity

/-- Entry `n + 1` is the demand that must be ordered in the first `n` periods. -/
def Demands.dueBy : Table Int := D.upTo (D.periods + 1) Demand.due (List.range D.count)

/-- The demand due by period `t`, less the capacity up to it that is not shut. -/
def Demands.shortfall (dueBy : Table Int) (shut : Nat → Bool) (t : Nat) : Int :=
  dueBy (t + 2) - ∑ s < t + 1, if shut s then 0 else D.capacity s

variable {D} {y : Nat → Bool} {x : Nat → Nat → Int}

theorem Schedule.le_quantity (h : Schedule D y x) {i s : Nat} (hi : i < D.count)
    (hs : s < D.periods) : x i s ≤ (D.demand i).quantity :=
  h.meets i hi ▸ le_sum (fun s _ => h.nonneg i s) hs

theorem Schedule.shut (h : Schedule D y x) {i s : Nat} (hi : i < D.count) (hs : s < D.periods)
    (shut : y s = false) : x i s = 0 := by
  refine Int.le_antisymm (Int.le_trans (le_sum (f := (x · s)) (fun i _ => h.nonneg i s) hi) ?_)
    (h.nonneg i s)
  simpa [shut] using h.fits s hs

theorem Schedule.cost_nonneg (h : Schedule D y x) (valid : D.Valid) : 0 ≤ D.cost y x := by
  refine Int.add_nonneg (Int.add_nonneg valid.sunk (sum_nonneg fun s hs => ?_))
    (sum_nonneg fun i hi => sum_nonneg fun s _ => ?_)
  · have := valid.orderCost s hs; grind
  · by_cases early : s < (D.demand i).due
    · exact Int.mul_nonneg (h.nonneg i s) ((valid.demand i hi).cost_nonneg s early)
    · simp [h.in_time i hi s (by omega)]

theorem total_filter_range (n : Nat) (P : Nat → Bool) (f : Nat → Int) :
    total ((List.range n).filter P) f = ∑ i < n, if P i then f i else 0 := by
  induction n with
  | zero => rfl
  | succ n ih => rw [sum_succ, ← ih]; cases h : P n <;> simp [total, List.range_succ, h]

theorem Demands.mem_dueAt {t i : Nat} (h : t ≤ D.periods) :
    i ∈ D.dueAt t ↔ i < D.count ∧ (D.demand i).due = t := by
  simp [dueAt, Nat.lt_succ_of_le h]

theorem Demands.upTo_get {n k : Nat} {key : Demand → Nat} {P : Nat → Bool} (h : k < n) :
    D.upTo n key ((List.range D.count).filter P) (k + 1)
      = ∑ i < D.count, if P i ∧ key (D.demand i) ≤ k then (D.demand i).quantity else 0 := by
  rw [upTo, running_get (by omega), sum_congr fun t _ => by
    rw [groups_get (by omega), List.filter_filter, total_filter_range], sum_swap]
  refine sum_congr fun i _ => ?_
  cases P i <;> simp [sum_zero, eq_comm (a := key _), sum_single, Nat.lt_succ_iff]

theorem Demands.dueBy_get {n : Nat} (h : n ≤ D.periods) :
    D.dueBy (n + 1) = ∑ i < D.count, if (D.demand i).due ≤ n then (D.demand i).quantity else 0 := by
  rw [dueBy, ← (List.filter_eq_self (l := List.range _) (p := fun _ => true)).mpr (by simp),
    upTo_get (by omega)]
  simp

/-- A schedule that has no order in the shut periods leaves no shortfall. -/
theorem Schedule.no_shortfall (h : Schedule D y x) (valid : D.Valid) {shut : Nat → Bool}
    (obeys : ∀ s, shut s → y s = false) {t : Nat} (ht : t < D.periods) :
    D.shortfall D.dueBy shut t ≤ 0 := by
  rw [Demands.shortfall, Demands.dueBy_get ht]
  refine Int.sub_nonpos_of_le (Int.le_trans (b := ∑ i < D.count, ∑ s < t + 1, x i s) ?_ ?_)
  · refine sum_le fun i hi => ?_
    split
    · rw [← h.meets i hi, sum_extend ht fun s _ => h.in_time i hi s (by omega)]
      exact Int.le_refl _
    · exact sum_nonneg fun s _ => h.nonneg i s
  · rw [sum_swap]
    refine sum_le fun s _ => ?_
    refine Int.le_trans (h.fits s (by omega)) ?_
    have := valid.capacity s (by omega)
    grind

end Cmils.Checker
