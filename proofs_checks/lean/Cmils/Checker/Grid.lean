import Cmils.Checker.Demands
import Cmils.Checker.Transportation
/-!
With the orders fixed, allocating is a transportation problem. So any schedule in rational numbers
can be replaced by one that costs no more, in multiples of the greatest common divisor of the
demands and capacities. That lets every bound be proved in integers, and then be rounded up.
-/
namespace Cmils.Checker

variable (D : Demands)

def Demands.quantityGrid : Int :=
  (commonDivisor D.periods D.capacity).gcd (commonDivisor D.count fun i => (D.demand i).quantity)

/-- The optimum is `sunk` plus a multiple of this. -/
def Demands.costGrid : Int :=
  (commonDivisor D.periods D.orderCost).gcd (D.quantityGrid * D.rateGrid)

/-- The least value from `bound` up that the optimum could have. -/
def Demands.roundUp (bound : Rat) : Int :=
  let grid := D.costGrid
  D.sunk + ((bound - D.sunk) / grid).ceil * grid

variable {D} {y : Nat → Bool}

theorem Demands.roundUp_le {bound : Rat} {cost : Int} (on_grid : D.costGrid ∣ cost - D.sunk)
    (h : bound ≤ cost) : D.roundUp bound ≤ cost := by
  obtain ⟨steps, eq⟩ := on_grid
  have nonneg : 0 ≤ D.costGrid := Int.natCast_nonneg _
  simp only [roundUp]
  generalize D.costGrid = grid at *
  by_cases zero : grid = 0
  · simp_all; omega
  have pos : (0 : Rat) < grid := Rat.intCast_pos.mpr (by omega)
  have fewer : ((bound - D.sunk) / grid).ceil ≤ steps := by
    refine Rat.ceil_le_iff.mpr (Rat.le_of_mul_le_mul_right ?_ pos)
    rw [Rat.div_mul_cancel (Rat.ne_of_gt pos), ← Rat.intCast_mul, Int.mul_comm, ← eq,
      Rat.intCast_sub]
    clear eq; grind
  have := Int.mul_le_mul_of_nonneg_right fewer nonneg
  rw [Int.mul_comm] at eq; omega

theorem Schedule.on_grid {x : Nat → Nat → Int} (h : Schedule D y x) (valid : D.Valid)
    (multiples : ∀ i < D.count, ∀ s, D.quantityGrid ∣ x i s) :
    D.costGrid ∣ D.cost y x - D.sunk := by
  rw [Demands.cost, Int.add_assoc, Int.add_comm, Int.add_sub_cancel]
  refine Int.dvd_add (dvd_sum fun s hs => ?_) (dvd_sum fun i hi => dvd_sum fun s _ => ?_)
  · split
    · exact Int.dvd_trans (Int.gcd_dvd_left ..) (commonDivisor_dvd hs)
    · exact Int.dvd_zero _
  · by_cases early : s < (D.demand i).due
    · exact Int.dvd_trans (Int.gcd_dvd_right ..)
        (Int.mul_dvd_mul (multiples i hi s) ((valid.demand i hi).on_grid s early))
    · simp [h.in_time i hi s (by omega)]

/-- A unit in which all demands and capacities are whole. The grid is 0 only if they all are. -/
theorem Demands.exists_unit (valid : D.Valid) :
    ∃ g : Int, 0 < g ∧ (∀ s < D.periods, g ∣ D.capacity s)
    ∧ ∀ i < D.count, g ∣ (D.demand i).quantity ∧ g = D.quantityGrid := by
  have divides (i) (hi : i < D.count) : D.quantityGrid ∣ (D.demand i).quantity :=
    Int.dvd_trans (Int.gcd_dvd_right ..)
      (commonDivisor_dvd (f := fun i => (D.demand i).quantity) hi)
  by_cases zero : D.quantityGrid = 0
  · refine ⟨1, by decide, fun _ _ => Int.one_dvd _, fun i hi => ?_⟩
    have := (valid.demand i hi).quantity_pos
    have := Int.zero_dvd.mp (zero ▸ divides i hi)
    omega
  · have : 0 ≤ D.quantityGrid := Int.natCast_nonneg _
    exact ⟨D.quantityGrid, by omega,
      fun s hs => Int.dvd_trans (Int.gcd_dvd_left ..) (commonDivisor_dvd hs),
      fun i hi => ⟨divides i hi, rfl⟩⟩

theorem Demands.exists_schedule (valid : D.Valid) {x : Nat → Nat → Rat} (nonneg : ∀ i s, 0 ≤ x i s)
    (in_time : ∀ i < D.count, ∀ s, (D.demand i).due ≤ s → x i s = 0)
    (meets : ∀ i < D.count, ∑ s < D.periods, x i s = (D.demand i).quantity)
    (fits : ∀ s < D.periods, ∑ i < D.count, x i s ≤ (if y s then D.capacity s else 0 : Int)) :
    ∃ z, Schedule D y z ∧ D.costGrid ∣ D.cost y z - D.sunk
      ∧ (∑ i < D.count, ∑ s < D.periods, z i s * (D.demand i).cost s : Int)
        ≤ ∑ i < D.count, ∑ s < D.periods, x i s * (D.demand i).cost s := by
  obtain ⟨g, pos, capacities, demands⟩ := exists_unit valid
  have pos' : (0 : Rat) < g := Rat.intCast_pos.mpr pos
  have undo (r : Rat) : g * ((g : Rat)⁻¹ * r) = r := by
    rw [← Rat.mul_assoc, Rat.mul_inv_cancel _ (Rat.ne_of_gt pos'), Rat.one_mul]
  have room (s) (hs : s < D.periods) : g ∣ if y s then D.capacity s else 0 := by
    split <;> simp [capacities s hs]
  obtain ⟨z, nonneg', zero, rows, columns, cheaper⟩ := exists_whole_shipment (N := D.count)
    (T := D.periods) (x := fun i s => (g : Rat)⁻¹ * x i s) (fun i s => g * (D.demand i).cost s)
    (demand := fun i => (D.demand i).quantity / g)
    (capacity := fun s => (if y s then D.capacity s else 0) / g)
    (fun i s => Rat.mul_nonneg (Rat.le_of_lt (Rat.inv_pos.mpr pos')) (nonneg i s))
    (fun i hi => by
      rw [← mul_sum, meets i hi]
      conv => lhs; rw [← Int.mul_ediv_cancel' (demands i hi).1, Rat.intCast_mul]
      rw [← Rat.mul_assoc, Rat.inv_mul_cancel _ (Rat.ne_of_gt pos'), Rat.one_mul])
    fun s hs => Rat.le_of_mul_le_mul_left (by
      rw [← mul_sum, undo, ← Rat.intCast_mul, Int.mul_ediv_cancel' (room s hs)]
      exact fits s hs) pos'
  have schedule : Schedule D y fun i s => g * z i s :=
    { nonneg i s := Int.mul_nonneg (Int.le_of_lt pos) (nonneg' i s)
      in_time i hi s late := by simp [zero i s (by simp [in_time i hi s late])]
      meets i hi := by rw [← mul_sum, rows i hi]; exact Int.mul_ediv_cancel' (demands i hi).1
      fits s hs := by
        rw [← mul_sum, ← Int.mul_ediv_cancel' (room s hs)]
        exact Int.mul_le_mul_of_nonneg_left (columns s hs) (Int.le_of_lt pos) }
  refine ⟨_, schedule, schedule.on_grid valid fun i hi s => (demands i hi).2 ▸ Int.dvd_mul_right ..,
    ?_⟩
  push_cast
  refine Rat.le_trans ?_ (Rat.le_trans cheaper ?_) <;>
    refine sum_le fun i _ => sum_le fun s _ => ?_
  · rw [Rat.mul_comm (g : Rat) (z i s), Rat.mul_assoc]; exact Rat.le_refl
  · rw [← Rat.mul_assoc, Rat.mul_comm _ (g : Rat), undo]; exact Rat.le_refl

end Cmils.Checker
