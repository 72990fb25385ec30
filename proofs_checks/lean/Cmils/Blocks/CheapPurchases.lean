import Cmils.Blocks.Owners
import Cmils.Blocks.Pairing
/-!
# Some choice of purchases costs no more than the weights

If a block's owner is drawn from its vector `p`, then the pairing lemma draws the owners of its
halves from theirs, and pays for the purchase out of the split's unit. By induction, the expected
cost of a block is at most that of all the free weight that it was given.
-/
namespace Cmils.Blocks
open Classical
variable {T m : Nat} {p u w K : Nat → Rat} {B : Block}

/-- What it adds to the values `V` and `W` of the halves that the place `t` is an owner. -/
def surplus (m : Nat) (V W : Nat → Rat) (t : Nat) : Rat :=
  if t < m then V t - V m else W t - W m

/-- On different sides of the pivot, two owners count independently. -/
theorem value_of_pair {o t} (sides : compare o m ≠ compare t m) (V W : Nat → Rat) :
    V (min o t) + W (max o t) = V m + W m + surplus m V W o + surplus m V W t := by
  rw [sides_differ] at sides
  simp only [surplus, Nat.min_def, Nat.max_def] at sides ⊢
  by_cases o = m <;> by_cases t = m <;> grind

/-- So the smaller owner has the law of the left half, and the larger that of the right half. -/
theorem value_of_halves (b : Balanced T m p w u) (V W : Nat → Rat) :
    ∑ t < T + 1, leftHalf T m p u t * V t + ∑ t < T + 1, rightHalf T m p u t * W t
      = V m + W m + ∑ t < T + 1, (p t + u t) * surplus m V W t := by
  have half (v X : Nat → Rat) : ∑ t < T + 1, topUp T m v t * X t
      = X m + ∑ t < T + 1, v t * (X t - X m) := by
    have : ∑ t < T + 1, topUp T m v t * X t
        = X m * sum (T + 1) (topUp T m v) + ∑ t < T + 1, v t * (X t - X m) := by
      termwise; intro t _; simp only [topUp, plus, single]; split <;> grind
    rwa [sum_topUp b.pivot_le, Rat.mul_one] at this
  have : ∑ t < T + 1, (p t + u t) * surplus m V W t
      = ∑ t < T + 1, before m (plus p u) t * (V t - V m)
      + ∑ t < T + 1, after m (plus p u) t * (W t - W m) := by
    clear half; termwise; intro t _; simp only [surplus, before, after, plus]
    by_cases t = m <;> crush
  rw [half, half, this]; clear half this; grind

/-- There are values `V o`, with a mean of at most the cost of `w`, such that the owner `o` can
make purchases for `V o`. An owner who cannot has a value of at least `M`, which stands for ∞. -/
theorem purchases_are_cheap_on_average (acc : Accounts T B p w) (wt : Weights T p w)
    (dummy : w 0 = 0) (hK : ∀ t ≤ T, 0 ≤ K t) {M : Rat} (hM : 0 ≤ M) :
    ∃ V : Nat → Rat, (∀ o, 0 ≤ V o) ∧
      (∀ o, V o < M → ∃ bought, Buys T B o bought ∧ (bought.map fun t => K (t + 1)).sum ≤ V o) ∧
      ∑ o < T + 1, p o * V o ≤ ∑ t < T + 1, w t * K t := by
  induction acc with
  | whole =>
    refine ⟨fun _ => 0, fun _ => Rat.le_refl, fun _ _ => ⟨[], .whole, Rat.le_refl⟩, ?_⟩
    exact sum_le fun t tT => by simpa using Rat.mul_nonneg (wt.box t).2.1 (hK t (by omega))
  | @split m u L R p w b _ _ ihL ihR =>
    have unused : u 0 = 0 := Rat.le_antisymm (dummy ▸ (b.part 0).2) (b.part 0).1
    obtain ⟨V, V0, buysL, meanL⟩ :=
      ihL (b.left_weights wt) (by simp [before, minus, dummy, unused, Rat.sub_self])
    obtain ⟨W, W0, buysR, meanR⟩ := ihR (b.right_weights wt) (by simp [after])
    clear ihL ihR
    obtain ⟨partner, legal, mean⟩ := partners_exist b wt fun t => K t + surplus m V W t
    refine ⟨fun o => if o ≤ T ∧ 0 < p o
      then K (partner o) + (V (min o (partner o)) + W (max o (partner o))) else M,
      fun o => ?_, fun o finite => ?_, ?_⟩
    · dsimp only; split
      next h => exact Rat.add_nonneg (hK _ (legal o h.1 h.2).1) (Rat.add_nonneg (V0 _) (W0 _))
      next => exact hM
    · by_cases h : o ≤ T ∧ 0 < p o
      case neg => simp [if_neg h, Rat.lt_irrefl] at finite
      simp only [if_pos h] at finite ⊢
      obtain ⟨inside, pos, sides⟩ := legal o h.1 h.2
      obtain ⟨t, eq⟩ := Nat.exists_eq_add_one_of_ne_zero (n := partner o) fun e => by
        simp [e, unused, Rat.lt_irrefl] at pos
      rw [eq] at inside pos sides finite ⊢
      have := hK _ inside; have := V0 (min o (t + 1)); have := W0 (max o (t + 1))
      have left := buysL (min o (t + 1)); have right := buysR (max o (t + 1))
      clear buysL buysR V0 W0 hK legal mean meanL meanR
      obtain ⟨l, left, _⟩ := left (by clear left right; grind)
      obtain ⟨r, right, _⟩ := right (by clear right; grind)
      refine ⟨_, .split inside pos sides left right, ?_⟩
      simp only [List.map_cons, List.map_append, List.sum_cons, List.sum_append]; grind
    · clear buysL buysR V0 W0 hK
      refine Rat.le_trans (b := (V m + W m) * sum (T + 1) p + ∑ o < T + 1, p o * surplus m V W o
        + ∑ o < T + 1, p o * (K (partner o) + surplus m V W (partner o))) ?_ ?_
      · termwise; intro o oT; have := wt.box o; have legal' := legal o (by omega)
        clear legal mean meanL meanR
        split
        next h => rw [value_of_pair (legal' h.2).2.2]; grind
        next => simp [show p o = 0 by grind, Rat.add_zero]
      · have halves := value_of_halves b V W
        have : ∑ o < T + 1, p o * surplus m V W o + ∑ t < T + 1, u t * (K t + surplus m V W t)
            + ∑ t < T + 1, before m (minus w u) t * K t + ∑ t < T + 1, after m (minus w u) t * K t
            = ∑ t < T + 1, (p t + u t) * surplus m V W t + ∑ t < T + 1, w t * K t := by
          clear legal mean meanL meanR halves
          termwise; intro t _; have := b.at_pivot; simp only [before, after, minus]
          by_cases t = m <;> crush
        rw [wt.total]; clear legal; grind

end Cmils.Blocks
