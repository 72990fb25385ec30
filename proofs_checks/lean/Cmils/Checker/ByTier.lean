import Cmils.Checker.Sets
/-! Set `k` holds the streams whose tier is at most `k`. -/
namespace Cmils.Checker

variable (D : Demands) (c : Calendar) (count : Nat) (tier : Table Nat) (s : Nat)

/-- The least rate in each set. It is a hint, which `byTier` checks. -/
def leastRates (alive : List Nat) : Table Int :=
  let dearest := (alive.map (D.rate s)).foldl max 0
  let members := groups count tier alive
  let least := tabulate count fun k => ((members k).map (D.rate s)).foldl min dearest
  tabulate count (runningLeast count least)

def byTier : Option Sets :=
  let alive := D.alive c s
  let rate := leastRates D count tier s alive
  let weight := tabulate count fun k => rate k - rate (k + 1)
  let due := D.upTo count (fun d => tier d.stream) (c.dueAt (s + 1))
  if rate count = 0 ∧ (∀ k < count, 0 ≤ weight k)
      ∧ alive.all fun j => tier j < count ∧ rate (tier j) ≤ D.rate s j then
    some { withDemand stock := tabulate count fun k => stock.entry k + due (k + 1)
           holding stock := ∑ k < count, weight k * stock.entry k }
  else none

variable {D count tier s} {y : Nat → Bool} {x : Nat → Nat → Int}

theorem telescope (rate : Nat → Int) (t n : Nat) :
    ∑ k < n, (if t ≤ k then rate k - rate (k + 1) else 0) = rate (min t n) - rate n := by
  induction n with
  | zero => simp
  | succ n ih => rw [sum_succ, ih]; clear ih; grind

theorem byTier_sound {sets : Sets} (valid : D.Valid) (h : Schedule D y x) (hs : s < D.periods)
    (made : byTier D D.calendar count tier s = some sets) :
    sets.Sound D y x (fun _ d => tier d.stream) s := by
  unfold byTier at made
  extract_lets alive rate weight due at made
  clear_value rate
  obtain ⟨⟨last, weights, least⟩, made⟩ := Option.ite_none_right_eq_some.mp made
  cases made
  refine ⟨fun stock under k hk => ?_, fun stock under => ?_⟩
  · have hk : k < count := by simpa using hk
    refine Int.le_trans (Int.sub_le_sub_right ?_ _) (h.needs hs k)
    simp only [tabulate_get hk]
    refine Int.add_le_add (under.entry h k) ?_
    simp [due, Demands.calendar, Demands.dueAt, hs, Demands.upTo_get hk]
  · refine Int.le_trans (sum_le fun k hk =>
      Int.mul_le_mul_of_nonneg_left (under.entry h k) (weights k hk)) ?_
    simp only [stockUpTo, mul_sum]
    rw [sum_swap]
    refine sum_le fun i hi => Int.le_trans ?_
      (h.mul_held_le (r := rate (min (tier (D.demand i).stream) count) - rate count) fun hb => ?_)
    · rw [← telescope]
      summands; intro k hk
      split <;> simp [weight, hk]
    · have := of_decide_eq_true (List.all_eq_true.mp least _ (valid.mem_alive hi hb))
      rw [Nat.min_eq_left (by omega)]; omega

end Cmils.Checker
