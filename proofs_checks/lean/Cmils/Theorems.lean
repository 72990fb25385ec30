import Cmils.Blocks.EqualCapacities
import Cmils.Blocks.Factor6
import Cmils.Blocks.IntervalCover
import Cmils.Blocks.SoftCapacities
import Cmils.Paper.Corollary2_3
import Cmils.Paper.NaturalRows
import Cmils.Paper.Relaxation
import Cmils.Paper.Theorem1_1
/-! Each claim of `Cmils/Spec.lean`, with the theorem that proves it. -/
namespace Cmils
open Blocks Covering

theorem claims : Claims where
  knapsack_inequalities _ _ _ _ := every_cover_meets_every_inequality
  theorem_2_1 := algorithm_1_rounds_at_no_cost
  theorem_2_2 := algorithms_2_and_1_round_at_no_cost (by decide)
  corollary_2_3 := interval_cover_is_approximated (by decide)
  laminar_factor_2 := laminar_cover_is_approximated
  inequality_13 _ _ _ _ v plan := every_plan_meets_every_cut v plan
  natural_rows := cuts_imply_the_natural_rows
  truncation_lemma _ _ _ _ _ _ := truncation
  lemma_3_1 := requirements_give_cheap_matching (by decide +kernel)
  lemma_3_2 := one_cut_gives_mass_or_count (by decide +kernel) (by decide +kernel)
  theorem_1_1 := lot_sizing_is_approximated_within_10
  relaxation_has_optimum := relaxation_has_an_optimum
  observation_4_1 := the_variables_agree
  lemma_4_2 := y_stays_feasible
  lemma_4_3 := selecting_keeps_y_feasible
  lemma_4_4 := ends_within_T_iterations
  algorithm_2 := algorithm_2_builds_a_laminar_instance
  lemma_A_1 := one_node_carries_the_requirement
  two_node_lemma := two_nodes_carry_the_requirement
  theorem_2_2_sharpened := algorithms_2_and_1_round_at_no_cost (by decide)
  corollary_2_3_sharpened := interval_cover_is_approximated (by decide)
  lemma_3_1_sharpened := requirements_give_cheap_matching (by decide)
  lemma_3_2_sharpened := one_cut_gives_mass_or_count (by decide) (by decide +kernel)
  factor_8 := lot_sizing_is_approximated_within_8
  block_rounding := blocks_keep_up_with_the_weights
  factor_6 := lot_sizing_is_approximated_within_6
  cover_factor_6 := interval_cover_is_approximated_within_6
  soft_factor_6 := soft_capacities_are_approximated_within_6
  shift_rounding := shifts_keep_up_with_the_weights
  equal_factor_2 := equal_capacities_are_approximated_within_2
  flow_cover_factor_2 := flow_covers_approximate_within_2

end Cmils
