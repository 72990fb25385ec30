from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from sympy import Matrix

from refimpl.lp.elimination import Elimination
from tests.support.effort import examples

ENTRIES = st.sampled_from([0, 1, 0, -1, 2, 1, 10**18 + 1])
VECTORS = st.lists(ENTRIES, min_size=5, max_size=5)


@examples(100)
@given(st.lists(VECTORS, min_size=1, max_size=5), VECTORS)
def test_it_finds_the_rank_and_solves_both_ways(matrix, side):
    factors = Elimination({r: dict(enumerate(row)) for r, row in enumerate(matrix)})
    rows, columns = factors.rows, factors.columns
    assert len(rows) == len(columns) == Matrix(matrix).rank()

    x = factors.solve({r: side[r] for r in rows})
    z = factors.solve_transposed({c: side[c] for c in columns})

    assert all(sum(matrix[r][c] * x[c] for c in x) == side[r] for r in rows)
    assert all(sum(z[r] * matrix[r][c] for r in z) == side[c] for c in columns)
    assert all(type(value) is Fraction and value for value in (*x.values(), *z.values()))


def test_an_arrow_matrix_is_factored_without_fill():
    size = 30
    matrix = {0: dict.fromkeys(range(size), 1), **{r: {0: 1, r: 2} for r in range(1, size)}}
    steps = Elimination(matrix)._steps
    assert sum(1 + len(step.rest) + len(step.subtracted) for step in steps) == 3 * size - 2
