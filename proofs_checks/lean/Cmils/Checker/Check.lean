import Cmils.Checker.Curves
import Cmils.Checker.ReductionSound
import Cmils.Checker.Sweep
import Cmils.Checker.Tree
/-! The checker, and its one theorem. -/
namespace Cmils.Checker

inductive Certificate where
  | overload (period : Nat) (shortfall : Rat)
  | tree (proof : TreeProof) (roundUp : Bool)
  | sweep (proof : SweepProof) (roundUp : Bool)
  | curves (points : List (List (Rat × Rat)))

/-- The least scale that makes the instance whole. It is a hint, which `check` tests. -/
def Instance.scale (p : Instance) : Scale :=
  let row (n : Nat) (f : Nat → Rat) := commonScale ((List.range n).map f)
  let all (n : Nat) (f : Nat → Nat) := n.fold (fun k _ scale => Nat.lcm scale (f k)) 1
  { perUnit := (row p.periods fun t => (p.capacity t).getD 0).lcm <|
      (row p.items fun k => (p.item k).demand).lcm <| all p.products fun k =>
        let ⟨demand, _, _, stock, size⟩ := p.product k
        (stock * size).den.lcm (row p.periods (demand · * size))
    perMoney := (row p.periods p.orderCost).lcm <|
      (all p.items fun k => row (p.item k).due (p.item k).holding).lcm <| all p.products fun k =>
        let ⟨_, holding, unit, _, size⟩ := p.product k
        (row p.periods (holding · / size)).lcm (row p.periods (unit · / size)) }

/-- No cost is negative, and the optimum lies on a grid. -/
def Demands.raise (D : Demands) (roundUp : Bool) (bound : Rat) : Rat :=
  if roundUp then D.roundUp (max bound 0) else max bound 0

/-- The lower bound that a certificate gives, in the scale of `D`. -/
def Certificate.bound (D : Demands) (scale : Scale) : Certificate → Option Rat
  | .overload .. => none
  | .tree proof roundUp => (proof.bound D scale.perMoney).map (D.raise roundUp)
  | .sweep proof roundUp => (proof.bound D scale.perMoney).map (D.raise roundUp)
  | .curves points =>
    let points :=
      points.map (·.map fun (stock, cost) => (stock * scale.perUnit, cost * scale.total))
    (curvesBound D points).map (D.raise false)

/-- Whether the certificate shows that no plan exists. -/
def checkOverload (D : Demands) (scale : Scale) : Certificate → Bool
  | .overload t stated =>
    let shortfall := D.shortfall D.dueBy (fun _ => false) t
    t < D.periods ∧ 0 < shortfall ∧ stated * scale.perUnit = shortfall
  | _ => false

/-- Whether the certificate shows that no plan costs less than `stated`. -/
def checkBound (D : Demands) (scale : Scale) (stated : Rat) (certificate : Certificate) : Bool :=
  (certificate.bound D scale).any (stated * scale.total ≤ ·)

/-- Whether the status and the guarantee follow from the cost and the bound. -/
def Solution.consistent (s : Solution) : Bool :=
  (s.optimal → s.lowerBound = s.cost)
  ∧ ∀ factor ∈ s.guarantee, 1 ≤ factor ∧ s.cost ≤ factor * s.lowerBound

def check (p : Instance) (claim : Claim) (certificate : Certificate) : Bool :=
  let scale := p.scale
  p.Scales scale && match claim with
    | .infeasible => checkOverload (reduce p scale) scale certificate
    | .solved s => s.consistent && checkPlan p s.plan s.cost
        && checkBound (reduce p scale) scale s.lowerBound certificate

theorem Certificate.bound_sound {D : Demands} {scale : Scale} {certificate : Certificate}
    {bound : Rat}
    {y : Nat → Bool} {x : Nat → Nat → Int} (valid : D.Valid) (h : Schedule D y x)
    (on_grid : D.costGrid ∣ D.cost y x - D.sunk) (found : certificate.bound D scale = some bound) :
    bound ≤ D.cost y x := by
  have raised (roundUp : Bool) {bound : Rat} (bounded : D.Bounded bound) :
      D.raise roundUp bound ≤ D.cost y x := by
    have : max bound 0 ≤ (D.cost y x : Rat) := by
      rw [Rat.max_def]; split
      · exact mod_cast h.cost_nonneg valid
      · exact bounded y x h
    unfold Demands.raise; split
    · exact mod_cast Demands.roundUp_le on_grid this
    · exact this
  cases certificate with
  | overload => cases found
  | tree =>
    obtain ⟨_, proved, rfl⟩ := Option.map_eq_some_iff.mp found
    exact raised _ (TreeProof.bound_sound valid proved)
  | sweep =>
    obtain ⟨_, proved, rfl⟩ := Option.map_eq_some_iff.mp found
    exact raised _ (SweepProof.bound_sound valid proved)
  | curves =>
    obtain ⟨_, proved, rfl⟩ := Option.map_eq_some_iff.mp found
    exact raised _ (curvesBound_sound valid proved)

variable {p : Instance} {scale : Scale} {certificate : Certificate} {plan : Plan}

theorem checkOverload_sound (scales : p.Scales scale)
    (accepted : checkOverload (reduce p scale) scale certificate) : ¬ Feasible p plan := by
  intro feasible
  obtain ⟨y, x, schedule, -⟩ := feasible.exists_schedule scales
  cases certificate with
  | overload =>
    obtain ⟨ht, short, -⟩ := of_decide_eq_true accepted
    exact Int.not_le_of_gt short (schedule.no_shortfall (reduce_valid scales) (by simp) ht)
  | _ => cases accepted

theorem checkBound_sound {stated : Rat} (scales : p.Scales scale)
    (accepted : checkBound (reduce p scale) scale stated certificate) (feasible : Feasible p plan) :
    stated ≤ cost p plan := by
  obtain ⟨bound, found, below⟩ := (Option.any_eq_true _ _).mp accepted
  obtain ⟨y, x, schedule, on_grid, cheaper⟩ := feasible.exists_schedule scales
  have bounded := Certificate.bound_sound (reduce_valid scales) schedule on_grid found
  exact Rat.le_of_mul_le_mul_right
    (Rat.le_trans (of_decide_eq_true below) (Rat.le_trans bounded cheaper)) scales.total_pos

/-- Whatever the checker accepts is true. -/
theorem check_sound {p : Instance} {claim : Claim} {certificate : Certificate}
    (accepted : check p claim certificate = true) : claim.Holds p := by
  obtain ⟨scales, accepted⟩ := Bool.and_eq_true_iff.mp accepted
  have scales := of_decide_eq_true scales
  cases claim with
  | infeasible => exact fun _ => checkOverload_sound scales accepted
  | solved s =>
    simp only [Bool.and_eq_true] at accepted
    obtain ⟨⟨consistent, planned⟩, bounded⟩ := accepted
    obtain ⟨optimal, guarantee⟩ := of_decide_eq_true consistent
    obtain ⟨feasible, cost_eq⟩ := checkPlan_sound planned
    have lower (other : Plan) := checkBound_sound (plan := other) scales bounded
    refine ⟨feasible, cost_eq, lower, fun claimed => optimal claimed ▸ lower, fun _ stated => ?_⟩
    obtain ⟨large, within⟩ := guarantee _ stated
    exact ⟨within, fun other feasible => Rat.le_trans within
      (Rat.mul_le_mul_of_nonneg_left (lower other feasible) (Rat.le_trans (by decide) large))⟩

end Cmils.Checker
