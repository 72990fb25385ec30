import Cmils.Checker.Spec
/-! Finite sums in an ordered ring. The checker needs them for integers and for rationals. -/
namespace Cmils.Checker
open Lean.Grind Std

section
variable {α : Type} [Add α] [OfNat α 0] {n : Nat} {f g : Nat → α}

@[simp] theorem sum_empty : sum 0 f = 0 := rfl
theorem sum_succ : sum (n + 1) f = sum n f + f n := by simp [sum]
theorem sum_congr (h : ∀ s < n, f s = g s) : sum n f = sum n g := by
  induction n <;> simp_all [sum_succ, Nat.forall_lt_succ_right]
end

variable {α : Type} [CommRing α] {n m : Nat} {f g : Nat → α}

theorem sum_zero (h : ∀ s < n, f s = 0) : sum n f = 0 := by
  induction n <;> grind [sum_succ, sum_empty]
theorem sum_add : sum n f + sum n g = ∑ s < n, (f s + g s) := by
  induction n <;> grind [sum_succ, sum_empty]
theorem sum_sub : sum n f - sum n g = ∑ s < n, (f s - g s) := by
  induction n <;> grind [sum_succ, sum_empty]
theorem mul_sum (c : α) : c * sum n f = ∑ s < n, c * f s := by
  induction n <;> grind [sum_succ, sum_empty]
theorem sum_mul (c : α) : sum n f * c = ∑ s < n, f s * c := by
  induction n <;> grind [sum_succ, sum_empty]

theorem sum_single (f : Nat → α) :
    ∑ s < n, (if s = m then f s else 0) = if m < n then f m else 0 := by
  induction n <;> grind [sum_succ, sum_empty]

theorem sum_swap (f : Nat → Nat → α) : ∑ s < n, ∑ i < m, f s i = ∑ i < m, ∑ s < n, f s i := by
  induction n with
  | zero => exact (sum_zero fun _ _ => rfl).symm
  | succ n ih => simp only [sum_succ, ih, sum_add]

theorem sum_prefix (h : m ≤ n) : sum m f = ∑ s < n, if s < m then f s else 0 := by
  induction n with
  | zero => simp [Nat.le_zero.mp h]
  | succ n ih =>
    by_cases m = n + 1
    · subst m; exact sum_congr (by grind)
    · grind [sum_succ]

theorem sum_extend (h : m ≤ n) (zero : ∀ s, m ≤ s → f s = 0) : sum n f = sum m f := by
  rw [sum_prefix h]; exact sum_congr (by grind)

theorem sum_shift : sum (n + 1) f = f 0 + ∑ s < n, f (s + 1) := by
  induction n <;> grind [sum_succ, sum_empty]

variable [LE α] [LT α] [IsLinearOrder α] [LawfulOrderLT α] [OrderedRing α]

theorem sum_le (h : ∀ s < n, f s ≤ g s) : sum n f ≤ sum n g := by
  induction n <;> grind [sum_succ, sum_empty]
theorem sum_nonneg (h : ∀ s < n, 0 ≤ f s) : 0 ≤ sum n f := by
  induction n <;> grind [sum_succ, sum_empty]

theorem le_sum (h : ∀ s < n, 0 ≤ f s) (hm : m < n) : f m ≤ sum n f := by
  have := sum_le (n := n) (f := fun s => if s = m then f s else 0) (g := f) (by grind)
  rwa [sum_single, if_pos hm] at this

/-- Reduces a linear (in)equality between sums over one range to its summands. -/
scoped macro "summands" : tactic => `(tactic| (
  try simp only [mul_sum, sum_mul, sum_add, sum_sub]
  first | apply sum_le | apply sum_congr | apply sum_nonneg | apply sum_zero))

/-- `grind` with each sum taken as an unknown. Left to itself, it compares their summands. -/
scoped macro "linear" : tactic => `(tactic| (
  repeat (generalize @sum Rat Rat.instAdd Rat.instOfNat _ _ = S at *; fail_if_success clear S)
  repeat (generalize @sum Int Int.instAdd instOfNat _ _ = S at *; fail_if_success clear S)
  grind -funext -ext))

@[norm_cast] theorem cast_sum (f : Nat → Int) :
    ((sum n f : Int) : Rat) = ∑ s < n, (f s : Rat) := by
  induction n <;> simp_all [sum_succ]

theorem dvd_sum {g : Int} {f : Nat → Int} (h : ∀ s < n, g ∣ f s) : g ∣ sum n f := by
  induction n <;> simp_all [sum_succ, Nat.forall_lt_succ_right, Int.dvd_add]

/-- The sum of `f` over a list, in constant stack space. -/
@[inline] def total {β : Type} (list : List β) (f : β → Int) : Int :=
  list.foldl (fun sofar b => sofar + f b) 0

variable {β : Type} {list : List β}

@[simp] theorem total_nil {f : β → Int} : total [] f = 0 := rfl
@[simp] theorem total_cons {b : β} {f : β → Int} : total (b :: list) f = f b + total list f := by
  have (start : Int) :
      list.foldl (fun sofar b => sofar + f b) start = start + total list f := by
    induction list generalizing start with
    | nil => simp
    | cons b list ih => rw [total, List.foldl, List.foldl, ih, ih (0 + _)]; omega
  rw [total, List.foldl, this, Int.zero_add]

theorem total_nonneg {f : β → Int} (h : ∀ b ∈ list, 0 ≤ f b) : 0 ≤ total list f := by
  induction list <;> simp_all [Int.add_nonneg]

/-- A list that holds every index with a positive term bounds the sum, even if it has repeats. -/
theorem sum_le_total {list : List Nat} {f g : Nat → Int} (nonneg : ∀ i ∈ list, 0 ≤ g i)
    (covers : ∀ i < n, 0 < f i → i ∈ list ∧ f i ≤ g i) : sum n f ≤ total list g := by
  induction list generalizing f with
  | nil => exact Int.le_trans (sum_le (g := fun _ => 0) (by grind)) (by simp [sum_zero])
  | cons j list ih =>
    have rest := ih (f := fun i => if i = j then 0 else f i) (by grind) (by grind)
    have split : sum n f = ∑ i < n, (if i = j then f i else 0)
        + ∑ i < n, (if i = j then 0 else f i) := by summands; grind
    rw [split, sum_single, total_cons]
    grind

end Cmils.Checker
