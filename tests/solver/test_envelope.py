"""Curves against their values at every whole stock."""

import random
from fractions import Fraction
from itertools import pairwise

from refimpl.solver.sweeping.envelope import clipped, lower_envelope, shortened, turn


def random_curve(draw, start, pieces):
    """Its slopes are whole, as those of a scaled instance are."""
    curve = [(start, draw.randint(-30, 30))]
    for _ in range(pieces):
        (stock, cost), step = curve[-1], draw.randint(1, 9)
        curve.append((stock + step, cost + step * draw.randint(-7, 7)))
    return curve


def values(curve):
    assert all(x0 < x1 for (x0, _), (x1, _) in pairwise(curve))
    return dict(curve) | {
        x: y0 + Fraction(y1 - y0, x1 - x0) * (x - x0)
        for (x0, y0), (x1, y1) in pairwise(curve)
        for x in range(x0, x1)
    }


def test_the_envelope_is_the_least_at_every_whole_stock_and_has_no_spare_point():
    draw, with_crossings = random.Random(0), 0
    for _ in range(1000):
        curves = [random_curve(draw, 0, draw.randint(0, 4))]
        for _ in range(draw.randint(1, 3)):
            start = draw.randint(0, max(curve[-1][0] for curve in curves) + 1)
            curves.append(random_curve(draw, start, draw.randint(0, 4)))
        tables = list(map(values, curves))
        least = {x: min(t[x] for t in tables if x in t) for table in tables for x in table}
        envelope = lower_envelope([*curves, []])
        assert values(envelope) == least
        assert all(map(turn, envelope, envelope[1:], envelope[2:]))
        with_crossings += any(
            all(abs(x - p) > 1 for c in curves for p, _ in c) for x, _ in envelope
        )
    assert with_crossings > 40


def test_clipping_keeps_exactly_the_stocks_asked_for():
    curve = random_curve(random.Random(1), 2, 3)
    for low in range(curve[-1][0] + 3):
        for high in range(curve[-1][0] + 3):
            expected = {x: y for x, y in values(curve).items() if low <= x <= high}
            assert values(clipped(curve, low, high)) == expected


def test_a_shortened_curve_keeps_its_start_and_lies_below_the_rest():
    draw = random.Random(2)
    for width in (1, 2, 3, 5) * 50:
        curve = random_curve(draw, 0, draw.randint(0, 30))
        short = shortened(curve, width)
        assert short == curve or len(curve) > 2 * width
        assert short[: width + 1] == curve[: width + 1]
        assert len(short) <= 2 * width + 1
        below = values(short)
        assert below.keys() == values(curve).keys()
        assert all(below[x] <= y for x, y in curve)


def test_the_tail_of_a_convex_curve_is_the_line_through_its_last_kept_piece():
    parabola = [(x, x * x) for x in range(0, 20, 2)]
    assert shortened(parabola, 2) == [(0, 0), (2, 4), (4, 16), (6, 36), (18, 36 + 14 * 12)]
