/-!
# What is proved

Numbers refer to Shi Li, *Constant Approximation Algorithm for Non-Uniform Capacitated Multi-Item
Lot-Sizing via Strong Covering Inequalities* (arXiv 1610.02056). Here periods and items count from
0, so the paper's interval (a, b] is the set of `s` with `a ≤ s < b`. A set is a predicate.
-/
namespace Cmils
open Classical

/-- `∑ s < n, f s` is `f 0 + ... + f (n - 1)`. -/
def sum : Nat → (Nat → Rat) → Rat
  | 0, _ => 0
  | n + 1, f => sum n f + f n
macro "∑ " s:ident " < " n:term:51 ", " f:term:67 : term => `(sum $n fun $s => $f)

/-- `∑ s < n with P s, f s` leaves out the `s` for which `P s` is false. -/
noncomputable def sumOn (n : Nat) (P : Nat → Prop) (f : Nat → Rat) : Rat :=
  ∑ s < n, if P s then f s else 0
macro "∑ " s:ident " < " n:term:51 " with " P:term ", " f:term:67 : term =>
  `(sumOn $n (fun $s => $P) fun $s => $f)

/-! ## Lot-sizing -/

/-- Period `s < T` has capacity `C s` and order cost `K s`. Item `i < N` has demand `d i`, must be
ordered in the periods `s < r i`, and then costs `h i s` a unit to hold. -/
structure Instance where
  (T N : Nat)
  (C K d : Nat → Rat)
  r : Nat → Nat
  h : Nat → Nat → Rat

variable (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat)

structure Instance.Valid : Prop where
  has_period : 0 < p.T
  capacity_nonneg : ∀ s < p.T, 0 ≤ p.C s
  order_cost_nonneg : ∀ s < p.T, 0 ≤ p.K s
  demand_pos : ∀ i < p.N, 0 < p.d i
  due_le : ∀ i < p.N, p.r i ≤ p.T
  holding_nonneg : ∀ i < p.N, ∀ s < p.r i, 0 ≤ p.h i s
  holding_falls : ∀ i < p.N, ∀ s, s + 1 < p.r i → p.h i (s + 1) ≤ p.h i s

/-- `x i s` is the share of item `i` that is ordered in period `s`. -/
structure Allocation : Prop where
  whole : ∀ i < p.N, ∑ s < p.r i, x i s = 1
  nonneg : ∀ i < p.N, ∀ s, 0 ≤ x i s
  not_late : ∀ i < p.N, ∀ s, p.r i ≤ s → x i s = 0

/-- A point of (10)-(12). -/
structure Point : Prop extends Allocation p x where
  box : ∀ s < p.T, 0 ≤ y s ∧ y s ≤ 1

/-- A feasible plan: (1) and (3)-(5), which imply (2). -/
structure Plan : Prop extends Point p x y where
  binary : ∀ s < p.T, y s = 0 ∨ y s = 1
  load : ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s

def ordering : Rat := ∑ s < p.T, p.K s * y s
def holding : Rat := ∑ i < p.N, p.d i * ∑ s < p.r i, x i s * p.h i s
def cost : Rat := ordering p y + holding p x

/-- The `y` that orders in the periods of `S`. -/
noncomputable def indicator (S : Nat → Prop) (s : Nat) : Rat := if S s then 1 else 0

/-- An inequality (13) is given by two sets of periods and a set of items. -/
structure Cut where
  (S₁ S₂ I : Nat → Prop)

/-- d(I) - C(S₁). -/
noncomputable def Cut.residual (c : Cut) : Rat := sumOn p.N c.I p.d - sumOn p.T c.S₁ p.C
def Cut.Valid (c : Cut) : Prop := (∀ s, c.S₁ s → ¬ c.S₂ s) ∧ 0 < c.residual p
/-- (13), with C(S₁) taken to the other side. -/
def Cut.Holds (c : Cut) : Prop :=
  c.residual p ≤ ∑ s < p.T with c.S₂ s, min (p.C s) (c.residual p) * y s
    + ∑ i < p.N with c.I i, p.d i * sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) (x i)

/-- The one inequality (13) that a rounding tests on `[a, b)`, for scale `α` and stretch `g`. -/
def testedCut (α g : Rat) (a b : Nat) : Cut where
  S₁ s := (a ≤ s ∧ s < b) ∧ 1 ≤ α * y s
  S₂ s := (a ≤ s ∧ s < b) ∧ ¬ 1 ≤ α * y s
  I i := p.r i ≤ b ∧ g * sum a (x i) < 1

/-- The requirement (14) of `[a, b)`, with stretch `g` for 5/2. An item due before `a` adds 0. -/
noncomputable def requirement (g : Rat) (a b : Nat) : Rat :=
  ∑ i < p.N with p.r i ≤ b, (p.d i - p.d i * min (g * sum a (x i)) 1)

end Cmils
