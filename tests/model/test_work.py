import pytest

from refimpl.model import InputError, Work
from refimpl.model.work import MAX_HELD, MAX_STEPS

WORDS = [(0, 1), (2**63 - 1, 1), (2**63, 2), (2**255, 5)]


@pytest.mark.parametrize(("largest", "words"), WORDS)
def test_steps_add_up_by_the_length_of_their_numbers_and_may_just_reach_the_limit(largest, words):
    work = Work()
    work.plan(MAX_STEPS // words - 1, largest)
    work.plan(1, largest)
    with pytest.raises(InputError, match=r"^certificate: its replay passes the limit of 2,000,"):
        work.plan(1, 0)


@pytest.mark.parametrize(("largest", "words"), WORDS)
def test_the_numbers_held_are_limited_at_each_moment_and_do_not_add_up(largest, words):
    work = Work()
    for _ in range(2):
        work.plan(0, largest, held=MAX_HELD // words)
    with pytest.raises(InputError, match="numbers at once"):
        work.plan(0, largest, held=MAX_HELD // words + 1)
