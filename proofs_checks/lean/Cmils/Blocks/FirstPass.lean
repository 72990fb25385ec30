import Cmils.Blocks.Invariant
/-! The first pass as a whole: it runs to its end, and the invariant holds at every moment. -/
namespace Cmils.Blocks
variable {T s : Nat} {z : Nat → Rat} {A : List Nat} {B B' : Block}
  {steps : List (Nat × Option Split)}

/-- The weight at each place once the periods `A` have been inserted. -/
def given (z : Nat → Rat) (A : List Nat) : Nat → Rat
  | 0 => 0
  | s + 1 => if s ∈ A then z s else 0

/-- Distinct periods, with weights in [0, 1]. -/
structure Insertable (T : Nat) (z : Nat → Rat) (A : List Nat) : Prop where
  distinct : A.Nodup
  box : ∀ s ∈ A, s < T ∧ 0 ≤ z s ∧ z s ≤ 1

theorem Insertable.sublist {A'} (h : Insertable T z A) (sub : A'.Sublist A) : Insertable T z A' :=
  ⟨h.distinct.sublist sub, fun s hs => h.box s (sub.subset hs)⟩

theorem Insertable.weights (h : Insertable T z A) : Weights T (single 0 1) (given z A) :=
  ⟨sum_of_single (by omega) 1, fun t => by have := h.box; cases t <;> grind [given, single]⟩

theorem Insertable.next {rest} (h : Insertable T z (A ++ s :: rest)) :
    Weights T (single 0 1) (given z A) ∧ Fresh T (s + 1) (z s) (single 0 1) (given z A) ∧
      plus (given z A) (single (s + 1) (z s)) = given z (A ++ [s]) := by
  have box := h.box s (by simp)
  have new : s ∉ A := fun mem => (List.nodup_append.1 h.distinct).2.2 s mem s (by simp) rfl
  refine ⟨(h.sublist (by simp)).weights, ⟨box.1, by simp [single, given, new], box.2⟩, ?_⟩
  funext t; cases t <;> simp only [plus, single, given] <;> grind

theorem root_accounts : Accounts T root (single 0 1) (given z []) := by
  rw [show given z [] = fun _ => 0 by funext t; cases t <;> simp [given]]
  exact .whole (by rw [sum_zero fun _ _ => rfl]; decide)

theorem first_pass_keeps_accounts (run : Grows T z B steps B')
    (acc : Accounts T B (single 0 1) (given z A)) (h : Insertable T z (A ++ steps.map (·.1))) :
    Accounts T B' (single 0 1) (given z (A ++ steps.map (·.1))) := by
  induction run generalizing A with
  | done => simpa using acc
  | step step _ ih =>
    simp only [List.map_cons] at h
    obtain ⟨wt, new, eq⟩ := h.next
    have acc := insertion_keeps_accounts step acc wt new
    rw [eq] at acc
    simpa using ih acc (by simpa using h)

theorem first_pass_exists (order : List Nat) (acc : Accounts T B (single 0 1) (given z A))
    (h : Insertable T z (A ++ order)) :
    ∃ steps B', steps.map (·.1) = order ∧ Grows T z B steps B' := by
  induction order generalizing A B with
  | nil => exact ⟨[], B, rfl, .done⟩
  | cons s order ih =>
    obtain ⟨wt, new, eq⟩ := h.next
    obtain ⟨e, _, step⟩ := insertion_exists acc wt new
    obtain ⟨steps, B', same, run⟩ :=
      ih (eq ▸ insertion_keeps_accounts step acc wt new) (by simpa using h)
    exact ⟨(s, e) :: steps, B', by simp [same], .step step run⟩

/-- Undoing an insertion undoes at most a purchase. -/
theorem Inserts.earlier_purchases {c e o bought} (step : Inserts T s c B e B')
    (buys : Buys T B' o bought) : ∃ earlier, earlier.Sublist bought ∧ Buys T B o earlier := by
  induction step generalizing o bought with
  | stays | splits => exact ⟨[], by simp, .whole⟩
  | left _ _ ih =>
    cases buys with | split tT pos sides left right =>
    obtain ⟨_, sub, left⟩ := ih left
    exact ⟨_, (sub.append_right _).cons_cons _, .split tT pos sides left right⟩
  | right _ _ ih =>
    cases buys with | split tT pos sides left right =>
    obtain ⟨_, sub, right⟩ := ih right
    exact ⟨_, (sub.append_left _).cons_cons _, .split tT pos sides left right⟩

/-- The first pass may be stopped after `k` steps, with the purchases of the splits so far. -/
theorem Grows.stop {o bought} (run : Grows T z B steps B') (buys : Buys T B' o bought) (k : Nat) :
    ∃ mid earlier, Grows T z B (steps.take k) mid ∧ earlier.Sublist bought ∧
      Buys T mid o earlier := by
  induction run generalizing k with
  | done => exact ⟨_, _, by simpa using .done, .refl _, buys⟩
  | step step _ ih =>
    cases k with
    | zero =>
      obtain ⟨_, _, run, sub, buys⟩ := ih buys 0
      cases run
      obtain ⟨_, sub', buys⟩ := step.earlier_purchases buys
      exact ⟨_, _, .done, sub'.trans sub, buys⟩
    | succ k =>
      obtain ⟨_, _, run, rest⟩ := ih buys k
      exact ⟨_, _, .step step run, rest⟩

end Cmils.Blocks
