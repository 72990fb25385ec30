import Cmils.Checker.Grid
import Cmils.Checker.Streams
/-! From the user's instance to a list of demands in integers, and from any plan to a schedule. -/
namespace Cmils.Checker

/-- Quantities, in units of capacity, are multiplied by `perUnit`, costs per unit of capacity by
`perMoney`, and totals by both. -/
structure Scale where
  (perUnit perMoney : Nat)

variable (p : Instance) (scale : Scale)

def Scale.total : Rat := scale.perUnit * scale.perMoney

/-- The instance is well formed, and the scale makes all its numbers whole. -/
abbrev Instance.Scales : Prop :=
  0 < scale.perUnit ∧ 0 < scale.perMoney
  ∧ (∀ t < p.periods, Checker.Scales scale.total (p.orderCost t)
      ∧ ∀ limit ∈ p.capacity t, Checker.Scales scale.perUnit limit)
  ∧ (∀ k < p.items, (p.item k).Scales p.periods scale.perUnit scale.perMoney)
  ∧ ∀ k < p.products, 0 < (p.product k).size ∧ (p.product k).Scales p.periods
      (scale.perUnit * (p.product k).size) (scale.perMoney / (p.product k).size)

/-- The items come first, and then the products. -/
def streamOf (j : Nat) : Stream :=
  if j < p.items then (p.item j).stream scale.perUnit scale.perMoney
  else
    let product := p.product (j - p.items)
    product.stream p.periods (scale.perUnit * product.size) (scale.perMoney / product.size)

def listDemands (n : Nat) (stream : Table Stream) : List Demand :=
  ((List.range n).flatMap fun j => (stream j).demands j).filter (0 < ·.quantity)

/-- An unlimited capacity becomes the total demand. -/
def reduce : Demands :=
  let streams := p.items + p.products
  let stream := tabulate streams (streamOf p scale)
  let demand : Table Demand := ⟨(listDemands streams stream).toArray⟩
  let unlimited := ∑ i < demand.values.size, (demand i).quantity
  { periods := p.periods, count := demand.values.size, streams, demand
    orderCost := tabulate p.periods fun t => scaled scale.total (p.orderCost t)
    capacity := tabulate p.periods fun t => (p.capacity t).elim unlimited (scaled scale.perUnit)
    entry := tabulate streams fun j => (stream j).entry
    least := tabulate streams fun j => (stream j).least
    sunk := ∑ j < streams, (stream j).sunk
    rateGrid := commonDivisor streams fun j => (stream j).rateGrid }

variable {p scale} {plan : Plan}

theorem div_pos {a b : Rat} (ha : 0 < a) (hb : 0 < b) : 0 < a / b :=
  Rat.mul_pos ha (Rat.inv_pos.mpr hb)

theorem Instance.Scales.total_pos (h : p.Scales scale) : 0 < scale.total :=
  Rat.mul_pos (Rat.natCast_pos.mpr h.1) (Rat.natCast_pos.mpr h.2.1)

theorem streamOf_valid (h : p.Scales scale) {j : Nat} (hj : j < p.items + p.products) :
    (streamOf p scale j).Valid p.periods := by
  obtain ⟨-, money, -, items, products⟩ := h
  rw [streamOf]; split
  · exact Item.stream_valid (items j ‹_›) (Rat.natCast_pos.mpr money)
  · obtain ⟨size, scales⟩ := products (j - p.items) (by omega)
    exact Product.stream_valid scales (div_pos (Rat.natCast_pos.mpr money) size)

theorem reduce_demand (i : Nat) : (reduce p scale).demand i
    = (listDemands (p.items + p.products)
        (tabulate (p.items + p.products) (streamOf p scale)))[i]! := by
  exact Table.get_toArray ..

theorem reduce_valid (h : p.Scales scale) : (reduce p scale).Valid := by
  have origin (i) (hi : i < (reduce p scale).count) : ∃ j < p.items + p.products,
      ∃ t < (streamOf p scale j).count, (streamOf p scale j).demand j t = (reduce p scale).demand i
        ∧ 0 < ((reduce p scale).demand i).quantity := by
    rw [reduce_demand, getElem!_pos _ i (by exact hi)]
    obtain ⟨listed, pos⟩ := List.mem_filter.mp (List.getElem_mem (by exact hi))
    obtain ⟨j, hj, listed⟩ := List.mem_flatMap.mp listed
    rw [tabulate_get (List.mem_range.mp hj)] at listed
    obtain ⟨t, ht, eq⟩ := List.mem_map.mp listed
    exact ⟨j, List.mem_range.mp hj, t, List.mem_range.mp ht, eq, of_decide_eq_true pos⟩
  refine ⟨fun i hi => ?_, fun i hi => ?_, fun s (hs : s < p.periods) => ?_,
    fun s (hs : s < p.periods) => ?_, sum_nonneg fun j hj => ?_⟩
  · obtain ⟨j, hj, t, ht, eq, pos⟩ := origin i hi
    have valid := eq ▸ (streamOf_valid h hj).demand j t ht (by rwa [← eq] at pos)
    have finer : (reduce p scale).rateGrid ∣ (tabulate _ (streamOf p scale) j).rateGrid :=
      commonDivisor_dvd (f := fun j => (tabulate _ (streamOf p scale) j).rateGrid) hj
    rw [tabulate_get hj] at finer
    exact { valid with on_grid := fun s hs => Int.dvd_trans finer (valid.on_grid s hs) }
  · obtain ⟨j, hj, t, -, eq, -⟩ := origin i hi
    rw [← eq]; simp [Stream.demand, reduce, hj]
  · simpa [reduce, hs] using (h.2.2.1 s hs).1.nonneg h.total_pos
  · simp only [reduce, tabulate_get hs]
    cases limit : p.capacity s with
    | none => exact sum_nonneg fun i hi => let ⟨_, _, _, _, _, pos⟩ := origin i hi; Int.le_of_lt pos
    | some c => exact ((h.2.2.1 s hs).2 c limit).nonneg (Rat.natCast_pos.mpr h.1)
  · simpa [hj] using (streamOf_valid h hj).sunk

end Cmils.Checker
