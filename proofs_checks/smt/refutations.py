"""Witnesses: a statement fails once its constant is weakened, or a bound is attained."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from proofs_checks.smt.definitions import R, T, mass_or_count, y
from proofs_checks.smt.logic.evaluation import Values, evaluate
from proofs_checks.smt.logic.tactics import Claim
from proofs_checks.smt.theorems.carrying import (
    covering_the_tree_covers_every_interval,
    one_node_is_enough_for_8_or_9,
)
from proofs_checks.smt.theorems.dichotomy import one_cut_gives_mass_or_count
from proofs_checks.smt.values import knapsack_values, members, point_values, tree_values
from refimpl.model import Instance, Item, LaminarCover
from refimpl.paper import (
    PAPER,
    SHARPENED,
    Constants,
    LotSizing,
    Point,
    RoundedPlan,
    allocate_within_requirements,
    build_laminar_family,
    reduce_to_items,
    round_laminar_cover,
    round_or_separate,
)
from refimpl.paper.problem import holding_cost, total_cost

_Half = Sequence[tuple[str, str, str]]
"""(C, y, K) of some knapsacks. Their mirror image follows them."""

_UNUSED, _BIG = ("100", "0", "0"), ("1", ".99", "1")
_TINY_1, _TINY_2, _TINY_4 = ((f".00{k}", ".5", "0") for k in (1, 2, 4))
_COMMON_START = [_UNUSED, _UNUSED, _BIG, _TINY_1, _TINY_1]


def refutations() -> Iterator[tuple[str, Callable[[], bool]]]:
    """What is shown, and the check that shows it."""
    yield "Lemma 3.2 fails with 2/3 for 3/5", partial(_large_share_fails, PAPER, Fraction(2, 3))
    yield "Lemma 3.2 fails with 4/5 for 3/4", partial(_large_share_fails, SHARPENED, Fraction(4, 5))
    yield "Theorem 2.1 fails with 3/2 for 2", _laminar_mass_fails
    yield "Lemma A.1 fails with 9 for 10", _one_node_fails
    low_count = replace(PAPER, interval_count=Fraction("5.94"))
    half = [*_COMMON_START, _BIG, _TINY_2, _BIG, _TINY_4]
    yield (
        "The algorithm of Theorem 2.2 fails with 5.94 for 6",
        partial(_output_fails, low_count, half),
    )
    low_mass = replace(SHARPENED, interval_mass=Fraction("7.78"))
    half = [*_COMMON_START, (".45", ".99", "1"), _TINY_2, _BIG, _TINY_4, _BIG, (".48", ".99", "0")]
    yield (
        "The algorithm of Theorem 2.2 fails with 7.78 for 8",
        partial(_output_fails, low_mass, half),
    )
    for constants in PAPER, SHARPENED:
        stretch, factor = constants.stretch, constants.factor
        yield f"Lemma 3.1 attains {stretch}", partial(_stretch_is_attained, constants)
        yield (
            f"The rounding attains {factor} times its point's cost",
            partial(_factor_is_attained, constants),
        )


def _is_false(claim: Claim, values: Values) -> bool:
    return not evaluate(claim.formula, values)


def _one_item(holding: Sequence[int], order_cost: int) -> LotSizing:
    item = Item(1, len(holding), holding)
    return reduce_to_items(Instance([order_cost] * len(holding), 1, items=[item])).problem


def _large_share_fails(constants: Constants, weakened: Fraction) -> bool:
    """The item's share in (1, 2], and y there, lie between the constant and its weakening."""
    share = (constants.large_share + weakened) / 2
    point = Point(({1: 1 - share, 2: share},), (Fraction(1), share))
    values = {**point_values(_one_item([0, 0], 1), point), "a": 1, "b": 2, "S": members(())}
    claim = one_cut_gives_mass_or_count.claim(replace(constants, large_share=weakened))
    return _is_false(claim, values)


def _laminar_mass_fails() -> bool:
    """The only cover is both knapsacks, which at K = (1, 1) costs more than y."""
    capacity, shares, required = [Fraction(9)] * 2, [Fraction(5, 6)] * 2, 10
    weakened = mass_or_count(y, 0, T, R, (Fraction(3, 2), PAPER.laminar_count))
    holds = evaluate(weakened, {**knapsack_values(capacity, shares), "R": required})
    return holds and max(capacity) < required and sum(shares) < 2


def _tree(
    half: _Half, margin: int, constants: Constants
) -> tuple[LaminarCover, Sequence[Fraction], Values]:
    """The tree's own cover problem, y, and R = 1 on all but `margin` knapsacks at each end."""
    capacity, shares, cost = (
        [*map(Fraction, column)] for column in zip(*half, *half[::-1], strict=True)
    )
    family = build_laminar_family(capacity, shares, constants)
    interval = {"a": margin, "b": len(shares) - margin, "R": 1}
    values = {**knapsack_values(capacity, shares), **tree_values(family), **interval}
    return LaminarCover(capacity, cost, family.carried), shares, values


def _one_node_fails() -> bool:
    weakened = replace(PAPER, interval_mass=Fraction(9))
    half = [(".98", ".02", "1"), (".98", ".99", "1"), *[(".99", ".99", "1")] * 4]
    tree, _, values = _tree(half, 1, weakened)
    inside = [w for (a, b), w in tree.requirements.items() if values["a"] <= a and b <= values["b"]]
    return _is_false(one_node_is_enough_for_8_or_9.claim(weakened), values) and max(inside) < 1


def _output_fails(weakened: Constants, half: _Half) -> bool:
    tree, shares, values = _tree(half, 2, weakened)
    chosen = members(round_laminar_cover(tree, shares, weakened).chosen)
    claim = covering_the_tree_covers_every_interval.claim(weakened)
    return _is_false(claim, {**values, "S_star": chosen})


def _stretch_is_attained(constants: Constants) -> bool:
    problem, early = _one_item([1, 0], 1), 1 / constants.stretch
    point = Point(({1: early, 2: 1 - early},), (Fraction(1), Fraction(1)))
    plan = allocate_within_requirements(problem, point, {1}, constants)
    return holding_cost(problem, plan) == constants.stretch * holding_cost(problem, point) > 0


def _factor_is_attained(constants: Constants) -> bool:
    horizon = int(constants.factor)
    problem, y = _one_item([0] * horizon, 1), (Fraction(1, horizon),) * horizon
    point = Point((dict(enumerate(y, 1)),), y)
    rounded = round_or_separate(problem, point, constants)
    most = constants.factor * total_cost(problem, point)
    return isinstance(rounded, RoundedPlan) and total_cost(problem, rounded.plan) == most
