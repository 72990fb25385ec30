"""Rounds of iterations, new cuts and new columns, for as long as they raise the bound."""

from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import count

import numpy as np

from refimpl.solver.floating.arrays import Arrays, Flags, Floats, Indices, Spans
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.floating.program import Program
from refimpl.solver.floating.separation import violated_cuts

_SHORT_RUN, _LONG_RUN = 10, 60
_FEW_COLUMNS, _MANY_COLUMNS = 5_000, 1_000_000
_AGE_OF_A_WARM_START = 4


@dataclass(frozen=True)
class Estimate:
    """A fractional point, with prices in the checker's form and the bound that they should give."""

    iterate: Iterate
    prices: Floats
    bound: float
    lp_cost: float


def tighten(
    arrays: Arrays,
    start: Iterate | None,
    opened: Set[int],
    shut: Set[int],
    goal: float,
    watch: Callable[[], None],
) -> Iterator[Estimate]:
    """An estimate for each round, until one passes `goal` or branching looks more promising.

    Without a `start` this is the whole instance, whose cuts serve every case: it gets more time.
    `watch` is called at every step, and may end the search.
    """
    unusable = arrays.flags(shut) | (arrays.capacity == 0)
    best: list[float] = []
    for estimate in _rounds(arrays, start, arrays.flags(opened), unusable, watch):
        yield estimate
        best.append(max([estimate.bound, *best[-1:]]))
        lacking = goal - best[-1]
        solved = abs(estimate.lp_cost - best[-1]) < lacking / 5
        if start is None:
            give_up = _gain(best, 4 if solved else 12) <= lacking / 20
        else:
            give_up = solved or _gain(best, 2) <= lacking / 2
        if lacking < 0 or give_up:
            return


def _gain(best: Sequence[float], rounds: int) -> float:
    return best[-1] - best[-1 - rounds] if len(best) > rounds else np.inf


def _rounds(
    arrays: Arrays, start: Iterate | None, opened: Flags, shut: Flags, watch: Callable[[], None]
) -> Iterator[Estimate]:
    """Early rounds are short and move the point; later ones refine the prices."""
    iterate = start or Iterate.first(arrays)
    if start is None:
        iterate = iterate.with_window(_window(arrays, iterate, iterate.v))
    program = Program(arrays, iterate.window, iterate.cuts)
    for age in count(0 if start is None else _AGE_OF_A_WARM_START):
        steps, dual_pace = min(30 + 4 * age, 160), min(0.6 + age / 4, 1.5)
        iterate = iterate.advanced(program, opened, shut, steps, dual_pace, watch)
        prices = program.certificate_prices(iterate.v, iterate.m)
        lp_cost = program.cost(iterate.x, iterate.y)

        longest = _LONG_RUN if age % 3 == 2 else _SHORT_RUN
        found = violated_cuts(program, iterate.x, iterate.y, longest)
        iterate = iterate.with_cuts(found)
        watch()
        iterate = iterate.with_window(_window(arrays, iterate, prices))
        program = Program(arrays, iterate.window, iterate.cuts)
        yield Estimate(iterate, prices, program.bound(iterate.v, iterate.m, opened, shut), lp_cost)


def _window(arrays: Arrays, iterate: Iterate, prices: Floats) -> Indices:
    """The columns in use or nearly worth using. They grow by doubling, up to a limit."""
    columns, demands = Spans(iterate.window), len(prices)
    used = np.maximum.reduceat((columns.offset + 1) * (iterate.x > 0), columns.starts)
    wanted = np.maximum(used, arrays.periods_below(prices + 0.05 * np.abs(prices)))
    grown = 2 * iterate.window + 6 + _FEW_COLUMNS // demands
    window: Indices = np.minimum(wanted, np.minimum(grown, 8 + _MANY_COLUMNS // demands))
    return window
