import Cmils.Basic.Sums
/-! Summation by parts, which turns bounds on prefixes into a bound on a cost. -/
namespace Cmils

/-- If no prefix of `e` has a negative sum, and `h` falls to no less than 0, then `0 ≤ ∑ e h`. -/
theorem summation_by_parts {r : Nat} {e h : Nat → Rat} (pre : ∀ t, 0 ≤ sum t e)
    (falls : ∀ s, s + 1 < r → h (s + 1) ≤ h s) (pos : ∀ s < r, 0 ≤ h s) :
    0 ≤ ∑ s < r, e s * h s := by
  have key (t) (ht : t < r) : sum (t + 1) e * h t ≤ sum (t + 1) fun s => e s * h s := by
    induction t with
    | zero => simp [sum, Rat.zero_add]
    | succ t ih =>
      have := ih (by omega); have := mul_mono (falls t ht) (pre (t + 1))
      rw [sum.eq_2 _ (t + 1), sum.eq_2 _ (t + 1)]; clear falls pre pos; grind
  cases r with
  | zero => simp [sum]
  | succ r => exact Rat.le_trans (Rat.mul_nonneg (pre _) (pos r (by omega))) (key r (by omega))

end Cmils
