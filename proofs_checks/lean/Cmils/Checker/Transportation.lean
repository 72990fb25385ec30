import Cmils.Checker.Circulation
/-!
A transportation problem with whole data has a whole optimum. While an entry is fractional, push
flow around its cycle in the cheaper direction, until one more entry is zero.
-/
namespace Cmils.Checker
open Classical

variable (N T : Nat) (c : Nat → Nat → Rat)

/-- `z` has the row and column sums of `x`, uses no new entry, and costs no more. -/
structure Improves (z x : Nat → Nat → Rat) : Prop where
  nonneg : ∀ i < N, ∀ s < T, 0 ≤ z i s
  zero : ∀ i s, x i s = 0 → z i s = 0
  rows : ∀ i < N, ∑ s < T, z i s = ∑ s < T, x i s
  columns : ∀ s < T, ∑ i < N, z i s = ∑ i < N, x i s
  cheaper : ∑ i < N, ∑ s < T, z i s * c i s ≤ ∑ i < N, ∑ s < T, x i s * c i s

variable {N T} {x : Nat → Nat → Rat}

theorem exists_least {β : Type} (f : β → Rat) :
    ∀ list : List β, list ≠ [] → ∃ a ∈ list, ∀ b ∈ list, f a ≤ f b
  | [a], _ => ⟨a, by simp⟩
  | a :: b :: list, _ => by
    obtain ⟨least, h⟩ := exists_least f (b :: list) (by simp)
    by_cases f a ≤ f least
    · exact ⟨a, by grind⟩
    · exact ⟨least, by grind⟩

/-- A cycle that costs nothing to follow, and lowers some entry. -/
theorem exists_free_cycle (rows : ∀ i < N, Whole (∑ s < T, x i s))
    (columns : ∀ s < T, Whole (∑ i < N, x i s)) {j t : Nat} (hj : j < N) (ht : t < T)
    (fractional : ¬ Whole (x j t)) :
    ∃ δ : Nat → Nat → Rat, (∃ s < T, δ j s < 0) ∧ (∀ i s, x i s = 0 → δ i s = 0)
      ∧ (∀ i < N, ∑ s < T, δ i s = 0) ∧ (∀ s < T, ∑ i < N, δ i s = 0)
      ∧ ∑ i < N, ∑ s < T, δ i s * c i s ≤ 0 := by
  obtain ⟨δ, one, zero, row, column⟩ := exists_circulation rows columns hj ht fractional
  clear rows columns
  by_cases free : ∑ i < N, ∑ s < T, δ i s * c i s ≤ 0
  · refine ⟨δ, byContradiction fun none => ?_, zero, row, column, free⟩
    have := le_sum (f := δ j) (fun s hs => Rat.not_lt.mp fun h => none ⟨s, hs, h⟩) ht
    rw [one, row j hj] at this
    exact absurd this (by decide)
  · refine ⟨fun i s => -1 * δ i s, ⟨t, ht, by simp only [one]; decide +kernel⟩,
      fun i s h => by simp [zero i s h], fun i hi => ?_, fun s hs => ?_, ?_⟩
    · rw [← mul_sum, row i hi, Rat.mul_zero]
    · rw [← mul_sum, column s hs, Rat.mul_zero]
    · simp only [Rat.mul_assoc, ← mul_sum]; clear row column; linear

theorem exists_sparser {cells : List (Nat × Nat)}
    (support : ∀ i < N, ∀ s < T, x i s ≠ 0 → (i, s) ∈ cells) (nonneg : ∀ i < N, ∀ s < T, 0 ≤ x i s)
    (rows : ∀ i < N, Whole (∑ s < T, x i s)) (columns : ∀ s < T, Whole (∑ i < N, x i s))
    {j t : Nat} (hj : j < N) (ht : t < T) (fractional : ¬ Whole (x j t)) :
    ∃ z, Improves N T c z x ∧ ∃ cell ∈ cells, z cell.1 cell.2 = 0 := by
  obtain ⟨δ, ⟨r, hr, falls⟩, zero, row, column, free⟩ :=
    exists_free_cycle c rows columns hj ht fractional
  clear rows columns fractional
  let falling := cells.filter fun (i, s) => i < N ∧ s < T ∧ δ i s < 0
  have mem (i s) : (i, s) ∈ falling ↔ i < N ∧ s < T ∧ δ i s < 0 := by
    clear row column free; grind
  obtain ⟨⟨k, u⟩, first, least⟩ := exists_least (fun (i, s) => x i s / -δ i s) falling
    (List.ne_nil_of_mem ((mem j r).mpr ⟨hj, hr, falls⟩))
  obtain ⟨hk, hu, drops⟩ := (mem k u).mp first
  have cancel (i s) (h : δ i s < 0) : x i s / -δ i s * -δ i s = x i s :=
    Rat.div_mul_cancel (by grind)
  have empties := cancel k u drops
  simp only at least
  generalize x k u / -δ k u = θ at least empties
  have forward : 0 ≤ θ := Rat.le_of_mul_le_mul_right (c := -δ k u)
    (by simpa [empties] using nonneg k hk u hu) (by grind)
  refine ⟨fun i s => x i s + θ * δ i s, ⟨fun i hi s hs => ?_, fun i s h => ?_, fun i hi => ?_,
    fun s hs => ?_, ?_⟩, (k, u), (List.mem_filter.mp first).1, ?_⟩
  · by_cases h : δ i s < 0
    · have := Rat.mul_le_mul_of_nonneg_right (c := -δ i s)
        (least (i, s) ((mem i s).mpr ⟨hi, hs, h⟩)) (by grind)
      rw [cancel i s h] at this
      clear cancel least mem; grind
    · exact Rat.add_nonneg (nonneg i hi s hs) (Rat.mul_nonneg forward (Rat.not_lt.mp h))
  · simp [h, zero i s h, Rat.add_zero]
  · rw [← sum_add, ← mul_sum, row i hi, Rat.mul_zero, Rat.add_zero]
  · rw [← sum_add, ← mul_sum, column s hs, Rat.mul_zero, Rat.add_zero]
  · have := Rat.mul_le_mul_of_nonneg_left free forward
    simp only [Rat.add_mul, Rat.mul_assoc, ← sum_add, ← mul_sum]
    clear cancel least mem; linear
  · clear cancel least mem; grind

theorem exists_whole_within (cells : List (Nat × Nat)) (x : Nat → Nat → Rat)
    (support : ∀ i < N, ∀ s < T, x i s ≠ 0 → (i, s) ∈ cells) (nonneg : ∀ i < N, ∀ s < T, 0 ≤ x i s)
    (rows : ∀ i < N, Whole (∑ s < T, x i s)) (columns : ∀ s < T, Whole (∑ i < N, x i s)) :
    ∃ z, Improves N T c z x ∧ ∀ i < N, ∀ s < T, Whole (z i s) := by
  by_cases done : ∀ i < N, ∀ s < T, Whole (x i s)
  · exact ⟨x, ⟨nonneg, by simp, by simp, by simp, Rat.le_refl⟩, done⟩
  obtain ⟨j, hj, t, ht, fractional⟩ : ∃ j < N, ∃ t < T, ¬ Whole (x j t) := by simpa using done
  obtain ⟨w, step, cell, listed, emptied⟩ :=
    exists_sparser c support nonneg rows columns hj ht fractional
  have : (cells.erase cell).length < cells.length := by
    have := List.length_pos_of_mem listed
    rw [List.length_erase_of_mem listed]; omega
  obtain ⟨z, rest, whole⟩ := exists_whole_within (cells.erase cell) w
    (fun i hi s hs h => (List.mem_erase_of_ne fun same => h (by subst same; exact emptied)).mpr
      (support i hi s hs (mt (step.zero i s) h)))
    step.nonneg (fun i hi => step.rows i hi ▸ rows i hi)
    fun s hs => step.columns s hs ▸ columns s hs
  exact ⟨z, ⟨rest.nonneg, fun i s h => rest.zero i s (step.zero i s h),
    fun i hi => (rest.rows i hi).trans (step.rows i hi),
    fun s hs => (rest.columns s hs).trans (step.columns s hs),
    Rat.le_trans rest.cheaper step.cheaper⟩, whole⟩
termination_by cells.length

/-- The same with columns that need not be full: a last row takes up the slack. -/
theorem exists_whole_shipment {demand capacity : Nat → Int} (nonneg : ∀ i s, 0 ≤ x i s)
    (rows : ∀ i < N, ∑ s < T, x i s = demand i) (columns : ∀ s < T, ∑ i < N, x i s ≤ capacity s) :
    ∃ z : Nat → Nat → Int, (∀ i s, 0 ≤ z i s) ∧ (∀ i s, x i s = 0 → z i s = 0)
      ∧ (∀ i < N, ∑ s < T, z i s = demand i) ∧ (∀ s < T, ∑ i < N, z i s ≤ capacity s)
      ∧ ∑ i < N, ∑ s < T, z i s * c i s ≤ ∑ i < N, ∑ s < T, x i s * c i s := by
  let padded i s := if i < N then x i s else capacity s - ∑ i < N, x i s
  have inner (i) (hi : i < N) : padded i = x i := by simp [padded, hi]
  have full (s) : ∑ i < N + 1, padded i s = capacity s := by
    rw [sum_succ, sum_congr fun i hi => by rw [inner i hi]]; simp only [padded]; grind
  have row (i) (hi : i < N) : Whole (∑ s < T, x i s) := ⟨_, rows i hi⟩
  obtain ⟨w, better, whole⟩ := exists_whole_within (N := N + 1) (T := T)
    (fun i s => if i < N then c i s else 0)
    ((List.range (N + 1)).flatMap fun i => (List.range T).map (i, ·)) padded
    (by simp +contextual) (fun i _ s hs => by have := columns s hs; clear full; grind)
    (fun i _ => by
      by_cases hi : i < N <;> simp only [padded, hi, if_true, if_false]
      · exact row i hi
      · rw [← sum_sub, sum_swap]
        exact .sub (whole_sum fun s _ => ⟨_, rfl⟩) (whole_sum row))
    fun s _ => ⟨_, full s⟩
  let z i s := if i < N ∧ s < T then (w i s).num else 0
  have cast (i) (hi : i < N) (s) (hs : s < T) : (z i s : Rat) = w i s := by
    obtain ⟨n, hn⟩ := whole i (by omega) s hs
    simp [z, hi, hs, hn]
  refine ⟨z, fun i s => ?_, fun i s h => ?_, fun i hi => ?_, fun s hs => ?_, ?_⟩
  · simp only [z]; split
    · exact Rat.num_nonneg.mpr (better.nonneg i (by omega) s (by omega))
    · omega
  · simp only [z]; split
    · rw [better.zero i s (by rw [inner i (by omega), h])]; rfl
    · rfl
  · rw [← Rat.intCast_inj, cast_sum, sum_congr (cast i hi), ← rows i hi, ← inner i hi]
    exact better.rows i (by omega)
  · rw [← Rat.intCast_le_intCast, cast_sum, sum_congr fun i hi => cast i hi s hs, ← full s,
      ← better.columns s hs, sum_succ]
    have := better.nonneg N (by omega) s hs
    clear full cast; linear
  · have := better.cheaper
    simp only [sum_succ, Nat.lt_irrefl, if_false, Rat.mul_zero, sum_zero fun _ _ => rfl,
      Rat.add_zero] at this
    refine Rat.le_trans ?_ (Rat.le_trans this ?_) <;>
      exact sum_le fun i hi => sum_le fun s hs => by simp [hi, cast i hi s hs, inner i hi]

end Cmils.Checker
