import Cmils.Basic.Sums
/-! How far a point of the unit cube can go in a direction. -/
namespace Cmils
open Classical
variable {n : Nat}

/-- Go along `d` until a coordinate meets 0 or 1. -/
theorem reach_boundary {y d : Nat → Rat} (box : ∀ s < n, d s ≠ 0 → 0 ≤ y s ∧ y s ≤ 1)
    (ne : ∃ s < n, d s ≠ 0) : ∃ t : Rat, 0 ≤ t ∧
      (∀ s < n, d s ≠ 0 → 0 ≤ y s + t * d s ∧ y s + t * d s ≤ 1) ∧
      ∃ p < n, d p ≠ 0 ∧ (y p + t * d p = 0 ∨ y p + t * d p = 1) := by
  obtain ⟨f, hf⟩ : ∃ f : Nat → Rat, ∀ s, d s ≠ 0 → y s + f s * d s = if 0 < d s then 1 else 0 :=
    ⟨fun s => ((if 0 < d s then 1 else 0) - y s) / d s, by grind⟩
  obtain ⟨p, hp, dp, least⟩ := exists_least f ne
  have pos : 0 ≤ f p := by
    have := hf p dp; have := box p hp dp
    have := @Rat.mul_pos (-f p) (d p); have := @Rat.mul_pos (-f p) (-d p)
    grind
  refine ⟨f p, pos, fun s hs ds => ?_, p, hp, dp, by grind⟩
  have := hf s ds; have := box s hs ds; have le := least s hs ds
  have := @mul_mono _ _ (d s) le; have := @mul_mono _ _ (-d s) le
  have := @mul_mono _ _ (d s) pos; have := @mul_mono _ _ (-d s) pos
  grind

/-- If the coordinates that move are strictly between 0 and 1, there is room both ways. -/
theorem room_both_ways {y d : Nat → Rat} (inner : ∀ s < n, d s ≠ 0 → 0 < y s ∧ y s < 1)
    (ne : ∃ s < n, d s ≠ 0) : ∃ t : Rat, 0 < t ∧ ∀ s < n, d s ≠ 0 →
      (0 ≤ y s + t * d s ∧ y s + t * d s ≤ 1) ∧ (0 ≤ y s + -t * d s ∧ y s + -t * d s ≤ 1) := by
  obtain ⟨size, hsize⟩ : ∃ size : Nat → Rat, ∀ s, d s ≠ 0 →
      0 < size s ∧ (size s = d s ∨ size s = -d s) := ⟨fun s => max (d s) (-d s), by grind⟩
  obtain ⟨room, hroom⟩ : ∃ room : Nat → Rat, ∀ s, d s ≠ 0 → room s * size s = min (y s) (1 - y s) :=
    ⟨fun s => min (y s) (1 - y s) / size s,
      fun s h => Rat.div_mul_cancel (Rat.ne_of_gt (hsize s h).1)⟩
  obtain ⟨p, hp, dp, least⟩ := exists_least room ne
  have pos : 0 < room p := (Rat.mul_pos_iff_of_pos_right (hsize p dp).1).1 (by
    rw [hroom p dp]; have := inner p hp dp; clear hroom hsize least inner; grind)
  refine ⟨room p, pos, fun s hs ds => ?_⟩
  have ⟨big, sign⟩ := hsize s ds
  have fits := mul_mono (least s hs ds) (Rat.le_of_lt big)
  have moves := Rat.mul_pos pos big
  rw [hroom s ds] at fits
  clear hroom hsize least inner big
  rcases sign with e | e <;> rw [e] at fits moves <;> clear e <;> grind

end Cmils
