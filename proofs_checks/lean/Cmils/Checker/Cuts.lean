import Std.Data.TreeSet.Lemmas
import Cmils.Checker.Demands
/-! The paper's inequality (13), and its rounded form. A cut is stated by its sets alone. -/
namespace Cmils.Checker

structure Cut where
  (s₁ s₂ demands : List Nat)
  rounded : Bool
  deriving Inhabited

/-- The units of `demands` that are ordered where `holds` is true are at most `full`, plus
`effective s` for each order `s`. -/
structure Row where
  demands : Std.TreeSet Nat
  holds : Table Bool
  full : Int
  effective : Table Int
  deriving Inhabited

variable (D : Demands)

def Row.Holds (row : Row) (y : Nat → Bool) (x : Nat → Nat → Int) : Prop :=
  ∑ s < D.periods, ∑ i < D.count, (if row.holds s ∧ row.demands.contains i then x i s else 0)
    ≤ row.full + ∑ s < D.periods, if y s then row.effective s else 0

/-- Whether each period is in the list. -/
def members (T : Nat) (periods : List Nat) : Table Bool :=
  let found := groups T id periods
  tabulate T fun s => !(found s).isEmpty

/-- Write `d(I) - C(S₁)` as `whole * largest + rest`. A plain cut has `whole = 0`. -/
def Cut.row (cut : Cut) : Option Row :=
  let in₁ := members D.periods cut.s₁
  let in₂ := members D.periods cut.s₂
  let first := ∑ s < D.periods, if in₁ s then D.capacity s else 0
  let left := total cut.demands (fun i => (D.demand i).quantity) - first
  let largest := (cut.s₂.map D.capacity).foldl max 0
  let whole := if cut.rounded then (left - 1) / largest else 0
  let rest := left - whole * largest
  if (∀ s ∈ cut.s₁ ++ cut.s₂, s < D.periods) ∧ cut.demands.all (· < D.count)
      ∧ (∀ s < D.periods, in₂ s → ¬ in₁ s ∧ D.capacity s ≤ largest)
      ∧ 0 < left ∧ 0 < rest ∧ (cut.rounded → rest ≤ largest) then
    some { demands := .ofList cut.demands, full := first + whole * (largest - rest)
           holds := tabulate D.periods fun s => in₁ s || in₂ s
           effective := tabulate D.periods fun s => if in₂ s then min (D.capacity s) rest else 0 }
  else none

variable {D}

/-- Mixed-integer rounding: orders of at most `largest` each supply at most `largest - rest` more
than they count for, and more than `whole` of the large ones count for all that is needed. -/
theorem rounding_inequality {T : Nat} {size : Nat → Int} {whole largest rest used : Int}
    (sizes : ∀ s < T, 0 ≤ size s ∧ size s ≤ largest) (hr : 0 < rest)
    (small : whole = 0 ∨ rest ≤ largest) (supply : used ≤ sum T size)
    (need : used ≤ whole * largest + rest) :
    used ≤ whole * (largest - rest) + ∑ s < T, min (size s) rest := by
  let large : Int := ∑ s < T, if rest < size s then 1 else 0
  have counted : large * rest ≤ ∑ s < T, min (size s) rest := by
    simp only [large]; summands; intro s hs; have := sizes s hs; split <;> omega
  have excess : sum T size ≤ ∑ s < T, min (size s) rest + large * (largest - rest) := by
    simp only [large]; summands; intro s hs; have := sizes s hs; split <;> omega
  have some : 0 ≤ large := sum_nonneg fun s _ => by split <;> decide
  clear_value large; clear sizes
  by_cases many : whole + 1 ≤ large
  · have := Int.mul_le_mul_of_nonneg_right many (Int.le_of_lt hr)
    linear
  · have : large * (largest - rest) ≤ whole * (largest - rest) := by
      rcases small with none | small
      · rw [show large = whole by omega]; exact Int.le_refl _
      · exact Int.mul_le_mul_of_nonneg_right (by omega) (by omega)
    linear

theorem Cut.row_holds {cut : Cut} {row : Row} {y : Nat → Bool} {x : Nat → Nat → Int}
    (valid : D.Valid) (made : cut.row D = some row) (h : Schedule D y x) : row.Holds D y x := by
  unfold Cut.row at made
  extract_lets in₁ in₂ first left largest whole rest at made
  obtain ⟨⟨-, known, apart, -, hr, small⟩, made⟩ := Option.ite_none_right_eq_some.mp made
  have known : ∀ i ∈ cut.demands, i < D.count := by simpa using known
  cases made
  simp only [Row.Holds]
  generalize hused : sum D.periods (α := Int) _ = used
  have need : used ≤ total cut.demands fun i => (D.demand i).quantity := by
    rw [← hused, sum_swap]
    refine sum_le_total (fun i hi => Int.le_of_lt (valid.demand i (known i hi)).quantity_pos)
      fun i hi pos => ⟨Classical.byContradiction fun absent => ?_, ?_⟩
    · simp [absent, sum_zero] at pos
    · rw [← h.meets i hi]; exact sum_le fun s _ => by have := h.nonneg i s; split <;> omega
  have supply : used ≤ first + ∑ s < D.periods, if y s ∧ in₂ s then D.capacity s else 0 := by
    rw [← hused]; simp only [first]; summands; intro s hs
    have room := valid.capacity s hs
    rw [tabulate_get hs]
    by_cases inside : in₁ s || in₂ s
    · refine Int.le_trans (Int.le_trans (sum_le fun i _ => ?_) (h.fits s hs)) ?_
      · have := h.nonneg i s; split <;> omega
      · revert inside; cases y s <;> cases in₁ s <;> cases in₂ s <;> simp <;> omega
    · obtain ⟨no₁, no₂⟩ : in₁ s = false ∧ in₂ s = false := by simpa using inside
      simp [no₁, no₂, sum_zero]
  have := rounding_inequality (T := D.periods) (used := used - first) (largest := largest)
    (whole := whole) (size := fun s => if y s ∧ in₂ s then D.capacity s else 0) (fun s hs => ?_) hr
    (if r : cut.rounded then .inr (small r) else .inl (if_neg r)) (by omega)
    (by simp only [rest, left]; omega)
  · rw [sum_congr (f := fun s => min _ rest) (g := fun s => if y s then
      tabulate D.periods (fun s => if in₂ s then min (D.capacity s) rest else 0) s else 0)] at this
    · omega
    · intro s hs; rw [tabulate_get hs]; cases y s <;> cases in₂ s <;> simp <;> omega
  · have := valid.capacity s hs
    have : 0 ≤ largest := by
      have (list : List Int) (a : Int) : a ≤ list.foldl max a := by
        induction list generalizing a with
        | nil => simp
        | cons b list ih => exact Int.le_trans (Int.le_max_left a b) (ih _)
      exact this ..
    split
    · have := (apart s hs (by simp [*])).2; omega
    · omega

end Cmils.Checker
