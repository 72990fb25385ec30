import Cmils.Checker.Demands
/-!
The stock of a schedule. Boundary `b` lies just before period `b`, and a unit is in stock there if
it was ordered earlier and is due later.
-/
namespace Cmils.Checker

variable (D : Demands) (y : Nat → Bool) (x : Nat → Nat → Int)

def held (b i : Nat) : Int := if b < (D.demand i).due then sum b (x i) else 0

def totalStock (b : Nat) : Int := sum D.count (held D x b)

/-- The capacity of a period, if it has an order. -/
def Demands.room (s : Nat) (ordered : Bool) : Int := if ordered then D.capacity s else 0

/-- What it costs at least to carry a unit of stream `j` over boundary `b`. -/
def Demands.rate (b j : Nat) : Int := D.least j (b - 1) - D.least j b

def holdingAt (b : Nat) : Int := ∑ i < D.count, D.rate b (D.demand i).stream * held D x b i

/-- The cost if each unit were charged the least that it can cost, and no order were paid for. -/
def Demands.start : Int := D.sunk + ∑ i < D.count,
  (D.demand i).quantity * ((D.demand i).base + (D.demand i).least ((D.demand i).due - 1))

/-- What the periods before boundary `b` add to `start`, at least. -/
def costBefore (b : Nat) : Int :=
  ∑ s < b, ((if y s then D.orderCost s else 0) + holdingAt D x s)

/-- The tables that the sweep and the curves read. `ofStream j` is `dueBy` for stream `j` alone. -/
structure Calendar where
  dueAt : Table (List Nat)
  (dueBy supply : Table Int)
  ofStream : Table (Table Int)

def Demands.calendar : Calendar :=
  let members := groups D.streams (fun i => (D.demand i).stream) (List.range D.count)
  ⟨D.dueAt, D.dueBy, running D.periods D.capacity,
    tabulate D.streams fun j => D.upTo (D.periods + 1) Demand.due (members j)⟩

def Calendar.dueIn (c : Calendar) (s : Nat) : Int := c.dueBy (s + 2) - c.dueBy (s + 1)

/-- The most stock that the periods before boundary `b` could build. -/
def Calendar.spare (c : Calendar) (b : Nat) : Int := c.supply b - c.dueBy (b + 1)

/-- The demand of stream `j` that is due between two boundaries. -/
@[inline] def Calendar.between (c : Calendar) (j b e : Nat) : Int :=
  c.ofStream j (e + 1) - c.ofStream j (b + 1)

/-- The streams that have demand due after boundary `b`. -/
def Demands.alive (c : Calendar) (b : Nat) : List Nat :=
  (List.range D.streams).filter fun j => 0 < c.between j b D.periods

variable {D y x} {b s i : Nat}

theorem Demands.dueIn_eq (hs : s < D.periods) : D.calendar.dueIn s
    = ∑ i < D.count, if (D.demand i).due = s + 1 then (D.demand i).quantity else 0 := by
  simp only [Calendar.dueIn, calendar]
  rw [dueBy_get hs, dueBy_get (Nat.le_of_lt hs)]
  summands; grind

theorem Demands.between_eq {j e : Nat} (hj : j < D.streams) (hb : b ≤ e) (he : e ≤ D.periods) :
    D.calendar.between j b e = ∑ i < D.count,
      if (D.demand i).stream = j ∧ b < (D.demand i).due ∧ (D.demand i).due ≤ e
      then (D.demand i).quantity else 0 := by
  simp only [Calendar.between, calendar, tabulate_get hj, groups_get hj]
  rw [upTo_get (by omega), upTo_get (by omega)]
  summands; grind

theorem Demands.Valid.between_pos (valid : D.Valid) {e : Nat} (hi : i < D.count)
    (hb : b < (D.demand i).due) (due : (D.demand i).due ≤ e) (he : e ≤ D.periods) :
    0 < D.calendar.between (D.demand i).stream b e := by
  rw [between_eq (valid.stream i hi).1 (by omega) he]
  refine Int.lt_of_lt_of_le ?_ (le_sum (fun k hk => ?_) hi)
  · simpa [hb, due] using (valid.demand i hi).quantity_pos
  · have := (valid.demand k hk).quantity_pos; split <;> omega

theorem Demands.Valid.mem_alive (valid : D.Valid) (hi : i < D.count) (hb : b < (D.demand i).due) :
    (D.demand i).stream ∈ D.alive D.calendar b := by
  simpa [alive, (valid.stream i hi).1] using
    valid.between_pos hi hb (valid.demand i hi).due_le (Nat.le_refl _)

theorem Demands.Valid.rate_nonneg (valid : D.Valid) (hi : i < D.count) (hb : b < (D.demand i).due) :
    0 ≤ D.rate b (D.demand i).stream := by
  rw [rate, ← (valid.stream i hi).2.2]
  cases b with
  | zero => simp
  | succ b => exact Int.sub_nonneg_of_le ((valid.demand i hi).least_falls b hb)

theorem Schedule.due_pos (h : Schedule D y x) (valid : D.Valid) (hi : i < D.count) :
    0 < (D.demand i).due := Nat.pos_of_ne_zero fun never =>
  Int.ne_of_gt (valid.demand i hi).quantity_pos
    ((h.meets i hi).symm.trans (sum_zero fun s _ => h.in_time i hi s (by omega)))

theorem Schedule.held_nonneg (h : Schedule D y x) (b i : Nat) : 0 ≤ held D x b i := by
  unfold held; split
  · exact sum_nonneg fun s _ => h.nonneg i s
  · exact Int.le_refl 0

theorem Schedule.held_le (h : Schedule D y x) (hi : i < D.count) (hb : b ≤ D.periods) :
    held D x b i ≤ if b < (D.demand i).due then (D.demand i).quantity else 0 := by
  unfold held; split
  · rw [← h.meets i hi, sum_prefix hb]
    exact sum_le fun s _ => by have := h.nonneg i s; split <;> omega
  · exact Int.le_refl 0

/-- Only the streams that are alive have stock to compare. -/
theorem Schedule.mul_held_le (h : Schedule D y x) {r r' : Int}
    (le : b < (D.demand i).due → r ≤ r') :
    r * held D x b i ≤ r' * held D x b i := by
  by_cases hb : b < (D.demand i).due
  · exact Int.mul_le_mul_of_nonneg_right (le hb) (h.held_nonneg b i)
  · simp [held, hb]

theorem Schedule.balance (h : Schedule D y x) (hi : i < D.count) (hs : s < D.periods) :
    held D x (s + 1) i + (if (D.demand i).due = s + 1 then (D.demand i).quantity else 0)
      = held D x s i + x i s := by
  unfold held
  rcases Nat.lt_trichotomy (D.demand i).due (s + 1) with past | now | later
  · rw [if_neg (by omega), if_neg (by omega), if_neg (by omega), h.in_time i hi s (by omega)]
  · rw [if_neg (by omega), if_pos now, if_pos (by omega), ← h.meets i hi, ← sum_succ,
      sum_extend hs fun r _ => h.in_time i hi r (by omega), Int.zero_add]
  · rw [if_pos later, if_neg (by omega), if_pos (by omega), sum_succ, Int.add_zero]

theorem Schedule.total_balance (h : Schedule D y x) (hs : s < D.periods) :
    totalStock D x (s + 1) + D.calendar.dueIn s = totalStock D x s + ∑ i < D.count, x i s := by
  rw [Demands.dueIn_eq hs, totalStock, totalStock]
  summands; exact fun i hi => h.balance hi hs

theorem totalStock_first : totalStock D x 0 = 0 := sum_zero fun i _ => by simp [held]

theorem Schedule.stock_le_spare (h : Schedule D y x) (valid : D.Valid) (hb : b ≤ D.periods) :
    totalStock D x b ≤ D.calendar.spare b := by
  induction b with
  | zero =>
    have none : D.dueBy 1 = 0 := (D.dueBy_get (Nat.zero_le _)).trans <|
      sum_zero fun i hi => if_neg (Nat.not_le_of_gt (h.due_pos valid hi))
    simp [totalStock_first, Calendar.spare, Demands.calendar, none]
  | succ b ih =>
    have before := ih (by omega)
    have balance := h.total_balance hb
    have fits : ∑ i < D.count, x i b ≤ D.capacity b :=
      Int.le_trans (h.fits b hb) (by have := valid.capacity b hb; split <;> omega)
    have supply : D.calendar.supply (b + 1) = D.calendar.supply b + D.capacity b := by
      simp [Demands.calendar, hb, Nat.le_of_lt hb, sum_succ]
    simp only [Calendar.spare, Calendar.dueIn, Nat.add_assoc, Nat.reduceAdd] at before balance ⊢
    omega

theorem Schedule.start_le (h : Schedule D y x) (valid : D.Valid) :
    D.start + costBefore D y x D.periods ≤ D.cost y x := by
  have each (i) (hi : i < D.count) :
      (D.demand i).quantity * ((D.demand i).base + (D.demand i).least ((D.demand i).due - 1))
        + ∑ b < D.periods, D.rate b (D.demand i).stream * held D x b i
      ≤ ∑ s < D.periods, x i s * (D.demand i).cost s := by
    have due := (valid.demand i hi).due_le
    rw [← h.meets i hi, sum_extend due (h.in_time i hi),
      sum_extend due fun b late => by simp [held, Nat.not_lt_of_le late],
      sum_extend due fun s late => by simp [h.in_time i hi s late]]
    suffices ∀ n ≤ (D.demand i).due, sum n (x i) * ((D.demand i).base + (D.demand i).least (n - 1))
        + ∑ b < n, D.rate b (D.demand i).stream * held D x b i
        ≤ ∑ s < n, x i s * (D.demand i).cost s from this _ (Nat.le_refl _)
    intro n hn
    induction n with
    | zero => simp
    | succ n ih =>
      have before := ih (by omega)
      have := Int.mul_le_mul_of_nonneg_left ((valid.demand i hi).least_le n hn n (Nat.le_refl n))
        (h.nonneg i n)
      simp only [sum_succ, Nat.add_sub_cancel]
      rw [held, if_pos (by omega), Demands.rate, ← (valid.stream i hi).2.2, Demand.cost]
      clear ih; linear
  have all := sum_le each
  simp only [Demands.start, costBefore, holdingAt, Demands.cost, ← sum_add] at all ⊢
  rw [sum_swap (n := D.periods)]
  clear each; linear

end Cmils.Checker
