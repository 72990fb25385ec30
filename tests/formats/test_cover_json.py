import json
from fractions import Fraction
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import given

from refimpl import InputError, Verdict, load
from refimpl.covers import solve_cover, verify_cover
from refimpl.formats.cover_json import CoverGiven, cover_from_json, cover_to_json
from refimpl.formats.cover_result_json import cover_result_from_json, cover_result_to_json
from refimpl.formats.strict_json import parse_json
from refimpl.model import IntervalCover, KnapsackCover, LaminarCover
from refimpl.oracle.strategies import interval_covers
from tests.support.effort import examples
from tests.test_readers import edits

SCHEMA = json.loads((files("refimpl.formats") / "schemas/cover.schema.json").read_text())
DOCUMENT = {
    "format": "cmils-cover/1",
    "capacity": [4, "7/2", 4, 5],
    "cost": [2, 3, 2.5, 4],
    "requirements": [[0, 3, 5], [1, 4, 6]],
}


def read(document, reader=cover_from_json):
    return reader(parse_json(json.dumps(document)))


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ([], KnapsackCover),
        ([[0, 4, 5], [1, 2, 0]], KnapsackCover),
        ([[0, 4, 5], [1, 2, 1]], LaminarCover),
        ([[0, 3, 5], [1, 4, 6]], IntervalCover),
    ],
)
def test_a_cover_is_of_the_narrowest_kind_that_holds_it(rows, kind):
    cover = read(DOCUMENT | {"requirements": rows})
    assert type(cover) is kind
    assert cover.cost[2] == Fraction(5, 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"requirements": [[0, 3]]}, r"entry 1: expected \[a, b, R\]"),
        (
            {"requirements": [[0, 3, 1], [0, 3, 2]]},
            r"entry 2: the interval \(0, 3\] is given twice",
        ),
        ({"requirements": [[1, 5, 1]]}, "expected 0 <= a < b <= 4"),
        ({"requirements": [[0, 1, -1]]}, "entry 1, R: -1 is negative"),
        ({"requirements": [[0, 1, 1]] * 100_001}, "limit of 100,000"),
        ({"cost": [1]}, "cost: expected 4 entries"),
        ({"cost": [1, -1, 1, 1]}, "cost, knapsack 2: -1 is negative"),
        ({"cost": [f"1/{10**99 + n}" for n in range(20)]}, "common denominator passes the limit"),
        ({"costs": []}, 'did you mean "cost"'),
        ({"format": "cmils-cover/2"}, 'expected "cmils-cover/1"'),
    ],
)
def test_an_error_names_the_place_and_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        read(DOCUMENT | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "cmils-result/1"}, 'expected "cmils-cover-result/1"'),
        (
            {"certificate": {"rows": [], "tree": [{"multipliers": [[1, "1"], [1, "2"]]}]}},
            "certificate, tree, entry 1, multipliers: a row is given twice",
        ),
    ],
)
def test_an_error_in_a_result_names_the_place_and_the_cause(change, message):
    document = cover_result_to_json(solve_cover(read(DOCUMENT)))
    with pytest.raises(InputError, match=message):
        read(document | change, cover_result_from_json)


def test_load_tells_a_cover_from_an_instance_even_without_its_format(tmp_path):
    def loaded(document):
        (path := tmp_path / "file.json").write_text(json.dumps(document))
        with pytest.raises(InputError) as caught:
            load(path)
        return caught.value

    error = loaded(DOCUMENT)
    assert (type(error), error.cover) == (CoverGiven, read(DOCUMENT))
    assert "this is a cover" in str(error)
    assert str(loaded({"requirements": []})).endswith("format: missing")
    assert str(loaded({"order_cost": []})).endswith("format: missing")


@examples(20)
@given(interval_covers(max_knapsacks=5))
def test_what_is_written_fits_the_schema_and_reads_back_the_same(cover):
    jsonschema.validate(document := cover_to_json(cover), SCHEMA)
    assert vars(read(document)) == vars(cover)
    result = solve_cover(cover)
    assert read(cover_result_to_json(result), cover_result_from_json) == result


def test_any_one_edit_is_refused_or_read_and_then_gets_a_verdict():
    def each_read(document, reader):
        for edited in edits(document):
            try:
                yield read(edited, reader)
            except InputError as error:
                assert str(error).isprintable()

    result = solve_cover(cover := read(DOCUMENT))
    results = list(each_read(cover_result_to_json(result), cover_result_from_json))
    covers = list(each_read(DOCUMENT, cover_from_json))
    verdicts = [verify_cover(cover, r) for r in results] + [verify_cover(c, result) for c in covers]
    assert {type(verdict) for verdict in verdicts} == {Verdict}
    assert set(map(bool, verdicts)) == {True, False}
