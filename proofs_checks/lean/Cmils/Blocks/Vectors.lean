import Cmils.Basic.Sums
/-! Sums of the vectors that the blocks carry, and sums over lists of periods. -/
namespace Cmils.Blocks
open Classical
variable {T n m : Nat} {v w : Nat → Rat}

theorem sum_plus : sum n (plus v w) = sum n v + sum n w := sum_add.symm
theorem sum_minus : sum n (minus v w) = sum n v - sum n w := sum_sub.symm
theorem sum_of_single (h : m < n) (c : Rat) : sum n (single m c) = c := sum_single h c

theorem sum_before (h : m ≤ n) : sum n (before m v) = sum m v := by
  rw [sum_prefix h]; termwise; grind [before]

/-- A place is before the pivot, at it, or after it. -/
theorem sum_sides (h : m < n) (v : Nat → Rat) :
    sum n v = sum n (before m v) + v m + sum n (after m v) := by
  rw [← sum_single h (v m)]; termwise; grind [before, after]

theorem sum_topUp (h : m ≤ T) : sum (T + 1) (topUp T m v) = 1 := by
  rw [topUp, sum_plus, sum_of_single (by omega)]; grind

theorem exists_positive (h : 0 < sum n v) : ∃ t < n, 0 < v t := by
  induction n <;> grind [sum]

/-- A sum over a list of distinct periods is the sum over the set of them. -/
theorem sum_list {l : List Nat} (distinct : l.Nodup) (inside : ∀ s ∈ l, s < T) (v : Nat → Rat) :
    (l.map v).sum = ∑ s < T with s ∈ l, v s := by
  induction l with
  | nil => exact (sum_zero (by simp)).symm
  | cons t l ih =>
    rw [List.nodup_cons] at distinct
    rw [List.map_cons, List.sum_cons, ih distinct.2 (by grind),
      ← sum_single (inside t (by simp)) (v t)]
    clear ih inside; termwise; grind

/-- From places to periods. -/
theorem sum_places (v : Nat → Rat) : sum (T + 1) v = v 0 + ∑ s < T, v (s + 1) := by
  induction T <;> grind [sum]

end Cmils.Blocks
