import Cmils.Spec
/-! Reasoning about loops: invariants and termination. -/
namespace Cmils
variable {α : Type} {step : α → α → Prop} {σ τ : α} {n : Nat}

theorem Steps.keeps {P : α → Prop} (run : Steps step n σ τ)
    (kept : ∀ σ τ, step σ τ → P σ → P τ) (first : P σ) : P τ := by
  induction run with
  | none => exact first
  | next one _ ih => exact ih (kept _ _ one first)

theorem While.keeps {P : α → Prop} (run : While step σ τ)
    (kept : ∀ σ τ, step σ τ → P σ → P τ) (first : P σ) : P τ :=
  run.1.elim fun _ steps => steps.keeps kept first

/-- A loop in which every step lowers `size` makes at most that many steps. -/
theorem Steps.le_size {P : α → Prop} (size : α → Nat) (run : Steps step n σ τ)
    (lowers : ∀ σ τ, step σ τ → P σ → P τ ∧ size τ < size σ) (first : P σ) : n ≤ size σ := by
  induction run with
  | none => exact Nat.zero_le _
  | next one _ ih =>
    have ⟨kept, lower⟩ := lowers _ _ one first
    have := ih kept; omega

/-- A loop in which every step lowers `size` ends. -/
theorem While.ends {P : α → Prop} (size : α → Nat)
    (lowers : ∀ σ τ, step σ τ → P σ → P τ ∧ size τ < size σ) (σ : α) (first : P σ) :
    ∃ τ, While step σ τ := by
  by_cases more : ∃ τ, step σ τ
  · obtain ⟨τ, one⟩ := more
    have ⟨kept, _lower⟩ := lowers _ _ one first
    obtain ⟨υ, ⟨n, rest⟩, over⟩ := While.ends size lowers τ kept
    exact ⟨υ, ⟨n + 1, .next one rest⟩, over⟩
  · exact ⟨σ, ⟨0, .none σ⟩, fun τ one => more ⟨τ, one⟩⟩
termination_by size σ

theorem Always.mono {output good better : α → Prop} (h : Always output good)
    (improve : ∀ a, output a → good a → better a) : Always output better :=
  ⟨h.1, fun a out => improve a out (h.2 a out)⟩

end Cmils
