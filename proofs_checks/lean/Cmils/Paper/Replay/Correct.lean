import Cmils.Paper.Replay.Machine
/-! The replay accepts exactly the runs of Algorithm 1, as `Cmils/Spec.lean` defines them. -/
namespace Cmils.Covering
namespace Machine
variable {q : Covering} {m : Machine} {y : Nat → Rat} {S : Nat → Bool} {A : Interval}

theorem mass_eq {W} : mass q y S A W = q.mass y (S ·) A W := by
  unfold mass Covering.mass sumOn; congr; funext s; congr
theorem count_eq {W} : count q y S A W = q.count y (S ·) A W := by
  unfold count Covering.count sumOn; congr; funext s; congr
theorem residual_eq : residual q S = q.residual (S ·) := by
  funext A; unfold residual Covering.residual supply sumOn; congr; funext s; congr

theorem active_iff : m.view.active A ↔ A ∈ m.active := List.mem_append.symm

theorem undecided_iff {s} : q.Undecided m.view s ↔ s < q.T ∧ m.Undecided s := by
  simp [Covering.Undecided, view]

theorem feasible_iff : q.Feasible m.view y ↔ m.isFeasible q y := by
  simp only [isFeasible, Bool.and_eq_true, decide_eq_true_eq, mass_eq, count_eq, and_assoc]
  exact ⟨fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩, fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩⟩

theorem view_start {family} (lists : ∀ A, q.family A ↔ A ∈ family) :
    (start q y family).view = q.start y := by
  simp [start, view, Covering.start, lists, count_eq, residual_eq]

theorem view_afterSelecting {s} : (m.afterSelecting q s).view = q.select m.view s := by
  simp only [afterSelecting, view, Covering.select, count_eq, State.mk.injEq, true_and]
  refine ⟨by simp, ?_, ?_, by congr; funext A; congr⟩ <;> funext A <;>
    by_cases inside : s ∈ A <;> simp [inside] <;> grind

theorem drop_decides : Decides view (drop q) q.Drop := by
  intro m τ
  have after (A) : view { m with
      byMass := m.byMass.filter (· ≠ A), byCount := m.byCount.filter (· ≠ A) } = { m.view with
      byMass := fun D => m.view.byMass D ∧ D ≠ A
      byCount := fun D => m.view.byCount D ∧ D ≠ A } := by
    simp [view]
  simp only [Drop, active_iff, undecided_iff, drop, Prod.exists, Option.ite_none_right_eq_some,
    Option.some.injEq]
  constructor
  · rintro ⟨A, B, ne, hA, hB, weaker, same, rfl⟩
    exact ⟨A, B, _, ⟨⟨ne, hA, hB, fun s hs h => same s ⟨hs, h⟩, weaker⟩, rfl⟩, after A⟩
  · rintro ⟨A, B, _, ⟨⟨ne, hA, hB, same, weaker⟩, rfl⟩, rfl⟩
    exact ⟨A, B, ne, hA, hB, weaker, fun s h => same s h.1 h.2, after A⟩

theorem dropAll_decides : Decides view (dropAll q) (While q.Drop) :=
  drop_decides.while fun m (A, B) _ accepted => by
    have ⟨_, hA, hB, _⟩ := (Option.ite_none_right_eq_some.1 accepted).1
    exact List.mem_flatMap.2 ⟨A, hA, List.mem_map.2 ⟨B, hB, rfl⟩⟩

theorem move_decides : Decides view (move q) fun σ τ => ∃ y, q.CanMove σ y ∧ τ = σ.moveTo y := by
  intro m τ
  have after (y : Nat → Rat) :
      view { m with y, discarded := fun s => m.discarded s || y s = 0 } = m.view.moveTo y := by
    simp [view, State.moveTo]
  simp only [CanMove, feasible_iff, undecided_iff, move, Option.ite_none_right_eq_some,
    Option.some.injEq]
  constructor
  · rintro ⟨y, ⟨feasible, cheap, s, ⟨hs, undecided⟩, whole⟩, rfl⟩
    exact ⟨y, _, ⟨⟨feasible, cheap, s, hs, undecided, whole⟩, rfl⟩, after y⟩
  · rintro ⟨y, _, ⟨⟨feasible, cheap, s, hs, undecided, whole⟩, rfl⟩, rfl⟩
    exact ⟨y, ⟨feasible, cheap, s, ⟨hs, undecided⟩, whole⟩, after y⟩

theorem select_decides : Decides view (select q) q.Select := by
  intro m τ
  simp only [select, Option.ite_none_right_eq_some, Option.some.injEq]
  constructor
  · rintro ⟨s, hs, new, one, rfl⟩
    exact ⟨s, _, ⟨⟨hs, new, one⟩, rfl⟩, view_afterSelecting⟩
  · rintro ⟨s, _, ⟨⟨hs, new, one⟩, rfl⟩, rfl⟩
    exact ⟨s, hs, new, one, view_afterSelecting⟩

theorem selectAll_decides : Decides view (selectAll q) (While q.Select) :=
  select_decides.while fun _ _ _ accepted =>
    List.mem_range.2 (Option.ite_none_right_eq_some.1 accepted).1.1

theorem idle_iff : (∀ A, ¬ m.view.active A) ↔ m.active = [] := by
  simp only [active_iff, List.eq_nil_iff_forall_not_mem]

theorem iterate_eq {choices m'} : (m.iterate q choices).toOption = some m' ↔ m.active ≠ [] ∧
    ∃ m₁ m₂, m.dropAll q choices.drops = some m₁ ∧ m₁.move q choices.y = some m₂ ∧
      m₂.selectAll q choices.selections = some m' := by
  unfold iterate; repeat' split
  all_goals simp_all [Except.toOption]

/-- `iterate` accepts exactly the passes of the outer loop. -/
theorem iterate_decides :
    Decides view (fun m choices => (m.iterate q choices).toOption) q.Iteration := by
  intro m τ
  simp only [iterate_eq, ne_eq, ← idle_iff, Classical.not_forall, Classical.not_not]
  constructor
  · rintro ⟨some, _, y, dropping, can, selecting⟩
    obtain ⟨drops, m₁, dropped, rfl⟩ := (dropAll_decides m _).1 dropping
    obtain ⟨y, m₂, moved, same⟩ := (move_decides m₁ _).1 ⟨y, can, rfl⟩
    obtain ⟨selections, m', selected, ends⟩ := (selectAll_decides m₂ τ).1 (same ▸ selecting)
    exact ⟨⟨drops, y, selections⟩, m', ⟨some, m₁, m₂, dropped, moved, selected⟩, ends⟩
  · rintro ⟨_, m', ⟨some, m₁, m₂, dropped, moved, selected⟩, ends⟩
    obtain ⟨y, can, same⟩ := (move_decides m₁ _).2 ⟨_, m₂, moved, rfl⟩
    exact ⟨some, _, y, (dropAll_decides m _).2 ⟨_, m₁, dropped, rfl⟩, can,
      same ▸ (selectAll_decides m₂ τ).2 ⟨_, m', selected, ends⟩⟩

end Machine
open Machine

/-- Algorithm 1 can return `S` if and only if `replay` accepts a run that ends with `S`. -/
theorem replay_accepts_exactly_the_runs {q : Covering} {family : List Interval} {y : Nat → Rat}
    {S : Nat → Prop} (lists : ∀ A, q.family A ↔ A ∈ family) :
    q.RoundsLaminar y S ↔
      ∃ run m, q.replay family y run = some m ∧ S = fun s => m.selected s = true := by
  have runs := (iterate_decides (q := q)).steps (.start q y family)
  simp only [view_start lists] at runs
  simp only [replay, Option.filter_eq_some_iff, decide_eq_true_eq, ← idle_iff]
  constructor
  · rintro ⟨n, σ, steps, over, rfl⟩
    obtain ⟨run, m, followed, rfl⟩ := (runs σ).1 ⟨n, steps⟩
    exact ⟨run, m, ⟨followed, over⟩, rfl⟩
  · rintro ⟨run, m, ⟨followed, over⟩, rfl⟩
    obtain ⟨n, steps⟩ := (runs _).2 ⟨run, m, followed, rfl⟩
    exact ⟨n, _, steps, over, rfl⟩

end Cmils.Covering
