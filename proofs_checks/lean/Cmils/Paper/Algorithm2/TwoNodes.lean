import Cmils.Paper.Algorithm2.LemmaA_1
/-! Two nodes together need only mass 8 R. This is not in the paper, and gives the factor 8. -/
namespace Cmils.Covering
variable {q : Covering} {y : Nat → Rat} {ρ : Interval → Rat} {u v : Nat} {L : List Interval}
  {W R : Rat}

/-- A good side with mass `3 R + 2 W` carries `W`: cut off at `W`, it has mass `5 W` or count 3. -/
theorem GoodSide.carries_share (good : q.GoodSide y ρ L 5 3 u v) (box : q.Box y) (pos : 0 < W)
    (le : W ≤ R) (mass : q.mass y (y · = 1) ⟨u, v⟩ R = 3 * R + 2 * W) : NodeCarries ρ L u v W := by
  refine good W pos ?_
  have := @truncation q y (y · = 1) ⟨u, v⟩ W R box le
  have := @mul_mono (q.count y (y · = 1) ⟨u, v⟩ W) 3 (R - W)
  unfold Heavy; grind

/-- **The two-node lemma.** If an interval has mass `8 R` or count 6, then one node inside it
carries `R`, or two disjoint nodes do so together. -/
theorem two_nodes_carry_the_requirement : TwoNodeLemma 8 6 := by
  intro q y ρ L u v R valid box largest t uv vT pos heavy
  obtain ⟨c, uc, cv, left, right⟩ := t.two_good_sides valid box largest (Nat.zero_le u) uv vT
  by_cases first : q.Heavy y ⟨u, c⟩ 5 3 R
  · exact .inl ((left R pos first).mono (fun _ => id) (Nat.le_refl _) cv)
  by_cases second : q.Heavy y ⟨c, v⟩ 5 3 R
  · exact .inl ((right R pos second).mono (fun _ => id) uc (Nat.le_refl _))
  have masses := (mass_is_fine valid box pos).add uc cv
  have counts := (count_is_fine box R).add uc cv
  obtain ⟨W, share⟩ : ∃ W, q.mass y (y · = 1) ⟨u, c⟩ R = 3 * R + 2 * W :=
    ⟨(q.mass y (y · = 1) ⟨u, c⟩ R - 3 * R) / 2, by grind⟩
  obtain ⟨W', share'⟩ : ∃ W, q.mass y (y · = 1) ⟨c, v⟩ R = 3 * R + 2 * W :=
    ⟨(q.mass y (y · = 1) ⟨c, v⟩ R - 3 * R) / 2, by grind⟩
  have ⟨w0, wR, w0', wR', total⟩ : 0 < W ∧ W ≤ R ∧ 0 < W' ∧ W' ≤ R ∧ R - W ≤ W' := by
    unfold Heavy at *; grind
  have ⟨B, hB, cB, Bv, carries⟩ := right.carries_share box w0' wR' share'
  exact .inr ⟨c, W, uc, cv, left.carries_share box w0 wR share,
    B, hB, cB, Bv, Rat.le_trans total carries⟩

end Cmils.Covering
