import Cmils.Basic.Points
/-! The inequalities (13) imply the rows (2) and (3) of the natural LP. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {t : Nat}

/-- (13) for an empty S₁ and S₂ = {t} bounds what period `t` orders of the items `I`. -/
theorem one_period_cut (v : p.Valid) (pt : Point p x y) (ht : t < p.T) {I : Nat → Prop}
    (cuts : ∀ c : Cut, c.Valid p → c.Holds p x y) (some : 0 < sumOn p.N I p.d) :
    ∑ i < p.N with I i, p.d i * x i t ≤ min (p.C t) (sumOn p.N I p.d) * y t := by
  let c : Cut := ⟨fun _ => False, (· = t), I⟩
  have residual : c.residual p = sumOn p.N I p.d := by
    have : sumOn p.T c.S₁ p.C = 0 := by termwise; simp [c]
    rw [Cut.residual, this]; clear cuts; grind
  have holds := cuts c ⟨nofun, residual ▸ some⟩
  clear cuts
  have inside (W) : ∑ s < p.T with c.S₂ s, min (p.C s) W * y s = min (p.C t) W * y t := by
    rw [← sum_single ht (min (p.C t) W * y t)]; termwise; intro s _
    by_cases e : s = t <;> simp [c, e]
  have others (i) (hi : i < p.N) : sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) (x i) = 1 - x i t := by
    rw [← pt.sum_eq_one hi (v.due_le i hi), ← sum_single ht (x i t)]; termwise; intro s _
    clear inside holds residual; grind
  have outside : ∑ i < p.N with c.I i, p.d i * sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) (x i)
      = sumOn p.N I p.d - ∑ i < p.N with I i, p.d i * x i t := by
    rw [sumOn, sumOn, sumOn, sum_sub]; refine sum_congr fun i hi => ?_
    rw [others i hi]; clear inside holds residual others
    by_cases h : I i <;> simp only [c, h, if_true, if_false] <;> grind
  rw [Cut.Holds, residual, inside, outside] at holds
  clear inside others outside; grind

/-- **(13) implies (2).** -/
theorem cuts_imply_order_row (v : p.Valid) (pt : Point p x y) (ht : t < p.T) {j : Nat}
    (hj : j < p.N) (cuts : ∀ c : Cut, c.Valid p → c.Holds p x y) : x j t ≤ y t := by
  have only (f : Nat → Rat) : sumOn p.N (· = j) f = f j := by
    rw [← sum_single hj (f j)]; termwise; clear cuts; grind
  have row := one_period_cut (I := (· = j)) v pt ht cuts (only _ ▸ v.demand_pos j hj)
  rw [only, only] at row
  exact Rat.le_of_mul_le_mul_left (Rat.le_trans row (mul_mono Std.min_le_right (pt.box t ht).1))
    (v.demand_pos j hj)

/-- **(13) implies (3).** -/
theorem cuts_imply_capacity_row (v : p.Valid) (pt : Point p x y) (ht : t < p.T)
    (cuts : ∀ c : Cut, c.Valid p → c.Holds p x y) : ∑ i < p.N, p.d i * x i t ≤ p.C t * y t := by
  have all (f : Nat → Rat) : sumOn p.N (fun _ => True) f = sum p.N f := by simp [sumOn]
  by_cases none : p.N = 0
  · rw [none]; exact Rat.mul_nonneg (v.capacity_nonneg t ht) (pt.box t ht).1
  have first : p.d 0 ≤ sum p.N p.d := by
    rw [← sum_single (Nat.pos_of_ne_zero none) (p.d 0)]; termwise
    intro i hi; have := v.demand_pos i hi; clear cuts all; grind
  have row := one_period_cut (I := fun _ => True) v pt ht cuts
    (all _ ▸ Std.lt_of_lt_of_le (v.demand_pos 0 (by omega)) first)
  rw [all] at row
  exact Rat.le_trans row (mul_mono Std.min_le_left (pt.box t ht).1)

theorem cuts_imply_the_natural_rows : NaturalRows := fun _ _ _ v pt cuts =>
  ⟨fun _ hs _ hi => cuts_imply_order_row v pt hs hi cuts,
    fun _ hs => cuts_imply_capacity_row v pt hs cuts⟩

end Cmils
