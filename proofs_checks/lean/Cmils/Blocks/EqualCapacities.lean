import Cmils.Blocks.FlowCovers
import Cmils.Blocks.LargeOrders
import Cmils.Blocks.ShiftRounding
/-!
# Factor 2 for equal capacities

Scale by 2, stretch by 2, and round the small weights by the cheapest shift. Either of two
inequalities makes this cover a short interval: the paper's (13), or a flow cover with the rows (3).
-/
namespace Cmils.Blocks
open Classical
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {C θ : Rat} {a b : Nat}

theorem capacity_by_count (equal : ∀ s < p.T, p.C s = C) (P) :
    sumOn p.T P p.C = C * sumOn p.T P fun _ => 1 := by
  termwise; intro s sT; split <;> simp [equal s sT]

theorem count_nonneg (T P) : 0 ≤ sumOn T P fun _ => 1 :=
  sum_nonneg fun s _ => by dsimp only; split <;> decide

/-- By (13), C |S ∩ J| ≥ min(C, D) (z(J) - 1) ≥ 2 (D - E) - D. -/
theorem shift_covers_by_cut (v : p.Valid) (equal : ∀ s < p.T, p.C s = C) (pt : Point p x y) (θ)
    (short : Short p x y 2 2 a b) (holds : (testedCut p x y 2 2 a b).Holds p x y) :
    requirement p x 2 a b ≤ sumOn p.T (testedCut p x y 2 2 a b).S₁ p.C
      + ∑ s < p.T with (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s, p.C s := by
  have D_pos := (short_cut_is_valid v pt.toAllocation (by decide) short).2
  have covered := small_weights_cover pt.toAllocation (by decide) short holds
  have kept := shift_keeps_up (smallWeights_box (α := 2) (by decide) pt.box) θ short.1 short.2.1
  have C0 : 0 ≤ C := equal 0 v.has_period ▸ v.capacity_nonneg 0 v.has_period
  have chosen := count_nonneg p.T fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s
  rw [requirement_by_residual p x y 2, capacity_by_count equal fun s => _ ∧ shifted _ θ s]
  dsimp only at covered
  generalize (testedCut p x y 2 2 a b).residual p = D at *
  have factor : ∑ s < p.T with a ≤ s ∧ s < b, min (p.C s) D * smallWeights y 2 s
      = min C D * ∑ s < p.T with a ≤ s ∧ s < b, smallWeights y 2 s := by
    termwise; intro s sT; split <;> simp [equal s sT]
  rw [factor] at covered; clear factor equal
  have cut_off : 0 ≤ min C D ∧ min C D ≤ C ∧ min C D ≤ D := by clear covered kept; grind
  generalize min C D = c at *
  have := mul_mono (Rat.le_of_lt kept) cut_off.1; have := mul_mono cut_off.2.1 chosen
  grind

/-- An interval whose requirement exceeds `k` orders has y(J) > k + ½. If its demand needs just
`k + 1` orders, this is the flow cover; if it needs more, it is the rows (3). -/
theorem more_than_a_half {k : Int} {d E Y : Rat} (C_pos : 0 < C) (E0 : 0 ≤ E)
    (short : C * k < d - 2 * E) (rows : d - E ≤ C * Y)
    (cover : ∀ (w : Int) r, d = w * C + r → 0 < r → r ≤ C → d - E ≤ w * (C - r) + r * Y) :
    2 * k + 1 < 2 * Y := by
  by_cases just : d - k * C ≤ C
  · have cover := cover k (d - k * C)
    generalize eq : d - k * C = r at cover just
    have r_pos : 0 < r := by clear cover; grind
    have := cover (by clear cover; grind) r_pos just
    exact Rat.lt_of_mul_lt_mul_left (by clear cover; grind) (Rat.le_of_lt r_pos)
  · exact Rat.lt_of_mul_lt_mul_left (by clear cover; grind) (Rat.le_of_lt C_pos)

/-- Were the `k` orders of the interval too few, it would have y(J) > k + ½. But each large order
takes at most 1 of y(J), and the shift chooses more than twice the rest, less 1. -/
theorem shift_covers_by_flow (v : p.Valid) (C_pos : 0 < C) (equal : ∀ s < p.T, p.C s = C)
    (pt : Point p x y) (load : ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s) (θ)
    (short : Short p x y 2 2 a b)
    (cover : FlowCover p x y C (fun s => a ≤ s ∧ s < b) (testedCut p x y 2 2 a b).I) :
    requirement p x 2 a b ≤ sumOn p.T (testedCut p x y 2 2 a b).S₁ p.C
      + ∑ s < p.T with (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s, p.C s := by
  have kept := shift_keeps_up (smallWeights_box (α := 2) (by decide) pt.box) θ short.1 short.2.1
  have rows := sum_loadOf_le v pt.toAllocation equal load (fun s => a ≤ s ∧ s < b)
    (testedCut p x y 2 2 a b).I
  have large : 2 * ∑ s < p.T with a ≤ s ∧ s < b, y s
      ≤ 2 * sumOn p.T (testedCut p x y 2 2 a b).S₁ (fun _ => 1)
      + ∑ s < p.T with a ≤ s ∧ s < b, smallWeights y 2 s := by
    termwise; intro s sT; have := pt.box s sT
    simp only [testedCut, smallWeights]; clear equal load kept rows; crush
  have chosen := count_nonneg p.T fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s
  obtain ⟨n, hn⟩ := sum_is_whole (T := p.T) (testedCut p x y 2 2 a b).S₁ fun _ _ => .inr rfl
  obtain ⟨m, hm⟩ := sum_is_whole (T := p.T)
    (fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s) fun _ _ => .inr rfl
  rw [capacity_by_count equal, capacity_by_count equal, hn, hm, requirement_eq, ← Rat.mul_add,
    ← Rat.intCast_add]
  rw [hn] at large; rw [hm] at kept chosen
  have loaded := load_of_interval pt.toAllocation 2 short.1 short.2.1
  simp only [FlowCover, ← sum_loadOf, testedCut] at cover rows
  dsimp only at loaded; rw [loaded] at cover rows
  refine Rat.not_lt.1 fun too_few => ?_
  have := more_than_a_half C_pos (earlyDemand_nonneg v pt.toAllocation 2 a b) too_few rows cover
  rw [Rat.intCast_add] at this; clear equal load cover rows too_few loaded hn hm; grind

/-- **If each short interval meets either inequality, then every cheapest shift orders for at most
twice the point's ordering cost, and its orders can be used for at most twice its holding cost.** -/
theorem shift_gives_plan (v : p.Valid) (C_pos : 0 < C) (equal : ∀ s < p.T, p.C s = C)
    (pt : Point p x y)
    (cuts : ∀ a b, Short p x y 2 2 a b → (testedCut p x y 2 2 a b).Holds p x y ∨
      (∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s) ∧
      FlowCover p x y C (fun s => a ≤ s ∧ s < b) (testedCut p x y 2 2 a b).I)
    (best : CheapestShift p.T p.K (smallWeights y 2) θ) :
    ∃ x', Plan p x' (withLarge y 2 (shifted (smallWeights y 2) θ)) ∧
      ordering p (withLarge y 2 (shifted (smallWeights y 2) θ)) ≤ 2 * ordering p y ∧
      holding p x' ≤ 2 * holding p x :=
  small_orders_give_plan v pt.toAllocation (by decide) (fun _ _ => shifted_is_weighted)
    (cheapest_shift_is_cheap (smallWeights_box (by decide) pt.box) best) fun a b short =>
    (cuts a b short).elim (shift_covers_by_cut v equal pt θ short)
      fun ⟨load, cover⟩ => shift_covers_by_flow v C_pos equal pt load θ short cover

end Cmils.Blocks
