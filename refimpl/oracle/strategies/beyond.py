"""Arguments for the statements of `refimpl.beyond`, built to meet their hypotheses."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any, TypeAlias

from hypothesis import strategies as st

from refimpl import beyond
from refimpl.model import Instance, Interval, IntervalCover
from refimpl.oracle.strategies.covers import interval_covers, intervals
from refimpl.oracle.strategies.fractional import Located, any_points, loose_points, mixed_plans
from refimpl.oracle.strategies.lot_sizing import instances, thin_instances
from refimpl.oracle.strategies.numbers import (
    amounts,
    one_of_these,
    portions,
    rarely,
    shares,
    vectors,
)
from refimpl.oracle.strategies.rounding import knapsacks
from refimpl.paper import LotSizing, Point, reduce_to_items
from refimpl.paper.problem import loads

Numbers: TypeAlias = list[Fraction]


@st.composite
def weighted_periods(draw: st.DrawFn, most: int = 14) -> tuple[Numbers, Numbers, Numbers]:
    """Capacities, costs and weights z. The weights sum to at least 1, so that a block is split."""
    horizon, amount = draw(st.integers(1, most)), amounts(extreme=draw(rarely()))
    weight = draw(st.sampled_from([shares(), one_of_these("1/2", "1/4", "3/4", "1/3", 1)]))
    z = draw(vectors(weight, horizon))
    if sum(z) < 1:
        z[draw(st.integers(0, horizon - 1))] = Fraction(1)
    return draw(vectors(amount, horizon)), draw(vectors(amount, horizon)), z


@st.composite
def split_vectors(draw: st.DrawFn) -> tuple[Numbers, Numbers, int]:
    """p, u and the pivot of a real split, moved on by one so that the dummy period is period 1."""
    capacity, _, z = draw(weighted_periods())
    split = draw(st.sampled_from(beyond.build_blocks(capacity, z).splits[::-1]))
    p, u = (
        [vector.get(s, Fraction(0)) for s in range(len(z) + 1)]
        for vector in (split.block.weights, split.unit)
    )
    return p, u, split.pivot + 1


@st.composite
def rounded_intervals(
    draw: st.DrawFn,
) -> tuple[Numbers, Numbers, frozenset[int], Interval, Fraction]:
    """For the capacity bound: a block rounding, with an interval and a level."""
    capacity, cost, z = draw(weighted_periods(24))
    level = draw(
        st.sampled_from([c for c in capacity if c] or [Fraction(1)]) | amounts(positive=True)
    )
    chosen = beyond.round_by_blocks(capacity, cost, z)
    return capacity, z, chosen, draw(intervals(len(z))), level


@st.composite
def massive_covers(draw: st.DrawFn) -> tuple[IntervalCover, Numbers]:
    """Each requirement left after S+ is up to a sixth of its mass. At least (0, T] has one."""
    drawn = draw(knapsacks(6, 10))
    horizon = len(drawn.y)
    # No count reaches T + 1, so the mass alone limits the requirement.
    least = beyond.BLOCKS.order_scale, Fraction(horizon + 1)
    required = {
        interval: drawn.supply(interval) + draw(portions()) * drawn.most_left(interval, *least)
        for interval in [(0, horizon), *draw(st.lists(intervals(horizon), max_size=8))]
    }
    return IntervalCover(drawn.capacity, drawn.cost, required), drawn.y


@st.composite
def soft_points(draw: st.DrawFn) -> Located:
    """Points of the natural LP for soft capacities. y is often the least that x allows."""
    if draw(st.booleans()):
        return draw(mixed_plans(thin=True))
    problem, point = draw(loose_points())
    capacity = draw(vectors(amounts(positive=True), problem.horizon))
    load, y = loads(problem, point), []
    for s, room in enumerate(capacity, 1):
        least = max(load.get(s, Fraction(0)) / room, *(x.get(s, Fraction(0)) for x in point.x))
        y.append(least + (point.y[s - 1] if draw(rarely()) else 0))
    return replace(problem, capacity=tuple(capacity)), Point(point.x, tuple(y))


@st.composite
def soft_instances(draw: st.DrawFn) -> Instance:
    """Instances in which demand often needs several orders in one period."""
    drawn = draw(instances(max_periods=4, max_products=1, extreme=False, sizes=True))
    capacity = draw(vectors(one_of_these(5, 3, 20, "7/2", 99, 0), drawn.horizon))
    capacity[0] = capacity[0] or Fraction(4)
    return Instance(drawn.order_cost, capacity, drawn.products, drawn.items)


@st.composite
def equal_capacity_points(draw: st.DrawFn) -> Located:
    """Any point, with every capacity raised to the largest. A mean of plans stays one."""
    problem, point = draw(any_points())
    capacity = max(problem.capacity) or Fraction(1)
    if draw(rarely()):
        capacity *= draw(portions())
    return replace(problem, capacity=(capacity,) * problem.horizon), point


@st.composite
def with_flow_cover(draw: st.DrawFn) -> tuple[LotSizing, Point, frozenset[int], frozenset[int]]:
    problem, point = draw(mixed_plans(most=1) | loose_points())
    problem = replace(problem, capacity=(max(problem.capacity) or Fraction(1),) * problem.horizon)
    periods = draw(st.frozensets(st.integers(1, problem.horizon), min_size=1))
    return problem, point, periods, draw(st.frozensets(st.integers(1, len(point.x)), min_size=1))


@st.composite
def equal_capacity_instances(draw: st.DrawFn) -> Instance:
    """One capacity for all periods, often the least that leaves a plan."""
    drawn = draw(instances(sizes=True))
    due_by = accumulate(reduce_to_items(drawn).problem.demand_due_in)
    least = max(due / t for t, due in enumerate(due_by, 1))
    # The limit on an instance's digits leaves no room for every quotient.
    capacity = least if least.denominator < 10**6 else least // 1 + 1
    spare = draw(one_of_these(0, 0, 1, 5))
    return Instance(drawn.order_cost, capacity + spare, drawn.products, drawn.items)


def strategies_beyond() -> dict[object, st.SearchStrategy[tuple[Any, ...]]]:
    """By the function of each statement."""

    def problems(found: st.SearchStrategy[Instance]) -> st.SearchStrategy[LotSizing]:
        return found.map(lambda instance: reduce_to_items(instance).problem)

    weighted = weighted_periods()
    return {
        beyond.build_blocks: weighted.map(lambda given: (given[0], given[2])),
        beyond.pair_sides: split_vectors(),
        beyond.choose_owners: weighted.map(lambda g: (beyond.build_blocks(g[0], g[2]), g[1])),
        beyond.round_by_blocks: weighted,
        beyond.bound_capacity: rounded_intervals(),
        beyond.round_or_separate_by_blocks: any_points(),
        beyond.approximate_by_blocks: st.tuples(problems(instances(sizes=True) | thin_instances())),
        beyond.round_cover_by_blocks: massive_covers(),
        beyond.approximate_cover_by_blocks: st.tuples(interval_covers()),
        beyond.round_soft_capacities: soft_points(),
        beyond.approximate_soft_capacities: st.tuples(problems(soft_instances())),
        beyond.flow_cover_inequality: with_flow_cover(),
        beyond.round_by_shifts: weighted.map(lambda given: given[1:]),
        beyond.round_or_separate_by_shifts: st.builds(
            lambda located, flow_covers: (*located, flow_covers),
            equal_capacity_points(),
            st.booleans(),
        ),
        beyond.approximate_by_shifts: st.tuples(
            problems(equal_capacity_instances()), st.booleans()
        ),
    }
