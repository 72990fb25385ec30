import Cmils.Basic.Sums
/-! Algorithm 2 builds a laminar family, whichever way it breaks ties. -/
namespace Cmils.Covering
variable {ρ : Interval → Rat} {a b : Nat} {L : List Interval}

theorem Tree.exists (ρ) (a b : Nat) (h : a < b) : ∃ L, Tree ρ a b L := by
  by_cases leaf : b = a + 1
  · exact leaf ▸ ⟨_, .leaf a⟩
  obtain ⟨c, cb, ac, best⟩ :=
    @exists_least b (a < ·) (fun c => -min (ρ ⟨a, c⟩) (ρ ⟨c, b⟩)) ⟨a + 1, by omega, by simp⟩
  obtain ⟨L, left⟩ := Tree.exists ρ a c ac
  obtain ⟨R, right⟩ := Tree.exists ρ c b cb
  exact ⟨_, .node ac cb (fun l h k => Rat.neg_le_neg_iff.1 (best l k h)) left right⟩
termination_by b - a

theorem Tree.root (t : Tree ρ a b L) : ⟨a, b⟩ ∈ L := by cases t <;> simp

theorem Tree.inside (t : Tree ρ a b L) : ∀ A ∈ L, a ≤ A.a ∧ A.a < A.b ∧ A.b ≤ b := by
  induction t with
  | leaf => simp
  | node _ _ best => clear best; grind

/-- Any two nodes are nested or disjoint. -/
theorem Tree.laminar (t : Tree ρ a b L) : ∀ A B, A ∈ L → B ∈ L →
    (B.a ≤ A.a ∧ A.b ≤ B.b) ∨ (A.a ≤ B.a ∧ B.b ≤ A.b) ∨ A.b ≤ B.a ∨ B.b ≤ A.a := by
  induction t with
  | leaf => simp +contextual
  | node _ _ best left right inLeft inRight =>
    intro A B hA hB
    have := left.inside A; have := left.inside B; have := right.inside A; have := right.inside B
    simp only [List.mem_cons, List.mem_append] at hA hB
    clear best
    rcases hA with rfl | hA | hA <;> rcases hB with rfl | hB | hB <;>
      first | exact inLeft A B hA hB | exact inRight A B hA hB | (clear inLeft inRight; grind)

end Cmils.Covering
