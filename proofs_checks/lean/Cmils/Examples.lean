import Cmils.Blocks.Replay
import Cmils.Paper.Replay.Correct
import Cmils.Theorems
/-!
# The hypotheses can be met

A theorem whose hypotheses nothing meets says nothing. Here each claim is applied to an example. In
the examples S⁺ is empty and leaves a requirement, so that the rounding has all the work to do.
-/
namespace Cmils.Examples
open Blocks Covering

theorem sumOn_decided {n P f} [DecidablePred P] : sumOn n P f = ∑ s < n, if P s then f s else 0 :=
  sum_congr fun _ _ => by congr

/-- Unfolds a statement about given numbers, and has the kernel evaluate it. -/
macro "compute" : tactic => `(tactic| (
  simp only [Cut.Holds, Cut.residual, testedCut, splitCut, requirement, Heavy, Inequality, residual,
    mass, count, supply, indicator, Interval.mem_iff, sumOn_decided]
  decide +kernel))

/-! ## Covers: twelve knapsacks of capacity 1 and cost 1, and a requirement of 1 on them all -/

def knapsacks : Covering := ⟨12, fun _ => 1, fun _ => 1, (· = ⟨0, 12⟩), fun _ => 1⟩
def y (_ : Nat) : Rat := 1 / 12
def ŷ (_ : Nat) : Rat := 5 / 6

theorem knapsacks_valid : knapsacks.Valid :=
  ⟨by decide, by decide, by decide, fun _ h => h ▸ by decide⟩
theorem laminar : knapsacks.Laminar := by rintro _ _ rfl rfl; decide
theorem box : knapsacks.Box y ∧ knapsacks.Box ŷ := by unfold Box; decide +kernel
theorem ready (m n) (heavy : knapsacks.Heavy ŷ ⟨0, 12⟩ m n (knapsacks.residual (ŷ · = 1) ⟨0, 12⟩)
    := by compute) : knapsacks.Ready ŷ m n := ⟨knapsacks_valid, box.2, fun _ h _ => h ▸ heavy⟩

example := claims.knapsack_inequalities knapsacks (· = 3) (fun _ => False) ⟨0, 12⟩ knapsacks_valid
  (fun _ h => h ▸ by compute) rfl (by compute)

example := claims.truncation_lemma knapsacks y (fun _ => False) ⟨0, 12⟩ 1 2 box.1 (by decide)

example := claims.theorem_2_1 knapsacks ŷ laminar (ready 2 1)
example := claims.theorem_2_2 knapsacks ŷ (ready 10 6)
example := claims.theorem_2_2_sharpened knapsacks ŷ (ready 8 6)

example := claims.laminar_factor_2 knapsacks knapsacks_valid laminar y box.1
  fun _ h => h ▸ by compute
example := claims.corollary_2_3 knapsacks knapsacks_valid y box.1 fun _ h => h ▸ by compute
example := claims.corollary_2_3_sharpened knapsacks knapsacks_valid y box.1
  fun _ h => h ▸ by compute
example := claims.cover_factor_6 knapsacks knapsacks_valid y box.1 fun _ h => h ▸ by compute

/-- `y` is no dearer than the LP. -/
example (z) (cuts : ∀ A S, knapsacks.family A → knapsacks.Inequality z S A) :
    knapsacks.cost y ≤ knapsacks.cost z := by
  have left : knapsacks.residual (fun _ => False) ⟨0, 12⟩ = 1 := by compute
  have cut := cuts _ (fun _ => False) rfl (by rw [left]; decide)
  rw [left] at cut
  rw [show knapsacks.cost y = 1 by decide +kernel]
  exact Rat.le_trans cut (sum_le fun s h => by
    have : s < 12 := h
    simp [this, knapsacks, Rat.min_def])

/-! ### Algorithm 1 -/

/-- One iteration can select the last knapsack, and discard the others. -/
example : ∃ S, knapsacks.RoundsLaminar ŷ S := by
  have accepted : (knapsacks.replay [⟨0, 12⟩] ŷ [⟨[], single 11 1, [11]⟩]).isSome := by
    decide +kernel
  obtain ⟨last, run⟩ := Option.isSome_iff_exists.1 accepted
  exact ⟨_, (replay_accepts_exactly_the_runs (by simp [knapsacks])).2 ⟨_, last, run, rfl⟩⟩

theorem first_iteration : ∃ τ, knapsacks.Iteration (knapsacks.start ŷ) τ :=
  ((claims.lemma_4_4 knapsacks ŷ 0 _ laminar (ready 2 1) (.none _)).2
    ⟨⟨0, 12⟩, .inr ⟨rfl, by compute⟩⟩).1

example := claims.lemma_4_2 knapsacks ŷ 1 _ (ready 2 1)
  (.next first_iteration.choose_spec (.none _))
example := claims.observation_4_1 knapsacks ŷ 0 _ (ready 2 1) (.none _)

/-- The first knapsack has reached 1, and selecting it leaves half of a requirement of 2. -/
def midway : Machine :=
  ⟨fun s => if s = 0 then 1 else 1 / 2, fun _ => false, fun _ => false, [⟨0, 12⟩], [], fun _ => 2⟩

example := claims.lemma_4_3 knapsacks midway.view _ knapsacks_valid
  (Machine.feasible_iff.2 (by decide +kernel)) ⟨0, by decide, nofun, rfl, rfl⟩

/-! ### Algorithm 2 -/

example : True := by
  obtain ⟨⟨ρ, largest⟩, trees⟩ := claims.algorithm_2 knapsacks ŷ knapsacks_valid box.2
  obtain ⟨nodes, tree⟩ := (trees ρ largest).1
  have _ := claims.lemma_A_1 knapsacks ŷ ρ nodes 0 12 1 knapsacks_valid box.2 largest tree
    (by decide) (by decide) (by decide) (by compute)
  have _ := claims.two_node_lemma knapsacks ŷ ρ nodes 1 11 1 knapsacks_valid box.2 largest tree
    (by decide) (by decide) (by decide) (by compute)
  trivial

/-! ### The block rounding and the shift rounding -/

example := claims.shift_rounding 12 knapsacks.K ŷ box.2

example := claims.block_rounding 4 (fun s => 9 - s) ([5, 1, 2, 3].getD · 0) (fun _ => 1 / 2)
  (by decide +kernel)

/-- Those four periods make two splits. The run buys the periods 1 and 2. -/
example : Run 4 (fun s => 9 - s) ([5, 1, 2, 3].getD · 0) (fun _ => 1 / 2)
    [(0, none), (1, some ⟨0, [0, 1/2, 1/2, 0, 0], [1, 0, 0, 0, 0], [0, 1/2, 1/2, 0, 0]⟩),
     (2, none), (3, some ⟨2, [0, 0, 0, 1/2, 1/2], [0, 1/2, 1/2, 0, 0], [0, 0, 0, 1/2, 1/2]⟩)]
    [1, 2] := replay_decides_run.1 (by decide +kernel)

/-! ## Lot-sizing: one unit is due after twelve equal periods, and each orders a twelfth of it -/

def thin : Instance := ⟨12, 1, fun _ => 1, fun _ => 1, fun _ => 1, fun _ => 12, fun _ _ => 0⟩
def x (_ s : Nat) : Rat := if s < 12 then 1 / 12 else 0

theorem valid : thin.Valid := by constructor <;> simp +decide [thin]
theorem uniform : thin.Uniform := fun _ _ => rfl
theorem fits : Fits thin x y := by unfold Fits; decide +kernel
theorem allocation : Allocation thin x :=
  ⟨by decide +kernel, fun _ _ s => by unfold x; split <;> decide +kernel,
    fun _ _ _ late => if_neg (Nat.not_lt.2 late)⟩
theorem point : Point thin x y := ⟨allocation, box.1⟩

/-- Here the remainder `r` is always a whole order, and a flow cover is a sum of the rows (3). -/
theorem flow_covers (F I) : FlowCover thin x y F I := by
  intro w r demand pos le
  obtain ⟨n, whole⟩ := sum_is_whole (T := thin.N) (v := thin.d) I fun _ _ => .inr rfl
  have rows := sum_loadOf_le valid allocation uniform fits F I
  rw [sum_loadOf] at rows
  rw [show thin.C 0 = 1 from rfl] at *
  obtain rfl : r = 1 := by have := le_or_succ_le n w; clear rows; grind
  simpa [Rat.sub_self, Rat.zero_add] using rows

/-- The point meets all of (13): a valid one has an empty S₁, and then both sides are 1. -/
theorem cuts (c : Cut) (valid : c.Valid thin) : c.Holds thin x y := by
  have nonneg (P) : 0 ≤ sumOn thin.T P thin.C :=
    sum_nonneg fun _ _ => by split <;> simp +decide [thin]
  have one_item (f) : sumOn thin.N c.I f = open Classical in if c.I 0 then f 0 else 0 :=
    Rat.zero_add _
  have pos := valid.2
  rw [Cut.residual, one_item, show thin.d 0 = 1 from rfl] at pos
  have item : c.I 0 := by have := nonneg c.S₁; clear nonneg one_item; grind
  have empty (s) (hs : s < 12) : ¬ c.S₁ s := fun large => by
    rw [sumOn_remove (n := thin.T) hs, if_pos large, show thin.C s = 1 from rfl] at pos
    have := nonneg fun t => c.S₁ t ∧ t ≠ s; clear nonneg one_item; grind
  have left : c.residual thin = 1 := by
    rw [Cut.residual, one_item, if_pos item, sumOn,
      sum_zero (n := thin.T) fun s hs => if_neg (empty s hs)]
    decide +kernel
  rw [Cut.Holds, left, one_item, if_pos item, show thin.d 0 = 1 from rfl, Rat.one_mul]
  refine Rat.le_trans (show 1 ≤ sum thin.T y by decide +kernel) ?_
  termwise; intro s (hs : s < 12)
  by_cases small : c.S₂ s <;>
    simp [small, empty s hs, hs, thin, x, y, Rat.min_def, Rat.add_zero, Rat.zero_add]

theorem passes {α g} (g0 : 0 ≤ g := by decide +kernel) : PassesTests thin x y α g :=
  fun _ _ _ _ short =>
    cuts _ (splitCut_valid valid allocation g0 ((Rat.lt_iff_sub_pos _ _).1 short))

/-- The tests are not empty: even with the largest scale, S⁺ leaves the horizon short. -/
example : Short thin x y 10 (5 / 2) 0 12 := by unfold Short; compute

/-- No point that pays for its shares is cheaper. -/
theorem optimal {u v} (pt : Allocation thin u) (paid : ∀ s < 12, u 0 s ≤ v s) :
    cost thin x y ≤ cost thin u v := by
  have orders : 1 ≤ ordering thin v :=
    pt.whole 0 (by decide) ▸ sum_le fun s h => by simpa [thin] using paid s h
  have : cost thin x y = 1 + 0 := by decide +kernel
  exact this ▸ Rat.le_trans (Rat.add_le_add_right.2 orders)
    (Rat.add_le_add_left.2 (holding_nonneg valid pt))

theorem belowLP : BelowLP thin x y := fun u v pt cuts => optimal pt.toAllocation
  fun s h => (claims.natural_rows thin u v valid pt cuts).1 s h 0 (by decide)

example := claims.natural_rows thin x y valid point cuts
example := claims.lemma_3_2 thin x y 1 12 (fun _ => False) valid point (by decide) (by decide)
  (by compute)
example := claims.lemma_3_2_sharpened thin x y 1 12 (fun _ => False) valid point (by decide)
  (by decide) (by compute)

/-- Theorem 1.1 gives orders that meet the requirements, and then a plan, within 10 of any other. -/
theorem good_plan : ∃ x' y', Plan thin x' y' ∧ (testedCut thin x y 10 4 0 12).Holds thin x' y' ∧
    ∀ u v, Plan thin u v → cost thin x' y' ≤ 10 * cost thin u v := by
  obtain ⟨⟨S, run⟩, good⟩ := (claims.theorem_1_1 thin valid x y point).2 passes
  obtain ⟨⟨x', matching⟩, cheap⟩ := good S run
  exact ⟨x', _, matching.1,
    claims.inequality_13 _ _ _ _ valid matching.1 ⟨fun _ h k => k.2 h.2, by compute⟩,
    (cheap x' matching).2 belowLP⟩

example := claims.relaxation_has_optimum thin _ _ valid good_plan.choose_spec.choose_spec.1

/-- With no orders at all, the point fails a test, and Theorem 1.1 gives a violated inequality. -/
example := (claims.theorem_1_1 thin valid x (fun _ => 0) ⟨allocation, by decide⟩).1 fun passes =>
  absurd (passes 0 12 (by decide) (by decide) (by compute)) (by compute)

/-- An order in the last period meets every requirement. -/
theorem last_period : ∀ g ∈ [5 / 2, 4], ∀ b ≤ 12, ∀ a ≤ b,
    requirement thin x g a b ≤ ∑ s < 12 with (a ≤ s ∧ s < b) ∧ s = 11, thin.C s := by compute

example := claims.lemma_3_1 thin x (· = 11) valid allocation
  fun A h => last_period _ (by simp) A.b h.2 A.a h.1
example := claims.lemma_3_1_sharpened thin x (· = 11) valid allocation
  fun A h => last_period _ (by simp) A.b h.2 A.a h.1

example := (claims.factor_8 thin valid x y point).2 passes
example := (claims.factor_6 thin valid x y point).2 passes
example := (claims.equal_factor_2 thin valid uniform x y point).2 passes

example := (claims.flow_cover_factor_2 thin x y valid uniform).2 point
  ⟨fits, fun _ _ _ _ _ => flow_covers _ _⟩
example : BelowFlowLP thin x y := fun u v pt _ _ => belowLP u v pt

example := claims.soft_factor_6 thin x y valid ⟨allocation, fits, by decide +kernel⟩
example : ∀ u v, SoftPoint thin u v → cost thin x y ≤ cost thin u v := fun _ _ pt =>
  optimal pt.1 fun s h => (pt.2.2 s h).2 0 (by decide)

end Cmils.Examples
