import Cmils.Paper.Algorithm2.Halving
import Cmils.Paper.Algorithm2.Tree
/-! Nodes of Algorithm 2's tree carry the requirement of any heavy interval around them. -/
namespace Cmils.Covering
variable {q : Covering} {y : Nat → Rat} {ρ : Interval → Rat} {a b u v : Nat} {L : List Interval}
  {W R : Rat}

theorem NodeCarries.mono {L' u' v'} (h : NodeCarries ρ L u v W) (more : ∀ A ∈ L, A ∈ L')
    (left : u' ≤ u) (right : v ≤ v') : NodeCarries ρ L' u' v' W :=
  have ⟨A, hA, _, _, carries⟩ := h
  ⟨A, more A hA, by omega, by omega, carries⟩

/-- Whenever `[u, v)` has mass `m W` or count `n`, a node inside it carries `W`. -/
def GoodSide (q : Covering) (y : Nat → Rat) (ρ : Interval → Rat) (L : List Interval) (m n : Rat)
    (u v : Nat) : Prop := ∀ W, 0 < W → q.Heavy y ⟨u, v⟩ m n W → NodeCarries ρ L u v W

variable (valid : q.Valid) (box : q.Box y) (largest : q.IsLargest y ρ)
include valid box largest

/-- An interval that shares an end with a node is a good side. The least node around it could be
halved, so the best split has two children that carry `W`, and one of them is inside. -/
theorem Tree.edge_is_good_side (t : Tree ρ a b L) (au : a ≤ u) (uv : u ≤ v) (vb : v ≤ b)
    (edge : u = a ∨ v = b) : q.GoodSide y ρ L 5 3 u v := by
  intro W pos heavy
  induction t with
  | leaf => have ⟨l, _, _, _⟩ := heavy.halves valid box pos au uv vb; omega
  | @node a c b L R ac cb best left right inLeft inRight =>
    by_cases onLeft : u = a ∧ v ≤ c
    · exact (inLeft au onLeft.2 (.inl onLeft.1)).mono (by simp +contextual) (by omega) (by omega)
    by_cases onRight : v = b ∧ c ≤ u
    · exact (inRight onRight.2 vb (.inr onRight.1)).mono (by simp +contextual) (by omega) (by omega)
    have ⟨l, al, lb, first, second⟩ := heavy.halves valid box pos au uv vb
    have both : W ≤ ρ ⟨a, c⟩ ∧ W ≤ ρ ⟨c, b⟩ := Std.le_min_iff.1 <| Rat.le_trans
      (Std.le_min_iff.2 ⟨(largest _).2 W first, (largest _).2 W second⟩) (best l al lb)
    rcases edge with e | e
    · exact ⟨⟨a, c⟩, by simp [left.root], Nat.le_of_eq e, show c ≤ v by omega, both.1⟩
    · exact ⟨⟨c, b⟩, by simp [right.root], show u ≤ c by omega, Nat.le_of_eq e.symm, both.2⟩

/-- The least node around an interval cuts it into two good sides. -/
theorem Tree.two_good_sides (t : Tree ρ a b L) (au : a ≤ u) (uv : u ≤ v) (vb : v ≤ b) :
    ∃ c, u ≤ c ∧ c ≤ v ∧ q.GoodSide y ρ L 5 3 u c ∧ q.GoodSide y ρ L 5 3 c v := by
  have more {L L' u v} (sub : ∀ A ∈ L, A ∈ L') (h : q.GoodSide y ρ L 5 3 u v) :
      q.GoodSide y ρ L' 5 3 u v :=
    fun W pos heavy => (h W pos heavy).mono sub (Nat.le_refl _) (Nat.le_refl _)
  induction t with
  | leaf a =>
    have good {u v} := (Tree.leaf a).edge_is_good_side (u := u) (v := v) valid box largest
    exact ⟨u, Nat.le_refl _, uv, good au (by omega) (by omega) (by omega), good au uv vb (by omega)⟩
  | @node a c b L R _ _ _ left right inLeft inRight =>
    have subL : ∀ A ∈ L, A ∈ ⟨a, b⟩ :: (L ++ R) := by simp +contextual
    have subR : ∀ A ∈ R, A ∈ ⟨a, b⟩ :: (L ++ R) := by simp +contextual
    by_cases onLeft : v ≤ c
    · have ⟨l, ul, lv, first, second⟩ := inLeft au onLeft
      exact ⟨l, ul, lv, more subL first, more subL second⟩
    by_cases onRight : c ≤ u
    · have ⟨l, ul, lv, first, second⟩ := inRight onRight vb
      exact ⟨l, ul, lv, more subR first, more subR second⟩
    exact ⟨c, by omega, by omega,
      more subL (left.edge_is_good_side valid box largest au (by omega) (by omega) (.inr rfl)),
      more subR (right.edge_is_good_side valid box largest (by omega) (by omega) vb (.inl rfl))⟩

omit valid box largest in
/-- **Lemma A.1.** If an interval meets (8) or (9) for `R`, a node inside it carries `R`. -/
theorem one_node_carries_the_requirement : Lemma_A_1 10 6 := by
  intro q y ρ L u v R valid box largest t uv vT pos heavy
  obtain ⟨c, uc, cv, left, right⟩ := t.two_good_sides valid box largest (Nat.zero_le u) uv vT
  have masses := (mass_is_fine valid box pos).add uc cv
  have counts := (count_is_fine box R).add uc cv
  have : q.Heavy y ⟨u, c⟩ 5 3 R ∨ q.Heavy y ⟨c, v⟩ 5 3 R := by unfold Heavy at *; grind
  rcases this with h | h
  · exact (left R pos h).mono (fun _ => id) (Nat.le_refl _) cv
  · exact (right R pos h).mono (fun _ => id) uc (Nat.le_refl _)

end Cmils.Covering
