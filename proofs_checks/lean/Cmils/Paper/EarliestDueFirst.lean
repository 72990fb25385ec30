import Cmils.Basic.Sums
/-!
The b-matching of Lemma 3.1, without Hall's theorem. Serve the item that is due first as early as it
may be served. Hall's condition then holds for the other items and the capacity that is left.
-/
namespace Cmils
open Classical

/-- How much is served before each period, if `X t` is released by then and `c t` is the room. -/
def served (X c : Nat → Rat) : Nat → Rat
  | 0 => 0
  | t + 1 => min (X (t + 1)) (served X c t + c t)

/-- Serving one item greedily uses all the room since the last time `u` that nothing was waiting. -/
theorem serve_greedily {X c : Nat → Rat} (zero : X 0 = 0) (mono : ∀ u v, u ≤ v → X u ≤ X v)
    (hc : ∀ s, 0 ≤ c s) :
    ∃ z : Nat → Rat, (∀ s, 0 ≤ z s ∧ z s ≤ c s) ∧ (∀ t, sum t z ≤ X t) ∧
      ∀ t, ∃ u ≤ t, sum t z = X u + sum t c - sum u c := by
  have tel (t) : (sum t fun s => served X c (s + 1) - served X c s) = served X c t := by
    induction t with
    | zero => rfl
    | succ t ih => rw [sum, ih]; grind
  have le (t) : served X c t ≤ X t := by cases t <;> grind [served]
  refine ⟨fun s => served X c (s + 1) - served X c s, fun s => ?_, by simpa [tel] using le,
    fun t => ?_⟩
  · have := le s; have := mono s (s + 1); have := hc s; simp only [served]; clear tel mono le; grind
  · rw [tel]; clear tel mono le
    induction t with
    | zero => exact ⟨0, by grind [served]⟩
    | succ t ih =>
      obtain ⟨u, hu⟩ := ih
      by_cases X (t + 1) ≤ served X c t + c t
      · exact ⟨t + 1, by simp only [served]; grind⟩
      · exact ⟨u, by simp only [served, sum]; grind⟩

/-- Item `i` of the set `P` has demand `d i`, of which `X i t` is released before period `t`. If
each interval has room for what must be served within it, then every item can be served in time. -/
theorem earliest_due_first {T N : Nat} {d : Nat → Rat} {r : Nat → Nat} {X : Nat → Nat → Rat}
    (zero : ∀ i < N, X i 0 = 0) (mono : ∀ i < N, ∀ u v, u ≤ v → X i u ≤ X i v)
    (top : ∀ i < N, ∀ t, X i t ≤ d i) (due : ∀ i < N, r i ≤ T)
    (P : Nat → Prop) (c : Nat → Rat) (hc : ∀ s, 0 ≤ c s)
    (hall : ∀ a b, a ≤ b → b ≤ T →
      ∑ i < N with P i ∧ r i ≤ b, (d i - X i a) ≤ sum b c - sum a c) :
    ∃ z : Nat → Nat → Rat, (∀ s, sumOn N P (z · s) ≤ c s) ∧
      ∀ i < N, P i → (∀ s, 0 ≤ z i s) ∧ (∀ t, sum t (z i) ≤ X i t) ∧ sum (r i) (z i) = d i := by
  by_cases e : ¬ ∃ i < N, P i
  · exact ⟨fun _ _ => 0, fun s => by simpa [sumOn, sum_zero] using hc s,
      fun i h p => (e ⟨i, h, p⟩).elim⟩
  obtain ⟨p, pN, hp, first⟩ := exists_least (fun i => (r i : Rat)) (Classical.not_not.1 e)
  simp only [Rat.natCast_le_natCast] at first
  obtain ⟨w, box, early, busy⟩ := serve_greedily (zero p pN) (mono p pN) hc
  have key (a b) (ab : a ≤ b) (bT : b ≤ T) (pb : r p ≤ b) :
      sumOn N (fun i => (P i ∧ i ≠ p) ∧ r i ≤ b) (fun i => d i - X i a) + d p - sum a w
        ≤ sum b c - sum a c := by
    obtain ⟨u, ua, eq⟩ := busy a
    have h := hall u b (by omega) bT
    rw [sumOn_remove pN, if_pos ⟨hp, pb⟩] at h
    have : sumOn N (fun i => (P i ∧ i ≠ p) ∧ r i ≤ b) (fun i => d i - X i a)
        ≤ sumOn N (fun i => (P i ∧ r i ≤ b) ∧ i ≠ p) (fun i => d i - X i u) := by
      termwise; intro i hi; have := mono i hi u a ua; clear hall mono busy first h; grind
    clear hall mono busy first; grind
  have less : card N (fun s => P s ∧ s ≠ p) < card N P := by rw [@card_remove N p P]; simp [hp, pN]
  obtain ⟨z, load, ok⟩ := earliest_due_first zero mono top due (fun i => P i ∧ i ≠ p)
    (fun s => c s - w s) (fun s => (Rat.le_iff_sub_nonneg _ _).1 (box s).2) fun a b ab bT => by
      by_cases pb : r p ≤ b
      · have := key a b ab bT pb; have := early b; have := top p pN b
        rw [← sum_sub, ← sum_sub]; clear hall mono busy first key; grind
      · have : sumOn N (fun i => (P i ∧ i ≠ p) ∧ r i ≤ b) (fun i => d i - X i a) = 0 := by
          termwise; clear hall mono busy key; grind
        rw [this, ← Rat.le_iff_sub_nonneg]
        exact sum_mono (fun s => (Rat.le_iff_sub_nonneg _ _).1 (box s).2) ab
  have done := key (r p) (r p) (Nat.le_refl _) (due p pN) (Nat.le_refl _)
  clear hall mono busy first key
  refine ⟨fun i => if i = p then w else z i, fun s => ?_, fun i hi pi => ?_⟩
  · have : sumOn N P (fun i => (if i = p then w else z i) s)
        = sumOn N (fun i => P i ∧ i ≠ p) (z · s) + w s := by
      rw [← sum_single pN (w s)]; termwise; intro i _
      by_cases e : i = p <;> simp [e, hp, Rat.add_zero, Rat.zero_add]
    have := load s; clear ok; grind
  · by_cases e : i = p
    · have : 0 ≤ sumOn N (fun i => (P i ∧ i ≠ p) ∧ r i ≤ r p) (fun i => d i - X i (r p)) := by
        termwise; clear ok; grind
      have := early (r p); have := top p pN (r p)
      simp only [e, if_true]; exact ⟨fun s => (box s).1, early, by clear ok; grind⟩
    · simpa only [if_neg e] using ok i hi ⟨pi, e⟩
termination_by card N P

end Cmils
