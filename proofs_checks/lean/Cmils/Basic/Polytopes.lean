import Cmils.Basic.Sums
/-!
# A linear program in the unit cube has an optimal vertex

From any feasible point, one can walk to a corner without raising the cost, and make one more row
tight at each step. A corner is fixed by its tight rows. So there are finitely many corners, and the
cheapest of them is optimal.
-/
namespace Cmils
open Classical
variable {n : Nat} {f g c : (Nat → Rat) → Rat} {rows : List ((Nat → Rat) → Rat)}
  {P Q : (Nat → Rat) → Prop} {y d : Nat → Rat}

def along (y d : Nat → Rat) (t : Rat) (s : Nat) : Rat := y s + t * d s
def slope (g : (Nat → Rat) → Rat) (y d : Nat → Rat) : Rat := g (along y d 1) - g y
def Affine (g : (Nat → Rat) → Rat) : Prop := ∀ y d t, g (along y d t) = g y + t * slope g y d

theorem Affine.const (b : Rat) : Affine fun _ => b := fun _ _ _ => by grind [slope]
theorem Affine.coordinate (s : Nat) : Affine (· s) := fun _ _ _ => by grind [slope, along]
theorem Affine.sub (hf : Affine f) (hg : Affine g) : Affine fun y => f y - g y := fun y d t => by
  simp only [hf y d t, hg y d t, slope]; clear hf hg; grind
theorem Affine.add (hf : Affine f) (hg : Affine g) : Affine fun y => f y + g y := fun y d t => by
  simp only [hf y d t, hg y d t, slope]; clear hf hg; grind
theorem Affine.mul (b : Rat) (hf : Affine f) : Affine fun y => b * f y := fun y d t => by
  simp only [hf y d t, slope]; clear hf; grind
theorem Affine.when (b : Prop) {_ : Decidable b} (hf : Affine f) :
    Affine fun y => if b then f y else 0 := by
  by_cases h : b <;> simp only [h, if_true, if_false, hf, const]
theorem Affine.sum {f : Nat → (Nat → Rat) → Rat} (n : Nat) (each : ∀ s, Affine (f s)) :
    Affine fun y => ∑ s < n, f s y := by
  induction n with
  | zero => exact const 0
  | succ n ih => exact ih.add (each n)

theorem Affine.slope_neg (h : Affine g) : slope g y (-d ·) = -slope g y d := by
  have : along y (-d ·) 1 = along y d (-1) := by funext s; grind [along]
  rw [slope, this, h]; clear h this; grind

/-- Each of the `rows` is a function that must not be negative. -/
def Meets (rows : List ((Nat → Rat) → Rat)) (y : Nat → Rat) : Prop := ∀ g ∈ rows, 0 ≤ g y
def Polyhedron (P : (Nat → Rat) → Prop) : Prop :=
  ∃ rows, (∀ g ∈ rows, Affine g) ∧ ∀ y, P y ↔ Meets rows y

theorem Polyhedron.congr (h : Polyhedron P) (same : ∀ y, P y ↔ Q y) : Polyhedron Q :=
  h.imp fun _ ⟨affine, meets⟩ => ⟨affine, fun y => (same y).symm.trans (meets y)⟩

theorem Polyhedron.le (hf : Affine f) (hg : Affine g) : Polyhedron fun y => f y ≤ g y :=
  ⟨[fun y => g y - f y], by simpa using hg.sub hf,
    fun y => by simpa [Meets] using Rat.le_iff_sub_nonneg _ _⟩

theorem Polyhedron.and : Polyhedron P → Polyhedron Q → Polyhedron fun y => P y ∧ Q y
  | ⟨A, affineA, meetsA⟩, ⟨B, affineB, meetsB⟩ =>
    ⟨A ++ B, List.forall_mem_append.2 ⟨affineA, affineB⟩,
      fun y => (and_congr (meetsA y) (meetsB y)).trans List.forall_mem_append.symm⟩

theorem Polyhedron.eq (hf : Affine f) (hg : Affine g) : Polyhedron fun y => f y = g y :=
  (and (le hf hg) (le hg hf)).congr fun _ => by clear hf hg; grind

theorem Polyhedron.all {ι} {I : ι → Prop} {P : ι → (Nat → Rat) → Prop}
    (finite : ∃ L : List ι, ∀ i, i ∈ L ↔ I i) (each : ∀ i, Polyhedron (P i)) :
    Polyhedron fun y => ∀ i, I i → P i y := by
  obtain ⟨L, mem⟩ := finite
  simp only [← mem]; clear mem
  induction L with
  | nil => exact ⟨[], by simp, by simp [Meets]⟩
  | cons i L rest => exact ((each i).and rest).congr (by simp)

/-- If `c` depends only on which of the `rows` are tight, it is least somewhere on any set. -/
theorem least_by_tight_rows (some : ∃ y, P y)
    (fixed : ∀ y z, P y → P z → (∀ g ∈ rows, g y = 0 → g z = 0) → c y = c z) :
    ∃ y, P y ∧ ∀ z, P z → c y ≤ c z := by
  induction rows generalizing P with
  | nil => exact some.imp fun y h => ⟨h, fun z k => Std.le_of_eq (fixed y z h k (by simp))⟩
  | cons g rows ih =>
    have side (tight : Prop) (h) := @ih (fun y => P y ∧ (g y = 0 ↔ tight)) h fun y z hy hz same =>
      fixed y z hy.1 hz.1 (List.forall_mem_cons.2 ⟨fun e => hz.2.2 (hy.2.1 e), same⟩)
    obtain ⟨y₀, h₀⟩ := some
    obtain ⟨y, hy, leastY⟩ := side (g y₀ = 0) ⟨y₀, h₀, .rfl⟩
    by_cases other : ∃ z, P z ∧ (g z = 0 ↔ g y₀ ≠ 0)
    · obtain ⟨z, hz, leastZ⟩ := side _ other
      clear ih side fixed other
      by_cases c y ≤ c z
      · exact ⟨y, hy.1, fun w _ => by have := leastY w; have := leastZ w; grind⟩
      · exact ⟨z, hz.1, fun w _ => by have := leastY w; have := leastZ w; grind⟩
    · clear ih side fixed
      exact ⟨y, hy.1, fun w h => leastY w ⟨h, by have := not_exists.1 other w; clear other; grind⟩⟩

theorem exists_least_in_list {ι} {L : List ι} {P : ι → Prop} (f : ι → Rat) (some : ∃ i ∈ L, P i) :
    ∃ i ∈ L, P i ∧ ∀ j ∈ L, P j → f i ≤ f j := by
  induction L with
  | nil => simp at some
  | cons i L ih =>
    by_cases later : ∃ j ∈ L, P j
    · obtain ⟨j, _⟩ := ih later
      by_cases P i ∧ f i ≤ f j
      · exact ⟨i, by grind⟩
      · exact ⟨j, by grind⟩
    · exact ⟨i, by grind⟩

theorem countP_lt_countP {ι} {L : List ι} {P Q : ι → Prop} [DecidablePred P] [DecidablePred Q] {i}
    (mem : i ∈ L) (sub : ∀ j ∈ L, P j → Q j) (before : Q i) (after : ¬ P i) :
    L.countP (P ·) < L.countP (Q ·) := by
  obtain ⟨A, B, rfl⟩ := List.append_of_mem mem
  have := @List.countP_mono_left _ (P ·) (Q ·) (A ++ B) fun j h => by grind
  simp_all only [List.countP_append, List.countP_cons, decide_true, decide_false]; grind

/-- The rows that are tight at `y` leave no direction free. -/
def Corner (n : Nat) (rows : List ((Nat → Rat) → Rat)) (y : Nat → Rat) : Prop :=
  Meets rows y ∧ ∀ d, (∀ g ∈ rows, g y = 0 → slope g y d = 0) → ∀ s < n, d s = 0

/-- The ratio test: go along `d` until the first of the falling rows becomes tight. -/
theorem walk_to_a_row (affine : ∀ g ∈ rows, Affine g) (meets : Meets rows y)
    (falls : ∃ g ∈ rows, slope g y d < 0) :
    ∃ t, 0 ≤ t ∧ Meets rows (along y d t) ∧ ∃ g ∈ rows, slope g y d < 0 ∧ g (along y d t) = 0 := by
  obtain ⟨ratio, reaches⟩ :
      ∃ ratio : _ → Rat, ∀ g, slope g y d < 0 → ratio g * -slope g y d = g y :=
    ⟨fun g => g y / -slope g y d, fun g _ => Rat.div_mul_cancel (by clear affine falls; grind)⟩
  obtain ⟨first, mem, down, least⟩ := exists_least_in_list ratio falls
  have hit := reaches first down
  clear falls
  have t0 : 0 ≤ ratio first := Rat.le_of_mul_le_mul_right (c := -slope first y d)
    (by rw [hit, Rat.zero_mul]; exact meets first mem) (by clear least reaches affine; grind)
  refine ⟨ratio first, t0, fun g hg => ?_, first, mem, down, ?_⟩
  · have := meets g hg; have := reaches g; have := least g hg
    have := @mul_mono (ratio first) (ratio g) (-slope g y d)
    have := @Rat.mul_nonneg _ (slope g y d) t0
    rw [affine g hg]; clear least reaches affine; grind
  · rw [affine first mem]; clear least reaches affine; grind

variable (affine : ∀ g ∈ rows, Affine g) (box : ∀ y, Meets rows y → ∀ s < n, 0 ≤ y s ∧ y s ≤ 1)
include affine box

/-- No ray stays in the unit cube. -/
theorem some_row_falls (meets : Meets rows y) {s} (hs : s < n) (moves : d s ≠ 0) :
    ∃ g ∈ rows, slope g y d < 0 := by
  refine byContradiction fun none => ?_
  obtain ⟨size, pos, sign⟩ : ∃ size, 0 < size ∧ (d s = size ∨ d s = -size) :=
    ⟨max (d s) (-d s), by clear affine box none; grind⟩
  have far : 2 / size * size = 2 := Rat.div_mul_cancel (Rat.ne_of_gt pos)
  have t0 : 0 ≤ 2 / size := Rat.le_of_mul_le_mul_right (by rw [far, Rat.zero_mul]; decide) pos
  generalize 2 / size = t at far t0
  have inside := box (along y d t) (fun g hg => affine g hg y d t ▸
    Rat.add_nonneg (meets g hg) (Rat.mul_nonneg t0 (Rat.not_lt.1 fun h => none ⟨g, hg, h⟩))) s hs
  have := box y meets s hs
  clear affine box none
  rcases sign with e | e <;> rw [along, e] at inside <;> grind

theorem walk_to_a_corner (linear : Affine c) (y) (meets : Meets rows y) :
    ∃ z, Corner n rows z ∧ c z ≤ c y := by
  by_cases corner : Corner n rows y
  · exact ⟨y, corner, Rat.le_refl⟩
  obtain ⟨d, level, ⟨s, hs, moves⟩, down⟩ : ∃ d, (∀ g ∈ rows, g y = 0 → slope g y d = 0) ∧
      (∃ s < n, d s ≠ 0) ∧ slope c y d ≤ 0 := by
    simp only [Corner, meets, true_and, not_forall] at corner
    obtain ⟨d, level, s, hs, moves⟩ := corner
    by_cases down : slope c y d ≤ 0
    · exact ⟨d, level, ⟨s, hs, moves⟩, down⟩
    · refine ⟨(-d ·), fun g hg tight => by rw [(affine g hg).slope_neg, level g hg tight]; rfl, ?_⟩
      rw [linear.slope_neg]; clear affine box level
      exact ⟨⟨s, hs, by grind⟩, by grind⟩
  obtain ⟨t, t0, meets', g, hg, falls, hit⟩ :=
    walk_to_a_row affine meets (some_row_falls affine box meets hs moves)
  have fewer : rows.countP (· (along y d t) ≠ 0) < rows.countP (· y ≠ 0) :=
    countP_lt_countP hg
      (fun f hf loose tight => loose (by
        rw [affine f hf, level f hf tight, tight, Rat.mul_zero, Rat.add_zero]))
      (fun tight => Rat.lt_irrefl (level g hg tight ▸ falls)) (· hit)
  obtain ⟨z, corner, cheaper⟩ := walk_to_a_corner linear _ meets'
  have := mul_mono down t0
  exact ⟨z, corner, by rw [linear] at cheaper; clear affine box level fewer; grind⟩
termination_by rows.countP (· y ≠ 0)
decreasing_by exact fewer

omit affine box in
/-- **A feasible linear program in the unit cube has an optimal vertex.** -/
theorem Polyhedron.has_optimal_vertex (h : Polyhedron P)
    (box : ∀ y, P y → ∀ s < n, 0 ≤ y s ∧ y s ≤ 1) (linear : Affine c)
    (sees_n : ∀ y z, (∀ s < n, y s = z s) → c y = c z) (some : P y) :
    ∃ y, P y ∧ (∀ z, P z → c y ≤ c z) ∧ ∀ d : Nat → Rat,
      P (fun s => y s + d s) → P (fun s => y s - d s) → ∀ s < n, d s = 0 := by
  obtain ⟨rows, affine, iff⟩ := h
  simp only [iff] at box some ⊢; clear iff
  have walk := walk_to_a_corner affine box linear
  obtain ⟨best, corner, least⟩ := least_by_tight_rows (P := Corner n rows) (rows := rows) (c := c)
    ((walk y some).imp fun _ h => h.1) fun y z hy _ tight => sees_n y z fun s hs => by
      clear walk box sees_n affine
      have ends : along y (fun s => z s - y s) 1 = z := by funext s; clear tight; grind [along]
      have := hy.2 (fun s => z s - y s)
        (fun g hg e => by rw [slope, ends, tight g hg e, e, Rat.sub_self]) s hs
      clear tight; grind
  refine ⟨best, corner.1, fun z meets => ?_, fun d forth back => corner.2 d fun g hg tight => ?_⟩
  · exact (walk z meets).elim fun w h => Rat.le_trans (least w h.1) h.2
  · have forth : 0 ≤ g (along best d 1) := by unfold along; simpa using forth g hg
    have back : 0 ≤ g (along best d (-1)) := by
      unfold along; simpa [Rat.neg_mul, Rat.sub_eq_add_neg] using back g hg
    rw [affine g hg] at forth back; clear walk box sees_n affine least; grind

end Cmils
