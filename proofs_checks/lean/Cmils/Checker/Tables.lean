import Cmils.Checker.Sums
/-! Arrays that hold the values of a function, so that each is computed once. -/
namespace Cmils.Checker

/-- An array that is read as a function, with a default value past its end. -/
structure Table (α : Type) where
  values : Array α
  deriving Inhabited

variable {α β : Type} [Inhabited α] {n i : Nat}

abbrev Table.size (table : Table α) : Nat := table.values.size

@[inline] def Table.get (table : Table α) (i : Nat) : α :=
  if h : i < table.values.size then table.values[i] else default
instance : CoeFun (Table α) fun _ => Nat → α := ⟨Table.get⟩

theorem Table.get_toArray (list : List α) (i : Nat) : Table.get ⟨list.toArray⟩ i = list[i]! := by
  grind [Table.get]

@[inline] def tabulate (n : Nat) (f : Nat → α) : Table α :=
  ⟨n.fold (fun i _ values => values.push (f i)) (.emptyWithCapacity n)⟩

omit [Inhabited α] in
theorem tabulate_values {f : Nat → α} : (tabulate n f).values = (Array.range n).map f := by
  induction n <;> simp_all [tabulate, Array.range_succ]

omit [Inhabited α] in
@[simp] theorem tabulate_size {f : Nat → α} : (tabulate n f).size = n := by
  simp [Table.size, tabulate_values]

@[simp] theorem tabulate_get {f : Nat → α} (h : i < n) : tabulate n f i = f i := by
  simp [Table.get, tabulate_values, h]

theorem tabulate_past {f : Nat → α} (h : n ≤ i) : tabulate n f i = default := by
  simp [Table.get, tabulate_values]; omega

/-- The values at `0, ..., n` of the sequence that begins with `first` and goes on by `next`. -/
@[inline] def iterate (n : Nat) (first : α) (next : Nat → α → α) : Table α :=
  n.fold (fun i _ (table : Table α) => ⟨table.values.push (next i (table i))⟩) ⟨#[first]⟩

theorem iterate_get {first : α} {next : Nat → α → α} (P : Nat → α → Prop) (zero : P 0 first)
    (succ : ∀ i a, P i a → P (i + 1) (next i a)) (h : i ≤ n) : P i (iterate n first next i) := by
  suffices (iterate n first next).values.size = n + 1 ∧ ∀ i ≤ n, P i (iterate n first next i) from
    this.2 i h
  clear h
  induction n with
  | zero => simpa [iterate, Table.get]
  | succ n ih =>
    have step : iterate (n + 1) first next
        = ⟨(iterate n first next).values.push (next n (iterate n first next n))⟩ := by
      simp [iterate]
    have last := succ _ _ (ih.2 n (Nat.le_refl n))
    rw [step]
    refine ⟨by simp [ih.1], fun i _ => ?_⟩
    have earlier := ih.2 i
    grind [Table.get]

/-- The sums of the first `0, ..., n` values of `f`. -/
@[inline] def running [Add α] [OfNat α 0] (n : Nat) (f : Nat → α) : Table α :=
  iterate n 0 fun i sofar => sofar + f i

@[simp] theorem running_get [Add α] [OfNat α 0] {f : Nat → α} (h : i ≤ n) :
    running n f i = sum i f :=
  iterate_get (fun i a => a = sum i f) rfl (by simp [sum_succ]) h

/-- The least of `f 0, ..., f i`, for each `i ≤ n`. -/
def runningLeast (n : Nat) (f : Table Int) : Table Int :=
  iterate n (f 0) fun i least => min least (f (i + 1))

theorem runningLeast_get {f : Table Int} (h : i ≤ n) :
    (∀ r ≤ i, runningLeast n f i ≤ f r) ∧ ∃ r ≤ i, runningLeast n f i = f r := by
  refine iterate_get (fun i a => (∀ r ≤ i, a ≤ f r) ∧ ∃ r ≤ i, a = f r) (by simp) ?_ h
  rintro i a ⟨low, r, _, attained⟩
  refine ⟨by grind, ?_⟩
  by_cases a ≤ f (i + 1)
  · exact ⟨r, by omega, by omega⟩
  · exact ⟨i + 1, by omega, by omega⟩

theorem runningLeast_falls {f : Table Int} (h : i < n) :
    runningLeast n f (i + 1) ≤ runningLeast n f i := by
  obtain ⟨r, _, attained⟩ := (runningLeast_get (f := f) (Nat.le_of_lt h)).2
  exact attained ▸ (runningLeast_get h).1 r (by omega)

/-- The greatest common divisor of `f 0, ..., f (n - 1)`. -/
@[inline] def commonDivisor (n : Nat) (f : Nat → Int) : Int :=
  n.fold (fun i _ (sofar : Int) => if sofar ∣ f i then sofar else sofar.gcd (f i)) 0

theorem commonDivisor_dvd {f : Nat → Int} (h : i < n) : commonDivisor n f ∣ f i := by
  induction n with
  | zero => omega
  | succ n ih =>
    have step : commonDivisor (n + 1) f = if commonDivisor n f ∣ f n then commonDivisor n f
        else (commonDivisor n f).gcd (f n) := Nat.fold_succ ..
    rw [step]
    rcases Nat.lt_succ_iff_lt_or_eq.mp h with h | rfl <;> split
    · exact ih h
    · exact Int.dvd_trans (Int.gcd_dvd_left ..) (ih h)
    · assumption
    · exact Int.gcd_dvd_right ..

/-- The members of a list, grouped by a key below `n`. -/
@[inline] def groups (n : Nat) (key : β → Nat) (list : List β) : Table (List β) :=
  ⟨list.foldr (fun b groups => groups.modify (key b) (b :: ·)) (.replicate n [])⟩

@[simp] theorem groups_get {key : β → Nat} {list : List β} (h : i < n) :
    groups n key list i = list.filter (key · = i) := by
  have : (groups n key list).values[i]? = some (list.filter (key · = i)) := by
    induction list with
    | nil => simp [groups, h]
    | cons b list ih => simp only [groups, List.foldr] at ih ⊢; grind
  grind [Table.get]

end Cmils.Checker
