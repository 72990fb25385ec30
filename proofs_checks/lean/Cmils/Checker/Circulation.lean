import Cmils.Checker.Sums
/-!
A matrix with whole row and column sums and a fractional entry lies on a cycle: some change within
its nonzero entries alters that entry and no row or column sum.
-/
namespace Cmils.Checker
open Classical

def Whole (r : Rat) : Prop := ∃ z : Int, r = z

theorem Whole.sub {a b : Rat} : Whole a → Whole b → Whole (a - b)
  | ⟨a, ha⟩, ⟨b, hb⟩ => ⟨a - b, by simp [ha, hb]⟩

theorem whole_sum {n : Nat} {f : Nat → Rat} (h : ∀ s < n, Whole (f s)) : Whole (sum n f) :=
  ⟨∑ s < n, (f s).num, by
    rw [cast_sum]; exact sum_congr fun s hs => by obtain ⟨z, hz⟩ := h s hs; simp [hz]⟩

variable (N T : Nat)

/-- Some matrix that is zero outside `cells` has these row and column sums. -/
def Spans (cells : Nat → Nat → Prop) (rows columns : Nat → Rat) : Prop :=
  ∃ δ : Nat → Nat → Rat, (∀ i s, ¬ cells i s → δ i s = 0)
    ∧ (∀ i < N, ∑ s < T, δ i s = rows i) ∧ ∀ s < T, ∑ i < N, δ i s = columns s

def unit (j i : Nat) : Rat := if i = j then 1 else 0

variable {N T}

theorem sum_unit {n j : Nat} (h : j < n) (f : Nat → Rat) : ∑ i < n, unit j i * f i = f j := by
  rw [← (sum_single f).trans (if_pos h)]; exact sum_congr (by grind [unit])

theorem Spans.add_cell {cells : Nat → Nat → Prop} {rows columns rows' columns' : Nat → Rat}
    (h : Spans N T cells rows columns) {j t : Nat} (hj : j < N) (ht : t < T) (cell : cells j t)
    (c : Rat) (hrows : ∀ i, rows' i = rows i + c * unit j i)
    (hcolumns : ∀ s, columns' s = columns s + c * unit t s) : Spans N T cells rows' columns' := by
  obtain ⟨δ, outside, row, column⟩ := h
  refine ⟨fun i s => δ i s + unit j i * (unit t s * c), fun i s _ => ?_, fun i hi => ?_,
    fun s hs => ?_⟩
  · grind [unit]
  · rw [← sum_add, ← mul_sum, sum_unit ht, row i hi, hrows, Rat.mul_comm]
  · rw [← sum_add, sum_unit hj, column s hs, hcolumns, Rat.mul_comm]

/-- The other nonzero entries join the row of a fractional entry to its column. If they did not,
the rows and columns that they do join to its row would differ in their sums by that entry alone. -/
theorem fractional_entry_is_spanned {x : Nat → Nat → Rat} (rows : ∀ i < N, Whole (∑ s < T, x i s))
    (columns : ∀ s < T, Whole (∑ i < N, x i s)) {j t : Nat} (hj : j < N) (ht : t < T)
    (fractional : ¬ Whole (x j t)) :
    Spans N T (fun i s => x i s ≠ 0 ∧ ¬ (i = j ∧ s = t)) (unit j) (unit t) := by
  let cells i s := x i s ≠ 0 ∧ ¬ (i = j ∧ s = t)
  let Row k := Spans N T cells (fun i => unit j i - unit k i) fun _ => 0
  let Column r := Spans N T cells (unit j) (unit r)
  have start : Row j :=
    ⟨fun _ _ => 0, by simp, by simp [sum_zero, Rat.sub_self], by simp [sum_zero]⟩
  have joined (i s) (hi : i < N) (hs : s < T) (cell : cells i s) : Row i ↔ Column s :=
    ⟨fun h => h.add_cell hi hs cell 1 (by grind) (by grind),
      fun h => h.add_cell hi hs cell (-1) (by grind) (by grind)⟩
  refine byContradiction fun apart : ¬ Column t => fractional ?_
  have difference : x j t = ∑ i < N, (if Row i then 1 else 0) * ∑ s < T, x i s
      - ∑ s < T, (if Column s then 1 else 0) * ∑ i < N, x i s := by
    rw [← sum_unit ht (x j), ← sum_unit hj fun i => ∑ s < T, unit t s * x i s]
    simp only [mul_sum]
    rw [sum_swap (n := T)]
    summands; intro i hi
    summands; intro s hs
    have := joined i s hi hs
    clear joined rows columns
    by_cases i = j ∧ s = t
    · simp_all [unit]; grind
    · by_cases x i s = 0 <;> by_cases Row i <;> grind [unit]
  rw [difference]
  refine .sub (whole_sum fun i hi => ?_) (whole_sum fun s hs => ?_) <;> split
  · simpa using rows i hi
  · exact ⟨0, by simp⟩
  · simpa using columns s hs
  · exact ⟨0, by simp⟩

/-- A fractional entry lies on a cycle of nonzero entries. -/
theorem exists_circulation {x : Nat → Nat → Rat} (rows : ∀ i < N, Whole (∑ s < T, x i s))
    (columns : ∀ s < T, Whole (∑ i < N, x i s)) {j t : Nat} (hj : j < N) (ht : t < T)
    (fractional : ¬ Whole (x j t)) :
    ∃ δ : Nat → Nat → Rat, δ j t = 1 ∧ (∀ i s, x i s = 0 → δ i s = 0)
      ∧ (∀ i < N, ∑ s < T, δ i s = 0) ∧ ∀ s < T, ∑ i < N, δ i s = 0 := by
  obtain ⟨δ, outside, row, column⟩ := fractional_entry_is_spanned rows columns hj ht fractional
  have nonzero : x j t ≠ 0 := fun h => fractional ⟨0, h⟩
  refine ⟨fun i s => unit j i * (unit t s * 1) - δ i s, ?_, fun i s h => ?_, fun i hi => ?_,
    fun s hs => ?_⟩
  · simp [unit, outside j t]; grind
  · simp only [outside i s (by simp [h])]; grind [unit]
  · rw [← sum_sub, ← mul_sum, sum_unit ht, row i hi]; grind
  · rw [← sum_sub, sum_unit hj, column s hs]; grind

end Cmils.Checker
