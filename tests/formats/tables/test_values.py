"""Costs, capacities and stock: from a number, a row, a column or a second table."""

from fractions import Fraction

import pandas as pd
import pytest

from refimpl import Instance, Product

DEMAND = "product,jan,feb,mar / bolts,10,20,30 / nuts,5,0,7"
OWN = {"order_cost": None, "holding_cost": None}
FULL = Instance(
    [50, 60, 70],
    [40, None, 45],
    [Product("bolts", [10, 20, 30], "0.4", 3, 8), Product("nuts", [5, 0, 7], 1, 2, 0)],
    period_labels=["jan", "feb", "mar"],
)
ACROSS = [
    ["Product", "jan", "feb", "mar", "Holding cost (EUR)", "unitCost", "On hand"],
    ["bolts", "10", "20", "30", "0.4", "3", "8"],
    ["nuts", "5", "0", "7", "1", "2", ""],
    ["Set-up cost", "50", "60", "70", "", "", ""],
    ["CAPACITY", "40", "unlimited", "45", "", "", ""],
]
LIST = (
    "sku,month,qty,order_cost,capacity,holding_cost,unit_cost,initial_stock / "
    "bolts,jan,10,50,40,0.4,3,8 / bolts,feb,20,60,inf,0.4,3, / bolts,mar,30,70,45,0.4,3, / "
    "nuts,jan,5,50,40,1,2,0 / nuts,mar,7,70,45,1,2,0"
)


def text_of(rows):
    return " / ".join(map(",".join, rows))


@pytest.mark.parametrize("text", [text_of(ACROSS), text_of(zip(*ACROSS, strict=True)), LIST])
def test_obvious_names_need_no_option(tables, text):
    assert tables.read(text, **OWN) == FULL


def test_one_row_for_each_period(tables):
    text = (
        "\ufeffPeriod;Demand;Setup Cost;Production Cost;Inventory Cost;Capacity / "
        "1;60;180;4,5;0,5;150 / 2;100;140;4,25;0,75;120"
    )
    product = Product("Demand", [60, 100], ["0.5", "0.75"], ["4.5", "4.25"])
    assert tables.read(text, **OWN) == Instance([180, 140], [150, 120], [product])


def test_an_option_takes_the_place_of_a_row(tables, capsys):
    assert tables.read(text_of(ACROSS), capacity="99").capacity == (99, 99, 99)
    assert '"CAPACITY"' in capsys.readouterr().err.splitlines()[-1]


def test_a_number_above_the_header_counts(tables):
    instance = tables.read(f"Capacity,35 / Order cost,9 /  / {DEMAND}", order_cost=None)
    assert (instance.capacity, instance.order_cost) == ((35, 35, 35), (9, 9, 9))


@pytest.mark.parametrize("given", ["0.4", "0,4", "2/5", 0.4, Fraction(2, 5)])
def test_a_number_stays_exact(tables, given):
    assert tables.read(DEMAND, holding_cost=given).products[0].holding_cost[0] == Fraction(2, 5)


@pytest.mark.parametrize(
    "text",
    [
        "month,capacity / mar,45 / jan,40 / feb,41",
        "month,hours / 1,40 / 2,41 / 3,45",
        "January,February,March,April / 40,41,45,99",
        "resource;jan;feb;mar;total / line 1;40;41;45;126",
        "month,order cost,capacity / jan,1,40 / feb,1,41 / mar,1,45",
    ],
)
def test_a_second_table_is_matched_by_period(tables, text):
    assert tables.read(DEMAND, capacity=tables.file(text, "c.csv")).capacity == (40, 41, 45)


@pytest.mark.parametrize(
    "text",
    [
        "product,rate / NUTS,3 / bolts,2 / washers,9",
        "sku,name,lead time,holding cost,unit cost / nuts,M8,4,3,9 / bolts,M6,4,2,9",
        "nuts,bolts / 3,2",
        "nuts,3 / bolts,2",
        "product,mar,feb,jan / nuts,3,3,3 / bolts,2,2,2",
        "month,nuts,bolts / jan,3,2 / feb,3,2 / mar,3,2",
        "sku,month,rate / " + " / ".join(f"nuts,{m},3 / bolts,{m},2" for m in (1, 2, 3)),
    ],
)
def test_a_second_table_is_matched_by_product(tables, text):
    instance = tables.read(DEMAND, holding_cost=str(tables.file(text, "h.csv")))
    assert [product.holding_cost for product in instance.products] == [(2, 2, 2), (3, 3, 3)]


def test_dicts_series_and_frames_are_second_tables(tables):
    instance = tables.read(
        DEMAND,
        order_cost={"mar": 70, "jan": 50, "feb": 60},
        capacity=pd.Series([40, float("inf"), 45], index=["jan", "feb", "mar"]),
        holding_cost={"nuts": 1, "bolts": 0.4},
        unit_cost=pd.DataFrame({"product": ["nuts", "bolts"], "price": [2, 3]}),
        initial_stock=pd.Series({"bolts": 8}),
    )
    assert instance == FULL


def test_numbered_products_are_not_taken_for_periods(tables):
    demand = "item,1,2 / 1,4,5 / 2,6,7"

    def holding(text):
        instance = tables.read(demand, holding_cost=tables.file(text, "h.csv"))
        return [product.holding_cost for product in instance.products]

    assert holding("item,rate / 1,8 / 2,9") == [(8, 8), (9, 9)]
    assert holding("period,holding cost / 1,8 / 2,9") == [(8, 9), (8, 9)]
    assert "products or periods" in tables.refusal(demand, holding_cost={1: 8, 2: 9})


def test_sheets_are_second_tables(tables):
    book = tables.workbook(
        Capacity=[["month", "units"], ["jan", 40], ["feb", 41], ["mar", 45]],
        Plan=[row.split(",") for row in DEMAND.split(" / ")],
        Rates=[["product", "rate"], ["nuts", 3], ["bolts", 2]],
    )
    instance = tables.read(book, holding_cost="rates")
    assert (instance.capacity, instance.products[1].holding_cost) == ((40, 41, 45), (3, 3, 3))


def test_a_calendar_that_begins_before_the_orders_needs_a_start(tables):
    orders, capacity = "sku,week,qty / a,2,4 / a,3,5", {1: 7, 2: 8, 3: 9}
    assert "--start" in tables.refusal(orders, capacity=capacity)
    assert tables.read(orders, capacity=capacity, start="1").capacity == (7, 8, 9)
    assert tables.read(orders, capacity=capacity, start="2").capacity == (8, 9)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (DEMAND, {"order_cost": None}, "give --order-cost a number"),
        (DEMAND, {"capacity": "1,200"}, "--decimal"),
        (DEMAND, {"capacity": "-1"}, "--capacity: -1 is negative"),
        (DEMAND, {"capacity": "hours"}, "no unused row, column, sheet or file"),
        (DEMAND, {"capacity": {"jan": 1, "feb": 2}}, 'no capacity in period "mar"'),
        (DEMAND, {"holding_cost": {"bolts": 1, "nut": 2}}, 'of "nuts"; it has "nut"'),
        (DEMAND, {"initial_stock": {"bolts": 1, "nut": 2}}, 'of "nuts"; it has "nut"'),
        (
            DEMAND,
            {"initial_stock": pd.DataFrame({"unit cost": [1, 2]}, ["bolts", "nuts"])},
            'head the one that is meant "initial_stock"',
        ),
        (DEMAND + " / capacity,40,,40", {}, "row 4, column C: there is no capacity"),
        (DEMAND + " / capacity,4,4,4 / Cap,5,5,5", {}, "both give the capacity"),
        ("sku,1,2,setup cost / a,1,2,50 / b,3,4,60", OWN, "all products share one order cost"),
        ("sku,1,2,unit cost / a,1,2,5 / b,3,4,", {}, 'no unit cost of "b"'),
        ("week,demand,capacity / 1,4,8 / 3,5,9", {"gaps": "fill"}, 'no capacity in period "2"'),
        ("sku,week,qty,unit cost / a,1,4,8 / a,1,5,9", {}, '"9" differs from "8"'),
        (
            "date,demand,capacity / 2025-01-06,4,8 / 2025-01-07,5,8",
            {"step": "week"},
            "a second capacity",
        ),
        ("sku,nov,dec,jan / a,4,5,6", {"capacity": {1: 7, 2: 8, 3: 9}}, "no capacity"),
    ],
)
def test_a_value_that_is_missing_or_in_conflict_is_refused(tables, text, options, cause):
    assert cause in tables.refusal(text, **options)


def test_a_size_is_used_only_when_it_is_asked_for(tables):
    text = "product,size,jan,feb / bolts,2,10,20 / nuts,0.5,5,7"

    def sizes(**options):
        return [product.size for product in tables.read(text, **options).products]

    assert sizes() == [1, 1]
    assert sizes(size="size") == sizes(size={"nuts": 0.5, "bolts": 2}) == [2, Fraction(1, 2)]
    assert "above 0" in tables.refusal(text, size=0)
    assert "above 0" in tables.refusal(text.replace("0.5", "0"), size="size")


def test_a_textbooks_symbols_are_not_products(tables):
    assert '"d" is a symbol' in tables.refusal("t,d,f,h / 1,20,100,1 / 2,35,100,1")
    text = "t,D_t,K,h_t,p_t / 1,10,90,1,3 / 2,20,80,2,4"
    product = Product("D_t", [10, 20], [1, 2], [3, 4])
    assert tables.read(text, order_cost="K", holding_cost=None) == Instance(
        [90, 80], None, [product]
    )
