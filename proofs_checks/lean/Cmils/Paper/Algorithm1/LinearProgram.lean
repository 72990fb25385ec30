import Cmils.Basic.Polytopes
import Cmils.Paper.Algorithm1.Invariant
/-! The linear program (18)-(22) is a polytope, so Statement 7 has an optimal vertex to take. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {σ : State} {y₀ : Nat → Rat}

/-- A family has finitely many intervals. -/
theorem Valid.exists_list (v : q.Valid) (P : Interval → Prop) (sub : ∀ A, P A → q.family A) :
    ∃ L : List Interval, ∀ A, A ∈ L ↔ P A := by
  let ends := List.range (q.T + 1)
  refine ⟨(ends.flatMap fun a => ends.map (⟨a, ·⟩)).filter (P ·), fun A => ?_⟩
  simp only [List.mem_filter, List.mem_flatMap, List.mem_map, List.mem_range, ends,
    decide_eq_true_eq, and_iff_right_iff_imp]
  exact fun h => have := v.inside A (sub A h); ⟨A.a, by omega, A.b, by omega, rfl⟩

theorem mass_affine {S A W} : Affine (q.mass · S A W) :=
  .sum _ fun s => .when _ (.mul _ (.coordinate s))

theorem count_affine {S A W} : Affine (q.count · S A W) :=
  .sum _ fun s => .when _ (.when _ (.coordinate s))

theorem cost_affine : Affine q.cost := .sum _ fun s => .mul _ (.coordinate s)

theorem feasible_is_polyhedron (v : q.Valid) (i : q.Invariant y₀ σ) :
    Polyhedron (q.Feasible σ) := by
  have periods (P : Nat → Prop) : ∃ L : List Nat, ∀ s, s ∈ L ↔ s < q.T ∧ P s :=
    ⟨(List.range q.T).filter (P ·), by simp⟩
  have byMass := Polyhedron.all (v.exists_list σ.byMass fun A h => (i.active A (.inl h)).1)
    fun A => .le (.const (2 * σ.left A)) (@mass_affine q σ.selected A (σ.left A))
  have byCount := Polyhedron.all (v.exists_list σ.byCount fun A h => (i.active A (.inr h)).1)
    fun A => .le (.const 1) (@count_affine q σ.selected A (σ.left A))
  have zero := Polyhedron.all (periods σ.discarded) fun s => .eq (.coordinate s) (.const 0)
  have one := Polyhedron.all (periods σ.selected) fun s => .eq (.coordinate s) (.const 1)
  have box := Polyhedron.all (periods fun _ => True) fun s =>
    .and (.le (.const 0) (.coordinate s)) (.le (.coordinate s) (.const 1))
  refine (byMass.and <| byCount.and <| zero.and <| one.and box).congr fun y => ?_
  simp only [and_imp, true_imp_iff]
  exact ⟨fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩, fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩⟩

theorem exists_optimal_vertex (v : q.Valid) (i : q.Invariant y₀ σ) : ∃ y, q.OptimalVertex σ y :=
  (feasible_is_polyhedron v i).has_optimal_vertex (fun _ f => f.box) cost_affine
    (fun _ _ same => sum_congr fun s hs => by rw [same s hs]) i.feasible

end Cmils.Covering
