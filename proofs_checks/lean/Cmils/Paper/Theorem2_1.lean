import Cmils.Paper.Algorithm1.Lemma4_4
/-! The main theorem for Laminar-KC, from the invariant of Algorithm 1 and Lemma 4.4. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {σ : State} {y₀ : Nat → Rat}

/-- When no interval is active, S* is a cover that costs no more than the first `y`. -/
theorem Invariant.rounded (v : q.Valid) (i : q.Invariant y₀ σ) (over : ∀ A, ¬ σ.active A) :
    q.Rounded y₀ σ.selected := by
  have f := i.feasible
  refine ⟨i.active_suffice _ (fun _ _ h => h) (fun s hs discarded selected => ?_)
    (fun A h => (over A h).elim), i.keeps_ones, Rat.le_trans ?_ i.no_dearer⟩
  · exact absurd ((f.zero s hs discarded).symm.trans (f.one s hs selected)) (by decide)
  · unfold cost; termwise; intro s hs; split
    · rw [f.one s hs ‹_›, Rat.mul_one]; exact Rat.le_refl
    · exact Rat.mul_nonneg (v.cost_nonneg s hs) (f.box s hs).1

/-- **Theorem 2.1.** Given (6) or (7), every run of Algorithm 1 rounds `y` at no extra cost. -/
theorem algorithm_1_rounds_at_no_cost : Theorem_2_1 2 1 := by
  intro q y lam ready
  constructor
  · obtain ⟨σ, ⟨n, run⟩, stops⟩ := While.ends (step := q.Iteration) (P := fun _ => True)
      (card q.T <| q.Undecided ·) (fun _ _ step _ => ⟨trivial, step.decides⟩) (q.start y) trivial
    refine ⟨_, n, σ, run, fun A h => ?_, rfl⟩
    exact (exists_iteration ready.1 lam (.reached ready run) ⟨A, h⟩).elim stops
  · rintro _ ⟨n, σ, run, over, rfl⟩
    exact (Invariant.reached ready run).rounded ready.1 over

end Cmils.Covering
