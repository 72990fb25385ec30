import Cmils.Blocks.Algorithm
/-! # What is claimed of the roundings by blocks and by shifts -/
namespace Cmils
open Classical Blocks
variable (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat)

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

/-- The periods in which the running total of `z`, less `θ`, reaches a new whole number. -/
def shifted (z : Nat → Rat) (θ : Rat) (s : Nat) : Prop :=
  (sum s z - θ).floor < (sum (s + 1) z - θ).floor
def CheapestShift (T : Nat) (K z : Nat → Rat) (θ : Rat) : Prop :=
  (0 ≤ θ ∧ θ < 1) ∧ ∀ θ', 0 ≤ θ' ∧ θ' < 1 → sumOn T (shifted z θ) K ≤ sumOn T (shifted z θ') K

/-- Both roundings take S⁺, where the scaled `y` is 1, and choose among the other periods. -/
def belowOne (s : Nat) : Rat := if y s = 1 then 0 else y s
def Covering.RoundsByBlocks (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  ∃ steps bought, Run q.T q.C q.K (belowOne y) steps bought ∧ S = fun s => y s = 1 ∨ s ∈ bought
def Covering.RoundsByShifts (q : Covering) (y : Nat → Rat) (S : Nat → Prop) : Prop :=
  ∃ θ, CheapestShift q.T q.K (belowOne y) θ ∧ S = fun s => y s = 1 ∨ shifted (belowOne y) θ s

/-- The orders that `rounds` finds, with any b-matching, are a plan within `α` of the point's
ordering cost and `g` of its holding cost. If `optimal`, it is within `factor` of every plan. -/
def GivesPlan (rounds : Covering → (Nat → Rat) → (Nat → Prop) → Prop) (optimal : Prop)
    (factor α g : Rat) : Prop :=
  Always (rounds (p.covering x g) (scaleUp α y)) fun S => Always (Matches p x g S) fun x' =>
    cost p x' (indicator S) ≤ α * ordering p y + g * holding p x ∧
    (optimal → ∀ u v, Plan p u v → cost p x' (indicator S) ≤ factor * cost p u v)

/-- Theorem 1.1 for any rounding. A point that fails a test violates an inequality that every plan
meets, and any other point gives a plan. -/
def Instance.Approximated (rounds : Covering → (Nat → Rat) → (Nat → Prop) → Prop)
    (factor α g : Rat) : Prop := ∀ x y, Point p x y →
  (¬ PassesTests p x y α g → ∃ c : Cut, c.Valid p ∧ ¬ c.Holds p x y ∧
    ∀ x' y', Plan p x' y' → c.Holds p x' y') ∧
  (PassesTests p x y α g → GivesPlan p x y rounds (BelowLP p x y) factor α g)

def LotSizingByBlocks (factor α g : Rat) : Prop :=
  ∀ p : Instance, p.Valid → p.Approximated Covering.RoundsByBlocks factor α g
def CoverByBlocks (α : Rat) : Prop := ∀ q : Covering, q.Valid → q.Approximated q.RoundsByBlocks α

/-! ## Soft capacities: a period may have any whole number of orders -/

/-- The rows (3). -/
def Fits : Prop := ∀ s < p.T, ∑ i < p.N, p.d i * x i s ≤ p.C s * y s
def SoftPlan : Prop := Allocation p x ∧ Fits p x y ∧ ∀ s < p.T, ∃ n : Nat, y s = n
/-- The natural LP has no cuts, and no upper bound on `y`. -/
def SoftPoint : Prop := Allocation p x ∧ Fits p x y ∧ ∀ s < p.T, 0 ≤ y s ∧ ∀ i < p.N, x i s ≤ y s

/-- `n` is the whole part of `α y`, and the block rounding of its fractional part. -/
def RoundsSoft (α : Rat) (n : Nat → Rat) : Prop := ∃ steps bought,
  Run p.T p.C p.K (fun s => α * y s - (α * y s).floor) steps bought ∧
  n = fun s => (α * y s).floor + indicator (· ∈ bought) s

def SoftByBlocks (factor α g : Rat) : Prop := ∀ p x y, p.Valid → SoftPoint p x y →
  Always (RoundsSoft p y α) fun n =>
  Always (fun x' => SoftPlan p x' n ∧ ∀ i < p.N, ∀ t, sum t (x' i) ≤ g * sum t (x i)) fun x' =>
    cost p x' n ≤ α * ordering p y + g * holding p x ∧
    ((∀ u v, SoftPoint p u v → cost p x y ≤ cost p u v) →
      ∀ u v, SoftPlan p u v → cost p x' n ≤ factor * cost p u v)

/-! ## Equal capacities -/

def Instance.Uniform : Prop := ∀ s < p.T, p.C s = p.C 0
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

end Cmils
