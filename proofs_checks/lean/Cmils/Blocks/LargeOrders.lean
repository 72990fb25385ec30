import Cmils.Paper.Rounding
import Cmils.Paper.Scaling
/-!
# What the roundings for lot-sizing share

Each orders in the periods S⁺ where `α * y` reaches 1, chooses a set `S` among the others, and
allocates by Lemma 3.1. So each has only to show that `S` is cheap, and covers what S⁺ leaves.
-/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y K C : Nat → Rat} {α g : Rat} {S : Nat → Prop}
  {T a b : Nat}

/-- The weights outside S⁺, in terms of the `y` before scaling. -/
def smallWeights (y : Nat → Rat) (α : Rat) (s : Nat) : Rat := if 1 ≤ α * y s then 0 else α * y s

theorem belowOne_scaleUp : belowOne (scaleUp α y) = smallWeights y α := by
  funext s; unfold belowOne scaleUp smallWeights; grind

theorem scaled_is_one {s} : scaleUp α y s = 1 ↔ 1 ≤ α * y s :=
  (congrFun Covering.scaleUp_eq_one s).to_iff

/-- The large orders alone leave `[a, b)` short of its requirement. -/
def Short (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat) (α g : Rat) (a b : Nat) : Prop :=
  a ≤ b ∧ b ≤ p.T ∧ sumOn p.T (testedCut p x y α g a b).S₁ p.C < requirement p x g a b

theorem smallWeights_box (α0 : 0 ≤ α) (box : ∀ s < T, 0 ≤ y s ∧ y s ≤ 1) (s) (sT : s < T) :
    0 ≤ smallWeights y α s ∧ smallWeights y α s ≤ 1 := by
  have := Rat.mul_nonneg α0 (box s sT).1
  unfold smallWeights; clear box; grind

theorem large_and_small_are_cheap (hK : ∀ s < T, 0 ≤ K s)
    (cheap : sumOn T S K ≤ ∑ s < T, K s * smallWeights y α s) :
    ∑ s < T with 1 ≤ α * y s ∨ S s, K s ≤ α * ∑ s < T, K s * y s := by
  have : ∑ s < T with 1 ≤ α * y s ∨ S s, K s + ∑ s < T, K s * smallWeights y α s
      ≤ α * ∑ s < T, K s * y s + sumOn T S K := by
    clear cheap; termwise; intro s sT
    have := hK s sT; have := @mul_mono 1 (α * y s) (K s)
    unfold smallWeights; clear hK; crush
  clear hK; grind

theorem large_and_small_add_up (small : ∀ s < T, S s → 0 < smallWeights y α s) (J : Nat → Prop) :
    ∑ s < T with J s ∧ (1 ≤ α * y s ∨ S s), C s
      = ∑ s < T with J s ∧ 1 ≤ α * y s, C s + ∑ s < T with J s ∧ S s, C s := by
  termwise; intro s sT; have := small s sT; unfold smallWeights at this; clear small; grind

theorem sum_smallWeights (J : Nat → Prop) (c : Nat → Rat) :
    ∑ s < T with J s, c s * smallWeights y α s
      = α * ∑ s < T with J s ∧ ¬ 1 ≤ α * y s, c s * y s := by
  termwise; intro s _; unfold smallWeights; crush

/-- On a short interval, the requirement is C(S₁) + D - gE, where D = d(I) - C(S₁). -/
theorem requirement_by_residual (p x y α g a b) :
    let c := testedCut p x y α g a b
    requirement p x g a b = sumOn p.T c.S₁ p.C + c.residual p - g * earlyDemand p x g a b := by
  simp only [requirement_eq, Cut.residual, testedCut, splitCut]; grind

/-- The inequality tested on a short interval is one of (13), so that every plan meets it. -/
theorem short_cut_is_valid (v : p.Valid) (pt : Allocation p x) (g0 : 0 ≤ g)
    (short : Short p x y α g a b) : (testedCut p x y α g a b).Valid p :=
  splitCut_valid v pt g0 ((Rat.lt_iff_sub_pos _ _).1 short.2.2)

/-- If it holds, the small weights cover α (D - E), with capacities cut off at D. -/
theorem small_weights_cover (pt : Allocation p x) (α0 : 0 ≤ α) (short : Short p x y α g a b)
    (holds : (testedCut p x y α g a b).Holds p x y) :
    let D := (testedCut p x y α g a b).residual p
    α * (D - earlyDemand p x g a b)
      ≤ ∑ s < p.T with a ≤ s ∧ s < b, min (p.C s) D * smallWeights y α s := by
  intro D
  rw [sum_smallWeights]
  exact Rat.mul_le_mul_of_nonneg_left
    (Rat.sub_right_le_iff_le_add.2 ((testedCut_holds_iff pt short.1 short.2.1).1 holds)) α0

/-- `S` lies outside S⁺, costs no more than the small weights, and covers what S⁺ leaves. -/
structure Completes (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat) (α g : Rat)
    (S : Nat → Prop) : Prop where
  small : ∀ s < p.T, S s → 0 < smallWeights y α s
  cheap : sumOn p.T S p.K ≤ ∑ s < p.T, p.K s * smallWeights y α s
  covers : ∀ a b, Short p x y α g a b → requirement p x g a b ≤
    sumOn p.T (testedCut p x y α g a b).S₁ p.C + ∑ s < p.T with (a ≤ s ∧ s < b) ∧ S s, p.C s

theorem Completes.meets_requirements (h : Completes p x y α g S) (v : p.Valid) (a b)
    (ab : a ≤ b) (bT : b ≤ p.T) :
    requirement p x g a b ≤ ∑ s < p.T with (a ≤ s ∧ s < b) ∧ (1 ≤ α * y s ∨ S s), p.C s := by
  rw [large_and_small_add_up h.small]
  have : 0 ≤ ∑ s < p.T with (a ≤ s ∧ s < b) ∧ S s, p.C s :=
    sum_nonneg fun s sT => by split <;> simp [v.capacity_nonneg s sT]
  have := h.covers a b
  simp only [Short, testedCut, splitCut, ab, bT, true_and] at this; grind

/-- **A rounding that always completes S⁺ gives a plan within its scale and its stretch.** -/
theorem completing_gives_plan {rounds optimal} (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g)
    (gα : g ≤ α) (below : optimal → ∀ u w, Plan p u w → cost p x y ≤ cost p u w)
    (completes : Always (rounds (p.covering x g) (scaleUp α y)) fun orders =>
      ∃ S, Completes p x y α g S ∧ orders = fun s => scaleUp α y s = 1 ∨ S s) :
    GivesPlan p x y rounds optimal α α g := by
  refine cheap_cover_gives_plan v pt g1 gα below (completes.mono ?_)
  rintro _ - ⟨S, h, rfl⟩
  simp only [scaled_is_one]
  exact ⟨fun A ⟨ab, bT⟩ => h.meets_requirements v A.a A.b ab bT,
    large_and_small_are_cheap v.order_cost_nonneg h.cheap⟩

end Cmils.Blocks
