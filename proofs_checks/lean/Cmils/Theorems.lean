import Cmils.Paper.Corollary2_3
import Cmils.Paper.Theorem1_1
namespace Cmils
open Covering

/-- Every claim of `Cmils/Spec.lean` holds. -/
theorem claims : Claims where
  theorem_2_1 := algorithm_1_rounds_at_no_cost
  lemma_4_4 := ends_within_T_iterations
  theorem_2_2 := algorithms_2_and_1_round_at_no_cost (by decide)
  corollary_2_3 := interval_cover_is_approximated (by decide)
  laminar_factor := laminar_cover_is_approximated
  failed_test_cuts := a_failed_test_gives_a_cut
  theorem_1_1 := lot_sizing_is_approximated_within_10
  theorem_2_2_sharpened := algorithms_2_and_1_round_at_no_cost (by decide)
  corollary_2_3_sharpened := interval_cover_is_approximated (by decide)
  factor_8 := lot_sizing_is_approximated_within_8

end Cmils
