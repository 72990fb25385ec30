import numpy as np
import pytest

from refimpl import InputError
from refimpl.model.choices import expect_choice

SIDES = ("left", "right")


def test_a_choice_comes_back_as_the_plain_word():
    chosen = expect_choice("side", np.str_("right"), iter(SIDES))
    assert (chosen, type(chosen)) == ("right", str)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("Left", 'side: "Left" is unknown; did you mean "left"?'),
        (np.array([1, 2]), "side: a list is unknown; expected left, right"),
        (None, "side: null is unknown; expected left, right"),
    ],
)
def test_anything_else_is_refused_with_the_nearest_choice(given, message):
    with pytest.raises(InputError) as caught:
        expect_choice("side", given, SIDES)
    assert str(caught.value) == message
