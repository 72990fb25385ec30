import Cmils.Paper.Algorithm1.Boundary
import Cmils.Paper.Algorithm1.Direction
import Cmils.Paper.Algorithm1.LinearProgram
/-! Statement 7 of Algorithm 1 always puts an undecided knapsack at 0 or at 1. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {σ : State} {y₀ y d : Nat → Rat} {A : Interval}

/-- One knapsack below 1 meets neither (18) nor (19), so an active interval has two. -/
theorem two_undecided (f : q.Feasible σ y) (below : ∀ s, q.Undecided σ s → y s < 1)
    (active : σ.active A) (pos : 0 < σ.left A) (p : Nat) :
    ∃ s, q.Undecided σ s ∧ s ∈ A ∧ s ≠ p := by
  apply byContradiction; intro none
  obtain ⟨k, hk, z, z0, z1, only⟩ : ∃ k < q.T, ∃ z : Rat, 0 ≤ z ∧ z < 1 ∧
      ∀ s < q.T, s ∈ A ∧ ¬ σ.selected s → y s = if s = k then z else 0 := by
    have zero := f.zero
    by_cases h : q.Undecided σ p
    · exact ⟨p, h.1, y p, (f.box p h.1).1, below p h, by grind [Undecided]⟩
    · refine ⟨0, Nat.pos_of_ne_zero fun e => ?_, 0, by decide, by decide, by grind [Undecided]⟩
      have := f.mass A; have := f.count A
      simp only [mass, count, sumOn, e, sum] at *; grind [State.active]
  clear none below
  have : q.mass y σ.selected A (σ.left A) ≤ σ.left A * z := by
    rw [← sum_single hk (σ.left A * z)]; unfold mass; termwise; intro s hs
    have := mul_mono (show min (q.C s) (σ.left A) ≤ σ.left A by grind) z0
    have := Rat.mul_nonneg (Rat.le_of_lt pos) z0
    split
    · rw [only s hs ‹_›]; clear only; split
      · assumption
      · simp
    · split <;> simp [*]
  have : q.count y σ.selected A (σ.left A) ≤ z := by
    rw [← sum_single hk z]; unfold count; termwise; intro s hs; have := only s hs; clear only; grind
  have := mul_mono (Rat.le_of_lt z1) (Rat.le_of_lt pos)
  have := f.mass A; have := f.count A
  clear only; grind [State.active]

/-- The coefficients of the row (18) or (19) of an active interval. -/
noncomputable def row (q : Covering) (σ : State) (A : Interval) (s : Nat) : Rat :=
  if s ∈ A ∧ ¬ σ.selected s then
    if σ.byMass A then min (q.C s) (σ.left A) else if σ.left A ≤ q.C s then 1 else 0
  else 0

/-- `d` is not zero, moves only undecided knapsacks, and changes no row. -/
structure Slides (q : Covering) (σ : State) (d : Nat → Rat) : Prop where
  undecided : ∀ s, ¬ q.Undecided σ s → d s = 0
  moves : ∃ s < q.T, d s ≠ 0
  level : ∀ A, σ.active A → dot q.T (q.row σ A) d = 0

/-- Once Statements 5-6 are done, a point with no undecided knapsack at 1 can slide. -/
theorem exists_slide (v : q.Valid) (lam : q.Laminar) (i : q.Invariant y₀ σ) (f : q.Feasible σ y)
    (some : ∃ A, σ.active A) (reduced : ∀ τ, ¬ q.Drop σ τ)
    (below : ∀ s, q.Undecided σ s → y s < 1) : ∃ d, q.Slides σ d := by
  obtain ⟨L, mem⟩ := v.exists_list σ.active fun A h => (i.active A h).1
  have two (A) (h : σ.active A) := two_undecided f below h (i.active A h).2
  have laminar : LaminarSets (fun (A : Interval) s => s ∈ A) L := fun A hA B hB => by
    simp only [Interval.mem_iff]
    rcases lam A B (i.active A ((mem A).1 hA)).1 (i.active B ((mem B).1 hB)).1 with h | h | h
    · exact .inl (by omega)
    · exact .inr (.inl (by omega))
    · exact .inr (.inr (by omega))
  have distinct (A B) (hA : σ.active A) (hB : σ.active B) (ne : A ≠ B) :
      ∃ s, q.Undecided σ s ∧ ¬ (s ∈ A ↔ s ∈ B) := byContradiction fun none =>
    have same (s) (h : q.Undecided σ s) : s ∈ A ↔ s ∈ B := byContradiction fun k => none ⟨s, h, k⟩
    Rat.le_total.elim (fun le => reduced _ ⟨A, B, ne, hA, hB, le, same, rfl⟩)
      fun le => reduced _ ⟨B, A, ne.symm, hB, hA, le, fun s h => (same s h).symm, rfl⟩
  obtain ⟨d, undecided, moves, level⟩ := laminar_rows_leave_a_direction (n := q.T) L (q.Undecided σ)
    (q.row σ) laminar (fun _ h => h.1) (some.elim fun A h => (two A h 0).imp fun _ h => h.1)
    (fun A _ s _ out => if_neg (out ·.1)) (fun A h => two A ((mem A).1 h))
    fun A hA B hB => distinct A B ((mem A).1 hA) ((mem B).1 hB)
  exact ⟨d, undecided, moves, fun A h => level A ((mem A).2 h)⟩

/-- Sliding keeps a point feasible for as long as it stays in the unit cube. -/
theorem Slides.feasible (h : q.Slides σ d) (i : q.Invariant y₀ σ) (f : q.Feasible σ y) {t : Rat}
    (box : ∀ s < q.T, d s ≠ 0 → 0 ≤ y s + t * d s ∧ y s + t * d s ≤ 1) :
    q.Feasible σ fun s => y s + t * d s := by
  have still (s) (z : d s = 0) : y s + t * d s = y s := by rw [z, Rat.mul_zero, Rat.add_zero]
  refine ⟨fun A hA => ?_, fun A hA => ?_,
    fun s hs k => (still s (h.undecided s (·.2.1 k))).trans (f.zero s hs k),
    fun s hs k => (still s (h.undecided s (·.2.2 k))).trans (f.one s hs k),
    fun s hs => if z : d s = 0 then by simpa only [still s z] using f.box s hs else box s hs z⟩
    <;> clear box still
  · have : q.mass (fun s => y s + t * d s) σ.selected A (σ.left A)
        = q.mass y σ.selected A (σ.left A) + t * dot q.T (q.row σ A) d := by
      simp only [mass, dot, row, if_pos hA]; termwise; intro s _; split <;> grind
    rw [this, h.level A (.inl hA), Rat.mul_zero, Rat.add_zero]; exact f.mass A hA
  · have : q.count (fun s => y s + t * d s) σ.selected A (σ.left A)
        = q.count y σ.selected A (σ.left A) + t * dot q.T (q.row σ A) d := by
      simp only [count, dot, row, if_neg (i.disjoint A · hA)]; termwise; intro s _; crush
    rw [this, h.level A (.inr hA), Rat.mul_zero, Rat.add_zero]; exact f.count A hA

variable (v : q.Valid) (lam : q.Laminar) (i : q.Invariant y₀ σ) (some : ∃ A, σ.active A)
  (reduced : ∀ τ, ¬ q.Drop σ τ)
include v lam i some reduced

/-- An optimal vertex has an undecided knapsack at 0 or 1, or else it could slide both ways. -/
theorem OptimalVertex.canMove (h : q.OptimalVertex σ y) : q.CanMove σ y := by
  obtain ⟨f, optimal, vertex⟩ := h
  refine ⟨f, optimal _ i.feasible, byContradiction fun none => ?_⟩
  have inner (s) (h : q.Undecided σ s) : 0 < y s ∧ y s < 1 := by
    have := f.box s h.1; have : ¬ (y s = 0 ∨ y s = 1) := fun k => none ⟨s, h, k⟩
    clear none optimal vertex reduced; grind
  obtain ⟨d, slides⟩ := exists_slide v lam i f some reduced fun s h => (inner s h).2
  obtain ⟨t, pos, room⟩ := room_both_ways (y := y)
    (fun s _ ne => inner s (byContradiction fun h => ne (slides.undecided s h))) slides.moves
  obtain ⟨s, hs, ne⟩ := slides.moves
  have back := slides.feasible i f fun s hs ne => (room s hs ne).2
  simp only [Rat.neg_mul, ← Rat.sub_eq_add_neg] at back
  have := vertex (t * d ·) (slides.feasible i f fun s hs ne => (room s hs ne).1) back s hs
  exact (Rat.mul_eq_zero.1 this).elim (Rat.ne_of_gt pos) ne

/-- Statement 7 can always be done, with any optimal vertex. -/
theorem every_optimal_vertex_is_a_move : Always (q.OptimalVertex σ) (q.CanMove σ) :=
  ⟨exists_optimal_vertex v i, fun _ vertex => vertex.canMove v lam i some reduced⟩

end Cmils.Covering
