"""help() alone is enough to call each public function."""

import doctest
import inspect
import re
from importlib import import_module

import pytest

from refimpl import beyond, paper

PACKAGES = [
    import_module(f"refimpl{name}")
    for name in (
        *("", ".model", ".paper", ".beyond", ".covers", ".lp"),
        *(".oracle", ".oracle.reference"),
        *(".oracle.strategies", ".oracle.fixtures"),
    )
]
every_package = pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.__name__)


def public(package):
    return {name: getattr(package, name) for name in package.__all__}


def is_named(parameter, text):
    return re.search(rf"`{parameter}\b|^ +(\w+, )*\**{parameter}(, \w+)*:", text, re.MULTILINE)


@every_package
def test_each_public_function_names_its_parameters(package):
    unnamed = [
        f"{name}({parameter})"
        for name, function in public(package).items()
        if inspect.isfunction(function)
        for parameter in inspect.signature(function).parameters
        if not is_named(parameter, function.__doc__)
    ]
    assert unnamed == []


@pytest.mark.parametrize("package", [paper, beyond])
def test_each_statement_is_listed_and_gives_its_name_hypotheses_conclusion_and_example(package):
    for name, function in package.STATEMENTS.items():
        assert re.search(rf"^ +{function.__name__} .*{re.escape(name)}", package.__doc__, re.M)
        assert function.__doc__.startswith(f"{name}: ")
        parts = ("Hypotheses: ", "Conclusion: ", "Args:", ">>> ")
        assert all(part in function.__doc__ for part in parts), name


@pytest.mark.parametrize("package", [paper, beyond])
def test_the_examples_need_only_the_names_that_their_package_exports(package):
    """pytest runs a doctest among its module's private names, which a reader does not have."""
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    for name, value in public(package).items():
        runner.run(parser.get_doctest(value.__doc__, public(package), name, None, None))
    assert runner.tries > len(package.STATEMENTS) and runner.failures == 0
