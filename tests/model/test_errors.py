import pickle
from fractions import Fraction

import pytest

from refimpl.model import InputError, PostconditionError, PreconditionError
from refimpl.model.errors import inside


def test_a_broken_contract_names_the_statement_the_condition_and_the_exact_values():
    error = PreconditionError("Lemma 3.2", "C(S1) < R", {"S1": {2, 1}, "R": (Fraction(1, 3),)})
    assert str(error) == "Lemma 3.2: precondition broken: C(S1) < R (S1 = {1, 2}, R = (1/3))"
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
    assert not isinstance(error, PostconditionError)


def test_a_mapping_of_values_is_shown_exactly():
    error = PostconditionError("", "", {"R": {(0, 2): Fraction(1, 3)}})
    assert str(error).endswith("(R = {(0, 2): 1/3})")


def test_an_error_that_is_built_with_keywords_survives_pickling():
    for error in InputError(place="a", cause="b"), PreconditionError("a", "b", values={}):
        assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_a_value_too_long_for_str_is_still_shown():
    assert str(PostconditionError("", "", {"x": Fraction(10**5000)})).count("0") == 5000


def test_places_nest_and_stay_on_one_line():
    with pytest.raises(InputError) as caught, inside("a\n.json"), inside("item 2"):
        raise InputError("due", "missing")
    assert str(caught.value) == r"a\n.json, item 2, due: missing"
