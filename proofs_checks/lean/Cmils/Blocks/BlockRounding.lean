import Cmils.Blocks.CheapPurchases
import Cmils.Blocks.CheapestPurchases
import Cmils.Blocks.FirstPass
/-!
# The block rounding

A run exists. What it buys costs no more than the weights `z`, and keeps up with them on every
interval, even among the periods of the largest capacities alone.
-/
namespace Cmils.Blocks
open Classical
variable {T : Nat} {C K z : Nat → Rat} {steps : List (Nat × Option Split)} {bought order : List Nat}

theorem mem_order (all : order.Perm ((List.range T).filter (0 < z ·))) {s} :
    s ∈ order ↔ s < T ∧ 0 < z s := by
  simp [all.mem_iff]

theorem order_is_insertable (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1)
    (all : order.Perm ((List.range T).filter (0 < z ·))) : Insertable T z order :=
  ⟨all.nodup_iff.2 (List.nodup_range.filter _), fun s h =>
    have sT := ((mem_order all).1 h).1; ⟨sT, box s sT⟩⟩

theorem accounts_from_root {B} (run : Grows T z root steps B)
    (h : Insertable T z (steps.map (·.1))) :
    Accounts T B (single 0 1) (given z (steps.map (·.1))) :=
  first_pass_keeps_accounts (A := []) run root_accounts h

/-- After the first pass, the dummy can make purchases for no more than the cost of `z`. -/
theorem cheap_purchases_exist {B} (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (hK : ∀ s < T, 0 ≤ K s)
    (all : (steps.map (·.1)).Perm ((List.range T).filter (0 < z ·)))
    (run : Grows T z root steps B) :
    ∃ bought, Buys T B 0 bought ∧ (bought.map K).sum ≤ ∑ s < T, K s * z s := by
  have h := order_is_insertable box all
  have nonneg : 0 ≤ ∑ s < T, K s * z s :=
    sum_nonneg fun s sT => Rat.mul_nonneg (hK s sT) (box s sT).1
  obtain ⟨V, -, buys, mean⟩ := purchases_are_cheap_on_average (accounts_from_root run h)
    h.weights rfl (K := fun | 0 => 0 | s + 1 => K s)
    (fun | 0, _ => Rat.le_refl | s + 1, sT => hK s sT)
    (M := ∑ s < T, K s * z s + 1) (by clear box hK; grind)
  have cheap : V 0 ≤ ∑ s < T, K s * z s := by
    rw [sum_places, sum_places, sum_zero (by simp [single])] at mean
    simp only [single, given, mem_order all, if_true, Rat.one_mul, Rat.add_zero, Rat.mul_zero,
      Rat.zero_add] at mean
    refine Rat.le_trans mean (sum_le fun s sT => ?_)
    rcases Rat.le_iff_lt_or_eq.1 (box s sT).1 with pos | zero
    · simp [sT, pos, Rat.mul_comm]
    · simp [← zero]
  obtain ⟨bought, buys, le⟩ := buys 0 (by clear box hK buys mean all; grind)
  exact ⟨bought, buys, Rat.le_trans le cheap⟩

/-- **A run exists**, for every order by falling capacity. -/
theorem run_exists_for_order (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (hK : ∀ s < T, 0 ≤ K s)
    (all : order.Perm ((List.range T).filter (0 < z ·)))
    (falling : order.Pairwise fun s t => C t ≤ C s) :
    ∃ steps bought, steps.map (·.1) = order ∧ Run T C K z steps bought := by
  obtain ⟨steps, B, rfl, run⟩ :=
    first_pass_exists (A := []) order root_accounts (order_is_insertable box all)
  obtain ⟨_, buys, -⟩ := cheap_purchases_exist box hK all run
  obtain ⟨best, cheapest⟩ := cheapest_exists (K := K) buys
  exact ⟨steps, best, rfl, all, falling, B, run, cheapest⟩

theorem run_exists (C : Nat → Rat) (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) (hK : ∀ s < T, 0 ≤ K s) :
    ∃ steps bought, Run T C K z steps bought := by
  have sorted := List.pairwise_mergeSort (le := fun s t => C t ≤ C s)
    (by clear box hK; grind) (by clear box hK; grind) ((List.range T).filter (0 < z ·))
  obtain ⟨steps, bought, -, run⟩ :=
    run_exists_for_order (C := C) box hK (List.mergeSort_perm _ _) (sorted.imp of_decide_eq_true)
  exact ⟨steps, bought, run⟩

/-- A run buys different periods, each of positive weight. -/
theorem Run.buys_weighted (run : Run T C K z steps bought) (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1) :
    bought.Nodup ∧ ∀ s ∈ bought, s < T ∧ 0 < z s := by
  obtain ⟨B, grows, buys, -⟩ := run.cheapest
  obtain ⟨distinct, weighted⟩ :=
    owners_are_distinct (accounts_from_root grows (order_is_insertable box run.inserts_all)) buys
  exact ⟨distinct, fun s h => by have := weighted s h; clear weighted box; grind [given]⟩

/-- **What a run buys costs no more than the weights.** -/
theorem Run.is_cheap (run : Run T C K z steps bought) (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1)
    (hK : ∀ s < T, 0 ≤ K s) : ∑ s < T with s ∈ bought, K s ≤ ∑ s < T, K s * z s := by
  obtain ⟨B, grows, -, least⟩ := run.cheapest
  obtain ⟨other, buys, cheap⟩ := cheap_purchases_exist box hK run.inserts_all grows
  obtain ⟨distinct, weighted⟩ := run.buys_weighted box
  rw [← sum_list distinct fun s h => (weighted s h).1]
  exact Rat.le_trans (least other buys) cheap

/-- **z(J ∩ A) < 2 |S ∩ J ∩ A| + 4**, for each interval J and each prefix A of the order.
Stop the first pass after A, and count the owners of that moment. -/
theorem Run.keeps_up (run : Run T C K z steps bought) (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1)
    (a b k : Nat) :
    let JA s := (a ≤ s ∧ s < b) ∧ s ∈ (steps.map (·.1)).take k
    ∑ s < T with JA s, z s < 2 * (∑ s < T with JA s ∧ s ∈ bought, 1) + 4 := by
  obtain ⟨_, grows, buys, -⟩ := run.cheapest
  obtain ⟨B, earlier, grows, sub, buys⟩ := grows.stop buys k
  have h := (order_is_insertable box run.inserts_all).sublist (List.take_sublist k _)
  rw [← List.map_take] at h ⊢
  have acc := accounts_from_root grows h
  generalize (steps.take k).map (·.1) = A at *
  obtain ⟨distinct, weighted⟩ := owners_are_distinct acc buys
  obtain ⟨nonneg, owned⟩ := weight_is_owned (lo := 0) (hi := T) (a + 1) (b + 1) acc h.weights buys
    (by omega) fun t => by have := h.box; clear weighted box; cases t <;> grind [given, single]
  clear box
  have weight : ∑ t < T + 1 with a + 1 ≤ t ∧ t < b + 1, (single 0 1 t + given z A t)
      = ∑ s < T with (a ≤ s ∧ s < b) ∧ s ∈ A, z s := by
    rw [sumOn, sum_places, if_neg (by omega), Rat.zero_add]
    clear weighted nonneg owned; termwise; simp only [single, given]; grind
  have owners : (earlier.map fun t => mark (a + 1) (b + 1) (t + 1)).sum
      ≤ ∑ s < T with ((a ≤ s ∧ s < b) ∧ s ∈ A) ∧ s ∈ bought, 1 := by
    rw [sum_list distinct fun s h => (weighted s h).1]
    termwise; intro s _; have := weighted s; have := fun h : s ∈ earlier => sub.subset h
    clear weighted nonneg owned weight; simp only [mark, given] at *; grind
  have dummy : mark (a + 1) (b + 1) 0 = 0 := if_neg (by omega)
  have ends (x) : across 0 T x ≤ 1 := by unfold across; split <;> decide
  have : 0 ≤ ∑ s < T with ((a ≤ s ∧ s < b) ∧ s ∈ A) ∧ s ∈ bought, 1 :=
    sum_nonneg fun s _ => by dsimp only; split <;> decide
  have := ends (a + 1); have := ends (b + 1)
  rw [weight, dummy] at owned
  dsimp only; clear weighted ends weight nonneg; grind

end Cmils.Blocks
