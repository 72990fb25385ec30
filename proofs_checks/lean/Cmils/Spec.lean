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

def scaleUp (α : Rat) (y : Nat → Rat) (s : Nat) : Rat := min (α * y s) 1

namespace Covering
variable (q : Covering) (y : Nat → Rat) (S : Nat → Prop) (A : Interval)

structure Valid : Prop where
  has_knapsack : 0 < q.T
  capacity_nonneg : ∀ s < q.T, 0 ≤ q.C s
  cost_nonneg : ∀ s < q.T, 0 ≤ q.K s
  inside : ∀ A, q.family A → A.a ≤ A.b ∧ A.b ≤ q.T
def Laminar : Prop := ∀ A B, q.family A → q.family B →
  (B.a ≤ A.a ∧ A.b ≤ B.b) ∨ (A.a ≤ B.a ∧ B.b ≤ A.b) ∨ A.b ≤ B.a ∨ B.b ≤ A.a

def Box : Prop := ∀ s < q.T, 0 ≤ y s ∧ y s ≤ 1
def cost : Rat := ∑ s < q.T, q.K s * y s
noncomputable def supply : Rat := ∑ s < q.T with s ∈ A ∧ S s, q.C s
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

/-- The variables y, S°, S*, 𝒮¹, 𝒮² and R̂. -/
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
`Lemma_4_4` says that this includes every optimal vertex. -/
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

/-! ## The claims -/

/-- An algorithm has an output, and every output is good. -/
def Always {α : Type} (output good : α → Prop) : Prop := (∃ a, output a) ∧ ∀ a, output a → good a

/-- The hypothesis of Theorems 2.1 and 2.2. -/
def Covering.Ready (q : Covering) (y : Nat → Rat) (m n : Rat) : Prop := q.Valid ∧ q.Box y ∧
  ∀ A, q.family A → 0 < q.residual (y · = 1) A → q.Heavy y A m n (q.residual (y · = 1) A)
/-- Their conclusion. -/
def Covering.Rounded (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  q.CoveredBy S ∧ (∀ s, y s = 1 → S s) ∧ sumOn q.T S q.K ≤ q.cost y

def Theorem_2_1 (m n : Rat) : Prop := ∀ (q : Covering) y, q.Laminar → q.Ready y m n →
  Always (q.RoundsLaminar y) (q.Rounded y)
def Theorem_2_2 (m n : Rat) : Prop := ∀ (q : Covering) y, q.Ready y m n →
  Always (q.RoundsIntervals y) (q.Rounded y)

/-- Algorithm 1 makes at most T iterations. While an interval is active it can make another, and
Statement 7 may take any optimal vertex. -/
def Lemma_4_4 : Prop := ∀ (q : Covering) y n σ, q.Laminar → q.Ready y 2 1 →
  Steps q.Iteration n (q.start y) σ → n ≤ q.T ∧ ((∃ A, σ.active A) →
    (∃ τ, q.Iteration σ τ) ∧ ∀ σ' z, While q.Drop σ σ' → q.OptimalVertex σ' z → q.CanMove σ' z)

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

/-- Each run of `rounds` chooses orders that extend to a plan, within `α` of the point's ordering
cost and `g` of its holding cost. If the point is no dearer than the LP, that plan is within
`factor` of every plan. -/
def RoundedWithin (rounds : (Nat → Prop) → Prop) (factor α g : Rat) : Prop :=
  Always rounds fun S => Always (Matches p x g S) fun x' =>
    cost p x' (indicator S) ≤ α * ordering p y + g * holding p x ∧
    (BelowLP p x y → ∀ u v, Plan p u v → cost p x' (indicator S) ≤ factor * cost p u v)
def Theorem_1_1 (factor α g : Rat) : Prop := ∀ p x y, p.Valid → Point p x y →
  PassesTests p x y α g →
  RoundedWithin p x y ((p.covering x g).RoundsIntervals (scaleUp α y)) factor α g
/-- A point that fails a test violates an inequality (13) that every plan meets. -/
def FailedTestCuts : Prop := ∀ p x y α g, p.Valid → Point p x y → 0 ≤ g → ¬ PassesTests p x y α g →
  ∃ c : Cut, c.Valid p ∧ ¬ c.Holds p x y ∧ ∀ u v, Plan p u v → c.Holds p u v

/-- All that is claimed. `Cmils/Theorems.lean` proves it. -/
structure Claims : Prop where
  theorem_2_1 : Theorem_2_1 2 1
  lemma_4_4 : Lemma_4_4
  theorem_2_2 : Theorem_2_2 10 6
  corollary_2_3 : Corollary_2_3 10
  laminar_factor : LaminarFactor 2
  failed_test_cuts : FailedTestCuts
  theorem_1_1 : Theorem_1_1 10 10 (5 / 2)
  theorem_2_2_sharpened : Theorem_2_2 8 6
  corollary_2_3_sharpened : Corollary_2_3 8
  factor_8 : Theorem_1_1 8 8 4

end Cmils
