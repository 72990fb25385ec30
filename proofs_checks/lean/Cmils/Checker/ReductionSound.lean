import Cmils.Checker.Plan
import Cmils.Checker.Reduction
/-! Every feasible plan of the user's instance gives a schedule that costs no more. -/
namespace Cmils.Checker

variable {p : Instance} {scale : Scale} {plan : Plan}

theorem Feasible.quantity_nonneg (h : Feasible p plan) (good : Good) (t : Nat) :
    0 ≤ plan.quantity good t := by
  have nonneg : ∀ lot ∈ plan.lots.filter fun lot => lot.good = good ∧ lot.period = t,
      0 ≤ lot.quantity := fun lot hl => (h.lots_ordered lot (List.mem_filter.mp hl).1).1
  rw [Plan.quantity]
  generalize plan.lots.filter _ = lots at nonneg
  induction lots <;> simp_all [Rat.add_nonneg]

theorem Feasible.no_load (h : Feasible p plan) {t : Nat} (shut : t ∉ plan.orders) :
    load p plan t = 0 := by
  have none (good : Good) : plan.quantity good t = 0 :=
    quantity_eq_zero fun lot hl _ same => shut (same ▸ (h.lots_ordered lot hl).2.1)
  simp [load, none, sum_zero, Rat.add_zero]

theorem sum_append {n m : Nat} (f g : Nat → Rat) :
    ∑ j < n + m, (if j < n then f j else g (j - n)) = sum n f + sum m g := by
  induction m with
  | zero => simpa [Rat.add_zero] using sum_congr fun j hj => if_pos hj
  | succ m ih =>
    rw [← Nat.add_assoc, sum_succ, ih, if_neg (by omega), sum_succ, Nat.add_sub_cancel_left,
      Rat.add_assoc]

theorem Feasible.serves (h : Feasible p plan) (scales : p.Scales scale) :
    Serves p.periods
      (listDemands (p.items + p.products) (tabulate (p.items + p.products) (streamOf p scale)))
      (fun t => scale.perUnit * load p plan t)
      (scale.total * (cost p plan - ∑ t < p.periods, (if t ∈ plan.orders then p.orderCost t else 0))
        - (reduce p scale).sunk) := by
  obtain ⟨unit, money, -, items, products⟩ := scales
  have unit := Rat.natCast_pos.mpr unit
  let productLoad t k := (p.product k).size * plan.quantity (.product k) t
  let itemCost k := ∑ t < (p.item k).due, (p.item k).holding t * plan.quantity (.item k) t
  let productCost k := ∑ t < p.periods, ((p.product k).unitCost t * plan.quantity (.product k) t
    + (p.product k).holdingCost t * stock p plan k t)
  refine (Serves.flatMap
    (room := fun j t => scale.perUnit *
      if j < p.items then plan.quantity (.item j) t else productLoad t (j - p.items))
    (budget := fun j => scale.total *
      (if j < p.items then itemCost j else productCost (j - p.items))
      - (tabulate (p.items + p.products) (streamOf p scale) j).sunk)
    fun j hj => ?_).drop_empty.mono (fun t _ => ?_) ?_
  · rw [tabulate_get hj, streamOf]
    by_cases item : j < p.items <;> simp only [item, if_true, if_false]
    · exact Item.stream_serves (items j item) unit (h.quantity_nonneg _)
        (fun t late => quantity_eq_zero fun lot hl good => by
          have := (h.lots_ordered lot hl).2.2
          rw [good] at this; have := this.2; omega)
        (h.items_met j item)
    · obtain ⟨size, scales⟩ := products (j - p.items) (by omega)
      have served := Product.stream_serves (number := j) scales (Rat.mul_pos unit size)
        (div_pos (Rat.natCast_pos.mpr money) size) (h.quantity_nonneg _)
        (h.never_short (j - p.items) (by omega)) fun _ => rfl
      rw [Rat.mul_assoc (scale.perUnit : Rat), Rat.mul_comm (p.product _).size,
        Rat.div_mul_cancel (Rat.ne_of_gt size)] at served
      exact served.mono (fun t _ => by rw [Rat.mul_assoc]; exact Rat.le_refl) Rat.le_refl
  · rw [← mul_sum, sum_append (fun k => plan.quantity (.item k) t) (productLoad t), Rat.add_comm]
    exact Rat.le_refl
  · rw [← sum_sub, ← mul_sum, sum_append itemCost productCost, ← cast_sum]
    simp only [cost, reduce, itemCost, productCost]
    clear items products; linear

/-- The bridge between the two forms. -/
theorem Feasible.exists_schedule (h : Feasible p plan) (scales : p.Scales scale) :
    ∃ y x, Schedule (reduce p scale) y x
      ∧ (reduce p scale).costGrid ∣ (reduce p scale).cost y x - (reduce p scale).sunk
      ∧ (reduce p scale).cost y x ≤ cost p plan * scale.total := by
  obtain ⟨x, nonneg, in_time, meets, fits, cheap⟩ := (h.serves scales).matrix
  simp only [← reduce_demand] at in_time meets cheap
  obtain ⟨z, schedule, on_grid, cheaper⟩ := Demands.exists_schedule (y := (· ∈ plan.orders))
    (reduce_valid scales) nonneg in_time meets fun s (hs : s < p.periods) => by
      by_cases ordered : s ∈ plan.orders
      · simp only [ordered, decide_true, if_true]
        conv => rhs; simp only [reduce, tabulate_get hs]
        cases limit : p.capacity s with
        | none =>
          rw [Option.elim, cast_sum]
          exact sum_le fun i hi => meets i hi ▸ le_sum (fun s _ => nonneg i s) hs
        | some c =>
          rw [Option.elim, ((scales.2.2.1 s hs).2 c limit).cast, Rat.mul_comm]
          exact Rat.le_trans (fits s hs)
            (Rat.mul_le_mul_of_nonneg_left (h.within_capacity s hs c limit) Rat.natCast_nonneg)
      · exact Rat.le_trans (fits s hs) (by simp [ordered, h.no_load ordered])
  refine ⟨_, z, schedule, on_grid, ?_⟩
  have ordering : ((∑ s < (reduce p scale).periods,
      if decide (s ∈ plan.orders) then (reduce p scale).orderCost s else 0 : Int) : Rat)
      = (∑ t < p.periods, if t ∈ plan.orders then p.orderCost t else 0) * scale.total := by
    rw [cast_sum, sum_mul]
    refine sum_congr fun s (hs : s < p.periods) => ?_
    by_cases ordered : s ∈ plan.orders <;> simp [ordered, reduce, hs, (scales.2.2.1 s hs).1.cast]
  have holding := Rat.le_trans cheaper cheap
  rw [Demands.cost, Rat.intCast_add, Rat.intCast_add, ordering]
  clear cheap cheaper ordering fits meets in_time on_grid schedule scales; linear

end Cmils.Checker
