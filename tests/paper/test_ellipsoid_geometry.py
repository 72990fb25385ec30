from fractions import Fraction
from math import ceil, log, sqrt
from random import Random

import pytest

from refimpl.paper.ellipsoid_geometry import Ellipsoid


def most_steps(n):
    """Each step takes at least 1 / (2 n + 2) from the logarithm of the volume."""
    return 1 + (2 * n + 2) * n * log(2**7 * n**0.5)


def search(low, high):
    """Look for the box between two corners. Returns whether it was found, and the steps taken."""
    ellipsoid = Ellipsoid(len(low))
    for step in range(1, int(most_steps(len(low))) + 1):
        centre = ellipsoid.centre()
        sides = [({j: Fraction(1)}, low[j]) for j, c in enumerate(centre) if c < low[j]]
        sides += [({j: Fraction(-1)}, -high[j]) for j, c in enumerate(centre) if c > high[j]]
        if not sides or not ellipsoid.keep(*sides[0]):
            return not sides, step
    pytest.fail("the volume did not run out")


@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_a_box_with_more_than_the_least_volume_is_found(n):
    random, side = Random(n), Fraction(1, 100)
    for _ in range(10):
        low = [random.choice([0, 99, random.randint(0, 99)]) * side for _ in range(n)]
        found, steps = search(low, [edge + side for edge in low])
        assert found
        assert steps > 1


@pytest.mark.parametrize("n", [1, 2, 5])
def test_the_search_for_a_single_point_ends_without_it(n):
    point = [Fraction(1, 3)] * n
    assert not search(point, point)[0]


def test_a_cut_that_leaves_nothing_ends_the_search():
    assert not Ellipsoid(2).keep({0: Fraction(1)}, Fraction(2))
    assert not Ellipsoid(2).keep({}, Fraction(1))


@pytest.mark.parametrize("n", [2, 3, 5])
def test_each_cut_through_the_centre_shrinks_the_volume_by_the_known_factor(n):
    factor = n / (n + 1) * (n**2 / (n**2 - 1)) ** ((n - 1) / 2)
    ellipsoid, steps = Ellipsoid(n), 1
    while ellipsoid.keep({steps % n: Fraction(1)}, ellipsoid.centre()[steps % n]):
        steps += 1
    assert steps == ceil(n * log(2**7 * sqrt(n)) / -log(factor))


def test_a_deep_cut_leaves_the_least_ellipsoid_around_the_cap():
    # In four dimensions the first ball has radius 1. Half-way out, the cap's ellipsoid has its
    # centre 3/5 out and its other semi-axes 2 / sqrt(5), which is 0.894.
    def reaches(distance):
        ellipsoid = Ellipsoid(4)
        ellipsoid.keep({0: Fraction(1)}, Fraction(1))
        assert ellipsoid.centre()[0] == pytest.approx(1.1)
        return ellipsoid.keep({1: Fraction(1)}, Fraction(1, 2) + distance)

    assert reaches(Fraction(89, 100))
    assert not reaches(Fraction(90, 100))
