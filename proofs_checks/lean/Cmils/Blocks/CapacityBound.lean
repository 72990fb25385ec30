import Cmils.Blocks.BlockRounding
/-!
# The capacity that the block rounding buys

Capacities cut off at a level D fall along the order of insertion, and every prefix of that order
has z - 2 |S| < 4. Summation by parts turns the count of periods into a bound on their capacity.
-/
namespace Cmils.Blocks
open Classical
variable {T : Nat} {C K z : Nat → Rat} {steps : List (Nat × Option Split)} {bought : List Nat}

/-- Summation by parts along a list, on which `c` falls from `D` or less to 0 or more. -/
theorem falling_sum_le {l : List Nat} {c e : Nat → Rat} {β D : Rat} (D0 : 0 ≤ D)
    (falling : l.Pairwise fun s t => c t ≤ c s) (box : ∀ s ∈ l, 0 ≤ c s ∧ c s ≤ D)
    (prefixes : ∀ k, ((l.take k).map e).sum ≤ β) : (l.map fun s => c s * e s).sum ≤ β * D := by
  induction l generalizing β D with
  | nil => exact Rat.mul_nonneg (prefixes 0) D0
  | cons s l ih =>
    rw [List.pairwise_cons] at falling
    have first := box s (by simp)
    have rest := @ih (β - e s) (c s) first.1 falling.2
      (fun t h => ⟨(box t (by simp [h])).1, falling.1 t h⟩) fun k => by
        have := prefixes (k + 1)
        rw [List.take_succ_cons, List.map_cons, List.sum_cons] at this
        clear ih prefixes box falling; grind
    have := Rat.mul_le_mul_of_nonneg_left (c := β) first.2 (prefixes 0)
    rw [List.map_cons, List.sum_cons]; clear ih prefixes box falling; grind

/-- **C(S ∩ J) ≥ ½ ∑ min(C, D) z - 2D**, for every interval J and level D. -/
theorem Run.buys_capacity (run : Run T C K z steps bought) (box : ∀ s < T, 0 ≤ z s ∧ z s ≤ 1)
    (hC : ∀ s < T, 0 ≤ C s) (a b : Nat) {D : Rat} (D0 : 0 ≤ D) :
    ∑ s < T with a ≤ s ∧ s < b, min (C s) D * z s
      ≤ 2 * ∑ s < T with (a ≤ s ∧ s < b) ∧ s ∈ bought, C s + 4 * D := by
  have h := order_is_insertable box run.inserts_all
  have mem (s) := mem_order (s := s) run.inserts_all
  have keeps := run.keeps_up box a b
  have falling := run.falling
  generalize steps.map (·.1) = order at *
  let excess s := if a ≤ s ∧ s < b then z s - if s ∈ bought then 2 else 0 else 0
  have parts := @falling_sum_le order (fun s => min (C s) D) excess 4 D D0
    (falling.imp (by clear box hC mem keeps falling; grind))
    (fun s hs => by have := hC s (h.box s hs).1; clear box hC mem keeps falling; grind) fun k => by
      have part := h.sublist (List.take_sublist k _)
      have keeps := keeps k
      rw [sum_list part.distinct fun s hs => (part.box s hs).1]
      generalize order.take k = A at *; clear box hC mem falling
      have : ∑ s < T with s ∈ A, excess s = ∑ s < T with (a ≤ s ∧ s < b) ∧ s ∈ A, z s
          - 2 * ∑ s < T with ((a ≤ s ∧ s < b) ∧ s ∈ A) ∧ s ∈ bought, 1 := by
        clear keeps; termwise; simp only [excess]; grind
      rw [this]; dsimp only at keeps; clear this; grind
  rw [sum_list h.distinct fun s hs => (h.box s hs).1] at parts
  refine Rat.le_trans ?_ (Rat.add_le_add_left.2 parts)
  termwise; intro s sT
  have := box s sT; have := hC s sT; have := mem s
  have : min (C s) D ≤ C s := by clear box hC mem keeps falling parts; grind
  simp only [excess]; clear box hC mem keeps falling parts h excess
  generalize min (C s) D = c at *
  rcases Rat.le_iff_lt_or_eq.1 ‹0 ≤ z s ∧ _›.1 with pos | zero
  · crush
  · simp only [← zero, Rat.mul_zero]; crush

theorem blocks_keep_up_with_the_weights : BlockRounding 2 4 := fun _ C _ _ given =>
  have box s sT := (given s sT).2.2
  have hK s sT := (given s sT).2.1
  have ⟨steps, bought, run⟩ := run_exists C box hK
  ⟨⟨(steps, bought), run⟩, fun _ run =>
    ⟨fun s h => ((run.buys_weighted box).2 s h).2, run.is_cheap box hK, fun J =>
      ⟨run.keeps_up box J.a J.b, fun _ => run.buys_capacity box (given · · |>.1) J.a J.b⟩⟩⟩

end Cmils.Blocks
