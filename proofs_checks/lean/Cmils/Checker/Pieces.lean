/-! Straight pieces of a curve of cost against stock. -/
namespace Cmils.Checker

/-- The line `offset + slope * stock`, for the stocks from `low` to `high`. -/
structure Piece where
  (low high offset slope : Rat)

def Piece.at (piece : Piece) (stock : Rat) : Rat := piece.offset + piece.slope * stock

structure Piece.Under (piece : Piece) (stock cost : Rat) : Prop where
  low : piece.low ≤ stock
  high : stock ≤ piece.high
  cost : piece.at stock ≤ cost

/-- The pieces between the points of a curve. Nothing has to be proved of them. -/
def piecesThrough : List (Rat × Rat) → List Piece
  | [(stock, cost)] => [⟨stock, stock, cost, 0⟩]
  | points => points.zipWith (ys := points.tail) fun (x₀, y₀) (x₁, y₁) =>
    let slope := (y₁ - y₀) / (x₁ - x₀)
    ⟨x₀, x₁, y₀ - slope * x₀, slope⟩

/-- Whether each stock from `low` to `high` lies in one of the pieces. -/
def spans (low high : Rat) : List Piece → Bool
  | [] => false
  | piece :: rest => piece.low ≤ low && (high ≤ piece.high || spans piece.high high rest)

/-- Whether `a` is nowhere above `b`. It is enough to compare them at the ends of their overlap. -/
def Piece.below (a b : Piece) : Bool :=
  a.high < b.low || b.high < a.low ||
    let first := max a.low b.low
    let last := min a.high b.high
    a.at first ≤ b.at first && a.at last ≤ b.at last

/-- Where a piece after a period comes from: no order, a full order, or an order that leads to one
of its ends. -/
def Piece.ways (piece : Piece) (due room orderCost unitCost : Rat) : List Piece :=
  let ordering (q cost : Rat) : Piece := ⟨piece.low + due - q, piece.high + due - q,
    piece.at (q - due) + cost, piece.slope⟩
  let leadingTo (stock : Rat) : Piece := ⟨stock + due - room, stock + due,
    piece.at stock + orderCost + unitCost * (stock + due), -unitCost⟩
  [ordering 0 0, ordering room (orderCost + unitCost * room),
    leadingTo piece.low, leadingTo piece.high]

theorem spans_sound {low high stock : Rat} {pieces : List Piece} (h : spans low high pieces)
    (above : low ≤ stock) (below : stock ≤ high) :
    ∃ piece ∈ pieces, piece.low ≤ stock ∧ stock ≤ piece.high := by
  induction pieces generalizing low with
  | nil => cases h
  | cons piece rest ih =>
    simp only [spans, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at h
    by_cases here : stock ≤ piece.high
    · exact ⟨piece, by simp, Rat.le_trans h.1 above, here⟩
    · obtain ⟨found, listed, inside⟩ := ih (h.2.resolve_left (mt (Rat.le_trans below) here))
        (Rat.le_of_lt (Rat.not_le.mp here))
      exact ⟨found, by simp [listed], inside⟩

theorem Piece.below_sound {a b : Piece} {stock cost : Rat} (h : a.below b)
    (under : b.Under stock cost)
    (low : a.low ≤ stock) (high : stock ≤ a.high) : a.Under stock cost := by
  obtain ⟨low', high', under⟩ := under
  refine ⟨low, high, Rat.le_trans ?_ under⟩
  simp only [below, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
  obtain ⟨atFirst, atLast⟩ := h.resolve_left (by clear h under; grind)
  have first : max a.low b.low ≤ stock := by rw [Rat.max_def]; split <;> assumption
  have last : stock ≤ min a.high b.high := by rw [Rat.min_def]; split <;> assumption
  generalize max a.low b.low = x₀, min a.high b.high = x₁ at *
  unfold Piece.at at atFirst atLast ⊢
  clear h under low high low' high'
  rcases Rat.le_total (a := a.slope) (b := b.slope) with slopes | slopes
  · have := Rat.mul_le_mul_of_nonneg_left first (c := b.slope - a.slope) (by grind); grind
  · have := Rat.mul_le_mul_of_nonneg_left last (c := a.slope - b.slope) (by grind); grind

/-- Along a piece the cost is linear in the quantity `q`, so it is least at one of the four ways. -/
theorem Piece.ways_sound {piece : Piece} {stock cost due room orderCost unitCost q paid : Rat}
    (under : piece.Under stock cost) (nonneg : 0 ≤ orderCost)
    (order : q = 0 ∧ paid = 0 ∨ 0 ≤ q ∧ q ≤ room ∧ paid = orderCost) :
    ∃ way ∈ piece.ways due room orderCost unitCost,
      way.Under (stock + due - q) (cost + paid + unitCost * q) := by
  obtain ⟨low, high, under⟩ := under
  simp only [ways, List.mem_cons, exists_eq_or_imp]
  unfold Piece.at at under
  rcases order with ⟨rfl, rfl⟩ | ⟨some, fits, rfl⟩
  · refine .inl ⟨?_, ?_, ?_⟩ <;> simp only [Piece.at] <;> grind
  by_cases rising : 0 ≤ piece.slope + unitCost
  · by_cases piece.low ≤ stock - q
    · have := Rat.mul_nonneg rising some
      refine .inl ⟨?_, ?_, ?_⟩ <;> simp only [Piece.at] <;> grind
    · have := Rat.mul_le_mul_of_nonneg_left low rising
      refine .inr (.inr (.inl ⟨?_, ?_, ?_⟩)) <;> simp only [Piece.at] <;> grind
  · have falling : 0 ≤ -(piece.slope + unitCost) := by grind
    by_cases stock - q + room ≤ piece.high
    · have := Rat.mul_le_mul_of_nonneg_left fits falling
      refine .inr (.inl ⟨?_, ?_, ?_⟩) <;> simp only [Piece.at] <;> grind
    · have := Rat.mul_le_mul_of_nonneg_left high falling
      refine .inr (.inr (.inr (.inl ⟨?_, ?_, ?_⟩))) <;> simp only [Piece.at] <;> grind

end Cmils.Checker
