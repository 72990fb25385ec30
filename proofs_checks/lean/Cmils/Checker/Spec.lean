/-!
# What the checker proves

The instance is the user's own, in rational numbers. Periods, products and items count from 0.
`check_sound` in `Cmils/Checker/Check.lean` says: if the checker accepts a claim, then
`Claim.Holds`. No certificate appears here, because none has to be trusted.
-/
namespace Cmils.Checker

/-- `∑ s < n, f s` is `f 0 + ... + f (n - 1)`. -/
@[inline] def sum {α : Type} [Add α] [OfNat α 0] (n : Nat) (f : Nat → α) : α :=
  n.fold (fun s _ total => total + f s) 0
scoped macro "∑ " s:ident " < " n:term:51 ", " f:term:67 : term => `(sum $n fun $s => $f)

/-- `holdingCost t` is paid for each unit in stock at the end of period `t`, and `unitCost t` for
each unit ordered in it. A unit takes `size` of the capacity. -/
structure Product where
  (demand holdingCost unitCost : Nat → Rat)
  (initialStock size : Rat)

/-- An item must be ordered in the periods `t < due`, and a unit then costs `holding t`. -/
structure Item where
  demand : Rat
  due : Nat
  holding : Nat → Rat

/-- A capacity of `none` is unlimited. -/
structure Instance where
  (periods products items : Nat)
  orderCost : Nat → Rat
  capacity : Nat → Option Rat
  product : Nat → Product
  item : Nat → Item

inductive Good where
  | product (k : Nat)
  | item (k : Nat)
  deriving DecidableEq

structure Lot where
  good : Good
  period : Nat
  quantity : Rat

structure Plan where
  orders : List Nat
  lots : List Lot

variable (p : Instance) (plan : Plan)

/-- How much of a good the plan orders in period `t`. -/
def Plan.quantity (good : Good) (t : Nat) : Rat :=
  ((plan.lots.filter fun lot => lot.good = good ∧ lot.period = t).map Lot.quantity).sum

/-- The stock of product `k` at the end of period `t`. -/
def stock (k t : Nat) : Rat :=
  (p.product k).initialStock + ∑ s < t + 1, (plan.quantity (.product k) s - (p.product k).demand s)

/-- The capacity that the plan uses in period `t`. -/
def load (t : Nat) : Rat :=
  ∑ k < p.products, (p.product k).size * plan.quantity (.product k) t
    + ∑ k < p.items, plan.quantity (.item k) t

/-- The good exists, and may be ordered in period `t`. -/
def Orderable (t : Nat) : Good → Prop
  | .product k => k < p.products
  | .item k => k < p.items ∧ t < (p.item k).due

structure Feasible : Prop where
  orders_exist : ∀ t ∈ plan.orders, t < p.periods
  lots_ordered : ∀ lot ∈ plan.lots,
    0 ≤ lot.quantity ∧ lot.period ∈ plan.orders ∧ Orderable p lot.period lot.good
  never_short : ∀ k < p.products, ∀ t < p.periods, 0 ≤ stock p plan k t
  items_met : ∀ k < p.items, ∑ t < (p.item k).due, plan.quantity (.item k) t = (p.item k).demand
  within_capacity : ∀ t < p.periods, ∀ limit ∈ p.capacity t, load p plan t ≤ limit

def cost : Rat :=
  ∑ t < p.periods, (if t ∈ plan.orders then p.orderCost t else 0)
    + ∑ k < p.products, ∑ t < p.periods,
        ((p.product k).unitCost t * plan.quantity (.product k) t
          + (p.product k).holdingCost t * stock p plan k t)
    + ∑ k < p.items, ∑ t < (p.item k).due, (p.item k).holding t * plan.quantity (.item k) t

/-- What a result says when it has a plan. -/
structure Solution where
  plan : Plan
  (cost lowerBound : Rat)
  optimal : Bool
  guarantee : Option Rat

structure Solution.Holds (s : Solution) : Prop where
  feasible : Feasible p s.plan
  cost_eq : Checker.cost p s.plan = s.cost
  bound : ∀ other, Feasible p other → s.lowerBound ≤ Checker.cost p other
  optimal : s.optimal → ∀ other, Feasible p other → s.cost ≤ Checker.cost p other
  guarantee : ∀ factor ∈ s.guarantee, s.cost ≤ factor * s.lowerBound ∧
    ∀ other, Feasible p other → s.cost ≤ factor * Checker.cost p other

inductive Claim where
  | solved (solution : Solution)
  | infeasible

def Claim.Holds : Claim → Prop
  | .solved solution => solution.Holds p
  | .infeasible => ∀ plan, ¬ Feasible p plan

end Cmils.Checker
