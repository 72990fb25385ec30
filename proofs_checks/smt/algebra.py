"""By sympy: the two identities behind the proofs, and the best constants that the proofs allow."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

import sympy

from refimpl.paper import PAPER, SHARPENED, Constants


def identities() -> Iterator[tuple[str, Callable[[], bool]]]:
    """What is shown, and the check that shows it."""
    yield "Summation by parts, as Lemma 3.1 uses it", _summation_by_parts
    yield "The two forms of (13) have the same slack, given (10)", _two_forms_of_13
    yield (
        "The paper's constants are the least that the one-node argument allows",
        partial(is_best, PAPER, 1),
    )
    yield (
        "The sharpened constants are the least that the two-node argument allows",
        partial(is_best, SHARPENED, 2),
    )


def _summation_by_parts() -> bool:
    """With X(s) = x(1) + ... + x(s): both sides are 0 at n = 0, and grow alike."""
    n, s = sympy.symbols("n s", integer=True, positive=True)
    share_by, h = sympy.Function("X"), sympy.Function("h")
    left = (share_by(s) - share_by(s - 1)) * h(s)
    right, rest = share_by(s) * (h(s) - h(s + 1)), share_by(n) * h(n + 1)
    growth = (left - right).subs(s, n) - (rest - rest.subs(n, n - 1))
    return bool(sympy.expand(growth) == 0 and rest.subs(n, 0).subs(share_by(0), 0) == 0)


def _two_forms_of_13() -> bool:
    full, mass = sympy.symbols("full mass")
    n, i = sympy.symbols("n i", integer=True, positive=True)
    d, inside = sympy.IndexedBase("d")[i], sympy.IndexedBase("inside")[i]

    def over_items(amount: Any) -> Any:
        return sympy.Sum(amount, (i, 1, n))

    printed = full + mass + over_items((1 - inside) * d) - over_items(d)
    row = full + mass - over_items(inside * d)
    return bool(sympy.simplify(printed - row) == 0)


def _best_constants(nodes: int) -> dict[str, Any]:
    """The least factor, then the least stretch, with one or with two nodes for each interval."""
    unknown = sympy.Symbol("unknown", positive=True)

    def solution(equation: Any) -> Any:
        (root,) = sympy.solve(equation, unknown)
        return root

    # Lemma 4.4: one fractional knapsack must not meet (19). Lemma 4.3: selecting a knapsack
    # takes its capacity from the mass once, and up to `laminar_count` times more by truncation.
    laminar_count = sympy.Integer(1)
    laminar_mass = 1 + laminar_count
    # A side must hold two halves and the knapsack between them.
    side_mass, side_count = 2 * laminar_mass + 1, 2 * laminar_count + 1
    interval_count = 2 * side_count
    # For R = 1, a side with half of the mass carries this much, by truncation.
    carried = (unknown / 2 - side_count) / (side_mass - side_count)
    interval_mass = solution(nodes * carried - 1)
    # No scale below `interval_mass` gives (8). At that scale, (9) needs this stretch.
    stretch = solution(interval_mass * (1 - 1 / unknown) - interval_count)
    return {
        "factor": sympy.Max(interval_mass, stretch),
        "order_scale": interval_mass,
        "stretch": stretch,
        "early_share": 1 / stretch,
        "large_share": 1 - 1 / stretch,
        "interval_mass": interval_mass,
        "interval_count": interval_count,
        "side_mass": side_mass,
        "side_count": side_count,
        "laminar_mass": laminar_mass,
        "laminar_count": laminar_count,
    }


def is_best(constants: Constants, nodes: int) -> bool:
    return _best_constants(nodes) == {k: sympy.Rational(v) for k, v in asdict(constants).items()}
