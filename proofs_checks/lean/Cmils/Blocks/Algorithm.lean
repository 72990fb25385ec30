import Cmils.Spec
/-!
# The block rounding, as a relation

The first pass inserts the periods from the largest capacity down. It keeps the horizon cut into
blocks of weight in [1, 2), and splits a block that reaches 2. The second pass gives each block an
owner: at a split the old owner serves one half, and one period is bought for the other.

Vectors are indexed by *places* `0..T`. Place 0 is a dummy, and period `s` has place `s + 1`.
-/
namespace Cmils.Blocks

/-- A block that is still whole has a probability vector `p` and free weights `f`. One that was
split at the place `pivot` remembers the unit `u` of free weight that the split used up. -/
inductive Block where
  | whole (p f : Nat → Rat)
  | split (pivot : Nat) (u : Nat → Rat) (left right : Block)

def single (m : Nat) (c : Rat) (t : Nat) : Rat := if t = m then c else 0
def plus (v w : Nat → Rat) (t : Nat) : Rat := v t + w t
def minus (v w : Nat → Rat) (t : Nat) : Rat := v t - w t
def before (m : Nat) (v : Nat → Rat) (t : Nat) : Rat := if t < m then v t else 0
def after (m : Nat) (v : Nat → Rat) (t : Nat) : Rat := if m < t then v t else 0
def entries (T : Nat) (v : Nat → Rat) : List Rat := (List.range (T + 1)).map v

/-- One unit out of `f`: first all of `f m`, then from left to right. -/
def unitOf (m : Nat) (f : Nat → Rat) (t : Nat) : Rat :=
  if t = m then f m else min (f t) (max 0 (1 - f m - ∑ x < t, if x = m then 0 else f x))

/-- `v`, with the weight that it lacks of a total of 1 added at `m`. -/
def topUp (T m : Nat) (v : Nat → Rat) : Nat → Rat := plus v (single m (1 - sum (T + 1) v))

/-- What a run reports of a split: the pivot, the unit, and the vectors of the two halves. -/
structure Split where
  pivot : Nat
  (unit left right : List Rat)
  deriving DecidableEq

/-- One step of the first pass: the place `s` adds its weight `z` to the block that it lies in. -/
inductive Inserts (T s : Nat) (z : Rat) : Block → Option Split → Block → Prop where
  | stays {p f₀ f} : f = plus f₀ (single s z) → sum (T + 1) f < 1 →
      Inserts T s z (.whole p f₀) none (.whole p f)
  | splits {p f₀ f m u l r} : f = plus f₀ (single s z) → 1 ≤ sum (T + 1) f →
      m ≤ T → sum m (plus p f) < 1 → 1 ≤ sum (m + 1) (plus p f) → u = unitOf m f →
      l = topUp T m (before m (plus p u)) → r = topUp T m (after m (plus p u)) →
      Inserts T s z (.whole p f₀) (some ⟨m, entries T u, entries T l, entries T r⟩)
        (.split m u (.whole l (before m (minus f u))) (.whole r (after m (minus f u))))
  | left {m u L L' R e} : s < m → Inserts T s z L e L' →
      Inserts T s z (.split m u L R) e (.split m u L' R)
  | right {m u L R R' e} : m < s → Inserts T s z R e R' →
      Inserts T s z (.split m u L R) e (.split m u L R')

/-- The first pass. Each step names the period inserted, and the split that it caused. -/
inductive Grows (T : Nat) (z : Nat → Rat) : Block → List (Nat × Option Split) → Block → Prop where
  | done {B} : Grows T z B [] B
  | step {B B' B'' s e rest} : Inserts T (s + 1) (z s) B e B' → Grows T z B' rest B'' →
      Grows T z B ((s, e) :: rest) B''

def root : Block := .whole (single 0 1) fun _ => 0

/-- The second pass: the periods that may be bought, in preorder, if the place `o` owns the block.
A split buys a period of its unit, on another side of the pivot (before, at or after) than `o`. -/
inductive Buys (T : Nat) : Block → Nat → List Nat → Prop where
  | whole {p f o} : Buys T (.whole p f) o []
  | split {m u L R o t l r} : t < T → 0 < u (t + 1) → compare o m ≠ compare (t + 1) m →
      Buys T L (min o (t + 1)) l → Buys T R (max o (t + 1)) r →
      Buys T (.split m u L R) o (t :: (l ++ r))

/-- A run inserts the periods with `0 < z s` by falling capacity, and makes purchases of the least
cost. Ties in either may be broken in any way. -/
structure Run (T : Nat) (C K z : Nat → Rat) (steps : List (Nat × Option Split))
    (bought : List Nat) : Prop where
  inserts_all : (steps.map (·.1)).Perm ((List.range T).filter (0 < z ·))
  falling : (steps.map (·.1)).Pairwise fun s t => C t ≤ C s
  cheapest : ∃ B, Grows T z root steps B ∧ Buys T B 0 bought ∧
    ∀ other, Buys T B 0 other → (bought.map K).sum ≤ (other.map K).sum

end Cmils.Blocks
