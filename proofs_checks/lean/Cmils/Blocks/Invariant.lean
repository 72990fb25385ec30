import Cmils.Blocks.OneSplit
/-!
# The invariant of the first pass

No weight is made or lost, every split was balanced, and no whole block has a unit of free weight.
-/
namespace Cmils.Blocks

/-- The block began with the vector `p`, and `w` is all the free weight that it was ever given. -/
inductive Accounts (T : Nat) : Block → (Nat → Rat) → (Nat → Rat) → Prop where
  | whole {p w} : sum (T + 1) w < 1 → Accounts T (.whole p w) p w
  | split {m u L R p w} : Balanced T m p w u →
      Accounts T L (leftHalf T m p u) (before m (minus w u)) →
      Accounts T R (rightHalf T m p u) (after m (minus w u)) → Accounts T (.split m u L R) p w

/-- A place that the block has not seen yet, and a weight for it. -/
structure Fresh (T s : Nat) (z : Rat) (p w : Nat → Rat) : Prop where
  inside : s ≤ T
  unseen : p s = 0 ∧ w s = 0
  box : 0 ≤ z ∧ z ≤ 1

variable {T s : Nat} {z : Rat} {p w : Nat → Rat} {B B' : Block}

theorem Weights.insert (wt : Weights T p w) (new : Fresh T s z p w) :
    Weights T p (plus w (single s z)) :=
  ⟨wt.total, fun t => by
    have := wt.box t; have := new.unseen; have := new.box; grind [plus, single]⟩

/-- A new place is no pivot, and is new to both halves. -/
theorem Fresh.halves {m u} (new : Fresh T s z p w) (b : Balanced T m p w u) (wt : Weights T p w) :
    s ≠ m ∧ Fresh T s z (leftHalf T m p u) (before m (minus w u)) ∧
      Fresh T s z (rightHalf T m p u) (after m (minus w u)) := by
  have := new.unseen; have := b.part s; have := b.halves wt s; have := b.pivot_pos
  exact ⟨by grind, ⟨new.inside, by grind [before, minus], new.box⟩,
    ⟨new.inside, by grind [after, minus], new.box⟩⟩

theorem Balanced.insert {m u} (b : Balanced T m p w u) (ne : s ≠ m) (hz : 0 ≤ z) :
    Balanced T m p (plus w (single s z)) u :=
  { b with
    part := fun t => by have := b.part t; grind [plus, single]
    at_pivot := by have := b.at_pivot; grind [plus, single] }

/-- **Each insertion keeps the invariant.** -/
theorem insertion_keeps_accounts {e} (step : Inserts T s z B e B') (acc : Accounts T B p w)
    (wt : Weights T p w) (new : Fresh T s z p w) : Accounts T B' p (plus w (single s z)) := by
  induction step generalizing p w with
  | stays hf light => cases acc; subst hf; exact .whole light
  | @splits p f₀ f m u l r hf full mT below reached hu hl hr =>
    cases acc with | whole light =>
    have wt' := wt.insert new
    have grown : sum (T + 1) f = sum (T + 1) f₀ + z := by
      rw [hf, sum_plus, sum_of_single (Nat.lt_succ_of_le new.inside)]
    rw [← hf] at wt' ⊢
    have b : Balanced T m p f u := hu ▸ split_is_balanced wt' full mT below reached
    -- The block had less than 2 of free weight, and one unit has gone.
    have rest : sum (T + 1) (minus f u) < 1 := by
      have := new.box; rw [sum_minus, b.total]; clear hf hu hl hr; grind
    subst hl hr; clear hf hu
    refine .split b (.whole (Std.lt_of_le_of_lt (sum_le fun t _ => ?_) rest))
      (.whole (Std.lt_of_le_of_lt (sum_le fun t _ => ?_) rest))
    all_goals have := b.part t; simp only [before, after, minus]; grind
  | left side _ ih =>
    cases acc with | split b left right =>
    obtain ⟨ne, newL, -⟩ := new.halves b wt
    have left := ih left (b.left_weights wt) newL
    refine .split (b.insert ne new.box.1) (cast ?_ left) (cast ?_ right)
    all_goals clear ih; congr 1; funext t; simp only [before, after, plus, minus, single]; grind
  | right side _ ih =>
    cases acc with | split b left right =>
    obtain ⟨ne, -, newR⟩ := new.halves b wt
    have right := ih right (b.right_weights wt) newR
    refine .split (b.insert ne new.box.1) (cast ?_ left) (cast ?_ right)
    all_goals clear ih; congr 1; funext t; simp only [before, after, plus, minus, single]; grind

/-- The first pass is never stuck. -/
theorem insertion_exists (acc : Accounts T B p w) (wt : Weights T p w) (new : Fresh T s z p w) :
    ∃ e B', Inserts T s z B e B' := by
  induction acc with
  | @whole p w _ =>
    by_cases light : sum (T + 1) (plus w (single s z)) < 1
    · exact ⟨_, _, .stays rfl light⟩
    · obtain ⟨m, mT, below, reached⟩ :=
        pivot_exists (n := T + 1) (v := plus p (plus w (single s z)))
          (by rw [sum_plus, wt.total]; grind)
      exact ⟨_, _,
        .splits rfl (Rat.not_lt.1 light) (Nat.le_of_lt_succ mT) below reached rfl rfl rfl⟩
  | split b _ _ left right =>
    obtain ⟨ne, newL, newR⟩ := new.halves b wt
    rcases Nat.lt_or_gt_of_ne ne with side | side
    · obtain ⟨e, _, step⟩ := left (b.left_weights wt) newL; exact ⟨e, _, .left side step⟩
    · obtain ⟨e, _, step⟩ := right (b.right_weights wt) newR; exact ⟨e, _, .right side step⟩

end Cmils.Blocks
