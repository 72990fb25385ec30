import Cmils.Paper.Truncation
/-! Selecting a knapsack keeps each row of (18) and (19). -/
namespace Cmils.Covering
open Classical
variable {q : Covering} {y : Nat → Rat} {S : Nat → Prop} {A : Interval} {p : Nat}

theorem supply_insert (hp : p < q.T) (new : ¬ S p) :
    q.supply (fun s => S s ∨ s = p) A = q.supply S A + if p ∈ A then q.C p else 0 := by
  rw [← sum_single hp (if p ∈ A then q.C p else 0)]; unfold supply; termwise; grind

/-- Taking a knapsack that is too small to count, and lowering the requirement, lowers no count. -/
theorem count_le_count_insert {R : Rat} (box : q.Box y) (hC : 0 ≤ q.C p) (small : q.C p < R) :
    q.count y S A R ≤ q.count y (fun s => S s ∨ s = p) A (R - q.C p) := by
  unfold count; termwise; intro s hs; have := box s hs; grind

/-- The heart of Lemma 4.3. Taking `p` costs the mass `C p`. While the count stays below 1, the
truncation costs less than another `C p`, and the right side of (18) falls by `2 C p`. -/
theorem mass_row_survives {R : Rat} (box : q.Box y) (hp : p < q.T) (inside : p ∈ A) (new : ¬ S p)
    (one : y p = 1) (hC : 0 ≤ q.C p) (small : q.C p < R) (row : 2 * R ≤ q.mass y S A R)
    (few : ¬ 1 ≤ q.count y (fun s => S s ∨ s = p) A (R - q.C p)) :
    2 * (R - q.C p) ≤ q.mass y (fun s => S s ∨ s = p) A (R - q.C p) := by
  have taken : q.mass y S A R = q.mass y (fun s => S s ∨ s = p) A R + q.C p := by
    rw [← sum_single hp (q.C p)]; unfold mass; termwise; intro s _; clear row few; crush
  have := @truncation q y (fun s => S s ∨ s = p) A (R - q.C p) R box (by grind)
  have := mul_mono (Rat.le_of_lt (Rat.not_le.1 few)) hC
  grind

/-- **Lemma 4.3.** One pass of the middle loop keeps `y` feasible. -/
theorem selecting_keeps_y_feasible : Lemma_4_3 := by
  rintro q σ _ v f ⟨p, hp, new, one, rfl⟩
  show q.Feasible (q.select σ p) σ.y
  have hC := v.capacity_nonneg p hp
  have elsewhere {A : Interval} (out : ¬ p ∈ A) (g : Nat → Rat) :
      sumOn q.T (fun s => s ∈ A ∧ ¬ (σ.selected s ∨ s = p)) g
        = sumOn q.T (fun s => s ∈ A ∧ ¬ σ.selected s) g := by termwise; grind
  have sub_zero (r : Rat) : r - 0 = r := by grind
  refine ⟨fun A ⟨before, stays, pos⟩ => ?_, fun A ⟨how, pos⟩ => ?_, f.zero,
    fun s hs h => h.elim (f.one s hs) (· ▸ one), f.box⟩
  · by_cases inside : p ∈ A
    · simp only [select, if_pos inside] at stays pos ⊢
      exact mass_row_survives f.box hp inside new one hC ((Rat.lt_iff_sub_pos _ _).2 pos)
        (f.mass A before) fun h => stays ⟨inside, h⟩
    · simp only [select, if_neg inside, sub_zero, mass, elsewhere inside]; exact f.mass A before
  · rcases how with before | ⟨_, _, moved⟩
    · by_cases inside : p ∈ A
      · simp only [select, if_pos inside] at pos ⊢
        exact Rat.le_trans (f.count A before)
          (count_le_count_insert f.box hC ((Rat.lt_iff_sub_pos _ _).2 pos))
      · simp only [select, if_neg inside, sub_zero, count, elsewhere inside]
        exact f.count A before
    · exact moved

end Cmils.Covering
