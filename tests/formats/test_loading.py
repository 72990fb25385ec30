import json

import pandas as pd
import pytest

from refimpl import InputError, Instance, Product, load, save
from refimpl.formats import instance_json
from refimpl.formats.loading import to_json_text
from refimpl.formats.strict_json import render_json

COSTS = {"order_cost": 5, "holding_cost": 1}


def test_a_table_is_accounted_for_unless_quiet(capsys):
    frame = pd.DataFrame({"period": [1, 2], "bolts": [3, 4]})
    assert load(frame, quiet=True, **COSTS).products[0].demand == (3, 4)
    assert capsys.readouterr() == ("", "")
    load(frame, **COSTS)
    assert "the DataFrame" in capsys.readouterr().err


@pytest.mark.parametrize("source", [{"order_cost": [1]}, 7, [[1, 2]]])
def test_what_is_neither_a_path_nor_a_frame_is_refused(source):
    with pytest.raises(InputError, match="expected a path or a DataFrame"):
        load(source)


def test_a_csv_file_that_starts_like_json_is_still_a_table(tmp_path):
    (path := tmp_path / "demand.csv").write_text("[sku],Jan,Feb\nbolts,3,4\n")
    assert load(path, quiet=True, **COSTS).products[0].demand == (3, 4)


def test_json_is_not_saved_under_a_tables_name(tmp_path):
    with pytest.raises(InputError, match="save_plan"):
        save(Instance([1]), tmp_path / "plan.CSV")


def test_labels_sizes_and_long_integers_are_saved_so_that_any_reader_keeps_them(tmp_path):
    products = [Product("a", [1, 1], 0, size=2), Product("b", [1, 1], 0)]
    instance = Instance([2**53 - 1, 2**53], products=products, period_labels=["May", "June"])
    save(instance, tmp_path / "saved.json")
    assert load(tmp_path / "saved.json") == instance
    document = json.loads(to_json_text(instance))
    assert document["order_cost"] == [2**53 - 1, str(2**53)]
    assert "size" not in document["products"][1]  # so that the first release can read it


def test_too_many_demands_are_refused_before_a_product_is_built():
    document = {"format": "cmils-instance/1", "order_cost": [1] * 2000, "products": [None] * 501}
    with pytest.raises(InputError, match="1,002,000 demands"):
        instance_json.instance_from_json(document)


def test_json_is_written_with_a_line_for_each_key_and_each_listed_object():
    text = render_json({"a": {"b": [1, 2], "c": {}}, "d": [{"e": 1}, {"e": 2}]})
    assert [line.strip() for line in text.splitlines()] == [
        *("{", '"a": {', '"b": [1, 2],', '"c": {}', "},"),
        *('"d": [', '{"e": 1},', '{"e": 2}', "]", "}"),
    ]


def test_save_refuses_its_arguments_in_the_wrong_order(tmp_path):
    with pytest.raises(InputError, match="value: expected an Instance or a Result"):
        save(tmp_path / "saved.json", Instance([1]))


def test_a_cover_is_refused_as_an_instance_with_the_way_to_read_it(tmp_path):
    path = tmp_path / "cover.json"
    path.write_text('{"format": "cmils-cover/1", "capacity": [1], "cost": [1], "requirements": []}')
    with pytest.raises(InputError, match=r"this is a cover .* refimpl\.covers\.load_cover"):
        load(path)
