import json
from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import InputError, Instance, Product, load, save
from refimpl.formats.instance_json import instance_from_json
from refimpl.formats.loading import to_json_text
from refimpl.formats.strict_json import parse_json
from refimpl.oracle.strategies import instances
from tests.support.documents import edits, schema

SCHEMA = schema("instance")
TEXT = """{"format": "cmils-instance/1", "order_cost": [5, 0.1], "capacity": ["250/3", null],
"period_labels": ["März", "April"], "items": [{"demand": 5, "due": 2, "holding": [4, 0]}],
"products": [{"name": "bolts", "demand": [9, 2], "holding_cost": 2, "unit_cost": [3, 3],
"initial_stock": 1}]}"""


@given(instances(rising_costs=True))
def test_what_is_written_meets_the_schema_and_reads_back(instance):
    text = to_json_text(instance)
    SCHEMA.validate(json.loads(text))
    assert instance_from_json(parse_json(text)) == instance


def test_the_reader_and_the_schema_accept_the_same_documents():
    values = [None, True, -1, 0, 2, 2.0, 0.5, "2", "1/0", "-1/2", " 1e2 ", "x", "", [], [1, 1], {}]
    beyond_a_schema = ("entries, one for each", "after the last period")
    accepted = refused = 0
    for document in edits(json.loads(TEXT), values):
        try:
            instance_from_json(parse_json(json.dumps(document)))
        except InputError as error:
            refused += 1
            assert any(c in str(error) for c in beyond_a_schema) or not SCHEMA.is_valid(document)
        else:
            accepted += 1
            SCHEMA.validate(document)
    assert accepted > 50 and refused > 200


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("name", ["instance.json", "instance"])
def test_every_unicode_form_is_read_exactly(tmp_path, encoding, name):
    (tmp_path / name).write_bytes(f"\r\n{TEXT}".encode(encoding))
    instance = load(tmp_path / name)
    assert (instance.order_cost[1], instance.period_labels[0]) == (Fraction(1, 10), "März")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[9, 2]", "[9, -2]", "product 1, demand, period 2: -2 is negative"),
        ("[3, 3]", "[3]", "product 1, unit_cost: expected 2 entries"),
        ("[4, 0]", "[4]", "item 1, holding: expected 2 entries"),
        ("0.1", "NaN", 'order_cost, period 2: "NaN" is not a finite number'),
        ("0.1", "1e999999999", "order_cost, period 2: the number needs more than the limit"),
        ("0.1", "9" * 10_000, "order_cost, period 2: the number needs more than the limit"),
        ('"due": 2', '"due": 2, "due": 1', '"due": duplicate key'),
        ("instance/1", "instance/2", 'format: expected "cmils-instance/1"'),
        ('"capacity"', '"capacty"', '"capacty": unknown key; did you mean "capacity"?'),
        ('"bolts"', '"\\ud800"', "product 1, name"),
        ("1}]}", "1},]}", "line 4, column"),
        ("[5, 0.1]", "[" * 100_000, "nested too deeply"),
        (TEXT, " ", "the file is empty"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_one_line_that_names_the_field(tmp_path, old, new, message):
    (tmp_path / "bad.json").write_text(TEXT.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError) as refused:
        load(tmp_path / "bad.json")
    assert message in str(refused.value)
    assert "\n" not in str(refused.value)


def test_a_table_option_is_not_silently_dropped(tmp_path):
    (tmp_path / "a.json").write_text(TEXT, encoding="utf-8")
    with pytest.raises(InputError, match="--capacity: this option is for tables"):
        load(tmp_path / "a.json", capacity=5)


def test_a_list_that_differs_only_in_the_middle_is_saved_as_a_list(tmp_path):
    instance = Instance([1] * 3, [5, 6, 5], [Product("a", [1] * 3, [1, 2, 1], [3, 4, 3])])
    save(instance, tmp_path / "instance.json")
    assert load(tmp_path / "instance.json") == instance
