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
variable {p : Instance} {x : Nat → Nat → Rat} {y : Nat → Rat} {θ : Rat} {a b : Nat}

theorem capacity_by_count (equal : p.Uniform) (P) :
    sumOn p.T P p.C = p.C 0 * sumOn p.T P fun _ => 1 := by
  termwise; intro s sT; split <;> simp [equal s sT]

theorem count_nonneg (T P) : 0 ≤ sumOn T P fun _ => 1 :=
  sum_nonneg fun s _ => by dsimp only; split <;> decide

/-- By (13), C |S ∩ J| ≥ min(C, D) (z(J) - 1) ≥ 2 (D - E) - D. -/
theorem shift_covers_by_cut (v : p.Valid) (equal : p.Uniform) (pt : Point p x y) (θ)
    (short : Short p x y 2 2 a b) (holds : (testedCut p x y 2 2 a b).Holds p x y) :
    requirement p x 2 a b ≤ sumOn p.T (testedCut p x y 2 2 a b).S₁ p.C
      + ∑ s < p.T with (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s, p.C s := by
  have D_pos := (short_cut_is_valid v pt.toAllocation (by decide) short).2
  have covered := small_weights_cover pt.toAllocation (by decide) short holds
  have kept := shift_keeps_up (smallWeights_box (α := 2) (by decide) pt.box) θ short.1 short.2.1
  have C0 := v.capacity_nonneg 0 v.has_period
  have chosen := count_nonneg p.T fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s
  rw [requirement_by_residual p x y 2, capacity_by_count equal fun s => _ ∧ shifted _ θ s]
  dsimp only at covered
  generalize (testedCut p x y 2 2 a b).residual p = D at *
  have factor : ∑ s < p.T with a ≤ s ∧ s < b, min (p.C s) D * smallWeights y 2 s
      = min (p.C 0) D * ∑ s < p.T with a ≤ s ∧ s < b, smallWeights y 2 s := by
    termwise; intro s sT; split <;> simp [equal s sT]
  rw [factor] at covered; clear factor equal
  have cut_off : 0 ≤ min (p.C 0) D ∧ min (p.C 0) D ≤ p.C 0 ∧ min (p.C 0) D ≤ D := by
    clear covered kept; grind
  generalize min (p.C 0) D = c at *
  have := mul_mono (Rat.le_of_lt kept) cut_off.1; have := mul_mono cut_off.2.1 chosen
  grind

/-- An interval whose requirement exceeds `k` orders has y(J) > k + ½. If its demand needs just
`k + 1` orders, this is the flow cover; if it needs more, it is the rows (3). -/
theorem more_than_a_half {k : Int} {C d E Y : Rat} (C0 : 0 ≤ C) (E0 : 0 ≤ E)
    (short : C * k < d - 2 * E) (rows : d - E ≤ C * Y)
    (cover : ∀ (w : Int) r, d = w * C + r → 0 < r → r ≤ C → d - E ≤ w * (C - r) + r * Y) :
    2 * k + 1 < 2 * Y := by
  by_cases just : d - k * C ≤ C
  · have cover := cover k (d - k * C)
    generalize eq : d - k * C = r at cover just
    have r_pos : 0 < r := by clear cover; grind
    have := cover (by clear cover; grind) r_pos just
    exact Rat.lt_of_mul_lt_mul_left (by clear cover; grind) (Rat.le_of_lt r_pos)
  · exact Rat.lt_of_mul_lt_mul_left (by clear cover; grind) C0

/-- Were the `k` orders of the interval too few, it would have y(J) > k + ½. But each large order
takes at most 1 of y(J), and the shift chooses more than twice the rest, less 1. -/
theorem shift_covers_by_flow (v : p.Valid) (equal : p.Uniform) (pt : Point p x y)
    (load : Fits p x y) (θ) (short : Short p x y 2 2 a b)
    (cover : FlowCover p x y (fun s => a ≤ s ∧ s < b) (testedCut p x y 2 2 a b).I) :
    requirement p x 2 a b ≤ sumOn p.T (testedCut p x y 2 2 a b).S₁ p.C
      + ∑ s < p.T with (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s, p.C s := by
  have kept := shift_keeps_up (smallWeights_box (α := 2) (by decide) pt.box) θ short.1 short.2.1
  have rows := sum_loadOf_le v pt.toAllocation equal load (fun s => a ≤ s ∧ s < b)
    (testedCut p x y 2 2 a b).I
  have large : 2 * ∑ s < p.T with a ≤ s ∧ s < b, y s
      ≤ 2 * sumOn p.T (testedCut p x y 2 2 a b).S₁ (fun _ => 1)
      + ∑ s < p.T with a ≤ s ∧ s < b, smallWeights y 2 s := by
    termwise; intro s sT; have := pt.box s sT
    simp only [testedCut, splitCut, smallWeights]; clear equal load kept rows; crush
  have chosen := count_nonneg p.T fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s
  obtain ⟨n, hn⟩ := sum_is_whole (T := p.T) (testedCut p x y 2 2 a b).S₁ fun _ _ => .inr rfl
  obtain ⟨m, hm⟩ := sum_is_whole (T := p.T)
    (fun s => (a ≤ s ∧ s < b) ∧ shifted (smallWeights y 2) θ s) fun _ _ => .inr rfl
  rw [capacity_by_count equal, capacity_by_count equal, hn, hm, requirement_eq, ← Rat.mul_add,
    ← Rat.intCast_add]
  rw [hn] at large; rw [hm] at kept chosen
  have loaded := load_of_interval pt.toAllocation 2 short.1 short.2.1
  simp only [FlowCover, ← sum_loadOf, testedCut, splitCut] at cover rows
  dsimp only at loaded; rw [loaded] at cover rows
  refine Rat.not_lt.1 fun too_few => ?_
  have := more_than_a_half (v.capacity_nonneg 0 v.has_period)
    (earlyDemand_nonneg v pt.toAllocation 2 a b) too_few rows cover
  rw [Rat.intCast_add] at this; clear equal load cover rows too_few loaded hn hm; grind

/-- Either way, every cheapest shift completes S⁺. -/
theorem shifts_give_plan {optimal} (v : p.Valid) (equal : p.Uniform) (pt : Point p x y)
    (passes : PassesTests p x y 2 2 ∨ PassesFlowTests p x y 2 2)
    (below : optimal → ∀ u w, Plan p u w → cost p x y ≤ cost p u w) :
    GivesPlan p x y Covering.RoundsByShifts optimal 2 2 2 := by
  refine completing_gives_plan v pt.toAllocation (by decide) (by decide) below ?_
  unfold Covering.RoundsByShifts; rw [belowOne_scaleUp]
  obtain ⟨θ, best⟩ := cheapest_shift_exists p.T p.K (smallWeights y 2)
  refine ⟨⟨_, θ, best, rfl⟩, fun _ ⟨θ, best, eq⟩ => ⟨_, ⟨fun _ _ => shifted_is_weighted,
    cheapest_shift_is_cheap (smallWeights_box (by decide) pt.box) best, fun a b short => ?_⟩, eq⟩⟩
  rcases passes with cuts | ⟨rows, covers⟩
  · exact shift_covers_by_cut v equal pt θ short (cuts a b short.1 short.2.1 short.2.2)
  · exact shift_covers_by_flow v equal pt rows θ short (covers a b short.1 short.2.1 short.2.2)

/-- **Factor 2 for equal capacities**, with the paper's inequalities (13). -/
theorem equal_capacities_are_approximated_within_2 : LotSizingByShifts 2 2 2 :=
  fun _ v equal _ _ pt => ⟨failed_test_gives_cut v pt.toAllocation (by decide), fun passes =>
    shifts_give_plan v equal pt (.inl passes) fun below _ _ => BelowLP.le_plan below v⟩

/-- **Factor 2 for equal capacities**, with the flow-cover inequalities. -/
theorem flow_covers_approximate_within_2 : ShiftsWithFlowCovers 2 2 2 := fun _ _ _ v equal =>
  ⟨every_plan_meets_every_flow_cover v equal, fun pt passes =>
    shifts_give_plan v equal pt (.inr passes) fun below u w plan =>
      below u w plan.toPoint plan.load (every_plan_meets_every_flow_cover v equal plan)
        fun _ => every_plan_meets_every_cut v plan⟩

end Cmils.Blocks
