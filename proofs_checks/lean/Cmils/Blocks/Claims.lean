import Cmils.Blocks.Algorithm
namespace Cmils
open Classical Blocks
variable (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat)

/-- A rounding with scale `α` orders wherever `1 ≤ α * y s`, and chooses a set `S` among the other
periods by these weights. -/
def smallWeights (α : Rat) (s : Nat) : Rat := if 1 ≤ α * y s then 0 else α * y s
noncomputable def withLarge (α : Rat) (S : Nat → Prop) := indicator fun s => 1 ≤ α * y s ∨ S s

/-- The large orders alone leave `[a, b)` short of its requirement. -/
def Short (α g : Rat) (a b : Nat) : Prop :=
  a ≤ b ∧ b ≤ p.T ∧ sumOn p.T (testedCut p x y α g a b).S₁ p.C < requirement p x g a b

/-- The natural LP for soft capacities. It has no cuts, and no upper bound on `y`. -/
structure SoftPoint : Prop extends Allocation p x where
  orders_nonneg : ∀ s < p.T, 0 ≤ y s
  share_le : ∀ i < p.N, ∀ s < p.T, x i s ≤ y s
  load : ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s

/-- A plan with any whole number `y s` of orders in period `s`. -/
structure SoftPlan : Prop extends Allocation p x where
  whole_orders : ∀ s < p.T, ∃ n : Nat, y s = n
  load : ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s

def fractionalParts (α : Rat) (s : Nat) : Rat := α * y s - (α * y s).floor
noncomputable def withWhole (α : Rat) (S : Nat → Prop) (s : Nat) : Rat :=
  (α * y s).floor + indicator S s

/-- The flow-cover inequality of the periods `F` and the items `I`, if every capacity is `C`. -/
def FlowCover (C : Rat) (F I : Nat → Prop) : Prop :=
  ∀ (w : Int) (r : Rat), sumOn p.N I p.d = w * C + r → 0 < r → r ≤ C →
    ∑ i < p.N with I i, p.d i * sumOn p.T F (x i) ≤ w * (C - r) + r * sumOn p.T F y

/-- The periods in which the running total of `z`, less `θ`, reaches a new whole number. -/
def shifted (z : Nat → Rat) (θ : Rat) (s : Nat) : Prop :=
  (sum s z - θ).floor < (sum (s + 1) z - θ).floor
def CheapestShift (T : Nat) (K z : Nat → Rat) (θ : Rat) : Prop :=
  (0 ≤ θ ∧ θ < 1) ∧ ∀ θ', 0 ≤ θ' ∧ θ' < 1 → sumOn T (shifted z θ) K ≤ sumOn T (shifted z θ') K

end Cmils
