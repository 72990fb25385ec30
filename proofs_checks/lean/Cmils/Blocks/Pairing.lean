import Cmils.Blocks.OneSplit
/-!
# The pairing lemma

At a split, every possible owner can be given a partner on another side of the pivot, so that the
average partner costs no more than the unit `u` does, whatever the prices.

Take the cheapest place of `u`. It serves all the owners on the two other sides. Those on its own
side weigh no more than `u` does elsewhere, and take the cheapest place elsewhere.
-/
namespace Cmils.Blocks
open Classical
variable {T m : Nat} {p u w : Nat → Rat}

/-- The weight of `v` on one side of the pivot. -/
def onSide (T m : Nat) (side : Ordering) (v : Nat → Rat) : Rat :=
  ∑ t < T + 1, if compare t m = side then v t else 0

theorem Balanced.side_le (b : Balanced T m p w u) (wt : Weights T p w) (side : Ordering) :
    onSide T m side p + onSide T m side u ≤ 1 := by
  have pivot : sum (T + 1) (single m (p m + u m)) ≤ 1 := by
    have := wt.box m; have := b.at_pivot
    rw [sum_of_single (Nat.lt_succ_of_le b.pivot_le)]; grind
  unfold onSide
  match side with
  | .lt => exact Rat.le_trans (by termwise; grind [Nat.compare_eq_lt, before, plus]) b.before_le
  | .eq => exact Rat.le_trans (by termwise; grind [Nat.compare_eq_eq, single]) pivot
  | .gt => exact Rat.le_trans (by termwise; grind [Nat.compare_eq_gt, after, plus]) b.after_le

/-- The mean of a price that is `c` on one side and `d` elsewhere. -/
theorem mean_of_two {v : Nat → Rat} (total : sum (T + 1) v = 1) (side : Ordering) (c d : Rat) :
    ∑ t < T + 1, v t * (if compare t m = side then c else d) = d + (c - d) * onSide T m side v := by
  rw (occs := [2]) [← Rat.mul_one d]
  rw [← total, onSide]; termwise; intro t _; split <;> grind

/-- **Owners can be paired with purchases on other sides, at no more than the unit's price.** -/
theorem partners_exist (b : Balanced T m p w u) (wt : Weights T p w) (price : Nat → Rat) :
    ∃ partner : Nat → Nat,
      (∀ o ≤ T, 0 < p o →
        partner o ≤ T ∧ 0 < u (partner o) ∧ compare o m ≠ compare (partner o) m) ∧
      ∑ o < T + 1, p o * price (partner o) ≤ ∑ t < T + 1, u t * price t := by
  obtain ⟨first, firstT, firstPos, least⟩ :=
    exists_least price (exists_positive (v := u) (by rw [b.total]; decide))
  generalize same : compare first m = side
  have room := b.side_le wt side
  -- The second choice lies on another side, unless no owner will ask for it.
  obtain ⟨second, secondT, secondPos, next, differs⟩ : ∃ second < T + 1, 0 < u second ∧
      (∀ t < T + 1, 0 < u t ∧ compare t m ≠ side → price second ≤ price t) ∧
      (0 < onSide T m side p → compare second m ≠ side) := by
    by_cases elsewhere : ∃ t < T + 1, 0 < u t ∧ compare t m ≠ side
    · obtain ⟨t, tT, h, next⟩ := exists_least price elsewhere
      exact ⟨t, tT, h.1, next, fun _ => h.2⟩
    · have : onSide T m side u = 1 := by
        rw [← b.total, onSide]; termwise; intro t _; have := b.part t; clear least; grind
      exact ⟨first, firstT, firstPos, fun t tT h => least t tT h.1, by clear least; grind⟩
  refine ⟨fun o => if compare o m = side then second else first, fun o oT pos => ?_, ?_⟩
  · have : compare o m = side → p o ≤ onSide T m side p := fun h => by
      rw [← sum_single (Nat.lt_succ_of_le oT) (p o), onSide]
      termwise; intro t _; have := wt.box t; clear least next; grind
    clear least next; grind
  · have cheap : ∑ t < T + 1, u t * (if compare t m = side then price first else price second)
        ≤ ∑ t < T + 1, u t * price t := sum_le fun t tT => by
      by_cases pos : 0 < u t
      · refine Rat.mul_le_mul_of_nonneg_left ?_ (b.part t).1
        split
        · exact least t tT pos
        · exact next t tT ⟨pos, ‹_›⟩
      · simp [Rat.le_antisymm (Rat.not_lt.1 pos) (b.part t).1]
    have := mul_mono room ((Rat.le_iff_sub_nonneg _ _).1 (least second secondT secondPos))
    simp only [apply_ite price]
    rw [mean_of_two b.total] at cheap
    rw [mean_of_two wt.total]; clear least next differs; grind

/-- The same pairing as a joint law. `P` and `U` are the weights of `p` and `u` on the three sides.
Each name such as `lm` is the chance that the owner is to the left and the purchase in the middle.
These are the entries that `refimpl.beyond.pair_sides` returns. -/
theorem sides_have_a_joint_law {Pl Pm Pr Ul Um Ur : Rat}
    (P : 0 ≤ Pl ∧ 0 ≤ Pm ∧ 0 ≤ Pr ∧ Pl + Pm + Pr = 1)
    (U : 0 ≤ Ul ∧ 0 ≤ Um ∧ 0 ≤ Ur ∧ Ul + Um + Ur = 1)
    (sides : Pl + Ul ≤ 1 ∧ Pm + Um ≤ 1 ∧ Pr + Ur ≤ 1) :
    let lm := max 0 (max (Um - Pr) (Pl - Ur))
    let lr := Pl - lm; let ml := 1 - Ur - Pr - lm; let mr := Ur - Pl + lm
    let rl := Pr - Um + lm; let rm := Um - lm
    (0 ≤ lm ∧ 0 ≤ lr ∧ 0 ≤ ml ∧ 0 ≤ mr ∧ 0 ≤ rl ∧ 0 ≤ rm) ∧
    (lm + lr = Pl ∧ ml + mr = Pm ∧ rl + rm = Pr) ∧ ml + rl = Ul ∧ lm + rm = Um ∧ lr + mr = Ur := by
  dsimp only; and_intros <;> grind

end Cmils.Blocks
