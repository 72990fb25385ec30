import pytest

from refimpl import beyond, paper
from refimpl.paper.contracts import Contract, Statements
from tests.support.statements import STATEMENTS, tests_by_statement


def test_every_statement_has_a_property_and_every_mark_names_a_statement():
    assert tests_by_statement().keys() == STATEMENTS.keys()
    assert len(STATEMENTS) == len(paper.STATEMENTS) + len(beyond.STATEMENTS)


@pytest.mark.parametrize("package", [paper, beyond])
def test_every_statement_is_a_public_function_of_its_own(package):
    functions = package.STATEMENTS.values()
    assert len(set(functions)) == len(functions)
    assert {function.__name__ for function in functions} <= set(package.__all__)


def test_a_statement_is_found_by_its_other_names_and_in_any_case():
    for name in ("Algorithm 1", "theorem 2.1"):
        assert name in paper.STATEMENTS
        assert paper.STATEMENTS[name] is paper.STATEMENTS.get(name) is paper.round_laminar_cover
    assert paper.STATEMENTS.get("Lemma 9") is None


def test_an_unknown_name_gets_the_nearest_ones():
    with pytest.raises(KeyError, match=r"Lemma 31 is not a statement; try Lemma 3\.1"):
        paper.STATEMENTS["Lemma 31"]
    with pytest.raises(KeyError, match=r"try Block invariants, Pairing lemma"):
        beyond.STATEMENTS[7]


def test_a_registry_lists_each_statement_once_under_its_usual_name():
    lemma = Contract("Lemma 1")
    statements = Statements({lemma: len}, other_names={"Rule A": lemma})
    assert statements == {"Lemma 1": len}
    assert statements["lemma 1"] is statements["rule a"] is len
