from fractions import Fraction

import pytest

from refimpl.paper.contracts import Contract
from refimpl.paper.measures import require_case, running_total


def test_a_running_total_starts_at_0_and_skips_the_others():
    assert running_total([1, 2, 4], {1, 3}) == [0, 1, 1, 5]


@pytest.mark.parametrize(("large", "case"), [(2, "count"), (1, "mass")])
def test_count_is_named_wherever_it_holds_even_with_equality(large, case):
    knapsacks = [(2, Fraction(1, 2))] * large + [(1, Fraction(1, 2))] * 6
    assert require_case(Contract("Lemma"), knapsacks, (0, 8), 2, (2, 1)) == case
