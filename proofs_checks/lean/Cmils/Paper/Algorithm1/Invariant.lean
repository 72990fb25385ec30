import Cmils.Basic.Loops
import Cmils.Paper.Algorithm1.Lemma4_3
/-! What is true between any two statements of Algorithm 1: Observation 4.1 and Lemma 4.2. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {σ τ : State} {y₀ y : Nat → Rat} {n : Nat}

/-- The invariant of a run that started from `y₀`. -/
structure Invariant (q : Covering) (y₀ : Nat → Rat) (σ : State) : Prop where
  feasible : q.Feasible σ σ.y
  disjoint : ∀ A, σ.byMass A → ¬ σ.byCount A
  left_eq : ∀ A, σ.left A = q.residual σ.selected A
  active : ∀ A, σ.active A → q.family A ∧ 0 < σ.left A
  keeps_ones : ∀ s, y₀ s = 1 → σ.selected s
  no_dearer : q.cost σ.y ≤ q.cost y₀
  /-- A set that follows the decisions so far, and meets the active intervals, meets them all. -/
  active_suffice : ∀ S : Nat → Prop, (∀ s < q.T, σ.selected s → S s) →
    (∀ s < q.T, σ.discarded s → ¬ S s) → (∀ A, σ.active A → q.R A ≤ q.supply S A) → q.CoveredBy S

theorem Invariant.start (ready : q.Ready y₀ 2 1) : q.Invariant y₀ (q.start y₀) where
  feasible := ⟨fun A ⟨hA, pos, few⟩ => (ready.2.2 A hA pos).resolve_right few, fun _ h => h.2.2,
    nofun, fun _ _ h => h, ready.2.1⟩
  disjoint _ h k := h.2.2 k.2.2
  left_eq _ := rfl
  active _ h := h.elim (fun h => ⟨h.1, h.2.1⟩) fun h => ⟨h.1, h.2.1⟩
  keeps_ones _ h := h
  no_dearer := Rat.le_refl
  active_suffice S more _ met A hA := by
    have := met A
    have : q.supply (y₀ · = 1) A ≤ q.supply S A := supply_mono ready.1 more
    clear met more; simp only [State.active, Covering.start, residual] at *; grind

/-- Statements 5-6 lose nothing: whatever meets the rival meets the dropped interval. -/
theorem Invariant.drop (step : q.Drop σ τ) (i : q.Invariant y₀ σ) : q.Invariant y₀ τ := by
  obtain ⟨A, B, ne, _, hB, weaker, same, rfl⟩ := step
  have f := i.feasible
  refine ⟨⟨fun D h => f.mass D h.1, fun D h => f.count D h.1, f.zero, f.one, f.box⟩,
    fun D h k => i.disjoint D h.1 k.1, i.left_eq, fun D h => i.active D (h.imp (·.1) (·.1)),
    i.keeps_ones, i.no_dearer, fun S more none met => i.active_suffice S more none fun D hD => ?_⟩
  have others (D) (h : σ.active D) (ne : D ≠ A) := met D (h.imp (⟨·, ne⟩) (⟨·, ne⟩))
  by_cases e : D = A
  · have : q.supply S A - q.supply σ.selected A = q.supply S B - q.supply σ.selected B := by
      unfold supply; termwise; intro s hs
      have := same s; have := more s hs; have := none s hs
      clear met others same more none; grind [Undecided]
    have := others B hB ne.symm
    rw [i.left_eq, i.left_eq] at weaker
    clear met others same more none; grind [residual]
  · exact others D hD e

theorem Invariant.move (can : q.CanMove σ y) (i : q.Invariant y₀ σ) :
    q.Invariant y₀ (σ.moveTo y) :=
  have f := can.1
  ⟨⟨f.mass, f.count, fun s hs h => h.elim (f.zero s hs) id, f.one, f.box⟩,
    i.disjoint, i.left_eq, i.active, i.keeps_ones, Rat.le_trans can.2.1 i.no_dearer,
    fun S more none => i.active_suffice S more fun s hs h => none s hs (.inl h)⟩

theorem active_select {p A} :
    (q.select σ p).active A ↔ σ.active A ∧ 0 < (q.select σ p).left A := by
  simp only [State.active, select]; grind

theorem Invariant.select (v : q.Valid) (step : q.Select σ τ) (i : q.Invariant y₀ σ) :
    q.Invariant y₀ τ := by
  obtain ⟨p, hp, new, one, rfl⟩ := step
  have left_eq (A) : (q.select σ p).left A = q.residual (q.select σ p).selected A := by
    simp only [Covering.select, i.left_eq, residual, supply_insert hp new]; grind
  refine ⟨selecting_keeps_y_feasible q σ _ v i.feasible ⟨p, hp, new, one, rfl⟩,
    fun A h k => k.1.elim (i.disjoint A h.1) (h.2.1 ·.2), left_eq,
    fun A h => (active_select.1 h).imp (i.active A · |>.1) id,
    fun s h => .inl (i.keeps_ones s h), i.no_dearer,
    fun S more none met => i.active_suffice S (fun s hs h => more s hs (.inl h)) none ?_⟩
  intro A hA
  by_cases pos : 0 < (q.select σ p).left A
  · exact met A (active_select.2 ⟨hA, pos⟩)
  · have := supply_mono (A := A) v more
    rw [left_eq, residual] at pos
    clear met more none left_eq; grind

theorem Invariant.dropAll (run : While q.Drop σ τ) (i : q.Invariant y₀ σ) : q.Invariant y₀ τ :=
  run.keeps (fun _ _ => Invariant.drop) i

theorem Invariant.iteration (v : q.Valid) (step : q.Iteration σ τ) (i : q.Invariant y₀ σ) :
    q.Invariant y₀ τ :=
  have ⟨_, _, _, drops, can, selections⟩ := step
  selections.keeps (fun _ _ => Invariant.select v) ((i.dropAll drops).move can)

theorem Invariant.reached (ready : q.Ready y₀ 2 1) (run : Steps q.Iteration n (q.start y₀) σ) :
    q.Invariant y₀ σ :=
  run.keeps (fun _ _ => Invariant.iteration ready.1) (.start ready)

theorem Invariant.change (v : q.Valid) (step : q.Change σ τ) (i : q.Invariant y₀ σ) :
    q.Invariant y₀ τ := by
  obtain drop | ⟨_, can, rfl⟩ | select := step
  · exact i.drop drop
  · exact i.move can
  · exact i.select v select

/-- **Observation 4.1.** At all times, (a) `y` is 0 on S° and 1 on S*, (b) 𝒮¹ and 𝒮² are disjoint,
and (c) R̂ is the residual requirement of each active interval, and is positive. -/
theorem the_variables_agree : Observation_4_1 := fun _ _ _ _ ready run =>
  have i := run.keeps (fun _ _ => Invariant.change ready.1) (.start ready)
  ⟨fun s hs => ⟨i.feasible.zero s hs, i.feasible.one s hs⟩, i.disjoint,
    fun A h => ⟨i.left_eq A, (i.active A h).2⟩⟩

/-- **Lemma 4.2.** At the start of each iteration, `y` meets (18)-(22). -/
theorem y_stays_feasible : Lemma_4_2 := fun _ _ _ _ ready run =>
  (Invariant.reached ready run).feasible

end Cmils.Covering
