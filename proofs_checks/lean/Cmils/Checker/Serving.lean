import Cmils.Checker.Demands
/-! Serving a list of demands in rational quantities, one demand after another. -/
namespace Cmils.Checker

/-- The demands can be met with at most `room s` units in each period `s`, within `budget`. -/
def Serves (T : Nat) : List Demand → (room : Nat → Rat) → (budget : Rat) → Prop
  | [], room, budget => (∀ s < T, 0 ≤ room s) ∧ 0 ≤ budget
  | d :: rest, room, budget => ∃ x : Nat → Rat, (∀ s, 0 ≤ x s) ∧ (∀ s, d.due ≤ s → x s = 0)
      ∧ ∑ s < T, x s = d.quantity
      ∧ Serves T rest (fun s => room s - x s) (budget - ∑ s < T, x s * d.cost s)

variable {T : Nat} {list other : List Demand} {room more : Nat → Rat} {budget extra : Rat}

theorem Serves.mono (h : Serves T list room budget) (wider : ∀ s < T, room s ≤ more s)
    (dearer : budget ≤ extra) : Serves T list more extra := by
  induction list generalizing room more budget extra with
  | nil => simp only [Serves] at h ⊢; grind
  | cons d list ih =>
    obtain ⟨x, nonneg, early, meets, rest⟩ := h
    exact ⟨x, nonneg, early, meets, ih rest (by clear ih; grind) (by clear ih; grind)⟩

theorem Serves.append (h : Serves T list room budget) (h' : Serves T other more extra) :
    Serves T (list ++ other) (fun s => room s + more s) (budget + extra) := by
  induction list generalizing room budget with
  | nil => simp only [Serves] at h; exact h'.mono (by grind) (by grind)
  | cons d list ih =>
    obtain ⟨x, nonneg, early, meets, rest⟩ := h
    exact ⟨x, nonneg, early, meets, (ih rest).mono (by clear ih; grind) (by clear ih; grind)⟩

theorem Serves.flatMap {n : Nat} {lists : Nat → List Demand} {room : Nat → Nat → Rat}
    {budget : Nat → Rat} (h : ∀ k < n, Serves T (lists k) (room k) (budget k)) :
    Serves T ((List.range n).flatMap lists) (fun s => ∑ k < n, room k s) (sum n budget) := by
  induction n with
  | zero => simp [Serves]
  | succ n ih =>
    simpa [List.range_succ, sum_succ] using (ih fun k _ => h k (by omega)).append (h n (by omega))

theorem Serves.drop_empty (h : Serves T list room budget) :
    Serves T (list.filter (0 < ·.quantity)) room budget := by
  induction list generalizing room budget with
  | nil => exact h
  | cons d list ih =>
    obtain ⟨x, nonneg, early, meets, rest⟩ := h
    by_cases pos : 0 < d.quantity
    · rw [List.filter_cons_of_pos (by simpa)]; exact ⟨x, nonneg, early, meets, ih rest⟩
    · rw [List.filter_cons_of_neg (by simpa using pos)]
      have zero (s) (hs : s < T) : x s = 0 := Rat.le_antisymm (Rat.le_trans
        (meets ▸ le_sum (fun s _ => nonneg s) hs) (Rat.intCast_nonpos.mpr (by omega))) (nonneg s)
      have rest := ih rest
      rw [sum_zero fun s hs => by simp [zero s hs]] at rest
      clear ih
      exact rest.mono (by grind) (by grind)

theorem Serves.matrix (h : Serves T list room budget) :
    ∃ x : Nat → Nat → Rat, (∀ i s, 0 ≤ x i s)
      ∧ (∀ i < list.length, ∀ s, list[i]!.due ≤ s → x i s = 0)
      ∧ (∀ i < list.length, ∑ s < T, x i s = list[i]!.quantity)
      ∧ (∀ s < T, ∑ i < list.length, x i s ≤ room s)
      ∧ ∑ i < list.length, ∑ s < T, x i s * list[i]!.cost s ≤ budget := by
  induction list generalizing room budget with
  | nil => exact ⟨fun _ _ => 0, by simpa [Serves] using h⟩
  | cons d list ih =>
    obtain ⟨first, nonneg, early, meets, rest⟩ := h
    obtain ⟨x, nonneg', early', meets', fits, cheap⟩ := ih rest
    refine ⟨fun | 0 => first | i + 1 => x i, fun | 0 => nonneg | i + 1 => nonneg' i,
      fun | 0, _ => early | i + 1, h => early' i (Nat.lt_of_succ_lt_succ h),
      fun | 0, _ => meets | i + 1, h => meets' i (Nat.lt_of_succ_lt_succ h), fun s hs => ?_, ?_⟩
    all_goals
      clear ih early' meets'
      simp only [List.length_cons, sum_shift, List.getElem!_cons_zero, List.getElem!_cons_succ]
    · have := fits s hs; linear
    · linear

/-- Any part of a stock can be taken from its lots. -/
theorem exists_part {lots : Nat → Rat} {wanted : Rat} (nonneg : ∀ s, 0 ≤ lots s)
    (some : 0 ≤ wanted) (enough : wanted ≤ sum T lots) :
    ∃ x : Nat → Rat, (∀ s, 0 ≤ x s ∧ x s ≤ lots s) ∧ sum T x = wanted := by
  obtain ⟨θ, low, high, eq⟩ : ∃ θ : Rat, 0 ≤ θ ∧ θ ≤ 1 ∧ θ * sum T lots = wanted := by
    by_cases pos : 0 < sum T lots
    · have eq := Rat.div_mul_cancel (a := wanted) (Rat.ne_of_gt pos)
      exact ⟨_, Rat.le_of_mul_le_mul_right (by simpa [eq]) pos,
        Rat.le_of_mul_le_mul_right (by simpa [eq]) pos, eq⟩
    · exact ⟨0, by grind⟩
  exact ⟨fun s => θ * lots s, fun s => ⟨Rat.mul_nonneg low (nonneg s),
    by simpa using Rat.mul_le_mul_of_nonneg_right high (nonneg s)⟩, by rw [← mul_sum, eq]⟩

/-- Lots `q` that keep ahead of a product's demands can be shared out among them. The demands share
one table `entry`, so the cost does not depend on how. -/
theorem exists_sharing {demand : Nat → Demand} {entry : Table Int} {q : Nat → Rat}
    (nonneg : ∀ s, 0 ≤ q s)
    (shape : ∀ t < T, (demand t).due = t + 1 ∧ (demand t).entry = entry ∧ 0 ≤ (demand t).quantity)
    (ahead : ∀ t < T, ∑ s < t + 1, ((demand s).quantity : Rat) ≤ sum (t + 1) q) :
    ∀ n ≤ T, ∃ used : Nat → Rat, (∀ s, used s ≤ if s < n then q s else 0) ∧ (∀ s, 0 ≤ used s)
      ∧ sum T used = ∑ t < n, ((demand t).quantity : Rat)
      ∧ Serves T ((List.range n).map demand) used
          (∑ s < T, used s * entry s + ∑ t < n, ((demand t).quantity : Rat) * (demand t).base)
  | 0, _ => ⟨fun _ => 0, by simp [Serves, sum_zero, Rat.add_zero]⟩
  | n + 1, hn => by
    obtain ⟨used, within, some, amount, served⟩ := exists_sharing nonneg shape ahead n (by omega)
    obtain ⟨due, table, wanted⟩ := shape n hn
    have enough := ahead n hn
    clear shape ahead
    rw [sum_succ, ← amount, sum_prefix hn (f := q)] at enough
    obtain ⟨x, part, meets⟩ := exists_part (T := T)
      (lots := fun s => (if s < n + 1 then q s else 0) - used s) (by grind)
      (Rat.intCast_nonneg.mpr wanted) (by rw [← sum_sub]; clear served; linear)
    have last : Serves T [demand n] x (∑ s < T, x s * (demand n).cost s) :=
      ⟨x, by grind, by grind, meets, by simp [Serves, Rat.sub_self]⟩
    refine ⟨fun s => used s + x s, by grind, by grind,
      by rw [← sum_add, amount, meets, sum_succ], ?_⟩
    rw [List.range_succ, List.map_append]
    refine (served.append last).mono (by simp) ?_
    simp only [Demand.cost, table, Rat.intCast_add, Rat.mul_add, Rat.add_mul, ← sum_add,
      ← sum_mul, meets, sum_succ]
    linear

end Cmils.Checker
