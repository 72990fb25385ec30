import Cmils.Spec
/-! Programs that decide a relation between states, given the choices that a run made. -/
namespace Cmils
variable {α Machine Choice : Type} {view : Machine → α} {step : α → α → Prop}
  {follow : Machine → Choice → Option Machine}

/-- `follow` accepts some choice that leads to `τ` exactly when `step` can lead there. The program
works on a `Machine`, and `view` gives the state that a machine stands for. -/
def Decides (view : Machine → α) (follow : Machine → Choice → Option Machine)
    (step : α → α → Prop) : Prop :=
  ∀ m τ, step (view m) τ ↔ ∃ choice m', follow m choice = some m' ∧ view m' = τ

theorem Decides.steps (h : Decides view follow step) :
    Decides view (fun m (choices : List Choice) => choices.foldlM follow m)
      fun σ τ => ∃ n, Steps step n σ τ := by
  refine fun m τ => ⟨?_, ?_⟩
  · rintro ⟨n, run⟩
    induction n generalizing m with
    | zero => cases run; exact ⟨[], m, rfl, rfl⟩
    | succ n ih =>
      obtain _ | ⟨one, rest⟩ := run
      obtain ⟨choice, m₁, first, rfl⟩ := (h m _).1 one
      obtain ⟨choices, m', later, ends⟩ := ih m₁ rest
      exact ⟨choice :: choices, m', by simpa [first] using later, ends⟩
  · rintro ⟨choices, m', followed, ends⟩
    induction choices generalizing m with
    | nil => cases followed; exact ⟨0, ends ▸ .none _⟩
    | cons choice choices ih =>
      obtain ⟨m₁, first, later⟩ := Option.bind_eq_some_iff.1 followed
      obtain ⟨n, rest⟩ := ih m₁ later
      exact ⟨n + 1, .next ((h m _).2 ⟨choice, m₁, first, rfl⟩) rest⟩

/-- Follows the choices of a while loop, and then checks that none of the `options` is left. -/
def followLoop (follow : Machine → Choice → Option Machine) (options : Machine → List Choice)
    (m : Machine) (choices : List Choice) : Option Machine :=
  (choices.foldlM follow m).filter fun m' =>
    (options m').all fun choice => (follow m' choice).isNone

theorem Decides.while (h : Decides view follow step) {options : Machine → List Choice}
    (complete : ∀ m choice m', follow m choice = some m' → choice ∈ options m) :
    Decides view (followLoop follow options) (While step) := by
  have over (m) : (∀ τ, ¬ step (view m) τ) ↔ ∀ choice ∈ options m, follow m choice = none :=
    ⟨fun none choice _ => Option.eq_none_iff_forall_ne_some.2 fun m' e =>
      none _ ((h m _).2 ⟨choice, m', e, rfl⟩),
    fun none τ one => have ⟨choice, m', e, _⟩ := (h m τ).1 one
      nomatch (none choice (complete m choice m' e)).symm.trans e⟩
  intro m τ
  simp only [While, h.steps m τ, followLoop, Option.filter_eq_some_iff, List.all_eq_true,
    Option.isNone_iff_eq_none, ← over]
  exact ⟨fun ⟨⟨choices, m', e, ends⟩, stop⟩ => ⟨choices, m', ⟨e, ends ▸ stop⟩, ends⟩,
    fun ⟨choices, m', ⟨e, stop⟩, ends⟩ => ⟨⟨choices, m', e, ends⟩, ends ▸ stop⟩⟩

end Cmils
