import Cmils.Spec
/-!
# Finite sums of rationals, and two tactics for them

Most steps of arithmetic in these proofs end with Lean's `grind`. It does not multiply inequalities,
so a `have := ...` before it hands over the products that the step needs. A `clear` before it only
hides facts that would send its search astray, and a reader may pass over it.
-/
namespace Cmils
open Classical

variable {n p : Nat} {f g : Nat → Rat} {P Q : Nat → Prop}

theorem sum_le (h : ∀ s < n, f s ≤ g s) : sum n f ≤ sum n g := by
  induction n <;> grind [sum]
theorem sum_congr (h : ∀ s < n, f s = g s) : sum n f = sum n g := by
  induction n <;> grind [sum]
theorem sum_zero (h : ∀ s < n, f s = 0) : sum n f = 0 := by
  induction n <;> grind [sum]
theorem sum_nonneg (h : ∀ s < n, 0 ≤ f s) : 0 ≤ sum n f := by
  induction n <;> grind [sum]
theorem sum_add : sum n f + sum n g = sum n fun s => f s + g s := by
  induction n <;> grind [sum]
theorem sum_sub : sum n f - sum n g = sum n fun s => f s - g s := by
  induction n <;> grind [sum]
theorem mul_sum (c : Rat) : c * sum n f = sum n fun s => c * f s := by
  induction n <;> grind [sum]
theorem sum_single (h : p < n) (c : Rat) : (sum n fun s => if s = p then c else 0) = c := by
  induction n with
  | zero => omega
  | succ n ih =>
    by_cases p = n
    · rw [sum, sum_zero] <;> grind
    · grind [sum]
theorem sum_swap (m : Nat) (f : Nat → Nat → Rat) :
    (sum n fun s => sum m fun i => f s i) = sum m fun i => sum n fun s => f s i := by
  induction n with
  | zero => simp [sum, sum_zero]
  | succ n ih => simp only [sum, ih, sum_add]

/-- Reduces a linear (in)equality between sums over one range to its summands. -/
macro "termwise" : tactic => `(tactic| (
  try simp only [sumOn, mul_sum, sum_add, sum_sub]
  first | apply sum_le | apply sum_congr | apply sum_nonneg | apply sum_zero))

/-- `grind` does not look inside an `if`, `min` or `max` under a product: split first. -/
macro "crush" : tactic => `(tactic| (
  try simp only [Rat.min_def, Rat.max_def]
  repeat' split
  all_goals grind))

theorem sumOn_remove (hp : p < n) :
    sumOn n P f = sumOn n (fun s => P s ∧ s ≠ p) f + if P p then f p else 0 := by
  rw [← sum_single hp (if P p then f p else 0)]; termwise; grind

theorem sum_prefix (h : p ≤ n) : sum p f = sumOn n (· < p) f := by
  induction h with
  | refl => termwise; grind
  | step h ih => have : p ≤ _ := h; grind [sumOn, sum]

theorem sum_mono (hf : ∀ s, 0 ≤ f s) (h : p ≤ n) : sum p f ≤ sum n f := by
  rw [sum_prefix h]; termwise; grind

/-- The number of `s < n` with `P s`. -/
noncomputable def card : Nat → (Nat → Prop) → Nat
  | 0, _ => 0
  | n + 1, P => card n P + if P n then 1 else 0

theorem card_remove : card n P = card n (fun s => P s ∧ s ≠ p) + if p < n ∧ P p then 1 else 0 := by
  induction n <;> grind [card]

theorem card_le : card n P ≤ n := by induction n <;> grind [card]

theorem card_lt_card (sub : ∀ s, P s → Q s) (hp : p < n)
    (before : Q p) (after : ¬ P p) : card n P < card n Q := by
  have mono (m) : card m P ≤ card m Q := by induction m <;> grind [card]
  induction n with
  | zero => omega
  | succ n ih => have := mono n; have := sub n; clear mono sub; grind [card]

theorem exists_least (f : Nat → Rat) (h : ∃ s < n, P s) :
    ∃ p < n, P p ∧ ∀ s < n, P s → f p ≤ f s := by
  induction n with
  | zero => grind
  | succ n ih =>
    by_cases e : ∃ s < n, P s
    · obtain ⟨p, hp⟩ := ih e
      by_cases P n ∧ f n ≤ f p
      · exact ⟨n, by grind⟩
      · exact ⟨p, by grind⟩
    · exact ⟨n, by grind⟩

theorem mul_mono {a b c : Rat} (h : a ≤ b) (hc : 0 ≤ c) : a * c ≤ b * c :=
  Rat.mul_le_mul_of_nonneg_right h hc

end Cmils
