"""Whatever a file holds, reading it gives a value or an `InputError`, and `verify` a verdict."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import InputError, Instance, Item, Product, Verdict, load, load_result, solve, verify
from refimpl.formats.loading import to_json_text
from refimpl.model import Branch, OverloadedLeaf, PricedLeaf
from refimpl.oracle.strategies import instances
from tests.support.effort import examples

INSTANCE = Instance([0, 7], [9, 11], [Product("p", [0, 1], 0)], [Item(10, 2, [0, 0])], ["a", "b"])
SOLVED = solve(INSTANCE, method="paper")
TREE = (Branch(2), OverloadedLeaf(2), PricedLeaf(1))
RESULTS = [
    replace(SOLVED, certificate=replace(SOLVED.certificate, tree=TREE)),
    solve(Instance([1], 0, items=[Item(1, 1, [0])]), method="paper"),
]
ODD_VALUES = [
    *(None, True, -1, 0, 3, 1.5, 10**19, 10**400, float("nan"), float("inf")),
    *("", "x\n\x1b", "\ud800", "1/0", "1e999999999", "9" * 5000, [], [[]], [None, 1], {}, {"": {}}),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("readers") / "file.json"


def read(reader, path, content):
    path.write_bytes(content)
    try:
        return reader(path)
    except InputError as error:
        assert str(error).startswith(str(path))
        assert str(error).isprintable()
        return None


def edits(document):
    """Copies of a JSON document with one value replaced or removed."""
    yield from ODD_VALUES
    if isinstance(document, dict):
        for key, value in document.items():
            yield {other: kept for other, kept in document.items() if other != key}
            yield from (document | {key: new} for new in edits(value))
    elif isinstance(document, list):
        for k, value in enumerate(document):
            yield document[:k] + document[k + 1 :]
            yield from ([*document[:k], new, *document[k + 1 :]] for new in edits(value))


def edited_files(value):
    return (json.dumps(edited).encode() for edited in edits(json.loads(to_json_text(value))))


def test_an_instance_with_any_one_edit_is_read_or_refused(path):
    outcomes = {type(read(load, path, content)) for content in edited_files(INSTANCE)}
    assert outcomes == {Instance, type(None)}


@pytest.mark.parametrize("result", RESULTS, ids=["a plan", "an overload"])
def test_a_result_with_any_one_edit_is_refused_or_gets_a_verdict(result, path):
    loaded = [read(load_result, path, content) for content in edited_files(result)]
    assert {type(verify(INSTANCE, found)) for found in loaded if found} == {Verdict}
    assert None in loaded


@examples(150)
@given(st.sampled_from([INSTANCE, *RESULTS]), st.integers(0, 900), st.integers(0, 9), st.binary())
def test_damaged_bytes_raise_nothing_but_an_input_error(path, value, start, length, noise):
    whole = to_json_text(value).encode()
    start %= len(whole)
    damaged = whole[:start] + noise + whole[start + length :]
    for reader in load, load_result:
        read(reader, path, damaged)
        read(reader, path, noise)


@given(instances(max_periods=3) | instances(max_periods=3, feasible=False))
def test_what_is_written_reads_back_the_same(path, instance):
    result = solve(instance, method="paper")
    assert read(load, path, to_json_text(instance).encode()) == instance
    assert read(load_result, path, to_json_text(result).encode()) == result
