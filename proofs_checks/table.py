"""The one table of what is proved, and the list of what is trusted."""

from collections.abc import Mapping

from proofs_checks.smt.entries import BOUND_FORMULA
from proofs_checks.smt.entries import TABLE as BY_Z3

IN_LEAN: Mapping[str, tuple[str, ...]] = {
    "Reduction to items": (),
    "Knapsack cover inequality": ("knapsack_inequalities",),
    "Inequality (13)": ("inequality_13",),
    "(13) implies (2)": ("natural_rows",),
    "(13) implies (3)": ("natural_rows",),
    "Requirements (14)": (),
    "Truncation lemma": ("truncation_lemma",),
    "Lemma 3.1": ("lemma_3_1", "lemma_3_1_sharpened"),
    "Lemma 3.2": ("lemma_3_2", "lemma_3_2_sharpened"),
    "Observation 4.1": ("observation_4_1",),
    "Lemma 4.2": ("lemma_4_2",),
    "Lemma 4.3": ("lemma_4_3",),
    "Lemma 4.4": ("lemma_4_4",),
    "Theorem 2.1": ("theorem_2_1",),
    "Largest requirement (23)": ("algorithm_2",),
    "Algorithm 2": ("algorithm_2",),
    "Lemma A.1": ("lemma_A_1",),
    "Two-node lemma": ("two_node_lemma",),
    "Theorem 2.2": ("theorem_2_2", "theorem_2_2_sharpened"),
    "Rounding": ("theorem_1_1", "factor_8"),
    "Theorem 1.1": ("theorem_1_1", "factor_8", "relaxation_has_optimum"),
    "Corollary 2.3": ("corollary_2_3", "corollary_2_3_sharpened"),
    "Factor 2 for Laminar-KC": ("laminar_factor_2",),
    "Ellipsoid method": (),
    "FPTAS for Laminar-KC": (),
    "Block invariants": ("Blocks.first_pass_keeps_accounts",),
    "Pairing lemma": ("Blocks.sides_have_a_joint_law",),
    "Owner lemma": ("Blocks.owners_are_distinct", "block_rounding"),
    "Block rounding": ("block_rounding",),
    "Capacity bound": ("block_rounding",),
    "Lot-sizing by blocks": ("factor_6",),
    "Factor 6": ("factor_6", "relaxation_has_optimum"),
    "Interval-KC by blocks": ("cover_factor_6",),
    "Factor 6 for Interval-KC": ("cover_factor_6",),
    "Soft capacities by blocks": ("soft_factor_6",),
    "Factor 6 for soft capacities": ("soft_factor_6",),
    "Flow-cover inequality": ("flow_cover_factor_2",),
    "Shift rounding": ("shift_rounding",),
    "Lot-sizing by shifts": ("equal_factor_2", "flow_cover_factor_2"),
    "Factor 2 for equal capacities": ("equal_factor_2", "flow_cover_factor_2"),
    BOUND_FORMULA: ("Checker.check_sound",),
    "The whole checker": ("Checker.check_sound",),
    "The replay of Algorithm 1": ("Covering.replay_accepts_exactly_the_runs",),
    "The replay of block rounding": ("Blocks.replay_decides_run",),
}
"""Each statement of the two registries, and then the programs. A name with a dot is a theorem in
the namespace `Cmils`, and any other is a field of `Claims` in Cmils/Spec.lean."""

TRUSTED: Mapping[str, tuple[str, ...]] = {
    "For the theorems": (
        "Lean's kernel, and its axioms propext, Classical.choice and Quot.sound",
        "that Cmils/Spec.lean says what the paper says",
    ),
    "For the theorems to speak of the Python code": (
        "that the code follows those definitions: replays and contracts test this",
    ),
    "For `cmils verify --formal`": (
        "Lean's kernel and axioms, and that Cmils/Checker/Spec.lean describes your problem",
        "Lean's compiler and runtime, with its big integers, and the C compiler",
        "the reading of the files: Programs/Check in Lean; refimpl/formats and refimpl/model",
        "Python, and the few lines that pass on the verdict, in proofs_checks/formal.py",
    ),
    "For `cmils verify` alone": ("Python, refimpl/checker, refimpl/formats and refimpl/model",),
    "For the second check, on which nothing above depends": (
        'z3\'s answer "unsat" to questions without quantifiers, sympy, and Python',
        "proofs_checks/smt/logic, and that its statements say what the paper says",
    ),
}


def rows() -> list[tuple[str, str, str]]:
    """Each statement, with its proofs in Lean and with how much of it z3 proves again."""
    return [
        (statement, ", ".join(names) or "-", BY_Z3[statement].status if statement in BY_Z3 else "-")
        for statement, names in IN_LEAN.items()
    ]
