import Cmils.Checker.Sets
/-! Set `k` holds the demands that are due in the next `k + 1` periods. -/
namespace Cmils.Checker

def dueRank (b : Nat) (d : Demand) : Nat := d.due - (b + 1)

/-- Goes through the streams from the cheapest to hold. What they cannot fill of the stock that each
set `k` still `needs`, the dearer ones must. `within j k` is the demand of stream `j` in set `k`. -/
@[specialize] def fill (within : Nat → Nat → Int) :
    List (Nat × Int) → (level : Int) → (needs : List (Nat × Int)) → (sofar : Int) → Int
  | (j, rate) :: dearer, level, needs@(_ :: _), sofar =>
    let most := needs.foldl (fun most (_, need) => max most need) 0
    let left := needs.filterMap fun (k, need) =>
      if within j k < need then some (k, need - within j k) else none
    fill within dearer rate left (sofar + (rate - level) * most)
  | _, _, _, sofar => sofar

variable (D : Demands) (c : Calendar) (s reach : Nat)

@[inline] def within (j k : Nat) : Int := c.between j s (min (s + 1 + k) D.periods)

/-- The streams with demand in the first `reach` sets, each with its rate, the least rate first. -/
def near : List (Nat × Int) :=
  (((List.range D.streams).map fun j => (j, D.rate s j)).filter fun (j, rate) =>
    0 ≤ rate ∧ 0 < within D c s j reach).mergeSort (·.2 ≤ ·.2)

def byDuePeriod : Sets :=
  let near := near D c s reach
  let due := c.dueIn s
  { withDemand stock :=
      let needed k := if k = 0 then 0 else stock.entry (k - 1)
      let size := (List.range (stock.size + 1)).findIdx (needed · = stock.last) + 1
      tabulate size fun k => needed k + due
    holding stock :=
      let rising :=
        (List.range (min stock.size reach)).filter fun k => k = 0 ∨ stock (k - 1) < stock k
      fill (within D c s) near 0 (rising.map fun k => (k, stock k)) 0 }

variable {D s reach} {y : Nat → Bool} {x : Nat → Nat → Int}

theorem foldl_max_le {needs : List (Nat × Int)} {start bound : Int} (first : start ≤ bound)
    (each : ∀ need ∈ needs, need.2 ≤ bound) :
    needs.foldl (fun most (_, need) => max most need) start ≤ bound := by
  induction needs generalizing start with
  | nil => exact first
  | cons need needs ih =>
    exact ih (Int.max_le.mpr ⟨first, each need (by simp)⟩) fun _ listed => each _ (by simp [listed])

theorem fill_sound (valid : D.Valid) (h : Schedule D y x) (hs : s < D.periods)
    {streams needs : List (Nat × Int)} {level sofar : Int} (sorted : streams.Pairwise (·.2 ≤ ·.2))
    (rates : ∀ e ∈ streams, e.1 < D.streams ∧ e.2 = D.rate s e.1 ∧ level ≤ e.2)
    (needed : ∀ need ∈ needs, need.2 ≤ ∑ i < D.count,
      if (D.demand i).stream ∈ streams.map (·.1) ∧ dueRank s (D.demand i) ≤ need.1
      then held D x s i else 0) :
    fill (within D D.calendar s) streams level needs sofar ≤ sofar + ∑ i < D.count,
      if (D.demand i).stream ∈ streams.map (·.1)
      then (D.rate s (D.demand i).stream - level) * held D x s i else 0 := by
  fun_induction fill (within D D.calendar s) streams level needs sofar with
  | case2 streams level needs sofar =>
    refine Int.le_add_of_nonneg_right (sum_nonneg fun i _ => ?_)
    split
    · obtain ⟨e, listed, same⟩ := List.mem_map.mp ‹_›
      have := same ▸ rates e listed
      exact Int.mul_nonneg (by omega) (h.held_nonneg s i)
    · exact Int.le_refl 0
  | case1 j rate dearer level first others sofar most left ih =>
    obtain ⟨hj, rate_eq, above⟩ := rates (j, rate) (by simp)
    obtain ⟨cheapest, sorted⟩ := List.pairwise_cons.mp sorted
    refine Int.le_trans (ih sorted (fun e listed => ?_) fun need listed => ?_) ?_ <;> clear ih
    · have := rates e (by simp [listed]); exact ⟨this.1, this.2.1, cheapest e listed⟩
    · obtain ⟨⟨k, old⟩, before, made⟩ := List.mem_filterMap.mp listed
      obtain ⟨-, made⟩ := Option.ite_none_right_eq_some.mp made
      cases made
      refine Int.le_trans (Int.sub_le_sub_right (needed _ before) _) ?_
      rw [within, Demands.between_eq hj (by omega) (Nat.min_le_right ..)]
      summands; intro i hi
      have := h.held_le hi (Nat.le_of_lt hs)
      have := h.held_nonneg s i
      have := (valid.demand i hi).due_le
      simp only [List.map_cons, List.mem_cons]
      clear needed rates listed before cheapest sorted; grind [dueRank]
    · have all : most ≤ ∑ i < D.count,
          if (D.demand i).stream ∈ ((j, rate) :: dearer).map (·.1) then held D x s i else 0 :=
        foldl_max_le (sum_nonneg fun i _ => by have := h.held_nonneg s i; split <;> omega)
          fun need listed => Int.le_trans (needed need listed) <| sum_le fun i _ => by
            have := h.held_nonneg s i
            split <;> split <;> first | omega | simp_all only [not_true]
      rw [Int.add_assoc]
      refine Int.add_le_add_left (Int.le_trans (Int.add_le_add_right
        (Int.mul_le_mul_of_nonneg_left all (Int.sub_nonneg_of_le above)) _) ?_) _
      summands; intro i _
      simp only [List.map_cons, List.mem_cons]
      simp only at rate_eq
      by_cases later : (D.demand i).stream ∈ dearer.map (·.1)
      · simp only [later, or_true, if_true, Int.sub_mul]; omega
      · by_cases same : (D.demand i).stream = j
        · rw [if_neg later, if_pos (.inl same), if_pos (.inl same), same, rate_eq]; omega
        · simp only [later, same, or_self, if_false]; omega

theorem mem_near {e : Nat × Int} {c : Calendar} : e ∈ near D c s reach
    ↔ e.1 < D.streams ∧ e.2 = D.rate s e.1 ∧ 0 ≤ e.2 ∧ 0 < within D c s e.1 reach := by
  simp only [near, List.mem_mergeSort, List.mem_filter, List.mem_map, List.mem_range]; grind

theorem byDuePeriod_sound (valid : D.Valid) (h : Schedule D y x) (hs : s < D.periods) :
    (byDuePeriod D D.calendar s reach).Sound D y x dueRank s := by
  refine ⟨fun stock under k hk => ?_, fun stock under => ?_⟩
  · refine Int.le_trans (Int.sub_le_sub_right ?_ _) (h.needs hs k)
    simp only [byDuePeriod, tabulate_size] at hk
    simp only [byDuePeriod, tabulate_get hk, Demands.dueIn_eq hs]
    refine Int.add_le_add ?_ (sum_le fun i _ => by clear hk; grind [dueRank])
    split
    · exact sum_nonneg fun i _ => by have := h.held_nonneg (s + 1) i; split <;> omega
    · refine Int.le_trans (under.entry h _) (sum_le fun i _ => ?_)
      have := h.held_nonneg (s + 1) i
      clear hk; grind [dueRank]
  refine Int.le_trans (fill_sound valid h hs ?_ (fun e listed => ?_) fun need listed => ?_) ?_
  · simpa [near] using List.pairwise_mergeSort (le := fun a b : Nat × Int => a.2 ≤ b.2)
      (by simp; omega) (by simp; omega) _
  · have := mem_near.mp listed; omega
  · obtain ⟨k, rising, rfl⟩ := List.mem_map.mp listed
    have hk := List.mem_range.mp (List.mem_filter.mp rising).1
    refine Int.le_trans (under k (by omega)) (sum_le fun i hi => ?_)
    by_cases hb : s < (D.demand i).due
    · by_cases inside : dueRank s (D.demand i) ≤ k
      · have := (valid.demand i hi).due_le
        rw [if_pos inside, if_pos ⟨List.mem_map.mpr ⟨(_, _),
          mem_near.mpr ⟨(valid.stream i hi).1, rfl,
          valid.rate_nonneg hi hb, valid.between_pos hi hb (by unfold dueRank at inside; omega)
            (Nat.min_le_right ..)⟩, rfl⟩, inside⟩]
        exact Int.le_refl _
      · simp [inside]
    · simp [held, hb]
  · rw [Int.zero_add]
    refine sum_le fun i hi => ?_
    split
    · simp
    · simpa using h.mul_held_le (valid.rate_nonneg hi)

end Cmils.Checker
