import Cmils.Blocks.Vectors
/-!
# One split

A block that reaches weight 2 has a pivot, and the vector q = p + u that it shares out is at most 1
on each side of that pivot. So each half can be topped up at the pivot to a probability vector.
-/
namespace Cmils.Blocks
variable {T m : Nat} {p f u w : Nat → Rat}

/-- A probability vector `p` and further weights `w`, at most 1 together in each place. -/
structure Weights (T : Nat) (p w : Nat → Rat) : Prop where
  total : sum (T + 1) p = 1
  box : ∀ t, 0 ≤ p t ∧ 0 ≤ w t ∧ p t + w t ≤ 1

/-- All that the analysis needs of a split: `u` is one unit out of `w`, with all of `w m` in it,
and `p + u` is at most 1 on each side of the pivot. -/
structure Balanced (T m : Nat) (p w u : Nat → Rat) : Prop where
  pivot_le : m ≤ T
  total : sum (T + 1) u = 1
  part : ∀ t, 0 ≤ u t ∧ u t ≤ w t
  at_pivot : u m = w m
  pivot_pos : 0 < p m + u m
  before_le : sum (T + 1) (before m (plus p u)) ≤ 1
  after_le : sum (T + 1) (after m (plus p u)) ≤ 1

abbrev leftHalf (T m : Nat) (p u : Nat → Rat) := topUp T m (before m (plus p u))
abbrev rightHalf (T m : Nat) (p u : Nat → Rat) := topUp T m (after m (plus p u))

/-- Partial sums that start below 1 and reach it cross it somewhere. -/
theorem pivot_exists {v : Nat → Rat} {n} (h : 1 ≤ sum n v) :
    ∃ m < n, sum m v < 1 ∧ 1 ≤ sum (m + 1) v := by
  induction n with
  | zero => grind [sum]
  | succ n ih => by_cases 1 ≤ sum n v <;> grind

/-- Away from the pivot, the unit takes what it finds until it is full. -/
theorem unit_fills (nonneg : ∀ t, 0 ≤ f t) (small : f m ≤ 1) (n : Nat) :
    (∑ t < n, if t = m then 0 else unitOf m f t)
      = min (1 - f m) (∑ t < n, if t = m then 0 else f t) := by
  induction n with
  | zero => simp only [sum]; grind
  | succ n ih =>
    have := nonneg n
    rw [sum, ih, sum, unitOf]; clear ih nonneg; grind

theorem sum_without {n} (h : m < n) (v : Nat → Rat) :
    (∑ t < n, if t = m then 0 else v t) = sum n v - v m := by
  rw [← sum_single h (v m)]; termwise; grind

/-- **At each split, q is at most 1 on each side.** Before the pivot this is how the pivot was
chosen. After it, either `u` has nothing there, or `u` took all the free weight up to the pivot. -/
theorem split_is_balanced (wt : Weights T p f) (full : 1 ≤ sum (T + 1) f) (mT : m ≤ T)
    (below : sum m (plus p f) < 1) (reached : 1 ≤ sum (m + 1) (plus p f)) :
    Balanced T m p f (unitOf m f) := by
  have nonneg (t) := (wt.box t).2.1
  have part (t) : 0 ≤ unitOf m f t ∧ unitOf m f t ≤ f t := by
    have := nonneg t; unfold unitOf; clear nonneg; grind
  have at_pivot : unitOf m f m = f m := if_pos rfl
  have filled (n) (h : m < n) : sum n (unitOf m f) = min 1 (sum n f) := by
    have := unit_fills (m := m) nonneg (by have := wt.box m; grind) n
    rw [sum_without h, sum_without h] at this; clear part nonneg; grind
  generalize unitOf m f = u at *
  have total := filled (T + 1) (by omega)
  have upto := filled (m + 1) (by omega)
  have sides := sum_sides (n := T + 1) (m := m) (by omega) (plus p u)
  have less : sum m u ≤ sum m f := sum_le fun t _ => (part t).2
  have : 0 ≤ sum (m + 1) p := sum_nonneg fun t _ => (wt.box t).1
  have := wt.total
  rw [sum_before (by omega)] at sides
  simp only [sum_plus] at sides below reached
  have : plus p u m = p m + u m := rfl
  have := sum.eq_2 p m; have := sum.eq_2 f m; have := sum.eq_2 u m
  refine ⟨mT, ?_, part, at_pivot, ?_, ?_, ?_⟩ <;> clear part filled nonneg
  · grind
  · grind
  · rw [sum_before (by omega), sum_plus]; grind
  · grind

/-- The two halves share out the pivot's weight exactly. -/
theorem Balanced.shares_pivot (b : Balanced T m p w u) (wt : Weights T p w) :
    (1 - sum (T + 1) (before m (plus p u))) + (1 - sum (T + 1) (after m (plus p u)))
      = p m + u m := by
  have := sum_sides (Nat.lt_succ_of_le b.pivot_le) (plus p u)
  rw [sum_plus, wt.total, b.total, plus] at this; grind

/-- What the halves hold, place by place. -/
theorem Balanced.halves (b : Balanced T m p w u) (wt : Weights T p w) (t : Nat) :
    0 ≤ leftHalf T m p u t ∧ 0 ≤ rightHalf T m p u t ∧
    leftHalf T m p u t + rightHalf T m p u t = p t + u t ∧
    (m < t → leftHalf T m p u t = 0) ∧ (t < m → rightHalf T m p u t = 0) := by
  have := b.shares_pivot wt; have := b.before_le; have := b.after_le
  have := wt.box t; have := b.part t
  simp only [topUp, plus, single]
  generalize sum (T + 1) (before m _) = x, sum (T + 1) (after m _) = y at *
  simp only [before, after, plus]; grind

theorem Balanced.left_weights (b : Balanced T m p w u) (wt : Weights T p w) :
    Weights T (leftHalf T m p u) (before m (minus w u)) :=
  ⟨sum_topUp b.pivot_le, fun t => by
    have := b.halves wt t; have := wt.box t; have := b.part t; grind [before, minus]⟩

theorem Balanced.right_weights (b : Balanced T m p w u) (wt : Weights T p w) :
    Weights T (rightHalf T m p u) (after m (minus w u)) :=
  ⟨sum_topUp b.pivot_le, fun t => by
    have := b.halves wt t; have := wt.box t; have := b.part t; grind [after, minus]⟩

end Cmils.Blocks
