"""The lower envelope of piecewise linear functions, exact at every whole stock."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import reduce
from itertools import pairwise

from refimpl.checker.curves import Curve


def value_at(curve: Curve, stock: int) -> int:
    """Rounded down, so that what is built from such values stays below the curve."""
    index = bisect_left(curve, (stock,))
    (x0, y0), (x1, y1) = curve[index - 1], curve[index]
    return y1 if stock == x1 else y0 + (y1 - y0) * (stock - x0) // (x1 - x0)


def clipped(curve: Curve, low: int, high: int) -> Curve:
    """The part of the curve from `low` to `high`, which may be empty."""
    low, high = max(low, curve[0][0]), min(high, curve[-1][0])
    if low >= high:
        return [(low, value_at(curve, low))] if low == high else []
    inside = curve[bisect_left(curve, (low + 1,)) : bisect_left(curve, (high,))]
    return [(low, value_at(curve, low)), *inside, (high, value_at(curve, high))]


def lower_envelope(curves: Iterable[Curve]) -> Curve:
    """The least of curves that leave no stock out between them. Empty ones count for nothing."""
    return _without(reduce(_lesser, sorted(filter(None, curves))), concave=False)


def _lesser(first: Curve, second: Curve) -> Curve:
    """The least of two curves whose ranges meet. A jump or a crossing takes one unit of stock."""
    low, high = max(first[0][0], second[0][0]), min(first[-1][0], second[-1][0])
    stocks = sorted({x for x, _ in first + second if low <= x <= high})
    values = [(x, value_at(first, x), value_at(second, x)) for x in stocks]
    points: Curve = []
    for (x0, a0, b0), (x1, a1, b1) in pairwise(values + values[-1:]):
        points.append((x0, min(a0, b0)))
        if (a0 - b0) * (a1 - b1) < 0:
            crossing = x0 + (a0 - b0) * (x1 - x0) // (a0 - b0 - a1 + b1)
            beside = (x for x in (crossing, crossing + 1) if x0 < x < x1)
            points += [(x, min(value_at(first, x), value_at(second, x))) for x in beside]
    before = clipped(first, first[0][0], low - 1) or clipped(second, second[0][0], low - 1)
    after = clipped(first, high + 1, first[-1][0]) or clipped(second, high + 1, second[-1][0])
    return before + _without(points, concave=False) + after


def shortened(curve: Curve, width: int) -> Curve:
    """A curve below this one, with its first `width` points, and then about as many of the rest's
    convex hull. Large stocks seldom pay, so this seldom lowers the bound."""
    if len(curve) <= 2 * width:
        return curve
    hull = _without(curve[width:], concave=True)
    if len(hull) > width + 1:
        (x0, y0), (x1, y1), (end, _) = hull[width - 1], hull[width], hull[-1]
        hull[width:] = [(end, y0 + (y1 - y0) // (x1 - x0) * (end - x0))]
    return curve[:width] + hull


def turn(before: tuple[int, int], point: tuple[int, int], after: tuple[int, int]) -> int:
    """Positive where the slope rises at `point`, and 0 where it stays."""
    (x0, y0), (x1, y1), (x2, y2) = before, point, after
    return (y2 - y1) * (x1 - x0) - (y1 - y0) * (x2 - x1)


def _without(points: Curve, concave: bool) -> Curve:
    """Drops the points at which the slope stays, and on request those at which it falls."""
    kept: Curve = []
    for point in points:
        while len(kept) > 1:
            bend = turn(kept[-2], kept[-1], point)
            if bend > 0 or (bend < 0 and not concave):
                break
            kept.pop()
        kept.append(point)
    return kept
