import Cmils.Checker.Serving
/-! One item or product as a list of demands in integers. -/
namespace Cmils.Checker

/-- `r` is not negative, and `r * factor` is the integer `scaled factor r`. -/
abbrev Scales (factor r : Rat) : Prop := 0 ≤ r ∧ (r * factor).den = 1

def scaled (factor r : Rat) : Int := (r * factor).num

theorem Scales.cast {factor r : Rat} (h : Scales factor r) : (scaled factor r : Rat) = r * factor :=
  Rat.ext rfl h.2.symm

theorem Scales.nonneg {factor r : Rat} (h : Scales factor r) (pos : 0 < factor) :
    0 ≤ scaled factor r :=
  Rat.num_nonneg.mpr (Rat.mul_nonneg h.1 (Rat.le_of_lt pos))

structure Stream where
  (count : Nat)
  (quantity base : Nat → Int)
  due : Nat → Nat
  (entry least : Table Int)
  (sunk rateGrid : Int)
  deriving Inhabited

def Stream.demand (stream : Stream) (number t : Nat) : Demand :=
  ⟨stream.quantity t, stream.base t, stream.due t, number, stream.entry, stream.least⟩

def Stream.demands (stream : Stream) (number : Nat) : List Demand :=
  (List.range stream.count).map (stream.demand number)

structure Stream.Valid (T : Nat) (stream : Stream) : Prop where
  sunk : 0 ≤ stream.sunk
  demand : ∀ number, ∀ t < stream.count, 0 < stream.quantity t →
    (stream.demand number t).Valid T stream.rateGrid

/-! In what follows, quantities are multiplied by `a` and costs per unit by `b`. -/
variable (T : Nat) (a b : Rat)

abbrev Item.Scales (item : Item) : Prop :=
  item.due ≤ T ∧ Checker.Scales a item.demand ∧ ∀ t < item.due, Checker.Scales b (item.holding t)

def Item.stream (item : Item) : Stream :=
  let quantity := scaled a item.demand
  let entry := tabulate item.due fun t => scaled b (item.holding t)
  { count := 1, quantity := fun _ => quantity, base := fun _ => 0, due := fun _ => item.due
    entry, least := runningLeast item.due entry, sunk := 0
    rateGrid := if 0 < quantity then commonDivisor item.due entry else 0 }

abbrev Product.Scales (product : Product) : Prop :=
  Checker.Scales a product.initialStock ∧ ∀ t < T, Checker.Scales a (product.demand t)
    ∧ Checker.Scales b (product.holdingCost t) ∧ Checker.Scales b (product.unitCost t)

/-- The initial stock meets the earliest demands, and `left t` of it remains before period `t`. -/
def netStream (initial : Int) (demand rate unitCost : Table Int) : Stream :=
  let demanded := running T demand
  let left t := max 0 (initial - demanded t)
  let held := running T rate
  let entry := tabulate T fun t => unitCost t - held t
  { count := T, quantity := fun t => demand t + left (t + 1) - left t, base := held, due := (· + 1)
    entry, least := runningLeast T entry, sunk := ∑ t < T, rate t * left (t + 1)
    rateGrid := (commonDivisor T rate).gcd (commonDivisor T unitCost) }

def Product.stream (product : Product) : Stream :=
  netStream T (scaled a product.initialStock) (tabulate T fun t => scaled a (product.demand t))
    (tabulate T fun t => scaled b (product.holdingCost t))
    (tabulate T fun t => scaled b (product.unitCost t))

variable {T a b} {item : Item} {product : Product} {q : Nat → Rat} {number : Nat}

theorem Item.stream_valid (h : item.Scales T a b) (hb : 0 < b) : (item.stream a b).Valid T := by
  refine ⟨Int.le_refl 0, fun _ _ _ pos => ⟨pos, h.1, ?_, ?_, ?_, ?_⟩⟩ <;>
    simp only [Stream.demand, stream, Demand.cost, Int.zero_add] at pos ⊢ <;> intro s hs
  · simpa [hs] using (h.2.2 s hs).nonneg hb
  · rw [if_pos pos]; exact commonDivisor_dvd hs
  · exact (runningLeast_get (by omega)).1
  · exact runningLeast_falls (by omega)

theorem Item.stream_serves (h : item.Scales T a b) (ha : 0 < a) (nonneg : ∀ t, 0 ≤ q t)
    (early : ∀ t, item.due ≤ t → q t = 0) (meets : sum item.due q = item.demand) :
    Serves T ((item.stream a b).demands number) (fun t => a * q t)
      (a * b * ∑ t < item.due, item.holding t * q t - (item.stream a b).sunk) := by
  refine ⟨fun t => a * q t, fun t => Rat.mul_nonneg (Rat.le_of_lt ha) (nonneg t),
    fun t ht => by simp [early t ht], ?_, by simp [Rat.sub_self], ?_⟩
  · rw [← mul_sum, sum_extend h.1 early, meets, Rat.mul_comm]; exact h.2.1.cast.symm
  · rw [sum_extend h.1 fun t ht => by simp [early t ht], mul_sum,
      sum_congr (f := fun t => a * q t * _) (g := fun t => a * b * (item.holding t * q t))]
    · simp only [stream]; linear
    · intro t ht
      simp only [Stream.demand, stream, Demand.cost, Int.zero_add, tabulate_get ht,
        (h.2.2 t ht).cast]
      clear h; grind

variable {initial : Int} {demand rate unitCost : Table Int}

theorem sum_grows {f : Nat → Int} (nonneg : ∀ t < T, 0 ≤ f t) {s t : Nat} (hs : s ≤ t)
    (ht : t ≤ T) : sum s f ≤ sum t f := by
  rw [sum_prefix hs]; exact sum_le (by grind)

theorem netStream_valid (rates : ∀ t < T, 0 ≤ rate t) (costs : ∀ t < T, 0 ≤ unitCost t) :
    (netStream T initial demand rate unitCost).Valid T := by
  refine ⟨sum_nonneg fun t ht => Int.mul_nonneg (rates t ht) (Int.le_max_left ..),
    fun _ t (ht : t < T) pos => ⟨pos, ht, ?_, ?_, ?_, ?_⟩⟩ <;>
    clear pos <;> simp only [Stream.demand, netStream, Demand.cost] <;> intro s hs
  · rw [tabulate_get (by omega), running_get (by omega), running_get (by omega)]
    have := sum_grows rates (Nat.le_of_lt_succ hs) (Nat.le_of_lt ht)
    have := costs s (by omega)
    omega
  · rw [tabulate_get (by omega), running_get (by omega), running_get (by omega)]
    refine Int.dvd_add (dvd_sum fun _ _ => ?_) (Int.dvd_sub ?_ (dvd_sum fun _ _ => ?_))
    · exact Int.dvd_trans (Int.gcd_dvd_left ..) (commonDivisor_dvd (by omega))
    · exact Int.dvd_trans (Int.gcd_dvd_right ..) (commonDivisor_dvd (by omega))
    · exact Int.dvd_trans (Int.gcd_dvd_left ..) (commonDivisor_dvd (by omega))
  · exact (runningLeast_get (by omega)).1
  · exact runningLeast_falls (by omega)

/-- Holding each period's stock costs what holding each change of stock to the end does. -/
theorem sum_by_parts (h f : Nat → Rat) :
    ∑ t < T, h t * sum (t + 1) f = sum T f * sum T h - ∑ s < T, f s * sum s h := by
  induction T with
  | zero => simp [Rat.sub_self]
  | succ T ih => rw [sum_succ, ih]; clear ih; simp only [sum_succ]; linear

theorem netStream_serves (some : 0 ≤ initial) (demands : ∀ t < T, 0 ≤ demand t)
    (rates : ∀ t < T, 0 ≤ rate t) (costs : ∀ t < T, 0 ≤ unitCost t) (nonneg : ∀ t, 0 ≤ q t)
    {stock : Nat → Rat} (never_short : ∀ t < T, 0 ≤ stock t)
    (balance : ∀ t < T, stock t = initial + sum (t + 1) q - (sum (t + 1) demand : Int)) :
    Serves T ((netStream T initial demand rate unitCost).demands number) q
      (∑ t < T, (unitCost t * q t + rate t * stock t)
        - (netStream T initial demand rate unitCost).sunk) := by
  let left t := max 0 (initial - sum t demand)
  generalize made : netStream T initial demand rate unitCost = S
  have net (t) (ht : t < T) : S.quantity t = demand t + left (t + 1) - left t := by
    simp [← made, netStream, Nat.succ_le_of_lt ht, Nat.le_of_lt ht, left]
  have nets (n) (hn : n ≤ T) : sum n S.quantity = sum n demand + left n - initial := by
    induction n with
    | zero => simp only [sum_empty, left]; omega
    | succ n ih => rw [sum_succ, sum_succ, ih (by omega), net n hn]; omega
  obtain ⟨used, within, -, amount, served⟩ := exists_sharing (T := T) (demand := S.demand number)
    (entry := S.entry) nonneg
    (fun t ht => ⟨by rw [← made]; rfl, rfl, by
      have := demands t ht
      simp only [Stream.demand, net t ht, left, sum_succ]; omega⟩)
    (fun t ht => by
      have short := balance t ht ▸ never_short t ht
      simp only [Stream.demand, ← cast_sum, nets _ ht, left, Int.max_def]
      split
      · rw [show sum (t + 1) demand + (initial - sum (t + 1) demand) - initial = 0 by omega]
        exact sum_nonneg fun s _ => nonneg s
      · simp only [Int.add_zero, Rat.intCast_sub]; clear nets balance; linear)
    T (Nat.le_refl T)
  rw [Stream.demands, show S.count = T by rw [← made]; rfl]
  refine served.mono (fun s hs => by simpa [hs] using within s) ?_
  simp only [Stream.demand] at amount ⊢
  let held t : Rat := ∑ s < t, (rate s : Rat)
  have parts := sum_by_parts (T := T) (fun t => rate t) fun t => q t - S.quantity t
  have stocks : ∑ t < T, rate t * stock t
      = S.sunk + ∑ t < T, rate t * ∑ s < t + 1, (q s - S.quantity s) := by
    rw [show S.sunk = ∑ t < T, rate t * left (t + 1) from
      made ▸ sum_congr fun t ht => by simp [Nat.succ_le_of_lt ht, left], cast_sum, sum_add]
    refine sum_congr fun t ht => ?_
    rw [balance t ht, ← sum_sub, ← cast_sum, nets _ ht]
    push_cast; clear nets balance served parts amount; linear
  have surplus : ∑ s < T, used s * S.entry s + ∑ s < T, (S.quantity s : Rat) * S.base s
      + sum T used * held T + ∑ s < T, (q s - S.quantity s) * held s
      ≤ ∑ s < T, unitCost s * q s + sum T q * held T := by
    summands; intro s hs
    have base : (S.base s : Rat) = held s := by
      simp [← made, netStream, Nat.le_of_lt hs, cast_sum, held]
    have entry : S.entry s = unitCost s - S.base s := by
      simp only [← made, netStream, tabulate_get hs]
    have grows : held s ≤ held T := by
      simpa only [← Rat.intCast_le_intCast, cast_sum] using
        sum_grows rates (Nat.le_of_lt hs) (Nat.le_refl T)
    have cost := Rat.intCast_nonneg.mpr (costs s hs)
    have := Rat.mul_le_mul_of_nonneg_right (c := unitCost s + held T - held s)
      (show used s ≤ q s by simpa [hs] using within s)
      (by clear_value held; clear parts stocks; linear)
    rw [entry, Rat.intCast_sub, base]
    clear_value held; clear parts stocks nets balance served; linear
  rw [← sum_add, stocks, parts, ← sum_sub]
  rw [amount] at surplus
  simp only [held] at surplus
  clear parts stocks nets balance served amount; linear

theorem Product.stream_valid (h : product.Scales T a b) (hb : 0 < b) :
    (product.stream T a b).Valid T :=
  netStream_valid (fun t ht => by simpa [ht] using (h.2 t ht).2.1.nonneg hb)
    fun t ht => by simpa [ht] using (h.2 t ht).2.2.nonneg hb

theorem Product.stream_serves (h : product.Scales T a b) (ha : 0 < a) (hb : 0 < b)
    (nonneg : ∀ t, 0 ≤ q t) {stock : Nat → Rat} (never_short : ∀ t < T, 0 ≤ stock t)
    (balance : ∀ t, stock t = product.initialStock + ∑ s < t + 1, (q s - product.demand s)) :
    Serves T ((product.stream T a b).demands number) (fun t => a * q t)
      (a * b * ∑ t < T, (product.unitCost t * q t + product.holdingCost t * stock t)
        - (product.stream T a b).sunk) := by
  refine (netStream_serves (stock := fun t => a * stock t) (h.1.nonneg ha)
    (fun t ht => by simpa [ht] using (h.2 t ht).1.nonneg ha)
    (fun t ht => by simpa [ht] using (h.2 t ht).2.1.nonneg hb)
    (fun t ht => by simpa [ht] using (h.2 t ht).2.2.nonneg hb)
    (fun t => Rat.mul_nonneg (Rat.le_of_lt ha) (nonneg t))
    (fun t ht => Rat.mul_nonneg (Rat.le_of_lt ha) (never_short t ht))
    fun t ht => ?_).mono (fun _ _ => Rat.le_refl) ?_
  · rw [cast_sum, sum_congr (f := fun s => ((Table.get _ s : Int) : Rat)) fun s _ => by
      rw [tabulate_get (by omega), (h.2 s (by omega)).1.cast]]
    rw [balance, h.1.cast, ← sum_sub, ← mul_sum, ← sum_mul]
    clear h balance; linear
  · rw [mul_sum, sum_congr fun t ht => ?_]
    · exact Rat.le_refl
    · rw [tabulate_get ht, tabulate_get ht, (h.2 t ht).2.1.cast, (h.2 t ht).2.2.cast]
      clear h balance; grind

end Cmils.Checker
