import Cmils.Paper.Truncation
/-! The supremum in (23) is attained, and is rational. -/
namespace Cmils
open Classical

/-- Mass and count over any set `P` of the first `T` knapsacks, for the induction on `T`. -/
noncomputable def massOf (T : Nat) (C y : Nat → Rat) (P : Nat → Prop) (W : Rat) : Rat :=
  ∑ s < T with P s, min (C s) W * y s
noncomputable def countOf (T : Nat) (C y : Nat → Rat) (P : Nat → Prop) (W : Rat) : Rat :=
  ∑ s < T with P s, if W ≤ C s then y s else 0

variable {C y : Nat → Rat} {P : Nat → Prop}

/-- The mass is concave in `W`, so it stays above a line for ever or up to a rational threshold.
Each knapsack splits the condition in two, one for each branch of its `min`. -/
theorem mass_threshold (T) (h : ∀ s < T, 0 ≤ C s ∧ 0 ≤ y s) (α β : Rat) (hα : 0 ≤ α) :
    (β ≤ 0 ∧ ∀ W, 0 < W → β * W ≤ α + massOf T C y P W) ∨
    ∃ ρ, ∀ W, 0 < W → (β * W ≤ α + massOf T C y P W ↔ W ≤ ρ) := by
  induction T generalizing α β with
  | zero =>
    simp only [massOf, sumOn, sum]
    by_cases b : β ≤ 0
    · exact .inl ⟨b, fun W w => by have := @mul_mono β 0 W; grind⟩
    · obtain ⟨ρ, e⟩ : ∃ ρ, α = ρ * β := ⟨α / β, by grind⟩
      refine .inr ⟨ρ, fun W _ => ?_⟩
      have := @mul_mono W ρ β; have := @Rat.mul_lt_mul_of_pos_right ρ W β
      subst e; grind
  | succ T ih =>
    replace ih := ih fun s hs => h s (by omega)
    have ⟨c0, y0⟩ := h T (by omega)
    by_cases p : P T
    · have e (W) : β * W ≤ α + massOf (T + 1) C y P W ↔
          β * W ≤ α + C T * y T + massOf T C y P W ∧ (β - y T) * W ≤ α + massOf T C y P W := by
        have := @mul_mono (C T) W (y T); have := @mul_mono W (C T) (y T)
        have : massOf (T + 1) C y P W = massOf T C y P W + min (C T) W * y T := by
          simp [massOf, sumOn, sum, p]
        rw [this]; clear ih this; crush
      simp only [e]
      have := Rat.mul_nonneg c0 y0
      rcases ih (α + C T * y T) β (by grind) with ⟨b, l⟩ | ⟨ρ, l⟩ <;>
        rcases ih α (β - y T) hα with ⟨_, r⟩ | ⟨τ, r⟩
      · exact .inl ⟨b, fun W w => ⟨l W w, r W w⟩⟩
      · exact .inr ⟨τ, fun W w => by simp [l W w, r W w]⟩
      · exact .inr ⟨ρ, fun W w => by simp [l W w, r W w]⟩
      · exact .inr ⟨min ρ τ, fun W w => by rw [l W w, r W w]; clear ih e l r; grind⟩
    · simpa [massOf, sumOn, sum, p, Rat.add_zero] using ih α β hα

/-- The count falls in steps, so it stays above `β` up to a threshold. -/
theorem count_threshold (T) (h : ∀ s < T, 0 ≤ y s) (β : Rat) (hβ : 0 < β) :
    ∃ ρ, ∀ W, 0 < W → (β ≤ countOf T C y P W ↔ W ≤ ρ) := by
  induction T generalizing β with
  | zero => exact ⟨0, by grind [countOf, sumOn, sum]⟩
  | succ T ih =>
    replace ih := ih fun s hs => h s (by omega)
    have y0 := h T (by omega)
    have e (W) : countOf (T + 1) C y P W
        = countOf T C y P W + if P T then if W ≤ C T then y T else 0 else 0 := rfl
    have nn (W) : 0 ≤ countOf T C y P W := by unfold countOf; termwise; clear ih; grind
    obtain ⟨ρ, l⟩ := ih β hβ
    by_cases p : P T
    · by_cases b : 0 < β - y T
      · obtain ⟨τ, r⟩ := ih _ b
        exact ⟨max ρ (min τ (C T)), fun W w => by
          have := l W w; have := r W w; rw [e]; clear ih l r e nn h; crush⟩
      · exact ⟨max ρ (C T), fun W w => by have := l W w; clear ih l; grind⟩
    · exact ⟨ρ, by simpa [e, p, Rat.add_zero] using l⟩

/-- **The largest requirement (23)** exists. -/
theorem Covering.largest_requirement_exists {q : Covering} (v : q.Valid) (box : q.Box y) :
    ∃ ρ, q.IsLargest y ρ := by
  suffices h : ∀ A, ∃ ρ, q.Heavy y A 2 1 ρ ∧ ∀ W, q.Heavy y A 2 1 W → W ≤ ρ from
    ⟨fun A => choose (h A), fun A => choose_spec (h A)⟩
  intro A
  let P s := s ∈ A ∧ ¬ y s = 1
  have heavy (W) : q.Heavy y A 2 1 W ↔ 2 * W ≤ massOf q.T q.C y P W ∨ 1 ≤ countOf q.T q.C y P W :=
    Iff.rfl
  have zero : massOf q.T q.C y P 0 = 0 := by
    unfold massOf; termwise; intro s hs
    simp [show min (q.C s) 0 = 0 by have := v.capacity_nonneg s hs; clear heavy; grind]
  obtain ⟨τ, byCount⟩ := @count_threshold q.C y P q.T (fun s hs => (box s hs).1) 1 (by decide)
  obtain ⟨ρ, byMass⟩ := (@mass_threshold q.C y P q.T
    (fun s hs => ⟨v.capacity_nonneg s hs, (box s hs).1⟩) 0 2 (by decide)).resolve_left
    fun h => absurd h.1 (by decide)
  simp only [heavy]; clear heavy
  refine ⟨max 0 (max ρ τ), ?_, fun W => ?_⟩
  · have := byMass (max 0 (max ρ τ)); have := byCount (max 0 (max ρ τ)); clear byMass byCount; grind
  · have := byMass W; have := byCount W; clear byMass byCount; grind

end Cmils
