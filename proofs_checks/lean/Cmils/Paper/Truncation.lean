import Cmils.Basic.Sums
/-! Mass and count, the two measures of a set of fractional knapsacks. -/
namespace Cmils
open Classical

@[simp, grind =] theorem Interval.mem_iff {A : Interval} {s : Nat} : s ∈ A ↔ A.a ≤ s ∧ s < A.b :=
  Iff.rfl

/-- **The truncation lemma**, which the paper uses without a name. When the requirement falls from
`D` to `W`, only the knapsacks of capacity at least `W` lose mass, and each at most `D - W`. -/
theorem truncation_loses_little_mass {T : Nat} {C y : Nat → Rat} {P : Nat → Prop} {W D : Rat}
    (hy : ∀ s < T, 0 ≤ y s) (falls : W ≤ D) :
    ∑ s < T with P s, min (C s) D * y s ≤ ∑ s < T with P s, min (C s) W * y s
      + (D - W) * ∑ s < T with P s, if W ≤ C s then y s else 0 := by
  termwise; intro s hs
  have := @mul_mono (C s) D (y s); have := mul_mono falls (hy s hs); have := hy s hs
  clear hy; crush

namespace Covering
variable {q : Covering} {y : Nat → Rat} {S S' : Nat → Prop} {A : Interval} {W D : Rat}

theorem truncation (box : q.Box y) (falls : W ≤ D) :
    q.mass y S A D ≤ q.mass y S A W + (D - W) * q.count y S A W :=
  truncation_loses_little_mass (fun s hs => (box s hs).1) falls

theorem supply_mono (v : q.Valid) (sub : ∀ s < q.T, S s → S' s) :
    q.supply S A ≤ q.supply S' A := by
  unfold supply; termwise; intro s hs; have := v.capacity_nonneg s hs; grind

end Covering
end Cmils
