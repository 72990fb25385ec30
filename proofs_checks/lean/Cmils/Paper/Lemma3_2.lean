import Cmils.Paper.TestedCut
import Cmils.Paper.Truncation
/-! One inequality (13) gives an interval a large mass or a large count. -/
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {g : Rat} {a b : Nat}

/-- d(I) - C(S₁) exceeds the residual requirement by `g` times the early demand. -/
theorem splitCut_residual {S} : (splitCut p x g a b S).residual p =
    (p.covering x g).residual S ⟨a, b⟩ + g * earlyDemand p x g a b := by
  show sumOn _ _ _ - (p.covering x g).supply S ⟨a, b⟩ = requirement p x g a b - _ + _
  rw [requirement_eq]; simp only [splitCut]; grind

theorem splitCut_valid {S} (v : p.Valid) (pt : Allocation p x) (g0 : 0 ≤ g)
    (left : 0 < (p.covering x g).residual S ⟨a, b⟩) : (splitCut p x g a b S).Valid p := by
  have := Rat.mul_nonneg g0 (earlyDemand_nonneg v pt g a b)
  exact ⟨fun _ h k => k.2 h.2, by rw [splitCut_residual]; grind⟩

/-- **Lemma 3.2.** If (13) holds for S₁, S₂ and I, then (15) or (16) holds. The right side of (16)
is `1 - 1/g`, which is 3/5 for the paper's stretch of 5/2. -/
theorem one_cut_gives_mass_or_count {share : Rat} (g0 : 0 ≤ g) (hshare : g * share = g - 1) :
    Lemma_3_2 g share := by
  intro p x y a b S v pt ab bT holds q W
  have early := earlyDemand_nonneg v pt.toAllocation g a b
  have cut : W + g * earlyDemand p x g a b
      ≤ q.mass y S ⟨a, b⟩ (W + g * earlyDemand p x g a b) + earlyDemand p x g a b := by
    have outside := demand_outside (g := g) (S := S) pt.toAllocation ab bT
    rw [Cut.Holds, splitCut_residual] at holds
    exact Rat.le_trans holds (Rat.add_le_add_left.2 (Std.le_of_eq outside))
  generalize earlyDemand p x g a b = E at *
  have stretched := Rat.mul_nonneg g0 early
  have := @Covering.truncation q y S ⟨a, b⟩ W (W + g * E) pt.box (by grind)
  refine or_iff_not_imp_right.2 fun few => ?_
  have := mul_mono (Rat.le_of_lt (Rat.not_le.1 few)) stretched
  have : share * (g * E) = g * E - E := by grind
  clear hshare; grind

end Cmils
