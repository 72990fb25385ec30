/-!
# What is proved

This file holds every definition that the theorems use, and ends with `Claims`, the list of all that
is claimed. It imports nothing and proves nothing. `Cmils/Theorems.lean` proves the claims, and
`Cmils/Examples.lean` meets the hypotheses of each. Part I is the paper, and Part II has the
roundings that go beyond it. The proved checker needs none of this: what it claims of a result is
in `Cmils/Checker/Spec.lean`.

Numbers refer to Shi Li, *Constant Approximation Algorithm for Non-Uniform Capacitated Multi-Item
Lot-Sizing via Strong Covering Inequalities* (arXiv 1610.02056). Here periods and items count from
0, so the paper's interval (a, b] is the set of `s` with `a ≤ s < b`. All numbers are rational. A
set is a predicate. An algorithm is a relation between its input and each output that it can give.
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

/-- An algorithm has an output, and every output is good. -/
def Always {α : Type} (output good : α → Prop) : Prop := (∃ a, output a) ∧ ∀ a, output a → good a

/-! # Part I: the paper

## Lot-sizing -/

/-- Period `s < T` has capacity `C s` and order cost `K s`. Item `i < N` has demand `d i`, must be
ordered in the periods `s < r i`, and then costs `h i s` a unit to hold. -/
structure Instance where
  (T N : Nat)
  (C K d : Nat → Rat)
  r : Nat → Nat
  h : Nat → Nat → Rat

variable (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat)

/-- What the paper assumes of an instance. Ordering later never costs more to hold. -/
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

/-- The rows (3). -/
def Fits : Prop := ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s

/-- A feasible plan: (1) and (3)-(5), which imply (2). -/
structure Plan : Prop extends Point p x y where
  binary : ∀ s < p.T, y s = 0 ∨ y s = 1
  load : Fits p x y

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
/-- The paper states (13) for disjoint sets S₁ and S₂ with C(S₁) < d(I). -/
def Cut.Valid (c : Cut) : Prop := (∀ s, c.S₁ s → ¬ c.S₂ s) ∧ 0 < c.residual p
/-- (13), with C(S₁) taken to the other side. -/
def Cut.Holds (c : Cut) : Prop :=
  c.residual p ≤ ∑ s < p.T with c.S₂ s, min (p.C s) (c.residual p) * y s
    + ∑ i < p.N with c.I i, p.d i * sumOn p.T (fun s => ¬ c.S₁ s ∧ ¬ c.S₂ s) (x i)

/-- The inequality (13) of Lemma 3.2, in which the set `S` splits `[a, b)` into S₁ and S₂. The
stretch `g` stands for the paper's 5/2. An item that is due before `a` is not in `I`, if `1 ≤ g`. -/
def splitCut (g : Rat) (a b : Nat) (S : Nat → Prop) : Cut where
  S₁ s := (a ≤ s ∧ s < b) ∧ S s
  S₂ s := (a ≤ s ∧ s < b) ∧ ¬ S s
  I i := p.r i ≤ b ∧ g * sum a (x i) < 1
/-- The one inequality that a rounding tests on `[a, b)`. The scale `α` stands for the 10. -/
def testedCut (α g : Rat) (a b : Nat) : Cut := splitCut p x g a b (1 ≤ α * y ·)

/-- The requirement (14) of `[a, b)`. An item that is due before `a` adds 0, if `1 ≤ g`. -/
noncomputable def requirement (g : Rat) (a b : Nat) : Rat :=
  ∑ i < p.N with p.r i ≤ b, (p.d i - p.d i * min (g * sum a (x i)) 1)

/-- A rounding tests (13) only where S⁺ leaves a requirement, and goes on if each test passes. -/
def PassesTests (α g : Rat) : Prop := ∀ a b, a ≤ b → b ≤ p.T →
  sumOn p.T (testedCut p x y α g a b).S₁ p.C < requirement p x g a b →
  (testedCut p x y α g a b).Holds p x y

/-- The point costs no more than any that meets all of (13). An optimum of the LP with only some of
those inequalities, as cutting planes find it, is such a point. -/
def BelowLP : Prop := ∀ x' y', Point p x' y' → (∀ c : Cut, c.Valid p → c.Holds p x' y') →
  cost p x y ≤ cost p x' y'

/-- The b-matching of Lemma 3.1: `x'` makes a plan of the orders `S`, and by each period it orders
at most `g` times as much of an item as `x` does. -/
def Matches (g : Rat) (S : Nat → Prop) (x' : Nat → Nat → Rat) : Prop :=
  Plan p x' (indicator S) ∧ ∀ i < p.N, ∀ t, sum t (x' i) ≤ g * sum t (x i)

/-! ## Interval-KC and Laminar-KC -/

structure Interval where
  (a b : Nat)
deriving DecidableEq
instance : Membership Nat Interval := ⟨fun A s => A.a ≤ s ∧ s < A.b⟩

/-- Knapsack `s < T` has capacity `C s` and cost `K s`. Interval `A` of the family needs `R A`. -/
structure Covering where
  T : Nat
  (C K : Nat → Rat)
  family : Interval → Prop
  R : Interval → Rat

/-- `Steps step n σ τ`: exactly `n` steps can lead from `σ` to `τ`. -/
inductive Steps {α : Type} (step : α → α → Prop) : Nat → α → α → Prop
  | none (σ) : Steps step 0 σ σ
  | next {n σ τ υ} : step σ τ → Steps step n τ υ → Steps step (n + 1) σ υ
/-- A while loop takes steps, in any order, until none is possible. -/
def While {α : Type} (step : α → α → Prop) (σ τ : α) : Prop :=
  (∃ n, Steps step n σ τ) ∧ ∀ υ, ¬ step τ υ

/-- The paper's ŷ. -/
def scaleUp (α : Rat) (y : Nat → Rat) (s : Nat) : Rat := min (α * y s) 1

namespace Covering
variable (q : Covering) (y : Nat → Rat) (S : Nat → Prop) (A : Interval)

structure Valid : Prop where
  has_knapsack : 0 < q.T
  capacity_nonneg : ∀ s < q.T, 0 ≤ q.C s
  cost_nonneg : ∀ s < q.T, 0 ≤ q.K s
  inside : ∀ A, q.family A → A.a ≤ A.b ∧ A.b ≤ q.T
/-- Any two intervals of the family are nested or disjoint. -/
def Laminar : Prop := ∀ A B, q.family A → q.family B →
  (B.a ≤ A.a ∧ A.b ≤ B.b) ∨ (A.a ≤ B.a ∧ B.b ≤ A.b) ∨ A.b ≤ B.a ∨ B.b ≤ A.a

def Box : Prop := ∀ s < q.T, 0 ≤ y s ∧ y s ≤ 1
def cost : Rat := ∑ s < q.T, q.K s * y s
/-- C(S ∩ A). -/
noncomputable def supply : Rat := ∑ s < q.T with s ∈ A ∧ S s, q.C s
/-- What the set `S` leaves of the requirement of `A`. -/
noncomputable def residual : Rat := q.R A - q.supply S A
def CoveredBy : Prop := ∀ A, q.family A → q.R A ≤ q.supply S A

/-- The left sides of (6) and (7), over the knapsacks of `A` outside `S`, for a requirement `W`. -/
noncomputable def mass (W : Rat) : Rat := ∑ s < q.T with s ∈ A ∧ ¬ S s, min (q.C s) W * y s
noncomputable def count (W : Rat) : Rat :=
  ∑ s < q.T with s ∈ A ∧ ¬ S s, if W ≤ q.C s then y s else 0
/-- With 2 and 1 this is "(6) or (7)", and with 10 and 6 it is "(8) or (9)". S⁺ is `(y · = 1)`. -/
def Heavy (m n W : Rat) : Prop := m * W ≤ q.mass y (y · = 1) A W ∨ n ≤ q.count y (y · = 1) A W
/-- The knapsack cover inequality of the set `S` in the interval `A`. -/
def Inequality : Prop := 0 < q.residual S A → q.residual S A ≤ q.mass y S A (q.residual S A)

/-! ### Algorithm 1 -/

/-- The variables y, S°, S*, 𝒮¹, 𝒮² and R̂, in that order. -/
structure State where
  y : Nat → Rat
  (discarded selected : Nat → Prop)
  (byMass byCount : Interval → Prop)
  left : Interval → Rat

variable (σ τ : State)
def State.active (A : Interval) : Prop := σ.byMass A ∨ σ.byCount A
def Undecided (s : Nat) : Prop := s < q.T ∧ ¬ σ.discarded s ∧ ¬ σ.selected s

/-- `y` meets (18)-(22), the linear program of the state `σ`. -/
structure Feasible (y : Nat → Rat) : Prop where
  mass : ∀ A, σ.byMass A → 2 * σ.left A ≤ q.mass y σ.selected A (σ.left A)
  count : ∀ A, σ.byCount A → 1 ≤ q.count y σ.selected A (σ.left A)
  zero : ∀ s < q.T, σ.discarded s → y s = 0
  one : ∀ s < q.T, σ.selected s → y s = 1
  box : q.Box y

/-- Statements 1-3. -/
noncomputable def start : State :=
  let left := q.residual (y · = 1)
  let counts A := 1 ≤ q.count y (y · = 1) A (left A)
  { y, left, discarded := fun _ => False, selected := (y · = 1)
    byMass := fun A => q.family A ∧ 0 < left A ∧ ¬ counts A
    byCount := fun A => q.family A ∧ 0 < left A ∧ counts A }

/-- Statements 5-6: one interval leaves, because another implies it. -/
def Drop : Prop := ∃ A B, A ≠ B ∧ σ.active A ∧ σ.active B ∧ σ.left A ≤ σ.left B ∧
  (∀ s, q.Undecided σ s → (s ∈ A ↔ s ∈ B)) ∧
  τ = { σ with byMass := fun D => σ.byMass D ∧ D ≠ A, byCount := fun D => σ.byCount D ∧ D ≠ A }

/-- Statement 7 takes an optimal vertex. A run may take any `y` that `CanMove` allows, and
`Lemma_4_4` says that an optimal vertex exists, and that `CanMove` allows each one. -/
def CanMove (y : Nat → Rat) : Prop :=
  q.Feasible σ y ∧ q.cost y ≤ q.cost σ.y ∧ ∃ s, q.Undecided σ s ∧ (y s = 0 ∨ y s = 1)
def OptimalVertex (y : Nat → Rat) : Prop :=
  q.Feasible σ y ∧ (∀ z, q.Feasible σ z → q.cost y ≤ q.cost z) ∧
  ∀ d : Nat → Rat, q.Feasible σ (fun s => y s + d s) → q.Feasible σ (fun s => y s - d s) →
    ∀ s < q.T, d s = 0
/-- Statements 7-8. -/
def State.moveTo (y : Nat → Rat) : State :=
  { σ with y, discarded := fun s => σ.discarded s ∨ y s = 0 }

/-- Statements 10-14. -/
noncomputable def select (s : Nat) : State :=
  let selected t := σ.selected t ∨ t = s
  let left A := σ.left A - if s ∈ A then q.C s else 0
  let moves A := s ∈ A ∧ 1 ≤ q.count σ.y selected A (left A)
  { σ with
    selected, left
    byMass := fun A => σ.byMass A ∧ ¬ moves A ∧ 0 < left A
    byCount := fun A => (σ.byCount A ∨ σ.byMass A ∧ moves A) ∧ 0 < left A }
/-- One pass of the middle loop, Statement 9. -/
def Select : Prop := ∃ s < q.T, ¬ σ.selected s ∧ σ.y s = 1 ∧ τ = q.select σ s

/-- Any one change that Algorithm 1 makes to its variables. -/
def Change : Prop := q.Drop σ τ ∨ (∃ y, q.CanMove σ y ∧ τ = σ.moveTo y) ∨ q.Select σ τ

/-- One pass of the outer loop, Statement 4. -/
def Iteration : Prop := (∃ A, σ.active A) ∧
  ∃ σ' y, While q.Drop σ σ' ∧ q.CanMove σ' y ∧ While q.Select (σ'.moveTo y) τ
/-- Some run of Algorithm 1 on `y`, with any choices, returns `S`. -/
def RoundsLaminar : Prop :=
  ∃ n σ, Steps q.Iteration n (q.start y) σ ∧ (∀ A, ¬ σ.active A) ∧ S = σ.selected

/-! ### Algorithm 2 -/

/-- `ρ` is (23), the largest requirement for which an interval meets (6) or (7). -/
def IsLargest (ρ : Interval → Rat) : Prop :=
  ∀ A, q.Heavy y A 2 1 (ρ A) ∧ ∀ W, q.Heavy y A 2 1 W → W ≤ ρ A

/-- Algorithm 2 on `[a, b)`, with any tie-break, can list these nodes. -/
inductive Tree (ρ : Interval → Rat) : Nat → Nat → List Interval → Prop
  | leaf (a) : Tree ρ a (a + 1) [⟨a, a + 1⟩]
  | node {a c b L R} : a < c → c < b →
      (∀ l, a < l → l < b → min (ρ ⟨a, l⟩) (ρ ⟨l, b⟩) ≤ min (ρ ⟨a, c⟩) (ρ ⟨c, b⟩)) →
      Tree ρ a c L → Tree ρ c b R → Tree ρ a b (⟨a, b⟩ :: (L ++ R))

/-- Some node inside `[a, b)` has a requirement (23) of at least `W`. -/
def NodeCarries (ρ : Interval → Rat) (nodes : List Interval) (a b : Nat) (W : Rat) : Prop :=
  ∃ A ∈ nodes, a ≤ A.a ∧ A.b ≤ b ∧ W ≤ ρ A

/-- The Laminar-KC instance of Appendix A. -/
noncomputable def onTree (ρ : Interval → Rat) (nodes : List Interval) : Covering :=
  { q with family := (· ∈ nodes), R := fun A => ρ A + q.supply (y · = 1) A }
/-- Some run of Algorithm 2 and then of Algorithm 1 returns `S`. -/
def RoundsIntervals : Prop := ∃ ρ nodes,
  q.IsLargest y ρ ∧ Tree ρ 0 q.T nodes ∧ (q.onTree y ρ nodes).RoundsLaminar y S

end Covering

/-- The Interval-KC instance of Section 3. -/
noncomputable def Instance.covering (g : Rat) : Covering :=
  ⟨p.T, p.C, p.K, fun A => A.a ≤ A.b ∧ A.b ≤ p.T, fun A => requirement p x g A.a A.b⟩

/-! ## The statements of Section 2 -/

/-- Every cover meets every knapsack cover inequality. -/
def KnapsackInequalities : Prop := ∀ (q : Covering) cover S A, q.Valid → q.CoveredBy cover →
  q.family A → q.Inequality (indicator cover) S A

/-- The hypothesis of Theorems 2.1 and 2.2. -/
def Covering.Ready (q : Covering) (y : Nat → Rat) (m n : Rat) : Prop := q.Valid ∧ q.Box y ∧
  ∀ A, q.family A → 0 < q.residual (y · = 1) A → q.Heavy y A m n (q.residual (y · = 1) A)
/-- Their conclusion: `S` is a cover, contains S⁺, and costs no more than `y`. -/
def Covering.Rounded (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  q.CoveredBy S ∧ (∀ s, y s = 1 → S s) ∧ sumOn q.T S q.K ≤ q.cost y

/-- Given (6) or (7) on a laminar family, Algorithm 1 rounds `y` at no extra cost. -/
def Theorem_2_1 (m n : Rat) : Prop := ∀ (q : Covering) y, q.Laminar → q.Ready y m n →
  Always (q.RoundsLaminar y) (q.Rounded y)
/-- Given (8) or (9), Algorithms 2 and 1 do the same on any family of intervals. -/
def Theorem_2_2 (m n : Rat) : Prop := ∀ (q : Covering) y, q.Ready y m n →
  Always (q.RoundsIntervals y) (q.Rounded y)

/-- If `y` meets the knapsack cover inequalities of S⁺, then `rounds` gives a cover at `α` times its
cost. If `y` is also no dearer than the LP, that cover is within `α` of every cover. -/
def Covering.Approximated (q : Covering) (rounds : (Nat → Rat) → (Nat → Prop) → Prop) (α : Rat) :
    Prop := ∀ y, q.Box y → (∀ A, q.family A → q.Inequality y (1 ≤ α * y ·) A) →
  Always (rounds (scaleUp α y)) fun S => q.CoveredBy S ∧ sumOn q.T S q.K ≤ α * q.cost y ∧
    ((∀ z, q.Box z → (∀ A S, q.family A → q.Inequality z S A) → q.cost y ≤ q.cost z) →
      ∀ S', q.CoveredBy S' → sumOn q.T S q.K ≤ α * sumOn q.T S' q.K)
def Corollary_2_3 (α : Rat) : Prop := ∀ q : Covering, q.Valid → q.Approximated q.RoundsIntervals α
def LaminarFactor (α : Rat) : Prop :=
  ∀ q : Covering, q.Valid → q.Laminar → q.Approximated q.RoundsLaminar α

/-! ## The statements of Section 3, and Theorem 1.1 -/

/-- Every plan meets every inequality (13). -/
def Inequality_13 : Prop := ∀ p x y (c : Cut), p.Valid → Plan p x y → c.Valid p → c.Holds p x y
/-- The inequalities (13) imply (2) and (3). -/
def NaturalRows : Prop := ∀ p x y, p.Valid → Point p x y → (∀ c : Cut, c.Valid p → c.Holds p x y) →
  (∀ s < p.T, ∀ i < p.N, x i s ≤ y s) ∧ Fits p x y

/-- Orders that meet the requirements (14) have a plan at `g` times the holding cost of `x`. -/
def Lemma_3_1 (g : Rat) : Prop := ∀ p x S, p.Valid → Allocation p x → (p.covering x g).CoveredBy S →
  Always (Matches p x g S) fun x' => holding p x' ≤ g * holding p x

/-- When a requirement falls from `D` to `W`, only knapsacks of capacity at least `W` lose mass. The
paper uses this step without a name. -/
def TruncationLemma : Prop := ∀ (q : Covering) y S A W D, q.Box y → W ≤ D →
  q.mass y S A D ≤ q.mass y S A W + (D - W) * q.count y S A W

/-- One inequality (13) gives (15) or (16). -/
def Lemma_3_2 (g share : Rat) : Prop := ∀ p x y a b S, p.Valid → Point p x y → a ≤ b → b ≤ p.T →
  (splitCut p x g a b S).Holds p x y →
  let q := p.covering x g
  let W := q.residual S ⟨a, b⟩
  W ≤ q.mass y S ⟨a, b⟩ W ∨ share ≤ q.count y S ⟨a, b⟩ W

/-- The orders that `rounds` finds, with any b-matching, are a plan within `α` of the point's
ordering cost and `g` of its holding cost. If `optimal`, it is within `factor` of every plan. -/
def GivesPlan (rounds : Covering → (Nat → Rat) → (Nat → Prop) → Prop) (optimal : Prop)
    (factor α g : Rat) : Prop :=
  Always (rounds (p.covering x g) (scaleUp α y)) fun S => Always (Matches p x g S) fun x' =>
    cost p x' (indicator S) ≤ α * ordering p y + g * holding p x ∧
    (optimal → ∀ u v, Plan p u v → cost p x' (indicator S) ≤ factor * cost p u v)

/-- A point that fails a test violates an inequality that every plan meets. Any other point gives a
plan, and that plan is within `factor` of every plan if the point is no dearer than the LP. -/
def Instance.Approximated (rounds : Covering → (Nat → Rat) → (Nat → Prop) → Prop)
    (factor α g : Rat) : Prop := ∀ x y, Point p x y →
  (¬ PassesTests p x y α g → ∃ c : Cut, c.Valid p ∧ ¬ c.Holds p x y ∧
    ∀ x' y', Plan p x' y' → c.Holds p x' y') ∧
  (PassesTests p x y α g → GivesPlan p x y rounds (BelowLP p x y) factor α g)

/-- The main theorem: the above holds of every instance, with Algorithms 2 and 1 as `rounds`. -/
def Theorem_1_1 (factor α g : Rat) : Prop :=
  ∀ p : Instance, p.Valid → p.Approximated Covering.RoundsIntervals factor α g

/-- Every instance that has a plan has a point to which the whole of Theorem 1.1 applies. -/
def RelaxationHasOptimum : Prop := ∀ p u v, p.Valid → Plan p u v →
  ∃ x y, Point p x y ∧ BelowLP p x y ∧ ∀ α g, 0 ≤ g → PassesTests p x y α g

/-! ## The statements of Section 4 -/

/-- Parts (a), (b) and (c) hold after every change to the variables. -/
def Observation_4_1 : Prop := ∀ (q : Covering) y n σ, q.Ready y 2 1 →
  Steps q.Change n (q.start y) σ →
  (∀ s < q.T, (σ.discarded s → σ.y s = 0) ∧ (σ.selected s → σ.y s = 1)) ∧
  (∀ A, σ.byMass A → ¬ σ.byCount A) ∧
  ∀ A, σ.active A → σ.left A = q.residual σ.selected A ∧ 0 < σ.left A

/-- At the start of each outer iteration, `y` is feasible. -/
def Lemma_4_2 : Prop := ∀ (q : Covering) y n σ, q.Ready y 2 1 →
  Steps q.Iteration n (q.start y) σ → q.Feasible σ σ.y

/-- One pass of the middle loop keeps `y` feasible. -/
def Lemma_4_3 : Prop := ∀ (q : Covering) σ τ, q.Valid →
  q.Feasible σ σ.y → q.Select σ τ → q.Feasible τ τ.y

/-- Algorithm 1 makes at most T iterations. While an interval is active it can make another: the LP
of Statement 7 has an optimal vertex, and a run may take any one. -/
def Lemma_4_4 : Prop := ∀ (q : Covering) y n σ, q.Laminar → q.Ready y 2 1 →
  Steps q.Iteration n (q.start y) σ → n ≤ q.T ∧ ((∃ A, σ.active A) →
    (∃ τ, q.Iteration σ τ) ∧ ∀ τ, While q.Drop σ τ → Always (q.OptimalVertex τ) (q.CanMove τ))

/-! ## The statements of Appendix A -/
section
open Covering

/-- The supremum (23) is attained, and each tree is an input for Theorem 2.1. -/
def Algorithm_2 : Prop := ∀ (q : Covering) y, q.Valid → q.Box y →
  Always (q.IsLargest y) fun ρ => Always (Tree ρ 0 q.T) fun nodes =>
    (q.onTree y ρ nodes).Laminar ∧ (q.onTree y ρ nodes).Ready y 2 1

/-- An interval that meets (8) or (9) contains a node that carries its requirement. -/
def Lemma_A_1 (m n : Rat) : Prop := ∀ (q : Covering) y ρ nodes a b R, q.Valid → q.Box y →
  q.IsLargest y ρ → Tree ρ 0 q.T nodes → a ≤ b → b ≤ q.T → 0 < R → q.Heavy y ⟨a, b⟩ m n R →
  NodeCarries ρ nodes a b R

/-- Two disjoint nodes may share the requirement. This is not in the paper, and gives factor 8. -/
def TwoNodeLemma (m n : Rat) : Prop := ∀ (q : Covering) y ρ nodes a b R, q.Valid → q.Box y →
  q.IsLargest y ρ → Tree ρ 0 q.T nodes → a ≤ b → b ≤ q.T → 0 < R → q.Heavy y ⟨a, b⟩ m n R →
  NodeCarries ρ nodes a b R ∨
    ∃ c W, a ≤ c ∧ c ≤ b ∧ NodeCarries ρ nodes a c W ∧ NodeCarries ρ nodes c b (R - W)

end

/-! # Part II: beyond the paper

## The block rounding

The first pass inserts the periods from the largest capacity down. It keeps the horizon cut into
blocks of weight in [1, 2), and splits a block that reaches 2. The second pass gives each block an
owner: at a split the old owner serves one half, and one period is bought for the other.

Vectors are indexed by *places* `0..T`. Place 0 is a dummy, and period `s` has place `s + 1`.
-/
namespace Blocks

/-- A block that is still whole has a probability vector `p` and free weights `f`. One that was
split at the place `pivot` remembers the unit `u` of free weight that the split used up. -/
inductive Block where
  | whole (p f : Nat → Rat)
  | split (pivot : Nat) (u : Nat → Rat) (left right : Block)

def single (m : Nat) (c : Rat) (t : Nat) : Rat := if t = m then c else 0
def plus (v w : Nat → Rat) (t : Nat) : Rat := v t + w t
def minus (v w : Nat → Rat) (t : Nat) : Rat := v t - w t
def before (m : Nat) (v : Nat → Rat) (t : Nat) : Rat := if t < m then v t else 0
def after (m : Nat) (v : Nat → Rat) (t : Nat) : Rat := if m < t then v t else 0
def entries (T : Nat) (v : Nat → Rat) : List Rat := (List.range (T + 1)).map v

/-- One unit out of `f`: first all of `f m`, then from left to right. -/
def unitOf (m : Nat) (f : Nat → Rat) (t : Nat) : Rat :=
  if t = m then f m else min (f t) (max 0 (1 - f m - ∑ x < t, if x = m then 0 else f x))

/-- `v`, with the weight that it lacks of a total of 1 added at `m`. -/
def topUp (T m : Nat) (v : Nat → Rat) : Nat → Rat := plus v (single m (1 - sum (T + 1) v))

/-- What a run reports of a split: the pivot, the unit, and the vectors of the two halves. -/
structure Split where
  pivot : Nat
  (unit left right : List Rat)
  deriving DecidableEq

/-- One step of the first pass: the place `s` adds its weight `z` to the block that it lies in. -/
inductive Inserts (T s : Nat) (z : Rat) : Block → Option Split → Block → Prop where
  | stays {p f₀ f} : f = plus f₀ (single s z) → sum (T + 1) f < 1 →
      Inserts T s z (.whole p f₀) none (.whole p f)
  | splits {p f₀ f m u l r} : f = plus f₀ (single s z) → 1 ≤ sum (T + 1) f →
      m ≤ T → sum m (plus p f) < 1 → 1 ≤ sum (m + 1) (plus p f) → u = unitOf m f →
      l = topUp T m (before m (plus p u)) → r = topUp T m (after m (plus p u)) →
      Inserts T s z (.whole p f₀) (some ⟨m, entries T u, entries T l, entries T r⟩)
        (.split m u (.whole l (before m (minus f u))) (.whole r (after m (minus f u))))
  | left {m u L L' R e} : s < m → Inserts T s z L e L' →
      Inserts T s z (.split m u L R) e (.split m u L' R)
  | right {m u L R R' e} : m < s → Inserts T s z R e R' →
      Inserts T s z (.split m u L R) e (.split m u L R')

/-- The first pass. Each step names the period inserted, and the split that it caused. -/
inductive Grows (T : Nat) (z : Nat → Rat) : Block → List (Nat × Option Split) → Block → Prop where
  | done {B} : Grows T z B [] B
  | step {B B' B'' s e rest} : Inserts T (s + 1) (z s) B e B' → Grows T z B' rest B'' →
      Grows T z B ((s, e) :: rest) B''

def root : Block := .whole (single 0 1) fun _ => 0

/-- The second pass: the periods that may be bought, in preorder, if the place `o` owns the block.
A split buys a period of its unit, on another side of the pivot (before, at or after) than `o`. -/
inductive Buys (T : Nat) : Block → Nat → List Nat → Prop where
  | whole {p f o} : Buys T (.whole p f) o []
  | split {m u L R o t l r} : t < T → 0 < u (t + 1) → compare o m ≠ compare (t + 1) m →
      Buys T L (min o (t + 1)) l → Buys T R (max o (t + 1)) r →
      Buys T (.split m u L R) o (t :: (l ++ r))

/-- A run inserts the periods with `0 < z s` by falling capacity, and makes purchases of the least
cost. Ties in either may be broken in any way. -/
structure Run (T : Nat) (C K z : Nat → Rat) (steps : List (Nat × Option Split))
    (bought : List Nat) : Prop where
  inserts_all : (steps.map (·.1)).Perm ((List.range T).filter (0 < z ·))
  falling : (steps.map (·.1)).Pairwise fun s t => C t ≤ C s
  cheapest : ∃ B, Grows T z root steps B ∧ Buys T B 0 bought ∧
    ∀ other, Buys T B 0 other → (bought.map K).sum ≤ (other.map K).sum

end Blocks
open Blocks

/-! ## Factor 6 -/

/-- What a run buys costs no more than `z`. In each interval J it keeps up with `z` on each prefix A
of its order, z(J ∩ A) < m |S ∩ J ∩ A| + n, and so it buys a share of the capacity. -/
def BlockRounding (m n : Rat) : Prop := ∀ T (C K z : Nat → Rat),
  (∀ s < T, 0 ≤ C s ∧ 0 ≤ K s ∧ 0 ≤ z s ∧ z s ≤ 1) →
  Always (fun (steps, S) => Run T C K z steps S) fun (steps, S) =>
    (∀ s ∈ S, 0 < z s) ∧ ∑ s < T with s ∈ S, K s ≤ ∑ s < T, K s * z s ∧ ∀ J : Interval,
    (∀ k, let A := (steps.map (·.1)).take k
      ∑ s < T with s ∈ J ∧ s ∈ A, z s < m * (∑ s < T with (s ∈ J ∧ s ∈ A) ∧ s ∈ S, 1) + n) ∧
    ∀ D, 0 ≤ D →
      ∑ s < T with s ∈ J, min (C s) D * z s ≤ m * ∑ s < T with s ∈ J ∧ s ∈ S, C s + n * D

/-- A rounding takes S⁺, where the scaled `y` is 1, and chooses among the other periods. -/
def belowOne (s : Nat) : Rat := if y s = 1 then 0 else y s
def Covering.RoundsByBlocks (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  ∃ steps bought, Run q.T q.C q.K (belowOne y) steps bought ∧ S = fun s => y s = 1 ∨ s ∈ bought

/-- Theorem 1.1 and Corollary 2.3, with the block rounding in the place of Algorithms 2 and 1. -/
def LotSizingByBlocks (factor α g : Rat) : Prop :=
  ∀ p : Instance, p.Valid → p.Approximated Covering.RoundsByBlocks factor α g
def CoverByBlocks (α : Rat) : Prop := ∀ q : Covering, q.Valid → q.Approximated q.RoundsByBlocks α

/-! ## Soft capacities: a period may have any whole number of orders -/

def SoftPlan : Prop := Allocation p x ∧ Fits p x y ∧ ∀ s < p.T, ∃ n : Nat, y s = n
/-- The natural LP has no cuts, and no upper bound on `y`. -/
def SoftPoint : Prop := Allocation p x ∧ Fits p x y ∧ ∀ s < p.T, 0 ≤ y s ∧ ∀ i < p.N, x i s ≤ y s

/-- `n` is the whole part of `α y`, and the block rounding of its fractional part. -/
def RoundsSoft (α : Rat) (n : Nat → Rat) : Prop := ∃ steps bought,
  Run p.T p.C p.K (fun s => α * y s - (α * y s).floor) steps bought ∧
  n = fun s => (α * y s).floor + indicator (· ∈ bought) s

/-- Any point of the natural LP gives a plan, and an optimal one a plan within `factor` of all. -/
def SoftByBlocks (factor α g : Rat) : Prop := ∀ p x y, p.Valid → SoftPoint p x y →
  Always (RoundsSoft p y α) fun n =>
  Always (fun x' => SoftPlan p x' n ∧ ∀ i < p.N, ∀ t, sum t (x' i) ≤ g * sum t (x i)) fun x' =>
    cost p x' n ≤ α * ordering p y + g * holding p x ∧
    ((∀ u v, SoftPoint p u v → cost p x y ≤ cost p u v) →
      ∀ u v, SoftPlan p u v → cost p x' n ≤ factor * cost p u v)

/-! ## Equal capacities -/

/-- The periods in which the running total of `z`, less `θ`, reaches a new whole number. -/
def shifted (z : Nat → Rat) (θ : Rat) (s : Nat) : Prop :=
  (sum s z - θ).floor < (sum (s + 1) z - θ).floor
def CheapestShift (T : Nat) (K z : Nat → Rat) (θ : Rat) : Prop :=
  (0 ≤ θ ∧ θ < 1) ∧ ∀ θ', 0 ≤ θ' ∧ θ' < 1 → sumOn T (shifted z θ) K ≤ sumOn T (shifted z θ') K
def Covering.RoundsByShifts (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  ∃ θ, CheapestShift q.T q.K (belowOne y) θ ∧ S = fun s => y s = 1 ∨ shifted (belowOne y) θ s

/-- A cheapest shift costs no more than `z`, and chooses more than z(J) - 1 periods of each J. -/
def ShiftRounding : Prop := ∀ T (K z : Nat → Rat), (∀ s < T, 0 ≤ z s ∧ z s ≤ 1) →
  Always (CheapestShift T K z) fun θ =>
    (∀ s, shifted z θ s → 0 < z s) ∧ sumOn T (shifted z θ) K ≤ ∑ s < T, K s * z s ∧
    ∀ J : Interval, J.a ≤ J.b → J.b ≤ T →
      ∑ s < T with s ∈ J, z s < (∑ s < T with s ∈ J ∧ shifted z θ s, 1) + 1

def Instance.Uniform : Prop := ∀ s < p.T, p.C s = p.C 0
/-- Theorem 1.1 for equal capacities, with the shift rounding. -/
def LotSizingByShifts (factor α g : Rat) : Prop :=
  ∀ p : Instance, p.Valid → p.Uniform → p.Approximated Covering.RoundsByShifts factor α g

/-- The flow-cover inequality of the periods `F` and the items `I`. -/
def FlowCover (F I : Nat → Prop) : Prop :=
  ∀ (w : Int) (r : Rat), sumOn p.N I p.d = w * p.C 0 + r → 0 < r → r ≤ p.C 0 →
    ∑ i < p.N with I i, p.d i * sumOn p.T F (x i) ≤ w * (p.C 0 - r) + r * sumOn p.T F y
def PassesFlowTests (α g : Rat) : Prop := Fits p x y ∧ ∀ a b, a ≤ b → b ≤ p.T →
  sumOn p.T (testedCut p x y α g a b).S₁ p.C < requirement p x g a b →
  FlowCover p x y (fun s => a ≤ s ∧ s < b) (testedCut p x y α g a b).I
def BelowFlowLP : Prop := ∀ u v, Point p u v → Fits p u v → (∀ F I, FlowCover p u v F I) →
  (∀ c : Cut, c.Valid p → c.Holds p u v) → cost p x y ≤ cost p u v

/-- Every plan meets the flow covers, and they may be tested in the place of (13). -/
def ShiftsWithFlowCovers (factor α g : Rat) : Prop := ∀ p x y, p.Valid → p.Uniform →
  (Plan p x y → ∀ F I, FlowCover p x y F I) ∧ (Point p x y → PassesFlowTests p x y α g →
    GivesPlan p x y Covering.RoundsByShifts (BelowFlowLP p x y) factor α g)

/-! # The claims, with their constants -/

structure Claims : Prop where
  -- The paper.
  knapsack_inequalities : KnapsackInequalities
  theorem_2_1 : Theorem_2_1 2 1
  theorem_2_2 : Theorem_2_2 10 6
  corollary_2_3 : Corollary_2_3 10
  laminar_factor_2 : LaminarFactor 2
  inequality_13 : Inequality_13
  natural_rows : NaturalRows
  truncation_lemma : TruncationLemma
  lemma_3_1 : Lemma_3_1 (5 / 2)
  lemma_3_2 : Lemma_3_2 (5 / 2) (3 / 5)
  theorem_1_1 : Theorem_1_1 10 10 (5 / 2)
  relaxation_has_optimum : RelaxationHasOptimum
  observation_4_1 : Observation_4_1
  lemma_4_2 : Lemma_4_2
  lemma_4_3 : Lemma_4_3
  lemma_4_4 : Lemma_4_4
  algorithm_2 : Algorithm_2
  lemma_A_1 : Lemma_A_1 10 6
  -- The same algorithm with sharper constants.
  two_node_lemma : TwoNodeLemma 8 6
  theorem_2_2_sharpened : Theorem_2_2 8 6
  corollary_2_3_sharpened : Corollary_2_3 8
  lemma_3_1_sharpened : Lemma_3_1 4
  lemma_3_2_sharpened : Lemma_3_2 4 (3 / 4)
  factor_8 : Theorem_1_1 8 8 4
  -- The other roundings.
  block_rounding : BlockRounding 2 4
  factor_6 : LotSizingByBlocks 6 6 3
  cover_factor_6 : CoverByBlocks 6
  soft_factor_6 : SoftByBlocks 6 6 3
  shift_rounding : ShiftRounding
  equal_factor_2 : LotSizingByShifts 2 2 2
  flow_cover_factor_2 : ShiftsWithFlowCovers 2 2 2

end Cmils
