import Cmils.Paper.Truncation
/-! Mass and count add up along an interval in small steps, so a heavy interval can be halved. -/
namespace Cmils
open Classical

/-- `f` measures intervals, and no single knapsack measures more than `w`. -/
structure Fine (f : Interval → Rat) (w : Rat) : Prop where
  nonneg : ∀ A, 0 ≤ f A
  add : ∀ {a c b}, a ≤ c → c ≤ b → f ⟨a, b⟩ = f ⟨a, c⟩ + f ⟨c, b⟩
  small : ∀ a, f ⟨a, a + 1⟩ ≤ w

variable {f : Interval → Rat} {w k : Rat} {a b u v : Nat}

theorem Fine.of_sum {T : Nat} {P : Nat → Prop} {g : Nat → Rat} (w0 : 0 ≤ w)
    (h : ∀ s < T, 0 ≤ g s ∧ g s ≤ w) : Fine (fun A => ∑ s < T with s ∈ A ∧ P s, g s) w where
  nonneg _ := by termwise; grind
  add _ _ := by clear h; termwise; grind
  small a := by
    by_cases ha : a < T
    · rw [← sum_single ha w]; termwise; grind
    · exact Rat.le_trans (Std.le_of_eq (by clear h; termwise; grind)) w0

theorem Fine.mono (fine : Fine f w) (au : a ≤ u) (uv : u ≤ v) (vb : v ≤ b) :
    f ⟨u, v⟩ ≤ f ⟨a, b⟩ := by
  rw [fine.add au (Nat.le_trans uv vb), fine.add uv vb]
  have := fine.nonneg ⟨a, u⟩; have := fine.nonneg ⟨v, b⟩; grind

theorem Fine.empty (fine : Fine f w) (a : Nat) : f ⟨a, a⟩ = 0 := by
  have := fine.add (Nat.le_refl a) (Nat.le_refl a); grind

/-- The first prefix that reaches `k` overshoots by less than `w`. -/
theorem Fine.first_prefix (fine : Fine f w) (pos : 0 < k) (ab : a ≤ b) (h : k ≤ f ⟨a, b⟩) :
    ∃ l, a ≤ l ∧ l ≤ b ∧ k ≤ f ⟨a, l⟩ ∧ f ⟨a, l⟩ < k + w := by
  induction ab with
  | refl => have := fine.empty a; grind
  | @step b ab ih =>
    by_cases enough : k ≤ f ⟨a, b⟩
    · exact (ih enough).imp fun l h => ⟨h.1, Nat.le_succ_of_le h.2.1, h.2.2⟩
    · have := fine.add ab (Nat.le_succ b); have := fine.small b
      exact ⟨b + 1, Nat.le_succ_of_le ab, Nat.le_refl _, h, by clear ih; grind⟩

theorem Fine.halves (fine : Fine f w) (pos : 0 < k) (ab : a ≤ b) (h : 2 * k + w ≤ f ⟨a, b⟩) :
    ∃ l, a < l ∧ l < b ∧ k ≤ f ⟨a, l⟩ ∧ k ≤ f ⟨l, b⟩ := by
  have w0 := Rat.le_trans (fine.nonneg _) (fine.small 0)
  obtain ⟨l, al, lb, reached, close⟩ := fine.first_prefix pos ab (by grind)
  have := fine.add al lb; have := fine.empty a; have := fine.empty b
  exact ⟨l, by grind⟩

namespace Covering
variable {q : Covering} {y : Nat → Rat} {W : Rat}

theorem mass_is_fine (valid : q.Valid) (box : q.Box y) (pos : 0 < W) :
    Fine (q.mass y (y · = 1) · W) W :=
  .of_sum (Rat.le_of_lt pos) fun s hs => by
    have ⟨y0, y1⟩ := box s hs
    have capacity := valid.capacity_nonneg s hs
    refine ⟨Rat.mul_nonneg (by grind) y0, Rat.le_trans (mul_mono (b := W) (by grind) y0) ?_⟩
    simpa using Rat.mul_le_mul_of_nonneg_left y1 (Rat.le_of_lt pos)

theorem count_is_fine (box : q.Box y) (W : Rat) : Fine (q.count y (y · = 1) · W) 1 :=
  .of_sum (by decide) fun s hs => by have := box s hs; grind

/-- An interval around one with mass `5 W` or count 3 has two halves that meet (6) or (7). -/
theorem Heavy.halves (valid : q.Valid) (box : q.Box y) (pos : 0 < W) (au : a ≤ u) (uv : u ≤ v)
    (vb : v ≤ b) (heavy : q.Heavy y ⟨u, v⟩ 5 3 W) :
    ∃ l, a < l ∧ l < b ∧ q.Heavy y ⟨a, l⟩ 2 1 W ∧ q.Heavy y ⟨l, b⟩ 2 1 W := by
  have ab : a ≤ b := by omega
  rcases heavy with h | h
  · have fine := mass_is_fine valid box pos
    have ⟨l, al, lb, left, right⟩ := fine.halves (k := 2 * W) (by grind) ab
      (Rat.le_trans (by grind) (fine.mono au uv vb))
    exact ⟨l, al, lb, .inl left, .inl right⟩
  · have fine := count_is_fine box W
    have ⟨l, al, lb, left, right⟩ := fine.halves (k := 1) (by decide) ab
      (Rat.le_trans (by grind) (fine.mono au uv vb))
    exact ⟨l, al, lb, .inr left, .inr right⟩

end Covering
end Cmils
