import Cmils.Basic.Sums
/-!
The linear algebra of Lemma 4.4. The paper counts the tight rows of a vertex. Here Gaussian
elimination, which takes the leaves of the laminar family first, gives a direction that changes no
row, and so no notion of rank is needed.
-/
namespace Cmils
open Classical

def dot (n : Nat) (a d : Nat → Rat) : Rat := sum n fun s => a s * d s

/-- `d` is not zero, lives on `U`, and changes no row. -/
def Direction {ι} (n : Nat) (U : Nat → Prop) (rows : List ι) (a : ι → Nat → Rat) (d : Nat → Rat) :
    Prop := (∀ s, ¬ U s → d s = 0) ∧ (∃ s < n, d s ≠ 0) ∧ ∀ i ∈ rows, dot n (a i) d = 0

variable {ι : Type} {n : Nat} {U : Nat → Prop} {a : ι → Nat → Rat}

theorem Direction.unit {p} (hp : p < n) (hU : U p) : ∃ d, Direction n U ([] : List ι) a d :=
  ⟨fun s => if s = p then 1 else 0, by grind, ⟨p, by grind⟩, by simp⟩

theorem Direction.add_zero_row {rows rest : List ι} {r d} (sub : ∀ i ∈ rows, i = r ∨ i ∈ rest)
    (zero : ∀ s < n, U s → a r s = 0) (h : Direction n U rest a d) : Direction n U rows a d := by
  have : dot n (a r) d = 0 := sum_zero fun s hs => by
    by_cases u : U s
    · simp [zero s hs u]
    · simp [h.1 s u]
  grind [Direction]

/-- A direction for the system without row `r` and unknown `p` gives one for the whole system. -/
theorem Direction.back_substitute {rows rest : List ι} {r p d} (sub : ∀ i ∈ rows, i = r ∨ i ∈ rest)
    (hp : p < n) (hU : U p) (ne : a r p ≠ 0)
    (h : Direction n (fun s => U s ∧ s ≠ p) rest (fun i s => a i s - a i p / a r p * a r s) d) :
    ∃ d, Direction n U rows a d := by
  obtain ⟨supp, ⟨q, hq⟩, null⟩ := h
  obtain ⟨t, ht⟩ : ∃ t, t = -dot n (a r) d / a r p := ⟨_, rfl⟩
  refine ⟨fun s => if s = p then t else d s, by grind, ⟨q, by grind⟩, fun i hi => ?_⟩
  have e1 : dot n (a i) (fun s => if s = p then t else d s) = dot n (a i) d + a i p * t := by
    rw [← sum_single hp (a i p * t)]; unfold dot; termwise; grind
  have e2 : dot n (fun s => a i s - a i p / a r p * a r s) d
      = dot n (a i) d - a i p / a r p * dot n (a r) d := by unfold dot; termwise; grind
  rcases sub i hi with rfl | hi
  · grind
  · have := null i hi; grind

/-- Any two sets of the family are nested or disjoint. `has A` is the set that `A` stands for. -/
def LaminarSets (has : ι → Nat → Prop) (F : List ι) : Prop := ∀ A ∈ F, ∀ B ∈ F,
  (∀ s, has A s → has B s) ∨ (∀ s, has B s → has A s) ∨ ∀ s, has A s → ¬ has B s

variable {has : ι → Nat → Prop}

theorem LaminarSets.mono {F G : List ι} (h : LaminarSets has F) (sub : ∀ A ∈ G, A ∈ F) :
    LaminarSets has G := fun A hA B hB => h A (sub A hA) B (sub B hB)

/-- Some set lies inside each set that it meets. -/
theorem LaminarSets.leaf {F : List ι} (h : LaminarSets has F) (ne : F ≠ []) :
    ∃ A ∈ F, ∀ B ∈ F, (∀ s, has A s → has B s) ∨ ∀ s, has A s → ¬ has B s := by
  induction F with
  | nil => simp at ne
  | cons H F ih =>
    by_cases e : F = []
    · exact ⟨H, by grind⟩
    obtain ⟨A, hA, leaf⟩ := ih (h.mono (by grind)) e
    rcases h H (by simp) A (by grind) with c | c | c
    · exact ⟨H, by simp, fun B hB => by have := leaf B; grind⟩
    · exact ⟨A, by grind, fun B hB => by have := leaf B; grind⟩
    · exact ⟨A, by grind, fun B hB => by have := leaf B; grind⟩

theorem length_without {F : List ι} {A} (h : A ∈ F) : (F.filter (· ≠ A)).length < F.length :=
  List.length_filter_lt_length_iff_exists.2 ⟨A, h, by simp⟩

/-- Rows on distinct laminar sets, each with two or more unknowns, leave a direction. -/
theorem laminar_rows_leave_a_direction (F : List ι) (U : Nat → Prop) (a : ι → Nat → Rat)
    (lam : LaminarSets has F) (range : ∀ s, U s → s < n) (some : ∃ s, U s)
    (supp : ∀ A ∈ F, ∀ s, U s → ¬ has A s → a A s = 0)
    (two : ∀ A ∈ F, ∀ p, ∃ q, U q ∧ has A q ∧ q ≠ p)
    (distinct : ∀ A ∈ F, ∀ B ∈ F, A ≠ B → ∃ s, U s ∧ ¬ (has A s ↔ has B s)) :
    ∃ d, Direction n U F a d := by
  by_cases e : F = []
  · obtain ⟨p, hp⟩ := some; exact e ▸ Direction.unit (range p hp) hp
  -- Eliminate the row of a leaf A. If it is not zero, an unknown p of A goes with it.
  obtain ⟨A, hA, leaf⟩ := lam.leaf e
  have := length_without hA
  have mem : ∀ B, B ∈ F.filter (· ≠ A) ↔ B ∈ F ∧ B ≠ A := by simp
  generalize F.filter (· ≠ A) = G at *
  have inF := fun B h => ((mem B).1 h).1
  have sub : ∀ B ∈ F, B = A ∨ B ∈ G := fun B => by have := mem B; clear two distinct leaf; grind
  by_cases z : ∃ p < n, U p ∧ a A p ≠ 0
  · obtain ⟨p, hp, hU, ne⟩ := z
    have pA : has A p := byContradiction fun h => ne (supp A hA p hU h)
    obtain ⟨q, qU, qA, qp⟩ := two A hA p
    have up : ∀ B ∈ F, ∀ s t, has A s → has A t → has B s → has B t := fun B hB s t hs ht h =>
      (leaf B hB).elim (· t ht) fun no => (no s hs h).elim
    obtain ⟨d, hd⟩ := laminar_rows_leave_a_direction G (fun s => U s ∧ s ≠ p)
      (fun i s => a i s - a i p / a A p * a A s) (lam.mono inF) (fun s h => range s h.1) ⟨q, qU, qp⟩
      (fun B hB s => by
        intro u no
        rw [supp B (inF B hB) s u.1 no]
        by_cases c : has A s
        · rw [supp B (inF B hB) p hU fun h => no (up B (inF B hB) p s pA c h)]
          simp [Rat.div_def, Rat.sub_self]
        · rw [supp A hA s u.1 c]; simp [Rat.sub_self])
      (fun B hB r => by
        obtain ⟨s, hs⟩ := distinct A hA B (inF B hB) ((mem B).1 hB).2.symm
        obtain ⟨t, ht⟩ := two B (inF B hB) r
        have := up B (inF B hB) p s; have := up B (inF B hB) p q
        clear two distinct leaf up supp
        by_cases t = p
        · by_cases q = r
          · exact ⟨s, by grind⟩
          · exact ⟨q, by grind⟩
        · exact ⟨t, by grind⟩)
      (fun B hB D hD ne => by
        obtain ⟨s, hs⟩ := distinct B (inF B hB) D (inF D hD) ne
        have := up B (inF B hB); have := up D (inF D hD)
        clear two distinct leaf up supp
        by_cases s = p
        · exact ⟨q, by grind⟩
        · exact ⟨s, by grind⟩)
    exact Direction.back_substitute sub hp hU ne hd
  · obtain ⟨d, hd⟩ := laminar_rows_leave_a_direction G U a (lam.mono inF) range some
      (fun B h => supp B (inF B h)) (fun B h => two B (inF B h))
      (fun B h D k => distinct B (inF B h) D (inF D k))
    exact ⟨d, Direction.add_zero_row sub
      (fun s hs hU => byContradiction fun h => z ⟨s, hs, hU, h⟩) hd⟩
termination_by F.length

end Cmils
