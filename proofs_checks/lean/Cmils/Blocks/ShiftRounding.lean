import Cmils.Basic.Sums
/-!
# The shift rounding

Lay the weights `z` end to end, and choose the periods that contain one of θ, θ + 1, θ + 2, ...
Every interval then gets more than its weight less 1. Over a fine grid of shifts θ, the period `s`
is chosen with frequency `z s`, so the cheapest shift costs no more than the weights.
-/
namespace Cmils.Blocks
open Classical
variable {T s : Nat} {K z : Nat → Rat} {θ : Rat}

theorem shifted_is_weighted (h : shifted z θ s) : 0 < z s :=
  Rat.not_le.1 fun le => Int.not_le.2 h (Rat.floor_monotone (by rw [sum]; grind))

/-- With weights in [0, 1], the floor rises by 1 in a chosen period, and not at all in another. -/
theorem floor_rises (box : 0 ≤ z s ∧ z s ≤ 1) :
    indicator (shifted z θ) s = (sum (s + 1) z - θ).floor - (sum s z - θ).floor := by
  have low := @Rat.floor_monotone (sum s z - θ) (sum (s + 1) z - θ) (by rw [sum]; grind)
  have high := @Rat.floor_monotone (sum (s + 1) z - θ) (sum s z - θ + 1) (by rw [sum]; grind)
  rw [Rat.floor_add_one] at high
  rw [← Rat.intCast_sub, indicator]; split <;> rename_i h <;> unfold shifted at h
  · exact congrArg Int.cast (by omega : (1 : Int) = _)
  · exact congrArg Int.cast (by omega : (0 : Int) = _)

theorem telescope (F : Nat → Rat) (n : Nat) : ∑ s < n, (F (s + 1) - F s) = F n - F 0 := by
  induction n <;> grind [sum]

/-- **Every shift chooses more than z(J) - 1 periods of an interval J.** -/
theorem shift_keeps_up (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (θ : Rat) {a b}
    (ab : a ≤ b) (bT : b ≤ T) :
    ∑ s < T with a ≤ s ∧ s < b, z s < (∑ s < T with (a ≤ s ∧ s < b) ∧ shifted z θ s, 1) + 1 := by
  have interval (v) : sumOn T (fun s => a ≤ s ∧ s < b) v = sum b v - sum a v := by
    rw [sum_prefix bT, sum_prefix (Nat.le_trans ab bT)]; clear box; termwise; grind
  have count (n) (nT : n ≤ T) := (sum_congr fun s (h : s < n) =>
    floor_rises (θ := θ) (box s (by omega))).trans (telescope (fun s => (sum s z - θ).floor) n)
  have : ∑ s < T with (a ≤ s ∧ s < b) ∧ shifted z θ s, 1
      = ∑ s < T with a ≤ s ∧ s < b, indicator (shifted z θ) s := by
    clear box interval count; termwise; unfold indicator; grind
  rw [this, interval, interval, count a (by omega), count b bT]
  have := Rat.floor_le (sum a z - θ); have := @Rat.lt_floor (sum b z - θ)
  clear box interval count; grind

/-- Finitely many rationals, none negative, are whole multiples of one fraction 1/n. -/
theorem common_denominator (nonneg : ∀ s < T, 0 ≤ z s) :
    ∃ n : Nat, 0 < n ∧ ∀ s < T, ∃ k : Nat, z s * n = k := by
  induction T with
  | zero => exact ⟨1, by decide, nofun⟩
  | succ T ih =>
    obtain ⟨n, pos, whole⟩ := ih fun s h => nonneg s (by omega)
    refine ⟨n * (z T).den, Nat.mul_pos pos (z T).den_pos, fun s h => ?_⟩
    by_cases e : s = T
    · obtain ⟨k, eq⟩ := Int.eq_ofNat_of_zero_le (Rat.num_nonneg.2 (nonneg T (by omega)))
      have : z T * (z T).den = k := by
        rw (occs := [1]) [← Rat.mkRat_self (z T)]
        rw [Rat.mkRat_eq_div, Rat.div_mul_cancel (by simp [(z T).den_nz]), eq]; rfl
      exact ⟨n * k, by rw [e, Rat.natCast_mul, Rat.natCast_mul, ← this, Rat.mul_comm (z T),
        Rat.mul_assoc, Rat.mul_comm (z T)]⟩
    · obtain ⟨k, eq⟩ := whole s (by omega)
      exact ⟨k * (z T).den, by rw [Rat.natCast_mul, Rat.natCast_mul, ← eq, Rat.mul_assoc]⟩

/-- On the grid of the `n` shifts 0, δ, 2δ, ... below 1, a step of δ raises one floor by 1. -/
theorem grid_rises {n : Nat} {δ : Rat} (grid : n * δ = 1) (Z : Rat) (k : Nat) :
    ∑ j < n, ((Z + k * δ - j * δ).floor - (Z - j * δ).floor) = k := by
  induction k with
  | zero => exact sum_zero fun _ _ => by simp [Rat.add_zero, Rat.sub_self]
  | succ k ih =>
    have step := telescope (fun j => -(Z + (k + 1) * δ - j * δ).floor) n
    have shift (j : Nat) : Z + (k + 1) * δ - (j + 1 : Nat) * δ = Z + k * δ - j * δ := by
      rw [Rat.natCast_add]; clear ih step; grind
    have ends : Z + (k + 1) * δ - n * δ = Z + (k + 1) * δ - (0 : Nat) * δ - 1 := by
      clear ih step shift; grind
    simp only [shift, ends, Rat.floor_sub_one, Rat.intCast_sub, Rat.intCast_one] at step
    clear shift ends
    refine Eq.trans (b := _ + _) ?_ ((congr (congrArg _ ih) step).trans ?_) <;> clear ih step
    · termwise; intro j _; simp only [Rat.natCast_add]; grind
    · grind

/-- Some shift costs no more than the weights: on average, those of the grid cost the same. -/
theorem cheap_shift_exists (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (K : Nat → Rat) :
    ∃ θ, (0 ≤ θ ∧ θ < 1) ∧ sumOn T (shifted z θ) K ≤ ∑ s < T, K s * z s := by
  obtain ⟨n, pos, whole⟩ := common_denominator fun s h => (box s h).1
  have pos' : (0 : Rat) < n := Rat.natCast_pos.2 pos
  obtain ⟨δ, δ_pos, grid⟩ : ∃ δ : Rat, 0 < δ ∧ n * δ = 1 :=
    ⟨_, Rat.inv_pos.2 pos', Rat.mul_inv_cancel _ (Rat.ne_of_gt pos')⟩
  have mean : ∑ j < n, sumOn T (shifted z (j * δ)) K = n * ∑ s < T, K s * z s := by
    unfold sumOn; rw [sum_swap, mul_sum]; refine sum_congr fun s sT => ?_
    obtain ⟨k, eq⟩ := whole s sT
    have steps : z s = k * δ := by rw [← eq, Rat.mul_assoc, grid, Rat.mul_one]
    rw [Rat.mul_comm, Rat.mul_assoc, eq, ← grid_rises grid (sum s z) k, mul_sum, ← steps]
    refine sum_congr fun j _ => ?_
    rw [← sum.eq_2, ← floor_rises (box s sT), indicator]; split <;> simp
  obtain ⟨j, jn, -, least⟩ := exists_least (n := n) (P := fun _ => True)
    (fun j => sumOn T (shifted z (j * δ)) K) ⟨0, pos, trivial⟩
  have constant (c : Rat) (n) : (∑ _j < n, c) = n * c := by
    clear box whole mean least; induction n <;> grind [sum]
  refine ⟨j * δ, ⟨Rat.mul_nonneg Rat.natCast_nonneg (Rat.le_of_lt δ_pos),
    grid ▸ Rat.mul_lt_mul_of_pos_right (Rat.natCast_lt_natCast.2 jn) δ_pos⟩,
    Rat.le_of_mul_le_mul_left ?_ pos'⟩
  rw [← mean, ← constant]; exact sum_le fun i h => least i h trivial

/-- **A cheapest shift costs no more than the weights.** -/
theorem cheapest_shift_is_cheap (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (best : CheapestShift T K z θ) :
    sumOn T (shifted z θ) K ≤ ∑ s < T, K s * z s :=
  have ⟨θ', inside, cheap⟩ := cheap_shift_exists box K
  Rat.le_trans (best.2 θ' inside) cheap

/-- There are only finitely many sets of periods, so any family of them has a cheapest. -/
theorem cheapest_set_exists (T : Nat) (K : Nat → Rat) (S : Rat → Nat → Prop) (P : Rat → Prop)
    (some : ∃ θ, P θ) : ∃ θ, P θ ∧ ∀ θ', P θ' → sumOn T (S θ) K ≤ sumOn T (S θ') K := by
  induction T generalizing P with
  | zero => exact some.imp fun _ h => ⟨h, fun _ _ => Rat.le_refl⟩
  | succ T ih =>
    have yes := ih fun θ => P θ ∧ S θ T
    have no := ih fun θ => P θ ∧ ¬ S θ T
    have last (θ) : sumOn (T + 1) (S θ) K = sumOn T (S θ) K + if S θ T then K T else 0 := rfl
    simp only [last]; clear ih last
    by_cases all : ∀ θ, P θ → S θ T
    · obtain ⟨θ, _⟩ := yes (by clear yes no; grind); exact ⟨θ, by clear yes no; grind⟩
    by_cases none : ∀ θ, P θ → ¬ S θ T
    · obtain ⟨θ, _⟩ := no (by clear yes no; grind); exact ⟨θ, by clear yes no; grind⟩
    obtain ⟨θ₁, _⟩ := yes (by clear yes no; grind)
    obtain ⟨θ₀, _⟩ := no (by clear yes no; grind)
    clear yes no all none some
    by_cases sumOn T (S θ₀) K ≤ sumOn T (S θ₁) K + K T
    · exact ⟨θ₀, by grind⟩
    · exact ⟨θ₁, by grind⟩

theorem cheapest_shift_exists (T : Nat) (K z : Nat → Rat) : ∃ θ, CheapestShift T K z θ :=
  cheapest_set_exists T K (shifted z) _ ⟨0, by decide⟩

/-- **The shift rounding.** -/
theorem shifts_keep_up_with_the_weights : ShiftRounding := fun T K z box =>
  ⟨cheapest_shift_exists T K z, fun θ best => ⟨fun _ => shifted_is_weighted,
    cheapest_shift_is_cheap box best, fun _ => shift_keeps_up box θ⟩⟩

end Cmils.Blocks
