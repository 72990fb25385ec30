import json
from dataclasses import replace
from fractions import Fraction

import pytest

from refimpl import InputError, Instance, Item, Product, Result, load_result, save, verify
from refimpl.formats.loading import to_json_text
from refimpl.formats.result_json import result_from_json
from refimpl.formats.strict_json import parse_json
from refimpl.model import (
    BoundProof,
    Branch,
    Cut,
    Lot,
    Overload,
    OverloadedLeaf,
    PricedLeaf,
    Pricing,
)
from tests.support.documents import edits, schema

SCHEMA = schema("result")
INSTANCE = Instance([1, 1], 9, [Product("Türen", [1, 0], 0)], [Item(1, 1, [0])])
PLAN = Result(
    status="feasible",
    cost=Fraction(1),
    lower_bound=Fraction(-1, 3),
    orders=(1,),
    allocation=(Lot("Türen", 1, Fraction(1)), Lot(1, 1, Fraction(1))),
    certificate=BoundProof(
        (Cut(frozenset(), frozenset({1, 2}), frozenset({1}), rounded=True),),
        (Pricing((Fraction(1, 2), Fraction(0)), {1: Fraction(1, 7)}),),
        (Branch(1), OverloadedLeaf(1), PricedLeaf(1)),
    ),
)
NO_PLAN = Result(status="infeasible", certificate=Overload(2, Fraction(5, 3)))


@pytest.mark.parametrize(
    "result",
    [PLAN, NO_PLAN, replace(PLAN, cost=Fraction(1, 10**5000 + 1))],
    ids=["plan", "none", "long"],
)
def test_what_is_written_meets_the_schema_and_reads_back(result, tmp_path):
    save(result, tmp_path / "result.json")
    SCHEMA.validate(json.loads((tmp_path / "result.json").read_bytes()))
    assert load_result(tmp_path / "result.json") == result


def test_the_reader_takes_all_that_meets_the_schema_and_the_checker_survives_it():
    values = [None, True, -1, 0, 2, 2.0, 0.5, 10**30, "2", "1/0", "x", [], [1], {}]
    read = refused = 0
    for result in (PLAN, NO_PLAN):
        for document in edits(json.loads(to_json_text(result)), values):
            try:
                found = result_from_json(parse_json(json.dumps(document)))
            except InputError:
                refused += 1
                assert not SCHEMA.is_valid(document)
            else:
                read += 1
                verify(INSTANCE, found)
    assert read > 50 and refused > 200


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"1/7"', '"1/0"', "certificate, pricings, entry 1, multipliers, entry 1"),
        ('[[1, "1/7"]]', '[[1, "1"], [1, "2"]]', "a cut is listed twice"),
        ('"s2": [1, 2]', '"s2": [1, 1]', "s2: a number is listed twice"),
        ('"item": 1', '"item": 1, "product": "a"', "allocation, entry 2: expected either"),
        ('"feasible"', '"solved"', "status: expected one of"),
        ("result/1", "instance/1", 'format: expected "cmils-result/1"'),
    ],
)
def test_a_fault_names_its_field(old, new, message):
    with pytest.raises(InputError, match=message):
        result_from_json(parse_json(to_json_text(PLAN).replace(old, new)))
