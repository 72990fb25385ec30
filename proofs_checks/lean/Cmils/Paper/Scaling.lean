import Cmils.Basic.Loops
import Cmils.Paper.KnapsackInequality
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

theorem scaleUp_small {s} (h : ¬ 1 ≤ α * y s) : scaleUp α y s = α * y s := by unfold scaleUp; grind

theorem mass_scaleUp : q.mass (scaleUp α y) (1 ≤ α * y ·) A W = α * q.mass y (1 ≤ α * y ·) A W := by
  unfold mass; termwise; intro s _; split
  · rw [scaleUp_small (‹_ ∧ _›).2]; grind
  · simp

theorem heavy_scaleUp_iff {m n : Rat} : q.Heavy (scaleUp α y) A m n W ↔
    m * W ≤ α * q.mass y (1 ≤ α * y ·) A W ∨ n ≤ α * q.count y (1 ≤ α * y ·) A W := by
  have counts : q.count (scaleUp α y) (1 ≤ α * y ·) A W = α * q.count y (1 ≤ α * y ·) A W := by
    unfold count; termwise; intro s _; split
    · rw [scaleUp_small (‹_ ∧ _›).2]; split <;> simp
    · simp
  rw [Heavy, scaleUp_eq_one, mass_scaleUp, counts]

/-- Scaling by `α` turns a knapsack cover inequality into mass `α R`. So a rounding that needs no
more than that mass is an `α`-approximation. -/
theorem approximated_of_rounding {rounds} (v : q.Valid) (pos : 0 ≤ α)
    (rounding : ∀ y, q.Box y → (∀ A, q.family A → 0 < q.residual (y · = 1) A →
      α * q.residual (y · = 1) A ≤ q.mass y (y · = 1) A (q.residual (y · = 1) A)) →
      Always (rounds y) (q.Rounded y)) :
    q.Approximated rounds α := by
  intro y box tests
  refine (rounding _ (box.scaleUp pos) fun A hA => ?_).mono fun S _ ⟨covers, _, cheap⟩ => ?_
  · rw [scaleUp_eq_one, mass_scaleUp]
    exact fun left => Rat.mul_le_mul_of_nonneg_left (tests A hA left) pos
  have cheap := Rat.le_trans cheap (cost_scaleUp v)
  refine ⟨covers, cheap, fun belowLP other covers' => ?_⟩
  have := belowLP _ box_indicator fun _ _ => every_cover_meets_every_inequality v covers'
  exact Rat.le_trans cheap (Rat.mul_le_mul_of_nonneg_left (cost_indicator ▸ this) pos)

end Cmils.Covering
