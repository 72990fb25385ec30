"""The quantities in the statements' hypotheses and conclusions, for callers to compute.

These read and check their arguments as a statement does. The statements themselves use the bare
sums of `measures` and `problem`, since they call them in inner loops on values already checked.
"""

from collections.abc import Sequence, Set
from fractions import Fraction

from refimpl.model import Interval, IntervalCover
from refimpl.model.numbers import Vector
from refimpl.paper import measures
from refimpl.paper import problem as bare
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import Knapsacks, require_knapsacks
from refimpl.paper.problem import LotSizing, Point, require_point


@forgiving
def ordering_cost(problem: LotSizing, point: Point) -> Fraction:
    """The sum of K_s y_s, for a `point` (x, y) that meets (10)-(12) in the `problem`."""
    require_point(Contract("ordering_cost"), problem, point)
    return bare.ordering_cost(problem, point)


@forgiving
def holding_cost(problem: LotSizing, point: Point) -> Fraction:
    """The paper's hcost(x), which is the sum of d_i x_{s,i} h_i(s).

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y), which must meet (10)-(12).

    >>> from refimpl import Instance, Item
    >>> instance = Instance([1, 1], capacity=10, items=[Item(10, due=2, holding=[1, 0])])
    >>> holding_cost(instance, Point(x=[[0.4, 0.6]], y=[0.4, 0.6]))
    Fraction(4, 1)
    """
    require_point(Contract("holding_cost"), problem, point)
    return bare.holding_cost(problem, point)


@forgiving
def total_cost(problem: LotSizing, point: Point) -> Fraction:
    """The `ordering_cost` plus the `holding_cost` of the `point` (x, y) in the `problem`.

    It leaves out the `fixed_cost` of the reduction to items, which every plan pays.
    """
    require_point(Contract("total_cost"), problem, point)
    return bare.total_cost(problem, point)


@forgiving
def is_plan(problem: LotSizing, point: Point) -> bool:
    """Whether a `point` that meets (10)-(12) is a plan for the `problem`.

    In a plan, each y_s is 0 or 1, and period s orders at most C_s y_s.
    """
    require_point(Contract("is_plan"), problem, point)
    return bare.is_plan(problem, point)


@forgiving
def scale_up(y: Sequence[Fraction], scale: Fraction) -> Vector:
    """The paper's y-hat: each share in `y` is multiplied by `scale`, and capped at 1.

    >>> scale_up([0.05, 0.3], scale=10)
    (Fraction(1, 2), Fraction(1, 1))
    """
    return measures.scale_up(y, scale)


@forgiving
def residual_requirements(cover: IntervalCover, taken: Set[int]) -> dict[Interval, Fraction]:
    """What each requirement of the `cover` still lacks after the knapsacks `taken`.

    For S+, these are the paper's R-tilde. Requirements that are met are left out, so the
    knapsacks are a cover exactly if the dict is empty.

    >>> from refimpl.model import IntervalCover
    >>> residual_requirements(IntervalCover([4, 4], [1, 1], {(0, 1): 3, (0, 2): 7}), taken={1})
    {(0, 2): Fraction(3, 1)}
    """
    horizon = len(cover.capacity)
    known = all(1 <= s <= horizon for s in taken)
    Contract("residual_requirements").require(known, "S lies in [T]", S=taken, T=horizon)
    return measures.residuals(cover.capacity, cover.requirements, taken)


@forgiving
def mass(knapsacks: Knapsacks, level: Fraction) -> Fraction:
    """The sum of min(C_s, W) y_s over the `knapsacks`, which are pairs (C_s, y_s). W is `level`.

    >>> mass([(9, 0.5), (2, 0.5)], level=4)
    Fraction(3, 1)
    """
    require_knapsacks(Contract("mass"), knapsacks)
    return measures.mass(knapsacks, level)


@forgiving
def count(knapsacks: Knapsacks, level: Fraction) -> Fraction:
    """The sum of y_s over those `knapsacks` (C_s, y_s) that have C_s >= W. W is `level`.

    >>> count([(9, 0.5), (2, 0.5)], level=4)
    Fraction(1, 2)
    """
    require_knapsacks(Contract("count"), knapsacks)
    return measures.count(knapsacks, level)
