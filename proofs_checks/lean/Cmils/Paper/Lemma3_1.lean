import Cmils.Basic.Points
import Cmils.Basic.SummationByParts
import Cmils.Paper.EarliestDueFirst
/-! Orders that meet the requirements (14) can serve every item, at a small holding cost. -/
namespace Cmils
open Classical
variable {p : Instance} {x x' : Nat → Nat → Rat} {g : Rat} {c : Nat → Rat} {S : Nat → Prop}

/-- Holding costs fall with time, so what is never more than `g` times as early costs at most `g`
times as much to hold. -/
theorem holding_le_of_not_earlier (v : p.Valid)
    (later : ∀ i < p.N, ∀ t, sum t (x' i) ≤ g * sum t (x i)) : holding p x' ≤ g * holding p x := by
  unfold holding; rw [mul_sum]; refine sum_le fun i hi => ?_
  have spare := @summation_by_parts (p.r i) (fun s => g * x i s - x' i s) (p.h i)
    (fun t => by rw [← sum_sub, ← mul_sum]; exact (Rat.le_iff_sub_nonneg _ _).1 (later i hi t))
    (v.holding_falls i hi) (v.holding_nonneg i hi)
  clear later
  have expand : ∑ s < p.r i, (g * x i s - x' i s) * p.h i s
      = g * (∑ s < p.r i, x i s * p.h i s) - ∑ s < p.r i, x' i s * p.h i s := by termwise; grind
  have := Rat.mul_nonneg (Rat.le_of_lt (v.demand_pos i hi)) (expand ▸ spare)
  clear expand spare; grind

/-- Release the share `min (g x) 1` of each item by each period. The requirements are Hall's
condition for serving what is released, within any capacities `c`. -/
theorem requirements_give_quantities (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g)
    (hc : ∀ s < p.T, 0 ≤ c s)
    (met : ∀ a b, a ≤ b → b ≤ p.T → requirement p x g a b ≤ ∑ s < p.T with a ≤ s ∧ s < b, c s) :
    ∃ z : Nat → Nat → Rat, (∀ s < p.T, ∑ i < p.N, z i s ≤ c s) ∧ ∀ i < p.N, (∀ s, 0 ≤ z i s) ∧
      (∀ t, sum t (z i) ≤ p.d i * min (g * sum t (x i)) 1) ∧ sum (p.r i) (z i) = p.d i := by
  have scaled {i a b} (hi : i < p.N) (h : a ≤ b) : p.d i * a ≤ p.d i * b :=
    Rat.mul_le_mul_of_nonneg_left h (Rat.le_of_lt (v.demand_pos i hi))
  obtain ⟨z, load, served⟩ := @earliest_due_first p.T p.N p.d p.r
    (fun i t => p.d i * min (g * sum t (x i)) 1)
    (fun i _ => by
      simp only [sum, Rat.mul_zero]; rw [Rat.min_def, if_pos (by decide), Rat.mul_zero])
    (fun i hi u w h => scaled hi (by
      have := Rat.mul_le_mul_of_nonneg_left (c := g) (sum_mono (pt.nonneg i hi) h) (by grind)
      clear met hc scaled; grind))
    (fun i hi t => by simpa using scaled hi (Std.min_le_right (a := g * sum t (x i)) (b := 1)))
    v.due_le (fun _ => True) (fun s => if s < p.T then c s else 0)
    (fun s => by clear met scaled; grind)
    (fun a b ab bT => by
      simp only [true_and]; refine Rat.le_trans (met a b ab bT) ?_
      rw [sum_prefix bT, sum_prefix (Nat.le_trans ab bT)]; termwise; clear met hc scaled; grind)
  exact ⟨z, fun s hs => by simpa [sumOn, hs] using load s, fun i hi => served i hi trivial⟩

/-- The same, in shares of each item. -/
theorem requirements_give_shares (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g)
    (hc : ∀ s < p.T, 0 ≤ c s)
    (met : ∀ a b, a ≤ b → b ≤ p.T → requirement p x g a b ≤ ∑ s < p.T with a ≤ s ∧ s < b, c s) :
    ∃ x', Allocation p x' ∧ (∀ s < p.T, ∑ i < p.N, p.d i * x' i s ≤ c s) ∧
      ∀ i < p.N, ∀ t, sum t (x' i) ≤ g * sum t (x i) := by
  obtain ⟨z, load, served⟩ := requirements_give_quantities v pt g1 hc met
  clear met hc
  obtain ⟨x', share⟩ : ∃ x' : Nat → Nat → Rat, ∀ i < p.N, ∀ s, z i s = p.d i * x' i s :=
    ⟨fun i s => z i s / p.d i, fun i hi s => by have := v.demand_pos i hi; clear served load; grind⟩
  have sums (i) (hi : i < p.N) (t) : sum t (z i) = p.d i * sum t (x' i) := by
    rw [mul_sum]; exact sum_congr fun s _ => share i hi s
  have cancel {i a b} (hi : i < p.N) (h : p.d i * a ≤ p.d i * b) : a ≤ b :=
    Rat.le_of_mul_le_mul_left h (v.demand_pos i hi)
  have nonneg (i) (hi : i < p.N) (s) : 0 ≤ x' i s :=
    cancel hi (by simpa [share i hi] using (served i hi).1 s)
  have released (i) (hi : i < p.N) (t) : sum t (x' i) ≤ g * sum t (x i) ∧ sum t (x' i) ≤ 1 :=
    Std.le_min_iff.1 (cancel hi (sums i hi t ▸ (served i hi).2.1 t))
  have whole (i) (hi : i < p.N) : sum (p.r i) (x' i) = 1 := by
    have all := (served i hi).2.2; rw [sums i hi] at all
    exact Rat.le_antisymm (cancel hi (by simp [all])) (cancel hi (by simp [all]))
  refine ⟨x', ⟨whole, nonneg, fun i hi s late => ?_⟩, fun s hs => ?_,
    fun i hi t => (released i hi t).1⟩
  · have : sum s (x' i) + x' i s ≤ 1 := (released i hi (s + 1)).2
    have := sum_mono (nonneg i hi) late; have := whole i hi; have := nonneg i hi s
    clear served sums cancel released load share whole nonneg; grind
  · exact Rat.le_trans (sum_le fun i hi => Std.le_of_eq (share i hi s).symm) (load s hs)

/-- **Lemma 3.1**, for any stretch `g`. If the orders `S` meet every requirement (14), then a
matching exists, and every matching is a plan at `g` times the holding cost. -/
theorem requirements_give_cheap_matching (g1 : 1 ≤ g) : Lemma_3_1 g := by
  intro p x S v pt covers
  refine ⟨?_, fun x' h => holding_le_of_not_earlier v h.2⟩
  obtain ⟨x', allocation, load, later⟩ :=
    requirements_give_shares (c := fun s => p.C s * indicator S s) v pt g1
      (fun s hs => Rat.mul_nonneg (v.capacity_nonneg s hs) (by unfold indicator; split <;> decide))
      (fun a b ab bT => Rat.le_trans (covers ⟨a, b⟩ ⟨ab, bT⟩) (by
        show sumOn p.T (fun s => (a ≤ s ∧ s < b) ∧ S s) p.C ≤ _
        unfold indicator; termwise; intro s _; clear covers; crush))
  refine ⟨x', ⟨⟨allocation, fun s _ => ?_⟩, fun s _ => ?_, load⟩, later⟩ <;>
    unfold indicator <;> split <;> decide

end Cmils
