import Cmils.Paper.Algorithm1.Vertex
/-! Algorithm 1 never gets stuck, and ends within T iterations. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {σ τ : State} {y₀ : Nat → Rat}

/-- Statements 5-6 leave some interval active, and decide no knapsack. -/
theorem drops_keep (run : While q.Drop σ τ) (some : ∃ A, σ.active A) :
    (∃ A, τ.active A) ∧ q.Undecided τ = q.Undecided σ := by
  refine run.keeps (P := fun τ => (∃ A, τ.active A) ∧ q.Undecided τ = q.Undecided σ) ?_ ⟨some, rfl⟩
  rintro _ _ ⟨A, B, ne, _, hB, _, _, rfl⟩ ⟨_, same⟩
  exact ⟨⟨B, hB.imp (⟨·, ne.symm⟩) (⟨·, ne.symm⟩)⟩, same⟩

/-- Each iteration discards or selects a knapsack. -/
theorem Iteration.decides (step : q.Iteration σ τ) :
    card q.T (q.Undecided τ) < card q.T (q.Undecided σ) := by
  obtain ⟨some, σ', y, drops, ⟨_, _, p, hp, whole⟩, selections⟩ := step
  rw [← (drops_keep drops some).2]
  have ⟨same, fewer⟩ : τ.y = y ∧ ∀ s, q.Undecided τ s → q.Undecided σ' s ∧ y s ≠ 0 := by
    refine selections.keeps
      (P := fun τ => τ.y = y ∧ ∀ s, q.Undecided τ s → q.Undecided σ' s ∧ y s ≠ 0)
      ?_ ⟨rfl, fun s h => ⟨⟨h.1, (h.2.1 <| .inl ·), h.2.2⟩, (h.2.1 <| .inr ·)⟩⟩
    rintro _ _ ⟨_, _, _, _, rfl⟩ ⟨same, fewer⟩
    exact ⟨same, fun s h => fewer s ⟨h.1, h.2.1, (h.2.2 <| .inl ·)⟩⟩
  refine card_lt_card (fun s h => (fewer s h).1) hp.1 hp fun h => whole.elim (fewer p h).2 ?_
  exact fun one => selections.2 _ ⟨p, h.1, h.2.2, same ▸ one, rfl⟩

theorem drops_end (v : q.Valid) (i : q.Invariant y₀ σ) : ∃ τ, While q.Drop σ τ := by
  obtain ⟨L, mem⟩ := v.exists_list q.family fun _ h => h
  refine While.ends (P := q.Invariant y₀) (fun σ => (L.filter (σ.active ·)).length)
    (fun σ τ step i => ⟨i.drop step, ?_⟩) σ i
  obtain ⟨A, _, _, hA, _, _, _, rfl⟩ := step
  have listed : A ∈ L.filter (σ.active ·) := by simp [hA, (mem A).2 (i.active A hA).1]
  refine Nat.lt_of_le_of_lt (Nat.le_of_eq ?_) (length_without listed)
  rw [List.filter_filter]; congr 2; funext D; clear mem listed; grind [State.active]

theorem selections_end (σ : State) : ∃ τ, While q.Select σ τ := by
  refine While.ends (P := fun _ => True) (fun σ => card q.T (¬ σ.selected ·)) ?_ σ trivial
  rintro σ _ ⟨p, hp, new, _, rfl⟩ _
  exact ⟨trivial, card_lt_card (fun s h k => h (.inl k)) hp new (· (.inr rfl))⟩

theorem exists_iteration (v : q.Valid) (lam : q.Laminar) (i : q.Invariant y₀ σ)
    (some : ∃ A, σ.active A) : ∃ τ, q.Iteration σ τ :=
  have ⟨σ', drops⟩ := drops_end v i
  have ⟨⟨y, vertex⟩, allowed⟩ :=
    every_optimal_vertex_is_a_move v lam (i.dropAll drops) (drops_keep drops some).1 drops.2
  have ⟨τ, selections⟩ := selections_end (q := q) (σ'.moveTo y)
  ⟨τ, some, σ', y, drops, allowed y vertex, selections⟩

/-- **Lemma 4.4.** The outer loop ends within T iterations. -/
theorem ends_within_T_iterations : Lemma_4_4 := by
  intro q y n σ lam ready run
  have i := Invariant.reached ready run
  refine ⟨Nat.le_trans (run.le_size (P := fun _ => True) (card q.T <| q.Undecided ·)
    (fun _ _ step _ => ⟨trivial, step.decides⟩) trivial) card_le, fun some => ?_⟩
  exact ⟨exists_iteration ready.1 lam i some, fun _ drops =>
    every_optimal_vertex_is_a_move ready.1 lam (i.dropAll drops) (drops_keep drops some).1 drops.2⟩

end Cmils.Covering
