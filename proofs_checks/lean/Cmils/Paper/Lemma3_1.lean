import Cmils.Basic.Points
import Cmils.Basic.SummationByParts
import Cmils.Paper.EarliestDueFirst
namespace Cmils
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {α g : Rat}

/-- **Lemma 3.1**, for any stretch `g` and any capacities `c` on offer. -/
theorem requirements_give_allocation (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g)
    {c : Nat → Rat} (hc : ∀ s < p.T, 0 ≤ c s)
    (met : ∀ a b, a ≤ b → b ≤ p.T → requirement p x g a b ≤ ∑ s < p.T with a ≤ s ∧ s < b, c s) :
    ∃ x', Allocation p x' ∧ (∀ s < p.T, ∑ i < p.N, p.d i * x' i s ≤ c s) ∧
      holding p x' ≤ g * holding p x := by
  have d0 (i) (hi : i < p.N) := Rat.le_of_lt (v.demand_pos i hi)
  have top (i) (hi : i < p.N) (t) : p.d i * min (g * sum t (x i)) 1 ≤ p.d i := by
    simpa using Rat.mul_le_mul_of_nonneg_left (a := min (g * sum t (x i)) 1) (b := 1) (by grind) (d0 i hi)
  obtain ⟨z, load, ok⟩ := @allocate p.T p.N p.d p.r (fun i t => p.d i * min (g * sum t (x i)) 1)
    (fun i _ => by simp only [sum, Rat.mul_zero]; rw [Rat.min_def, if_pos (by decide), Rat.mul_zero])
    (fun i hi u w h => Rat.mul_le_mul_of_nonneg_left (by
      have := Rat.mul_le_mul_of_nonneg_left (c := g) (sum_mono (pt.nonneg i hi) h) (by grind)
      clear met top; grind) (d0 i hi))
    top v.due_le (fun _ => True) (fun s => if s < p.T then c s else 0)
    (fun s => by have := hc s; clear met top; grind)
    (fun a b ab bT => by
      simp only [true_and]; refine Rat.le_trans (met a b ab bT) ?_
      rw [sum_prefix bT, sum_prefix (Nat.le_trans ab bT)]; termwise; clear met top; grind)
  clear met
  obtain ⟨x', hx⟩ : ∃ x' : Nat → Nat → Rat, ∀ i < p.N, ∀ s, z i s = p.d i * x' i s :=
    ⟨fun i s => z i s / p.d i, fun i hi s => by have := v.demand_pos i hi; clear ok load top; grind⟩
  have sums (i) (hi : i < p.N) (t) : sum t (z i) = p.d i * sum t (x' i) := by
    rw [mul_sum]; exact sum_congr fun s _ => hx i hi s
  have cancel {i a b} (hi : i < p.N) (h : p.d i * a ≤ p.d i * b) : a ≤ b := Rat.le_of_mul_le_mul_left h (v.demand_pos i hi)
  have pos (i) (hi : i < p.N) (s) : 0 ≤ x' i s := cancel hi (by simpa [hx i hi] using (ok i hi trivial).1 s)
  have early (i) (hi : i < p.N) (t) : sum t (x' i) ≤ min (g * sum t (x i)) 1 :=
    cancel hi (sums i hi t ▸ (ok i hi trivial).2.1 t)
  have whole (i) (hi : i < p.N) : sum (p.r i) (x' i) = 1 := by
    have e := (ok i hi trivial).2.2; rw [sums i hi] at e
    exact Rat.le_antisymm (cancel hi (by simp [e])) (cancel hi (by simp [e]))
  clear ok top sums cancel
  refine ⟨x', ⟨whole, pos, fun i hi s h => ?_⟩, fun s hs => ?_, ?_⟩
  · have := early i hi (s + 1); have := sum_mono (pos i hi) h; have := whole i hi; have := pos i hi s
    have : sum (s + 1) (x' i) = sum s (x' i) + x' i s := rfl
    clear early load hx; grind
  · refine Rat.le_trans ?_ (Rat.le_trans (load s) ?_)
    · exact sum_le fun i hi => by simp [hx i hi]
    · simp [hs]
  · unfold holding; rw [mul_sum]; refine sum_le fun i hi => ?_
    have a := @summation_by_parts (p.r i) (fun s => g * x i s - x' i s) (p.h i)
      (fun t => by rw [← sum_sub, ← mul_sum]; have := early i hi t; clear early load hx; grind) (v.holding_falls i hi) (v.holding_nonneg i hi)
    have e : (sum (p.r i) fun s => (g * x i s - x' i s) * p.h i s) =
        g * (sum (p.r i) fun s => x i s * p.h i s) - sum (p.r i) fun s => x' i s * p.h i s := by
      clear early load hx; termwise; grind
    rw [e] at a; have := Rat.mul_nonneg (d0 i hi) a
    clear early load hx e; grind

/-- **Lemma 3.1.** Orders that meet every requirement (14) extend to a plan, at `g` times the
holding cost. -/
theorem requirements_give_plan (v : p.Valid) (pt : Allocation p x) (g1 : 1 ≤ g) {S : Nat → Prop}
    (met : ∀ a b, a ≤ b → b ≤ p.T →
      requirement p x g a b ≤ sumOn p.T (fun s => (a ≤ s ∧ s < b) ∧ S s) p.C) :
    ∃ x', Plan p x' (indicator S) ∧ holding p x' ≤ g * holding p x := by
  obtain ⟨x', allocation, load, cheap⟩ :=
    requirements_give_allocation (c := fun s => p.C s * indicator S s) v pt g1
      (fun s hs => Rat.mul_nonneg (v.capacity_nonneg s hs) (by unfold indicator; split <;> decide))
      (fun a b ab bT => Rat.le_trans (met a b ab bT) (by
        unfold indicator; termwise; intro s _; clear met; crush))
  clear met
  exact ⟨x', ⟨⟨allocation, by grind [indicator]⟩, by grind [indicator], load⟩, cheap⟩

end Cmils
