"""Linear programs for the tests of the exact simplex, and a check of its answers."""

from fractions import Fraction

from hypothesis import strategies as st
from sympy import Matrix

from refimpl.lp import Basis, Infeasible, LinearProgram, Row
from refimpl.oracle.reference import lp_value
from tests.support.definitions import dot, fractions

ORDINARY = fractions("0 1 -1 2 -2 3 0 1 1/2 -1/3 5")
EXTREME = (*ORDINARY, *fractions("1e30 1e-30 -1e30 1e18 1000000000000000001 -1e18 1e400 1e-400"))


def program(cost, *rows):
    """From text such as "1 -2 >= 3" or "1 1 = 1"."""
    parsed = []
    for row in rows:
        *weights, sense, bound = row.split()
        parsed.append(Row(dict(enumerate(map(Fraction, weights))), Fraction(bound), sense == "="))
    return LinearProgram(fractions(cost), tuple(parsed))


def halves(columns, rows):
    """Each row holds one column at a half, and takes one pivot."""
    first_rows = tuple(Row({j: Fraction(2)}, Fraction(1)) for j in range(rows))
    return LinearProgram((Fraction(1),) * columns, first_rows)


@st.composite
def programs(draw, numbers=ORDINARY):
    """Most rows hold at one hidden point, often tightly: feasible and degenerate are common."""
    size = draw(st.integers(1, 5))

    def vector(entries):
        return draw(st.lists(st.sampled_from(entries), min_size=size, max_size=size))

    hidden, rows = vector(fractions("1/2 0 1 1/3")), []
    for _ in range(draw(st.integers(0, 5))):
        weights, equality = vector(numbers), draw(st.sampled_from([False, False, False, True]))
        bound = dot(weights, hidden) + draw(st.sampled_from([0] * 3 * len(numbers) + list(numbers)))
        rows.append(Row({j: a for j, a in enumerate(weights) if a or j == 0}, bound, equality))
    return LinearProgram(tuple(vector(numbers)), tuple(rows))


def bases(lp):
    """Any three sets: most are singular, not square, or far from the optimum."""
    columns = st.frozensets(st.sampled_from(range(len(lp.cost))))
    rows = st.frozensets(st.sampled_from(range(len(lp.rows)))) if lp.rows else st.just(frozenset())
    return st.builds(Basis, columns, rows, columns)


def assert_solves(lp, answer):
    size = len(lp.cost)
    matrix = [[row.coefficients.get(j, 0) for j in range(size)] for row in lp.rows]
    right = [row.bound for row in lp.rows]
    expected = lp_value(lp.cost, lp.rows)
    assert isinstance(answer, Infeasible) == (expected is None)

    duals = answer.ray if expected is None else answer.duals
    assert all(row.equality or dual >= 0 for row, dual in zip(lp.rows, duals, strict=True))
    combined = [dot(duals, [weights[j] for weights in matrix]) for j in range(size)]
    if expected is None:
        assert sum(max(a, 0) for a in combined) < dot(duals, right)
        return
    reduced = [c - a for c, a in zip(lp.cost, combined, strict=True)]
    assert answer.value == dot(lp.cost, answer.x) == expected
    assert dot(duals, right) + sum(min(c, 0) for c in reduced) == expected

    assert all(type(value) is Fraction and 0 <= value <= 1 for value in answer.x)
    slacks = [dot(weights, answer.x) - bound for weights, bound in zip(matrix, right, strict=True)]
    assert all(s == 0 if row.equality else s >= 0 for row, s in zip(lp.rows, slacks, strict=True))
    inner = [j for j, value in enumerate(answer.x) if 0 < value < 1]
    tight = [weights for weights, s in zip(matrix, slacks, strict=True) if not s]
    entries = [weights[j] for weights in tight for j in inner]
    assert Matrix(len(tight), len(inner), entries).rank() == len(inner)
