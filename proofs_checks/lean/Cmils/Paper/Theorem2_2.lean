import Cmils.Paper.Algorithm2.LargestRequirement
import Cmils.Paper.Algorithm2.TwoNodes
import Cmils.Paper.Theorem2_1
/-! The main theorem for Interval-KC, by the reduction of Appendix A. -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {y : Nat → Rat} {ρ : Interval → Rat} {L : List Interval} {S : Nat → Prop}
  {m : Rat}

/-- The tree's instance meets the hypotheses of Theorem 2.1, by the choice of (23). -/
theorem onTree_ready (v : q.Valid) (box : q.Box y) (largest : q.IsLargest y ρ)
    (t : Tree ρ 0 q.T L) : (q.onTree y ρ L).Ready y 2 1 := by
  refine ⟨⟨v.has_knapsack, v.capacity_nonneg, v.cost_nonneg, fun A h => ?_⟩, box, fun A _ _ => ?_⟩
  · have := t.inside A h; exact ⟨by omega, this.2.2⟩
  · rw [show (q.onTree y ρ L).residual (y · = 1) A = ρ A from Rat.add_sub_cancel]
    exact (largest A).1

/-- **Algorithm 2** always ends with an input for Theorem 2.1. -/
theorem algorithm_2_builds_a_laminar_instance : Algorithm_2 := fun q _ v box =>
  ⟨largest_requirement_exists v box, fun ρ largest =>
    ⟨Tree.exists ρ 0 q.T v.has_knapsack, fun _ t => ⟨t.laminar, onTree_ready v box largest t⟩⟩⟩

/-- A cover of the tree covers every interval. -/
theorem cover_of_tree_covers_all (ready : q.Ready y 8 6) (largest : q.IsLargest y ρ)
    (t : Tree ρ 0 q.T L) (ones : ∀ s, y s = 1 → S s) (covers : (q.onTree y ρ L).CoveredBy S) :
    q.CoveredBy S := by
  obtain ⟨valid, box, heavy⟩ := ready
  -- What S adds to S⁺ is at least (23) on each node, and adds up along an interval.
  let added A := q.supply S A - q.supply (y · = 1) A
  have add {u c v} (uc : u ≤ c) (cv : c ≤ v) : added ⟨u, v⟩ = added ⟨u, c⟩ + added ⟨c, v⟩ := by
    simp only [added, supply]; clear heavy ones; termwise; grind
  have carried {u v W} : NodeCarries ρ L u v W → W ≤ added ⟨u, v⟩ := by
    intro ⟨A, hA, _, _, carries⟩
    have node : ρ A + q.supply (y · = 1) A ≤ q.supply S A := covers A hA
    have : added A ≤ added ⟨u, v⟩ := by
      simp only [added, supply]; clear heavy add; termwise
      intro s hs; have := valid.capacity_nonneg s hs; have := ones s; clear ones; grind
    clear heavy add ones; grind
  intro A hA
  suffices q.residual (y · = 1) A ≤ added A by clear heavy add ones carried; grind [residual]
  by_cases pos : 0 < q.residual (y · = 1) A
  · have ⟨ab, bT⟩ := valid.inside A hA
    rcases two_nodes_carry_the_requirement q y ρ L _ _ _ valid box largest t ab bT pos
      (heavy A hA pos) with one | ⟨c, W, ac, cb, left, right⟩
    · exact carried one
    · have := carried left; have := carried right; have : added A = _ := add ac cb
      clear heavy add ones carried; grind
  · have : q.supply (y · = 1) A ≤ q.supply S A := supply_mono valid fun s _ => ones s
    clear heavy add ones carried; grind

/-- **Theorem 2.2**, for any multiple of at least 8 in (8). The paper has 10. -/
theorem algorithms_2_and_1_round_at_no_cost (enough : 8 ≤ m) : Theorem_2_2 m 6 := by
  intro q y ⟨v, box, heavy⟩
  have ready : q.Ready y 8 6 := ⟨v, box, fun A hA pos =>
    (heavy A hA pos).imp_left (Rat.le_trans (mul_mono enough (Rat.le_of_lt pos)))⟩
  have algorithm_1 {ρ L} (largest : q.IsLargest y ρ) (t : Tree ρ 0 q.T L) :=
    algorithm_1_rounds_at_no_cost (q.onTree y ρ L) y t.laminar (onTree_ready v box largest t)
  constructor
  · obtain ⟨ρ, largest⟩ := largest_requirement_exists v box
    obtain ⟨L, t⟩ := Tree.exists ρ 0 q.T v.has_knapsack
    exact (algorithm_1 largest t).1.imp fun S run => ⟨ρ, L, largest, t, run⟩
  · intro S ⟨ρ, L, largest, t, run⟩
    have ⟨covers, ones, cheap⟩ := (algorithm_1 largest t).2 S run
    exact ⟨cover_of_tree_covers_all ready largest t ones covers, ones, cheap⟩

end Cmils.Covering
