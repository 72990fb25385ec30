"""What a plan shows beside the orders, and how its names and numbers are written."""

import csv
from zipfile import ZipFile

from openpyxl import load_workbook

from refimpl import Instance, Product, load, save_plan, solve
from refimpl.cli import main

# One order of 30 + 8 kg costs 50 + 2 * 30 + 1 * 20 + 3 * 1; a second order would cost 70 more.
SIZED = Instance(
    [50, 70],
    [40, None],
    [Product("a", [10, 20], 1, 2), Product("b", [2, 1], 3, 0, initial_stock=1, size=4)],
)


def sheets(instance, path):
    save_plan(instance, solve(instance, gap=0), path)
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path)}


def test_each_period_has_its_totals_its_use_of_capacity_and_its_costs(tmp_path):
    header, *rows = sheets(SIZED, tmp_path / "plan.xlsx")["Periods"]
    assert dict(zip(header, zip(*rows, strict=True), strict=True)) == {
        "Period": ("1", "2", "Total"),
        "Demand": (12, 21, 33),
        "Ordered": (32, 0, 32),
        "Capacity used": (38, 0, 38),
        "Capacity": (40, "unlimited", None),
        "Share used": (0.95, None, None),
        "Stock at the end": (21, 0, None),
        "Order cost": (50, 0, 50),
        "Cost of units": (60, 0, 60),
        "Holding cost": (23, 0, 23),
        "Total cost": (133, 0, 133),
    }


def test_the_inputs_stand_beside_the_plan(tmp_path):
    rows = sheets(SIZED, tmp_path / "plan.xlsx")["Inputs"]
    assert ("Order cost", None, None, 50, 70) in rows
    assert ("Holding cost", "b", 3, None, None) in rows
    assert ("Size", "b", 4, None, None) in rows


def test_names_come_back_as_they_were_given(tmp_path):
    names = ["Café\xa0noir", "製品\u3000A", "می\u200cشود", "part_x0041_"]
    instance = Instance([5], products=[Product(name, [3**n], 1) for n, name in enumerate(names)])
    for path in (tmp_path / "plan.csv", tmp_path / "plan.xlsx"):
        save_plan(instance, solve(instance), path)
    rows = csv.reader((tmp_path / "plan.csv").read_text("utf-8-sig").splitlines()[1:])
    assert [row[0] for row in rows] == names
    assert b"part_x005F_x0041_" in ZipFile(tmp_path / "plan.xlsx").read("xl/worksheets/sheet1.xml")
    assert load(tmp_path / "plan.xlsx", order_cost=5, holding_cost=1) == instance


def test_a_csv_plan_is_written_like_the_input_on_request(tmp_path):
    (tmp_path / "in.csv").write_text("item;jan\ntea;1,5\n")
    line = ["solve", str(tmp_path / "in.csv"), "--order-cost=1", "--holding-cost=1"]
    for flags, row in (
        ([], '"tea","jan",1.5,1.5,0'),
        (["--csv-like-input"], '"tea";"jan";1,5;1,5;0'),
    ):
        assert main([*line, *flags, "-o", str(tmp_path / "plan.csv")]) == 0
        assert (tmp_path / "plan.csv").read_text("utf-8-sig").splitlines()[1] == row
