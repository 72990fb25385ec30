import Cmils.Blocks.Invariant
/-!
# The owners

However the purchases are chosen, each block contains its owner and no two blocks share one. A
block weighs less than 2, and at most two blocks lie across the ends of an interval. So an interval
weighs less than twice its number of owners, plus 4.
-/
namespace Cmils.Blocks
open Classical
variable {T m o t : Nat} {p w : Nat → Rat} {B : Block} {bought : List Nat}

theorem sides_differ : compare o m ≠ compare t m ↔ min o t ≤ m ∧ m ≤ max o t ∧ o ≠ t := by
  simp only [Nat.compare_eq_ite_lt]; grind

/-- **No period is bought twice.** Each had free weight, and none is the block's own owner. -/
theorem owners_are_distinct (acc : Accounts T B p w) (buys : Buys T B o bought) :
    bought.Nodup ∧ ∀ t ∈ bought, t < T ∧ t + 1 ≠ o ∧ 0 < w (t + 1) := by
  induction buys generalizing p w with
  | whole => simp
  | @split m u _ _ o t l r tT pos sides _ _ ihL ihR =>
    cases acc with | split b left right =>
    rw [sides_differ] at sides
    have inL (x) (h : x ∈ l) : x < T ∧ x + 1 < m ∧ x ≠ t ∧ x + 1 ≠ o ∧ 0 < w (x + 1) := by
      have := (ihL left).2 x h; have := b.part (x + 1); clear ihL ihR; grind [before, minus]
    have inR (x) (h : x ∈ r) : x < T ∧ m < x + 1 ∧ x ≠ t ∧ x + 1 ≠ o ∧ 0 < w (x + 1) := by
      have := (ihR right).2 x h; have := b.part (x + 1); clear ihL ihR inL; grind [after, minus]
    have := (ihL left).1; have := (ihR right).1; have := b.part (t + 1)
    clear ihL ihR
    simp only [List.nodup_cons, List.nodup_append, List.mem_cons, List.mem_append]; grind

/-- 1 for a place in `[a, b)`. -/
def mark (a b t : Nat) : Rat := if a ≤ t ∧ t < b then 1 else 0

/-- 1 if the block `[lo, hi]` lies across the gap before the place `a`. -/
def across (lo hi a : Nat) : Rat := if lo < a ∧ a ≤ hi then 1 else 0

theorem across_add {lo hi} (h : lo ≤ m ∧ m ≤ hi) (a : Nat) :
    across lo hi a = across lo m a + across m hi a := by
  unfold across; grind

/-- Within `[a, b)`, a block weighs less than 2 for each owner there and for each end of the
interval that it lies across; or else it weighs nothing there. -/
theorem weight_is_owned {lo hi} (a b : Nat) (acc : Accounts T B p w) (wt : Weights T p w)
    (buys : Buys T B o bought) (owner : lo ≤ o ∧ o ≤ hi)
    (within : ∀ t, 0 < p t + w t → lo ≤ t ∧ t ≤ hi) :
    let weight := ∑ t < T + 1 with a ≤ t ∧ t < b, (p t + w t)
    let blocks := mark a b o + (bought.map fun t => mark a b (t + 1)).sum
      + across lo hi a + across lo hi b
    0 ≤ blocks ∧ (weight = 0 ∨ weight < 2 * blocks) := by
  induction buys generalizing p w lo hi with
  | @whole _ _ o =>
    cases acc with | whole light =>
    rename_i p w
    have total := wt.total
    have : ∑ t < T + 1 with a ≤ t ∧ t < b, (p t + w t) ≤ sum (T + 1) p + sum (T + 1) w := by
      termwise; intro t _; have := wt.box t; clear within; grind
    have apart (h : b ≤ lo ∨ hi < a) : ∑ t < T + 1 with a ≤ t ∧ t < b, (p t + w t) = 0 := by
      termwise; intro t _; have := wt.box t; have := within t; clear within; grind
    simp only [mark, across, List.map_nil, List.sum_nil]; clear within; grind
  | @split m u _ _ o t l r _ pos sides _ _ ihL ihR =>
    cases acc with | split bal left right =>
    rw [sides_differ] at sides
    have pivot : lo ≤ m ∧ m ≤ hi := within m (bal.at_pivot ▸ bal.pivot_pos)
    have buyer := within (t + 1) <| by
      have := bal.part (t + 1); have := wt.box (t + 1); clear ihL ihR within; grind
    have shared (x) : 0 ≤ leftHalf T m p u x + before m (minus w u) x ∧
        0 ≤ rightHalf T m p u x + after m (minus w u) x ∧
        p x + w x = (leftHalf T m p u x + before m (minus w u) x)
          + (rightHalf T m p u x + after m (minus w u) x) ∧
        (m < x → leftHalf T m p u x + before m (minus w u) x = 0) ∧
        (x < m → rightHalf T m p u x + after m (minus w u) x = 0) := by
      have := bal.halves wt x; have := bal.part x; have := bal.at_pivot
      clear ihL ihR within; simp only [before, after, minus]; grind
    have inL := @ihL _ _ lo m left (bal.left_weights wt) (by omega) fun x => by
      have := shared x; have := within x; clear ihL ihR within shared; grind
    have inR := @ihR _ _ m hi right (bal.right_weights wt) (by omega) fun x => by
      have := shared x; have := within x; clear ihL ihR within shared inL; grind
    have weights : ∑ x < T + 1 with a ≤ x ∧ x < b, (p x + w x)
        = ∑ x < T + 1 with a ≤ x ∧ x < b, (leftHalf T m p u x + before m (minus w u) x)
        + ∑ x < T + 1 with a ≤ x ∧ x < b, (rightHalf T m p u x + after m (minus w u) x) := by
      termwise; intro x _; rw [(shared x).2.2.1]; split <;> simp [Rat.add_zero]
    have owners : mark a b o + mark a b (t + 1)
        = mark a b (min o (t + 1)) + mark a b (max o (t + 1)) := by
      simp only [Nat.min_def, Nat.max_def]; split <;> simp [Rat.add_comm]
    simp only [weights, across_add pivot, List.map_cons, List.map_append, List.sum_cons,
      List.sum_append] at inL inR ⊢
    clear ihL ihR within shared weights sides owner pivot buyer; grind

end Cmils.Blocks
