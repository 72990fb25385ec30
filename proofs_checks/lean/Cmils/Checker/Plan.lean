import Cmils.Checker.Tables
/-! Replays a plan on the user's own products and items. -/
namespace Cmils.Checker

variable (p : Instance) (plan : Plan)

instance (t : Nat) (good : Good) : Decidable (Orderable p t good) := by
  cases good <;> unfold Orderable <;> infer_instance

/-- The goods in one sequence, with the products at the even places. -/
def Good.place : Good → Nat
  | .product k => 2 * k
  | .item k => 2 * k + 1

/-- How much the lots hold in each of the first `n` periods. -/
def quantities (n : Nat) (lots : List Lot) : Table Rat :=
  let lotsIn := groups n Lot.period lots
  tabulate n fun t => ((lotsIn t).map Lot.quantity).sum

/-- `Plan.quantity` and `stock` as tables. -/
structure Ledger where
  (ofProduct ofItem change : Table (Table Rat))

def ledger : Ledger :=
  let lotsOf := groups (2 * (p.products + p.items)) (·.good.place) plan.lots
  let ofProduct := tabulate p.products fun k => quantities p.periods (lotsOf (Good.product k).place)
  { ofProduct
    ofItem := tabulate p.items fun k => quantities (p.item k).due (lotsOf (Good.item k).place)
    change := tabulate p.products fun k =>
      running p.periods fun t => ofProduct k t - (p.product k).demand t }

/-- Whether the plan is feasible and costs exactly `stated`. -/
def checkPlan (stated : Rat) : Bool :=
  let ⟨ofProduct, ofItem, change⟩ := ledger p plan
  let ordered := tabulate p.periods fun t => plan.orders.contains t
  let stock k t := (p.product k).initialStock + change k (t + 1)
  plan.orders.Nodup
  ∧ (∀ t ∈ plan.orders, t < p.periods)
  ∧ plan.lots.all (fun lot =>
      0 ≤ lot.quantity ∧ ordered lot.period ∧ Orderable p lot.period lot.good)
  ∧ (∀ k < p.products, ∀ t < p.periods, 0 ≤ stock k t)
  ∧ (∀ k < p.items, ∑ t < (p.item k).due, ofItem k t = (p.item k).demand)
  ∧ (∀ t < p.periods, ∀ limit ∈ p.capacity t,
      ∑ k < p.products, (p.product k).size * ofProduct k t + ∑ k < p.items, ofItem k t ≤ limit)
  ∧ ∑ t < p.periods, (if t ∈ plan.orders then p.orderCost t else 0)
      + ∑ k < p.products, ∑ t < p.periods,
          ((p.product k).unitCost t * ofProduct k t + (p.product k).holdingCost t * stock k t)
      + ∑ k < p.items, ∑ t < (p.item k).due, (p.item k).holding t * ofItem k t = stated

variable {p plan} {k t : Nat}

theorem quantities_get {n m : Nat} {good : Good} (hg : good.place < m) (ht : t < n) :
    quantities n (groups m (·.good.place) plan.lots good.place) t = plan.quantity good t := by
  have same (other : Good) : other.place = good.place ↔ other = good := by
    cases other <;> cases good <;> simp [Good.place] <;> omega
  simp [quantities, Plan.quantity, hg, ht, same, Bool.and_comm]

theorem ledger_product (hk : k < p.products) (ht : t < p.periods) :
    (ledger p plan).ofProduct k t = plan.quantity (.product k) t := by
  simp only [ledger, tabulate_get hk]
  exact quantities_get (by simp only [Good.place]; omega) ht

theorem ledger_item (hk : k < p.items) (ht : t < (p.item k).due) :
    (ledger p plan).ofItem k t = plan.quantity (.item k) t := by
  simp only [ledger, tabulate_get hk]
  exact quantities_get (by simp only [Good.place]; omega) ht

theorem ledger_stock (hk : k < p.products) (ht : t < p.periods) :
    (p.product k).initialStock + (ledger p plan).change k (t + 1) = stock p plan k t := by
  have : (ledger p plan).change k = running p.periods fun t =>
      (ledger p plan).ofProduct k t - (p.product k).demand t := by
    simp only [ledger, tabulate_get hk]
  rw [this, running_get ht, stock, sum_congr fun s _ => by rw [ledger_product hk (by omega)]]

theorem quantity_eq_zero {good : Good} (h : ∀ lot ∈ plan.lots, lot.good = good → lot.period ≠ t) :
    plan.quantity good t = 0 := by
  rw [Plan.quantity, List.filter_eq_nil_iff.mpr (by simpa using h)]; rfl

theorem checkPlan_sound {stated : Rat} (h : checkPlan p plan stated) :
    Feasible p plan ∧ cost p plan = stated := by
  simp only [checkPlan, decide_eq_true_eq, List.all_eq_true] at h
  obtain ⟨-, orders, lots, stocks, items, capacity, total⟩ := h
  have item_eq (k t) (hk : k < p.items) :
      (ledger p plan).ofItem k t = plan.quantity (.item k) t := by
    by_cases ht : t < (p.item k).due
    · exact ledger_item hk ht
    · rw [quantity_eq_zero fun lot hl good => by have := (lots lot hl).2.2; grind [Orderable]]
      simp only [ledger, tabulate_get hk, quantities, tabulate_past (Nat.le_of_not_lt ht)]; rfl
  refine ⟨⟨orders, fun lot hl => ?_, fun k hk t ht => ?_, fun k hk => ?_, fun t ht => ?_⟩, ?_⟩
  · obtain ⟨nonneg, ordered, orderable⟩ := lots lot hl
    refine ⟨nonneg, ?_, orderable⟩
    by_cases ht : lot.period < p.periods
    · simpa [ht] using ordered
    · rw [tabulate_past (by omega)] at ordered; cases ordered
  · rw [← ledger_stock hk ht]; exact stocks k hk t ht
  · simpa only [item_eq _ _ hk] using items k hk
  · have := capacity t ht
    rwa [sum_congr fun k hk => by rw [ledger_product hk ht],
      sum_congr fun k hk => item_eq k t hk] at this
  · rw [← total, cost]
    congr 1
    · congr 1
      exact sum_congr fun k hk => sum_congr fun t ht => by
        rw [ledger_product hk ht, ledger_stock hk ht]
    · exact sum_congr fun k hk => by simp only [item_eq _ _ hk]

end Cmils.Checker
