import Cmils.Paper.Truncation
/-! What scaling `y` up by `α`, and capping it at 1, does to its cost, mass and count. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {y : Nat → Rat} {α W : Rat} {A : Interval}

/-- S⁺ is where `α y` reaches 1. -/
theorem scaleUp_eq_one : (scaleUp α y · = 1) = (1 ≤ α * y ·) := by
  funext s; simp only [scaleUp]; grind

theorem Box.scaleUp (box : q.Box y) (pos : 0 ≤ α) : q.Box (scaleUp α y) := fun s hs => by
  have := Rat.mul_nonneg pos (box s hs).1; unfold Cmils.scaleUp; grind

theorem cost_scaleUp (v : q.Valid) : q.cost (scaleUp α y) ≤ α * q.cost y := by
  unfold cost; termwise; intro s hs
  have := Rat.mul_le_mul_of_nonneg_left (show scaleUp α y s ≤ α * y s from Std.min_le_left)
    (v.cost_nonneg s hs)
  grind

theorem heavy_scaleUp_iff {m n : Rat} : q.Heavy (scaleUp α y) A m n W ↔
    m * W ≤ α * q.mass y (1 ≤ α * y ·) A W ∨ n ≤ α * q.count y (1 ≤ α * y ·) A W := by
  have small {s} (h : ¬ 1 ≤ α * y s) : scaleUp α y s = α * y s := by unfold scaleUp; grind
  have masses : q.mass (scaleUp α y) (1 ≤ α * y ·) A W = α * q.mass y (1 ≤ α * y ·) A W := by
    unfold mass; termwise; intro s _; split
    · rw [small (‹_ ∧ _›).2]; clear small; grind
    · simp
  have counts : q.count (scaleUp α y) (1 ≤ α * y ·) A W = α * q.count y (1 ≤ α * y ·) A W := by
    unfold count; termwise; intro s _; split
    · rw [small (‹_ ∧ _›).2]; split <;> simp
    · simp
  rw [Heavy, scaleUp_eq_one, masses, counts]

end Cmils.Covering
