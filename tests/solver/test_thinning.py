"""Which states of a layer are kept, and that a kept one covers each of the others."""

import random
from operator import le
from statistics import median

import pytest

from refimpl.solver.sweeping.thinning import Merger, undominated


def random_states(draw, count, most):
    return [
        (draw.randint(0, most), sorted(draw.randint(0, most) for _ in range(3)))
        for _ in range(count)
    ]


def covers(first, second):
    return first[0] <= second[0] and all(map(le, first[1], second[1]))


def test_a_small_layer_keeps_exactly_the_states_that_no_other_beats():
    draw = random.Random(0)
    for _ in range(300):
        states, joins = random_states(draw, 10, 5), {}
        kept = undominated(states, range(10), joins)
        assert sorted([*kept, *joins]) == list(range(10))
        assert all(j in kept and covers(states[j], states[i]) for i, j in joins.items())
        assert not any(covers(states[i], states[j]) for i in kept for j in kept if i != j)


def test_a_short_stock_goes_on_with_its_last_entry():
    assert len(undominated([(0, [1, 2, 3]), (1, [1, 3])], range(2), {})) == 1
    assert len(undominated([(0, [1, 3]), (1, [1, 3, 4])], range(2), {})) == 1
    assert len(undominated([(0, [1, 2, 4]), (1, [1, 3])], range(2), {})) == 2


@pytest.mark.parametrize("width", [4, 10, 40])
def test_merging_steers_layers_to_the_width_and_covers_every_state(width):
    def parts(state):
        return state[0], sum(state[1]), state[1][-1]

    draw, merger, widths = random.Random(width), Merger(width, 10**6), []
    for _ in range(15):
        states, joins = random_states(draw, 200, 10**6), {}
        merged = list(states)
        kept = merger.merged(merged, list(range(200)), joins, parts)
        widths.append(len(kept))
        for index, state in enumerate(states):
            leader = index
            while leader in joins:
                leader = joins[leader]
            assert leader in kept
            assert covers(merged[leader], state)
    assert width / 2 <= median(widths) <= max(widths) <= 2 * width
