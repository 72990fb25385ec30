from refimpl import paper
from tests.support.statements import tests_by_statement


def test_every_statement_has_a_property_and_every_mark_names_a_statement():
    assert tests_by_statement().keys() == paper.STATEMENTS.keys()


def test_every_statement_is_a_public_function_of_its_own():
    functions = paper.STATEMENTS.values()
    assert len(set(functions)) == len(functions)
    assert {function.__name__ for function in functions} <= set(paper.__all__)
