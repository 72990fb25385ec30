import Cmils.Checker.Cuts
/-!
The lower bound that any prices and any multipliers that are not negative give. Pay the price for
each unit of demand and the multiplier for each cut; what remains falls apart into one term for each
order, which is least when its capacity is filled with the demands that gain most.
-/
namespace Cmils.Checker

/-- Prices and multipliers in integers, `finer` times as large as the costs of the demands. -/
structure Charges where
  finer : Nat
  price : Table Int
  cuts : List (Row × Int)

/-- `finer` times the cost of a schedule is at least `constant`, plus `term s` for each order. -/
structure Priced where
  finer : Nat
  constant : Int
  term : Table Int

variable (D : Demands) (c : Charges)

def Priced.Holds (b : Priced) : Prop := 0 < b.finer ∧ ∀ y x, Schedule D y x →
  b.constant + ∑ s < D.periods, (if y s then b.term s else 0) ≤ b.finer * D.cost y x

/-- What a unit of demand `i` gains in period `s`, which lies in the given cuts. -/
@[inline] def gain (cuts : List (Row × Int)) (s i : Nat) : Int :=
  c.price i - c.finer * (D.demand i).cost s
    - total cuts fun (row, multiplier) => if row.demands.contains i then multiplier else 0

/-- The gain at which a greedy fill runs out of room. It is a hint: any other would be sound. -/
def threshold (room : Int) (offers : List (Int × Int)) : Int :=
  if total offers (·.2) ≤ room then 0 else fill room (offers.mergeSort (·.1 ≥ ·.1))
where fill (room : Int) : List (Int × Int) → Int
  | [] => 0
  | (gain, quantity) :: rest => if room ≤ quantity then gain else fill (room - quantity) rest

/-- At least the most that the capacity of period `s` can gain from the `live` demands. -/
def bestGain (s : Nat) (live : List Nat) : Int :=
  let cuts := c.cuts.filter (·.1.holds s)
  let offers := live.map fun i => (gain D c cuts s i, (D.demand i).quantity)
  let level := max 0 (threshold (D.capacity s) (offers.filter (0 < ·.1)))
  D.capacity s * level + total offers fun (gain, quantity) => quantity * max 0 (gain - level)

/-- Whether demand `i` can gain in period `s` or before it. -/
@[inline] def canGain (s i : Nat) : Bool :=
  c.finer * ((D.demand i).base + (D.demand i).least s) < c.price i

/-- From the last period back, dropping each demand that can gain neither there nor earlier. -/
def bestGains (dueAt : Table (List Nat)) : Nat → (live : List Nat) → (later : List Int) → List Int
  | 0, _, later => later
  | s + 1, live, later =>
    let live := (dueAt (s + 1) ++ live).filter (canGain D c s)
    bestGains dueAt s live (bestGain D c s live :: later)

def Charges.priced : Priced :=
  let best := (bestGains D c D.dueAt D.periods [] []).toArray
  { finer := c.finer
    constant := c.finer * D.sunk + ∑ i < D.count, (D.demand i).quantity * c.price i
      - total c.cuts fun (row, multiplier) => multiplier * row.full
    term := tabulate D.periods fun s => c.finer * D.orderCost s - best[s]!
      - total c.cuts fun (row, multiplier) => multiplier * row.effective s }

variable {D c} {y : Nat → Bool} {x : Nat → Nat → Int}

variable (D c) in
/-- The list holds only real demands, and all that are due from `due` on and can gain in `s`. -/
def Live (due s : Nat) (live : List Nat) : Prop :=
  (∀ i ∈ live, i < D.count) ∧ ∀ i < D.count, due ≤ (D.demand i).due → canGain D c s i → i ∈ live

variable (D c y x) in
def Gains (s : Nat) (best : Int) : Prop :=
  ∑ i < D.count, x i s * gain D c (c.cuts.filter (·.1.holds s)) s i ≤ if y s then best else 0

theorem total_map {β γ : Type} (list : List β) (g : β → γ) (f : γ → Int) :
    total (list.map g) f = total list fun b => f (g b) := by
  induction list <;> simp_all

theorem bestGain_sound (valid : D.Valid) (h : Schedule D y x) (nonneg : ∀ cut ∈ c.cuts, 0 ≤ cut.2)
    {s : Nat} (hs : s < D.periods) {live : List Nat} (all : Live D c (s + 1) s live) :
    Gains D c y x s (bestGain D c s live) := by
  unfold Gains bestGain
  extract_lets cuts offers level
  cases ordered : y s
  · rw [sum_zero fun i hi => by simp [h.shut hi hs ordered]]; exact Int.le_refl _
  have above : 0 ≤ level := Int.le_max_left ..
  clear_value level
  have split : ∑ i < D.count, x i s * gain D c cuts s i
      = (∑ i < D.count, x i s) * level + ∑ i < D.count, x i s * (gain D c cuts s i - level) := by
    summands; intro i _; rw [Int.mul_sub]; omega
  rw [if_pos rfl, split, total_map]
  refine Int.add_le_add
    (Int.mul_le_mul_of_nonneg_right (by simpa [ordered] using h.fits s hs) above)
    (sum_le_total (fun i hi => ?_) fun i hi pos => ?_)
  · exact Int.mul_nonneg (Int.le_of_lt (valid.demand i (all.1 i hi)).quantity_pos)
      (Int.le_max_left ..)
  have gains : 0 < gain D c cuts s i - level := Int.lt_of_not_ge fun loses =>
    Int.not_le_of_gt pos (Int.mul_nonpos_of_nonneg_of_nonpos (h.nonneg i s) loses)
  have early : s < (D.demand i).due := Nat.lt_of_not_le fun late => by
    simp [h.in_time i hi s late] at pos
  refine ⟨all.2 i hi early (decide_eq_true ?_), ?_⟩
  · have charged : 0 ≤ total cuts fun (row, m) => if row.demands.contains i then m else 0 :=
      total_nonneg fun cut listed => by
        have := nonneg cut (List.mem_filter.mp listed).1
        dsimp only; split <;> omega
    have := Int.mul_le_mul_of_nonneg_left (Int.add_le_add_left
      ((valid.demand i hi).least_le s early s (Nat.le_refl s)) (D.demand i).base)
      (Int.natCast_nonneg c.finer)
    simp only [gain, Demand.cost] at gains charged; omega
  · dsimp only
    rw [Int.max_eq_right (Int.le_of_lt gains)]
    exact Int.mul_le_mul_of_nonneg_right (h.le_quantity hi hs) (Int.le_of_lt gains)

theorem bestGains_sound (valid : D.Valid) (h : Schedule D y x)
    (nonneg : ∀ cut ∈ c.cuts, 0 ≤ cut.2) :
    ∀ n ≤ D.periods, ∀ live later, Live D c (n + 1) n live →
      (∀ j, n + j < D.periods → Gains D c y x (n + j) later[j]!) →
      ∀ s < D.periods, Gains D c y x s (bestGains D c D.dueAt n live later)[s]!
  | 0, _, _, _, _, done => by simpa [bestGains] using done
  | n + 1, hn, live, later, ⟨real, all⟩, done => by
    have now : Live D c (n + 1) n ((D.dueAt (n + 1) ++ live).filter (canGain D c n)) := by
      simp only [Live, List.mem_filter, List.mem_append, Demands.mem_dueAt hn]
      refine ⟨by grind, fun i hi due can => ⟨?_, can⟩⟩
      by_cases first : (D.demand i).due = n + 1
      · exact .inl ⟨hi, first⟩
      · have := Int.mul_le_mul_of_nonneg_left (Int.add_le_add_left
          ((valid.demand i hi).least_falls n (by omega)) (D.demand i).base)
          (Int.natCast_nonneg c.finer)
        exact .inr (all i hi (by omega)
          (decide_eq_true (Int.lt_of_le_of_lt this (of_decide_eq_true can))))
    refine bestGains_sound valid h nonneg n (by omega) _ _ now fun
      | 0, _ => bestGain_sound valid h nonneg hn now
      | j + 1, _ => by simpa [Nat.add_assoc, Nat.add_comm 1] using done j (by omega)

/-- The cuts, each times its multiplier, add up to one inequality. -/
theorem cuts_add_up {cuts : List (Row × Int)} (hold : ∀ cut ∈ cuts, 0 ≤ cut.2 ∧ cut.1.Holds D y x) :
    ∑ s < D.periods, ∑ i < D.count, x i s * total (cuts.filter (·.1.holds s))
        (fun (row, m) => if row.demands.contains i then m else 0)
      ≤ total cuts (fun (row, m) => m * row.full)
        + ∑ s < D.periods, if y s then total cuts fun (row, m) => m * row.effective s else 0 := by
  induction cuts with
  | nil => simp [sum_zero]
  | cons cut cuts ih =>
    obtain ⟨nonneg, holds⟩ := hold cut (by simp)
    have both := Int.add_le_add (Int.mul_le_mul_of_nonneg_left holds nonneg)
      (ih fun cut listed => hold cut (by simp [listed]))
    refine Int.le_trans ?_ (Int.le_trans both ?_)
    · summands; intro s _
      summands; intro i _
      by_cases inside : cut.1.holds s <;> by_cases i ∈ cut.1.demands <;>
        simp [*, Int.mul_add, Int.mul_comm]
    · have : ∑ s < D.periods,
          (if y s then total (cut :: cuts) fun (row, m) => m * row.effective s else 0)
          = cut.2 * ∑ s < D.periods, (if y s then cut.1.effective s else 0)
            + ∑ s < D.periods,
              if y s then total cuts fun (row, m) => m * row.effective s else 0 := by
        summands; intro s _; split <;> simp
      rw [this, total_cons, Int.mul_add]; dsimp only; omega

theorem Charges.priced_holds (valid : D.Valid) (pos : 0 < c.finer)
    (hold : ∀ cut ∈ c.cuts, 0 ≤ cut.2 ∧ ∀ y x, Schedule D y x → cut.1.Holds D y x) :
    (c.priced D).Holds D := by
  refine ⟨pos, fun y x h => ?_⟩
  have gains := sum_le (bestGains_sound valid h (fun cut listed => (hold cut listed).1) _
    (Nat.le_refl _) [] [] ⟨by simp, fun i hi _ => by have := (valid.demand i hi).due_le; omega⟩
    (by omega))
  have cuts := cuts_add_up fun cut listed => ⟨(hold cut listed).1, (hold cut listed).2 y x h⟩
  have paid : ∑ i < D.count, (D.demand i).quantity * c.price i
      = ∑ s < D.periods, ∑ i < D.count, x i s * c.price i := by
    rw [sum_swap]; exact sum_congr fun i hi => by rw [← sum_mul, h.meets i hi]
  simp only [gain, Int.mul_sub, ← sum_sub, Int.mul_left_comm _ (c.finer : Int), ← mul_sum] at gains
  have terms : ∑ s < D.periods, (if y s then (c.priced D).term s else 0)
      = c.finer * ∑ s < D.periods, (if y s then D.orderCost s else 0)
        - ∑ s < D.periods, (if y s then (bestGains D c D.dueAt D.periods [] [])[s]! else 0)
        - ∑ s < D.periods, if y s then total c.cuts fun (row, m) => m * row.effective s else 0 := by
    summands; intro s hs; split <;> simp [priced, hs]
  rw [terms, Demands.cost, sum_swap (n := D.count)]
  simp only [priced, Int.mul_add, paid] at cuts ⊢
  clear terms paid hold; linear

end Cmils.Checker
