import Cmils.Basic.Sums
/-! How far a point of the unit cube can go in a direction. -/
namespace Cmils
open Classical
variable {n : Nat}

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
