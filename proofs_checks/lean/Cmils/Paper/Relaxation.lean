import Cmils.Basic.Polytopes
import Cmils.Paper.Rounding
/-!
# The LP with all of (13) has an optimum

So Theorem 1.1 has a point to round on every instance that has a plan. The LP is a polytope: only
finitely many cuts differ within the horizon, and `x` and `y` can be laid out in one vector.
-/
namespace Cmils
open Classical
variable {p : Instance} {x x' : Nat → Nat → Rat} {y y' : Nat → Rat} {c : Cut}

/-! ## Finitely many cuts -/

theorem finitely_many_sets (n : Nat) :
    ∃ L : List (Nat → Prop), ∀ S : Nat → Prop, (fun s => s < n ∧ S s) ∈ L := by
  induction n with
  | zero => exact ⟨[fun _ => False], by simp⟩
  | succ n ih =>
    obtain ⟨L, all⟩ := ih
    refine ⟨L ++ L.map fun S s => S s ∨ s = n, fun S => List.mem_append.2 ?_⟩
    have listed := all S; clear all
    by_cases S n
    · exact .inr (List.mem_map.2 ⟨_, listed, by funext s; grind⟩)
    · exact .inl (by rwa [show (fun s => s < n + 1 ∧ S s) = fun s => s < n ∧ S s by
        funext s; grind])

/-- The cut, without the periods and items that do not exist. -/
def Cut.trim (p : Instance) (c : Cut) : Cut :=
  ⟨fun s => s < p.T ∧ c.S₁ s, fun s => s < p.T ∧ c.S₂ s, fun i => i < p.N ∧ c.I i⟩

theorem finitely_many_cuts (p : Instance) : ∃ L : List Cut, ∀ c : Cut, c.trim p ∈ L := by
  obtain ⟨periods, hT⟩ := finitely_many_sets p.T
  obtain ⟨items, hN⟩ := finitely_many_sets p.N
  refine ⟨periods.flatMap fun S₁ => periods.flatMap fun S₂ => items.map (⟨S₁, S₂, ·⟩), fun c => ?_⟩
  simp only [List.mem_flatMap, List.mem_map]
  exact ⟨_, hT c.S₁, _, hT c.S₂, _, hN c.I, rfl⟩

theorem sumOn_congr {n P Q f g} (sets : ∀ s < n, (P s ↔ Q s)) (terms : ∀ s < n, f s = g s) :
    sumOn n P f = sumOn n Q g :=
  sum_congr fun s hs => by simp only [sets s hs, terms s hs]

theorem Cut.residual_trim : (c.trim p).residual p = c.residual p := by
  unfold residual; congr 1 <;> exact sumOn_congr (by simp +contextual [trim]) fun _ _ => rfl

theorem Cut.Valid.trim (valid : c.Valid p) : (c.trim p).Valid p :=
  ⟨fun s h k => valid.1 s h.2 k.2, c.residual_trim ▸ valid.2⟩

theorem Cut.Holds.of_trim (holds : (c.trim p).Holds p x y) : c.Holds p x y := by
  rw [Holds, residual_trim] at holds
  refine Rat.le_trans holds (Std.le_of_eq ?_)
  congr 1
  · exact sumOn_congr (by simp +contextual [trim]) fun _ _ => rfl
  · exact sumOn_congr (by simp +contextual [trim]) fun _ _ =>
      congrArg _ (sumOn_congr (by simp +contextual [trim]) fun _ _ => rfl)

/-! ## One vector `v` holds `y`, and then `x` item by item -/

def sharesIn (p : Instance) (v : Nat → Rat) (i s : Nat) : Rat :=
  if s < p.r i then v (s + p.T * (i + 1)) else 0

def laidOut (p : Instance) (x : Nat → Nat → Rat) (y : Nat → Rat) (k : Nat) : Rat :=
  if k < p.T then y k else x (k / p.T - 1) (k % p.T)

theorem sharesIn_laidOut (v : p.Valid) (pt : Allocation p x) {i} (hi : i < p.N) :
    sharesIn p (laidOut p x y) i = x i := by
  funext s; unfold sharesIn; split
  · have hs : s < p.T := by have := v.due_le i hi; omega
    rw [laidOut, if_neg (by rw [Nat.mul_succ]; omega), Nat.add_mul_div_left _ _ v.has_period,
      Nat.add_mul_mod_self_left, Nat.div_eq_of_lt hs, Nat.mod_eq_of_lt hs]
    simp
  · exact (pt.not_late i hi s (by omega)).symm

theorem laidOut_box (v : p.Valid) (pt : Point p x y) {k} (hk : k < p.T * (p.N + 1)) :
    0 ≤ laidOut p x y k ∧ laidOut p x y k ≤ 1 := by
  unfold laidOut; split
  · exact pt.box k ‹_›
  · have := Nat.div_lt_of_lt_mul hk
    have := Nat.div_pos (Nat.le_of_not_lt ‹_›) v.has_period
    have hi : k / p.T - 1 < p.N := by omega
    have whole := pt.sum_eq_one hi (v.due_le _ hi)
    rw [← whole, ← sum_single (Nat.mod_lt k v.has_period) (x _ _)]
    exact ⟨sum_nonneg fun _ _ => by split <;> simp [pt.nonneg _ hi],
      sum_le fun _ _ => by split <;> simp_all only [Rat.le_refl, pt.nonneg _ hi]⟩

theorem place_lt (v : p.Valid) {i s} (hi : i < p.N) (hs : s < p.r i) :
    s + p.T * (i + 1) < p.T * (p.N + 1) := by
  have := v.due_le i hi; have := Nat.mul_le_mul_left p.T (Nat.succ_le_of_lt hi)
  rw [Nat.mul_succ p.T p.N]; simp only [Nat.succ_eq_add_one] at this; omega

theorem cost_congr (shares : ∀ i < p.N, x i = x' i) (orders : ∀ s < p.T, y s = y' s) :
    cost p x y = cost p x' y' := by
  unfold cost; congr 1
  · exact sum_congr fun s hs => by rw [orders s hs]
  · exact sum_congr fun i hi => by rw [shares i hi]

theorem Cut.Holds.congr (holds : c.Holds p x y) (shares : ∀ i < p.N, x' i = x i)
    (orders : ∀ s < p.T, y' s = y s) : c.Holds p x' y' := by
  refine Rat.le_trans holds (Std.le_of_eq ?_)
  congr 1
  · exact sumOn_congr (by simp) fun s hs => by rw [orders s hs]
  · exact sumOn_congr (by simp) fun i hi => by rw [shares i hi]

/-! ## The linear program in `v` -/

structure Relaxed (p : Instance) (v : Nat → Rat) : Prop where
  box : ∀ k < p.T * (p.N + 1), 0 ≤ v k ∧ v k ≤ 1
  whole : ∀ i < p.N, sum (p.r i) (sharesIn p v i) = 1
  cuts : ∀ c : Cut, c.Valid p → c.Holds p (sharesIn p v) v

theorem Relaxed.point {w} (h : Relaxed p w) (v : p.Valid) : Point p (sharesIn p w) w where
  whole := h.whole
  nonneg i hi s := by
    unfold sharesIn; split
    · exact (h.box _ (place_lt v hi ‹_›)).1
    · exact Rat.le_refl
  not_late _ _ _ late := if_neg (Nat.not_lt.2 late)
  box s hs := h.box s (by rw [Nat.mul_succ]; omega)

theorem Point.relaxed (pt : Point p x y) (v : p.Valid)
    (cuts : ∀ c : Cut, c.Valid p → c.Holds p x y) : Relaxed p (laidOut p x y) where
  box _ := laidOut_box v pt
  whole i hi := by rw [sharesIn_laidOut v pt.toAllocation hi]; exact pt.whole i hi
  cuts c valid :=
    (cuts c valid).congr (fun _ => sharesIn_laidOut v pt.toAllocation) fun _ hs => if_pos hs

theorem shares_affine (i s) : Affine (sharesIn p · i s) := .when _ (.coordinate _)

theorem relaxed_is_polyhedron (p : Instance) : Polyhedron (Relaxed p) := by
  obtain ⟨L, listed⟩ := finitely_many_cuts p
  have box := Polyhedron.all (I := (· < p.T * (p.N + 1))) ⟨_, fun _ => List.mem_range⟩ fun k =>
    .and (.le (.const 0) (.coordinate k)) (.le (.coordinate k) (.const 1))
  have whole := Polyhedron.all (I := (· < p.N)) ⟨_, fun _ => List.mem_range⟩ fun i =>
    .eq (.sum (p.r i) (@shares_affine p i)) (.const 1)
  have cuts := Polyhedron.all (I := fun c => c ∈ L ∧ c.Valid p)
    (P := fun c v => c.Holds p (sharesIn p v) v) ⟨L.filter (·.Valid p), by simp⟩ fun c =>
    .le (.const _) <| .add (.sum _ fun s => .when _ (.mul _ (.coordinate s))) <|
      .sum _ fun i => .when _ <| .mul _ <| .sum _ fun s => .when _ (shares_affine i s)
  exact (box.and (whole.and cuts)).congr fun _ =>
    ⟨fun ⟨box, whole, cuts⟩ => ⟨box, whole, fun c valid => (cuts _ ⟨listed c, valid.trim⟩).of_trim⟩,
      fun ⟨box, whole, cuts⟩ => ⟨box, whole, fun c h => cuts c h.2⟩⟩

/-- **If there is a plan, some point passes the tests and is no dearer than the LP.** -/
theorem relaxation_has_an_optimum : RelaxationHasOptimum := by
  intro p u w v plan
  have linear : Affine fun w => cost p (sharesIn p w) w :=
    .add (.sum _ fun s => .mul _ (.coordinate s)) <| .sum _ fun i => .mul _ <|
      .sum _ fun s => by simpa only [Rat.mul_comm] using (shares_affine i s).mul (p.h i s)
  obtain ⟨best, relaxed, least, -⟩ := (relaxed_is_polyhedron p).has_optimal_vertex
    (fun _ h => h.box) linear
    (fun _ _ same => cost_congr
      (fun i hi => funext fun s => ite_congr rfl (fun hs => same _ (place_lt v hi hs)) fun _ => rfl)
      fun s hs => same s (by rw [Nat.mul_succ]; omega))
    (plan.toPoint.relaxed v fun _ => every_plan_meets_every_cut v plan)
  have pt := relaxed.point v
  refine ⟨_, _, pt, fun x y other cuts => ?_, fun α g g0 => byContradiction fun fails => ?_⟩
  · exact Rat.le_trans (least _ (other.relaxed v cuts)) <| Std.le_of_eq <|
      cost_congr (fun _ => sharesIn_laidOut v other.toAllocation) fun _ hs => if_pos hs
  · obtain ⟨c, valid, violated, -⟩ := failed_test_gives_cut v pt.toAllocation g0 fails
    exact violated (relaxed.cuts c valid)

end Cmils
