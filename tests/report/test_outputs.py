"""A plan as a spreadsheet, a picture and a notebook's table."""

import csv
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook

from refimpl import InputError, Instance, Item, Product, load, plot_plan, save_plan, solve

NAMES = ["=1+1", "$x^$ <b>", "_a\x1b[2J", "螺栓"]
SHOWN = ["=1+1", "$x^$ <b>", "_a\\x1b[2J", "螺栓"]
AWKWARD = Instance([9, 99], 50, [Product(name, [1, 2], 1) for name in NAMES], [], ["@a", "-b"])
INFEASIBLE = Instance([1, 1, 1], [3, 0, None], [Product("a", [2, 5, 1], 1, initial_stock=1)])


def rows_of(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_a_csv_plan_has_demand_order_and_stock(tmp_path):
    product = Product("a", ["1.5", "0.125"], 1, initial_stock=1)
    instance = Instance([1, 99], None, [product], [Item("1/3", 2, [1, 0])])
    save_plan(instance, solve(instance), tmp_path / "plan.csv")
    third = "0.333333333333333"
    assert rows_of(tmp_path / "plan.csv") == [
        ["product", "period", "demand", "order", "stock"],
        ["a", "1", "1.5", "0.625", "0.125"],
        ["a", "2", "0.125", "0", "0"],
        ["(items)", "1", "0", third, third],
        ["(items)", "2", third, "0", "0"],
    ]


def test_labels_stay_text_in_a_spreadsheet(tmp_path):
    result = solve(AWKWARD)
    save_plan(AWKWARD, result, tmp_path / "plan.csv")
    assert [row[:2] for row in rows_of(tmp_path / "plan.csv")[1:3]] == [
        ["'=1+1", "'@a"],
        ["'=1+1", "'-b"],
    ]

    save_plan(AWKWARD, result, tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert list(book["Orders"].values) == [("Product", "@a", "-b"), *((n, 3, 0) for n in SHOWN)]
    assert list(book["Stock"].values)[1] == ("=1+1", 2, 0)
    assert dict(book["Summary"].values)["Cost"] == "17"
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


def test_a_saved_workbook_reads_back_as_its_demand(tmp_path):
    instance = Instance([9, 9], None, [Product("a", [Fraction(9, 8), 2], 1)])
    save_plan(instance, solve(instance), tmp_path / "plan.xlsx")
    assert load(tmp_path / "plan.xlsx", order_cost=9, holding_cost=1) == instance


def test_no_plan_replaces_an_older_one(tmp_path):
    (tmp_path / "plan.csv").write_text("an older plan")
    save_plan(INFEASIBLE, solve(INFEASIBLE), tmp_path / "plan.csv")
    assert len(rows_of(tmp_path / "plan.csv")) == 1


@pytest.mark.parametrize(("report", "name"), [(save_plan, "plan.csv"), (plot_plan, "plan.svg")])
def test_only_a_verified_result_is_reported(tmp_path, report, name):
    with pytest.raises(InputError, match="does not verify"):
        report(AWKWARD, replace(solve(AWKWARD), cost=Fraction(1)), tmp_path / name)
    with pytest.raises(InputError, match="expected a name that ends in"):
        report(AWKWARD, solve(AWKWARD), tmp_path / "plan.pdf")
    assert not list(tmp_path.iterdir())


@pytest.mark.filterwarnings("error")
def test_a_picture_shows_the_plan_under_the_users_names(tmp_path):
    figure = plot_plan(AWKWARD, solve(AWKWARD), tmp_path / "plan.svg")
    texts = {element.text for element in ElementTree.parse(tmp_path / "plan.svg").iter()}
    assert texts >= {*SHOWN, "@a", "capacity", "1 order, cost 17, proved optimal"}
    ordered = [(bar.get_y(), bar.get_height()) for bar in figure.axes[0].patches[:4]]
    assert ordered == [(0, 3), (3, 3), (6, 3), (9, 3)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("instance", "expected"),
    [
        (INFEASIBLE, "No plan: demand due by period 2 exceeds the capacity up to it by 3"),
        (Instance([1]), "No orders, cost 0, proved optimal"),
        (
            Instance([0] * 120, 10**30, [Product(str(p), [p] * 120, 1) for p in range(12)]),
            "12 products",
        ),
        (Instance([0], 99, [Product(str(p), [p], 1) for p in range(12)]), "4 others"),
    ],
    ids=["infeasible", "empty", "long", "many"],
)
def test_unusual_plans_are_drawn(tmp_path, instance, expected):
    plot_plan(instance, solve(instance), tmp_path / "plan.svg")
    assert expected in (tmp_path / "plan.svg").read_text(encoding="utf-8")


def test_a_notebook_shows_the_claims_and_escapes_names():
    result = solve(AWKWARD)
    cells = [element.text for element in ElementTree.fromstring(result._repr_html_()).iter("td")]
    assert cells == ["optimal", "17", "17", "0%", ", ".join(f"{name} 3" for name in SHOWN)]
    assert "exceeds the capacity" in solve(INFEASIBLE)._repr_html_()
    assert "certificate" not in repr(result)
    assert plot_plan(AWKWARD, result)._repr_png_().startswith(b"\x89PNG")
