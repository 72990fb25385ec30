"""The paper's linear programs with every row written out, for tiny problems."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from refimpl.model import Instance, IntervalCover
from refimpl.oracle.reference.needs import initial_stock_cost, needs_of
from refimpl.oracle.reference.solution import OutOfReach, Problem
from refimpl.oracle.reference.sympy_lp import lp_value

MAX_INEQUALITIES = 4_000
_ONE = Fraction(1)


class _Row(NamedTuple):
    coefficients: Mapping[int, Fraction]
    bound: Fraction
    equality: bool = False


def natural_lp_value(problem: Problem) -> Fraction | None:
    """The value of the natural LP of `problem`, or None if that LP has no solution.

    For an instance it is (1)-(4) with y in [0, 1]. For a cover, its rows say that C y >= R.
    """
    if isinstance(problem, IntervalCover):
        rows = [
            _Row({j: problem.capacity[j] for j in range(a, b)}, required)
            for (a, b), required in problem.requirements.items()
        ]
        return lp_value(problem.cost, rows)
    program = _LotSizingProgram(problem)
    return program.value(list(program.natural_rows()))


def strengthened_lp_value(problem: Problem) -> Fraction | None:
    """The value of the strengthened LP of `problem`, or None if that LP has no solution.

    For an instance it is (10)-(12) with every inequality (13). For a cover, it has every knapsack
    cover inequality. All rows are written out, so a larger problem raises `OutOfReach`.
    """
    if isinstance(problem, IntervalCover):
        _expect_few(sum(2 ** (b - a) for a, b in problem.requirements))
        return lp_value(problem.cost, list(_knapsack_cover_rows(problem)))
    program = _LotSizingProgram(problem)
    _expect_few(3**problem.horizon * (2 ** len(program.needs) - 1))
    return program.value(list(program.covering_rows()))


class _LotSizingProgram:
    """The first T columns are y; `x[s, i]` is the column of x_{s,i}. All count from 0."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.needs = instance, needs_of(instance)
        pairs = [(s, i) for i, need in enumerate(self.needs) for s in range(len(need.prices))]
        self.x = {pair: column for column, pair in enumerate(pairs, instance.horizon)}
        self.demand = [need.quantity for need in self.needs]
        everything = sum(self.demand, Fraction(0))
        self.capacity = [everything if c is None else c for c in instance.capacity]

    def value(self, rows: list[_Row]) -> Fraction | None:
        holding = [self.demand[i] * self.needs[i].prices[s] for s, i in self.x]
        served = [
            _Row({self.x[s, i]: _ONE for s in range(len(need.prices))}, _ONE, equality=True)
            for i, need in enumerate(self.needs)
        ]
        value = lp_value([*self.instance.order_cost, *holding], served + rows)
        return None if value is None else value + initial_stock_cost(self.instance)

    def natural_rows(self) -> Iterator[_Row]:
        for (s, _), column in self.x.items():
            yield _Row({s: _ONE, column: -_ONE}, Fraction(0))
        for s, capacity in enumerate(self.capacity):
            load = {column: -self.demand[i] for (t, i), column in self.x.items() if t == s}
            yield _Row({s: capacity, **load}, Fraction(0))

    def covering_rows(self) -> Iterator[_Row]:
        periods = range(self.instance.horizon)
        for items in _subsets(range(len(self.needs))):
            for s1 in _subsets(periods):
                rest = sum(self.demand[i] for i in items) - sum(self.capacity[s] for s in s1)
                if rest <= 0:
                    continue
                for s2 in _subsets([s for s in periods if s not in s1]):
                    elsewhere = {
                        column: self.demand[i]
                        for (s, i), column in self.x.items()
                        if i in items and s not in s1 + s2
                    }
                    effective = {s: min(self.capacity[s], Fraction(rest)) for s in s2}
                    yield _Row(effective | elsewhere, Fraction(rest))


def _knapsack_cover_rows(cover: IntervalCover) -> Iterator[_Row]:
    for (a, b), required in cover.requirements.items():
        for taken in _subsets(range(a, b)):
            if (rest := required - sum(cover.capacity[j] for j in taken)) > 0:
                others = (j for j in range(a, b) if j not in taken)
                yield _Row({j: min(cover.capacity[j], rest) for j in others}, rest)


def _subsets(members: Sequence[int]) -> Iterator[tuple[int, ...]]:
    for size in range(len(members) + 1):
        yield from combinations(members, size)


def _expect_few(inequalities: int) -> None:
    if inequalities > MAX_INEQUALITIES:
        raise OutOfReach("strengthened LP", f"it can have more than {MAX_INEQUALITIES:,} rows")
