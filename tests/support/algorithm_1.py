"""What must be true of a state of Algorithm 1, from the paper's definitions."""

from sympy import Matrix

from tests.support import definitions as naive


def undecided(state, interval):
    return naive.members(interval) - state.selected - state.discarded


def rows(state):
    """(18) and (19): by interval, the coefficient of each y_s and the right side."""
    capacity, found = state.cover.capacity, {}
    for interval in {**state.by_mass, **state.by_count}:
        left = naive.residual(state.cover, interval, state.selected)
        rest = naive.members(interval) - state.selected
        if interval in state.by_mass:
            found[interval] = (
                [min(c, left) * (s in rest) for s, c in enumerate(capacity, 1)],
                2 * left,
            )
        else:
            found[interval] = [int(s in rest and c >= left) for s, c in enumerate(capacity, 1)], 1
    return found


def slacks(state):
    return {i: naive.dot(row, state.y) - right for i, (row, right) in rows(state).items()}


def assert_observation_4_1(state):
    assert all(state.y[s - 1] == 0 for s in state.discarded)
    assert all(state.y[s - 1] == 1 for s in state.selected)
    assert not set(state.by_mass) & set(state.by_count)
    for interval, kept in {**state.by_mass, **state.by_count}.items():
        assert kept == naive.residual(state.cover, interval, state.selected) > 0


def assert_feasible(state):
    assert_observation_4_1(state)
    assert all(0 <= share <= 1 for share in state.y)
    assert all(slack >= 0 for slack in slacks(state).values())


def assert_progress(before, after):
    """Lemma 4.4: `after` is at a vertex that costs no more, and decides another knapsack."""
    assert_feasible(after)
    assert naive.dot(after.cover.cost, after.y) <= naive.dot(before.cover.cost, before.y)
    fractional = [j for j, share in enumerate(after.y) if 0 < share < 1]
    tight = [row for row, right in rows(after).values() if naive.dot(row, after.y) == right]
    entries = [row[j] for row in tight for j in fractional]
    assert Matrix(len(tight), len(fractional), entries).rank() == len(fractional)
    assert len(fractional) < len(undecided(before, (0, len(before.y))))
