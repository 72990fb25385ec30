import Cmils.Spec
/-!
# The recursion of the second pass

`V(B, o)` is the least cost of the purchases in the block `B` if `o` owns it. This file computes it
from the leaves up, and proves it right. So cheapest purchases exist, and a program can know them.
-/
namespace Cmils.Blocks
variable {T o : Nat} {K : Nat → Rat} {B : Block} {bought : List Nat}

/-- `V(B, o)` for `o = 0..T`; `none` stands for ∞. -/
def values (T : Nat) (K : Nat → Rat) : Block → Array (Option Rat)
  | .whole .. => .replicate (T + 1) (some 0)
  | .split m u L R =>
    let left := values T K L
    let right := values T K R
    let offers := (List.range T).filter fun t => 0 < u (t + 1)
    .ofFn (n := T + 1) fun o => List.min? <| offers.filterMap fun t =>
      if compare o.val m = compare (t + 1) m then none else
        left[min o.val (t + 1)]?.join.bind fun l =>
        right[max o.val (t + 1)]?.join.map fun r => K t + (l + r)

def value (T : Nat) (K : Nat → Rat) (B : Block) (o : Nat) : Option Rat := (values T K B)[o]?.join

/-- The recursion, in words: the value of a split block is the least of these candidates. -/
theorem value_split {m u L R} (oT : o ≤ T) : ∃ candidates : List Rat,
    value T K (.split m u L R) o = candidates.min? ∧ ∀ v, v ∈ candidates ↔
      ∃ t < T, 0 < u (t + 1) ∧ compare o m ≠ compare (t + 1) m ∧
        ∃ l, value T K L (min o (t + 1)) = some l ∧
        ∃ r, value T K R (max o (t + 1)) = some r ∧ K t + (l + r) = v := by
  rw [value, values, Array.getElem?_ofFn, dif_pos (Nat.lt_succ_of_le oT), Option.join_some]
  refine ⟨_, rfl, fun v => ?_⟩
  simp only [List.mem_filterMap, List.mem_filter, List.mem_range, decide_eq_true_eq, and_assoc,
    Option.ite_none_left_eq_some, Option.bind_eq_some_iff, Option.map_eq_some_iff, value, ne_eq]

theorem value_whole {p f} (oT : o ≤ T) : value T K (.whole p f) o = some 0 := by
  simp [value, values, Nat.lt_succ_of_le oT]

theorem least_candidate {l : List Rat} {v : Rat} (mem : v ∈ l) :
    ∃ w ∈ l, l.min? = some w ∧ w ≤ v := by
  obtain ⟨w, eq⟩ := Option.isSome_iff_exists.1 (List.isSome_min?_of_mem mem)
  have : Std.LawfulOrderMin Rat := .of_le_min_iff (by grind) (by grind)
  have := List.min?_eq_some_iff.1 eq
  exact ⟨w, this.1, eq, this.2 v mem⟩

/-- No purchases cost less than the value. -/
theorem value_le (buys : Buys T B o bought) (oT : o ≤ T) :
    ∃ v, value T K B o = some v ∧ v ≤ (bought.map K).sum := by
  induction buys with
  | whole => exact ⟨0, value_whole oT, Rat.le_refl⟩
  | @split m u L R o t _ _ tT pos sides _ _ ihL ihR =>
    obtain ⟨l, left, _⟩ := ihL (by omega)
    obtain ⟨r, right, _⟩ := ihR (by omega)
    obtain ⟨_, eq, mem⟩ := @value_split T o K m u L R oT
    obtain ⟨v, -, least, _⟩ :=
      least_candidate ((mem _).2 ⟨t, tT, pos, sides, l, left, r, right, rfl⟩)
    refine ⟨v, eq.trans least, ?_⟩
    simp only [List.map_cons, List.map_append, List.sum_cons, List.sum_append]
    clear ihL ihR mem; grind

/-- Some purchases cost exactly the value. -/
theorem value_attained {v} (eq : value T K B o = some v) (oT : o ≤ T) :
    ∃ bought, Buys T B o bought ∧ (bought.map K).sum = v := by
  induction B generalizing o v with
  | whole => exact ⟨[], .whole, by simpa [value_whole oT] using eq⟩
  | split m u L R ihL ihR =>
    obtain ⟨_, least, mem⟩ := @value_split T o K m u L R oT
    obtain ⟨w, hw, same, -⟩ := least_candidate (List.head_mem (l := ‹List Rat›) fun e => by
      simp [e, eq] at least)
    obtain rfl : v = w := by simpa [eq, same] using least
    obtain ⟨t, tT, pos, sides, l, left, r, right, rfl⟩ := (mem v).1 hw
    obtain ⟨_, buysL, rfl⟩ := ihL left (by omega)
    obtain ⟨_, buysR, rfl⟩ := ihR right (by omega)
    exact ⟨_, .split tT pos sides buysL buysR, by simp [List.sum_append]⟩

/-- **Purchases are cheapest exactly if they cost what the recursion says.** -/
theorem cheapest_iff (buys : Buys T B 0 bought) :
    (∀ other, Buys T B 0 other → (bought.map K).sum ≤ (other.map K).sum) ↔
      value T K B 0 = some (bought.map K).sum := by
  obtain ⟨v, eq, le⟩ := value_le (K := K) buys (Nat.zero_le T)
  rw [eq, Option.some_inj]
  constructor
  · obtain ⟨best, buys, rfl⟩ := value_attained eq (Nat.zero_le T)
    exact fun least => Rat.le_antisymm le (least best buys)
  · rintro rfl other buys
    simpa [eq] using value_le (K := K) buys (Nat.zero_le T)

theorem cheapest_exists (buys : Buys T B 0 bought) : ∃ best, Buys T B 0 best ∧
    ∀ other, Buys T B 0 other → (best.map K).sum ≤ (other.map K).sum := by
  obtain ⟨v, eq, -⟩ := value_le (K := K) buys (Nat.zero_le T)
  obtain ⟨best, buys, rfl⟩ := value_attained eq (Nat.zero_le T)
  exact ⟨best, buys, (cheapest_iff buys).2 eq⟩

end Cmils.Blocks
