"""Every way to lay out one demand gives that demand, or names the option that settles it."""

import pytest

CLEAN = {"bolts": [10, 20, 30], "nuts": [5, 0, 7]}
ACROSS = "bolts,10,20,30 / nuts,5,0,7"
LINES = "bolts,1,10 / bolts,2,20 / bolts,3,30 / nuts,1,5 / nuts,3,7"


@pytest.mark.parametrize(
    "text",
    [
        f"product,1,2,3 / {ACROSS}",
        f",jan,feb,mar / {ACROSS}",
        f"Month,jan,feb,mar / {ACROSS}",
        f"Period,1,2,3 / {ACROSS}",
        f"Demand,P1,P2,P3 / {ACROSS}",
        f"Year,2024,2025,2026 / {ACROSS}",
        f"product,jan,feb,mar / ,pcs,pcs,pcs / {ACROSS}",
        "year,month,bolts,nuts / 2024.0,12,10,5 / 2025.0,1,20,0 / 2025.0,2,30,7",
        f"Plan for 2025 /  / product,jan,feb,mar / {ACROSS} /  / Source: sales",
        f"Plant,Lyon / Exported,2025-01-05,by Ana / product,jan,feb,mar / {ACROSS}",
        f"Year,2025,2025,2025 / product,jan,feb,mar / {ACROSS}",
        f",2025,, / product,1,2,3 / {ACROSS}",
        ",,,, / ,,jan,feb,mar / ,bolts,10,20,30 / ,,,, / ,nuts,5,-,7",
        "product,mar,jan,feb / bolts,30,10,20 / nuts,7,5,",
        "product,jan,feb,mar / bolts,10,20,30 / product,jan,feb,mar / nuts,5,0,7",
        "product,jan,feb,mar,total / bolts,10,20,30,60 / nuts,5,0,7,12 / TOTAL,15,20,37,72",
        "product,1,2,3,Total 2025,lead time,pallet / bolts,10,20,30,60,2,48 / nuts,5,0,7,12,1,96",
        f"product,1,2,3 / {ACROSS} / yhteensä,15,20,37",
        "product,jan,feb,mar,Q1 / bolts,10,20,30,60 / nuts,5,0,7,12",
        "product,1,2,3,2025 / bolts,10,20,30,60 / nuts,5,0,7,12",
        "product,jan,feb,mar / bolts,10,20,30,60 / nuts,5,0,7,12",
        "family,sku,note,1,2,3 / steel,bolts,M8,10,20,30 / steel,nuts,,5,0,7",
        ",product,1,2,3 / 0,bolts,10,20,30 / 1,nuts,5,0,7",
        "Unnamed: 0,thing,1,2,3 / 0,bolts,10,20,30 / 1,nuts,5,0,7",
        "No,thing,1,2,3 / 1,bolts,10,20,30 / 2,nuts,5,0,7",
        "product,start date,jan,feb,mar / bolts,2024-05-01,10,20,30 / nuts,2024-06-01,5,0,7",
        "period,bolts,nuts / 1,10,5 / 2,20,0 / 3,30,7",
        ",bolts,nuts / 1,10,5 / 2,20,0 / 3,30,7",
        "product,bolts,nuts / jan,10,5 / feb,20,0 / mar,30,7",
        "week,bolts,nuts,total,notes / 1,10,5,15, / 2,20,0,20,fair / 3,30,7,37, / total,60,12,72,",
        ",when,bolts,nuts / 0,jan,10,5 / 1,feb,20,0 / 2,mar,30,7",
        "Unnamed: 0,period,bolts,nuts / 0,1,10,5 / 1,2,20,0 / 2,3,30,7",
        "year,month,bolts,nuts / 2024,12,10,5 / 2025,1,20,0 / 2025,2,30,7",
        f"product_id,period,demand_units / {LINES}",
        f"product,period,boxes / {LINES} / Total,,72",
        f"Report,June / product,period,demand / {LINES}",
        "SKU,Week,Qty / bolts,3,30 / nuts,3,7 / Bolts ,1,4 / bolts,2,20 / nuts,1,5 / bolts.,1,6",
        "item,order date,due date,quantity,price / bolts,2024-11-02,2025-01-06,10,3 / "
        "bolts,2024-11-09,2025-01-13,20,3 / bolts,2024-12-01,2025-01-20,30,3 / "
        "nuts,2024-11-02,2025-01-06,5,1 / nuts,2024-11-03,2025-01-20,7,1",
    ],
)
def test_a_layout_is_read_without_options(tables, text):
    assert tables.demand(text) == CLEAN


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (f"product,spring,summer,autumn / {ACROSS}", {"step": "listed"}),
        ("product,jan,feb,mar,Q1 / bolts,10,20,30,66 / nuts,5,0,7,12", {"ignore": "Q*"}),
        ("product,1,2,3,2025 / bolts,10,20,30,66 / nuts,5,0,7,12", {"ignore": "2025"}),
        ("product,jan,feb,mar,apr fcst / bolts,10,20,30,6 / nuts,5,0,7,1", {"ignore": "apr fcst"}),
        ("product,jan,feb,mar / bolts,10,20,30,20 / nuts,5,0,7,4", {"ignore": "row 1, column E"}),
        (f"product,1,2,3 / {ACROSS} / Total hardware,15,20,38", {"ignore": ["Total hardware"]}),
        (f"product,1,2,3 / {ACROSS} / Line capacity,90,90,90", {"capacity": "line capacity"}),
        (
            "product,1,2,3,stock / bolts,10,20,30,4 / nuts,5,0,7,2",
            {"initial_stock": "stock"},
        ),
        (f"thing,period,demand / {LINES}", {"product": "thing"}),
        (f"product,bucket,demand / {LINES}", {"period": "bucket"}),
        (
            "product,period,forecast,sales / " + LINES.replace(" / ", ",9 / ") + ",9",
            {"demand": "forecast"},
        ),
        (
            "item,material,period,qty / 10,bolts,1,10 / 10,bolts,2,20 / 20,bolts,3,30 / "
            "20,nuts,1,5 / 10,nuts,3,7",
            {"product": "material"},
        ),
        (",bucket,bolts,nuts / 0,1,10,5 / 1,2,20,0 / 2,3,30,7", {"period": "bucket"}),
    ],
)
def test_a_doubt_is_refused_with_the_option_that_settles_it(tables, text, options):
    (option,) = options
    assert "--" + option.replace("_", "-") in tables.refusal(text)
    assert tables.demand(text, **options) == CLEAN


def test_numbers_on_both_edges_need_a_layout(tables):
    text = ",1,2 / 1,10,20 / 2,5,7"
    assert "--layout across or --layout down" in tables.refusal(text)
    assert tables.demand(text, layout="across") == {"1": [10, 20], "2": [5, 7]}
    assert tables.demand(text, layout="down") == {"1": [10, 5], "2": [20, 7]}


@pytest.mark.parametrize(
    ("text", "demand"),
    [
        ("sku,1,2 / 1001,4,5 / 1002,6,7", {"1001": [4, 5], "1002": [6, 7]}),
        (",jan,feb / 1001,4,5 / 1002,6,7", {"1001": [4, 5], "1002": [6, 7]}),
        ("period,1001,1002 / 1,4,6 / 2,5,7", {"1001": [4, 5], "1002": [6, 7]}),
        ("week,P1,P2 / 1,4,6 / 2,5,7", {"P1": [4, 5], "P2": [6, 7]}),
        (",1,2 / SKU1,4,5 / SKU2,6,7", {"SKU1": [4, 5], "SKU2": [6, 7]}),
        ("item,1,2 / 1,4,5 / 2,6,7", {"1": [4, 5], "2": [6, 7]}),
        ("jan,feb,mar / 4,5,6", {"demand": [4, 5, 6]}),
        ("1,2,3 / 4,5,6", {"demand": [4, 5, 6]}),
        ("demand / 4 / 5 / 6", {"demand": [4, 5, 6]}),
        (",bolts / 1,4 / 2,5", {"bolts": [4, 5]}),
        ("product,jan / bolts,4 / nuts,5", {"bolts": [4], "nuts": [5]}),
        ("product,1,2,3 / bolts,1,2,3", {"bolts": [1, 2, 3]}),
        ("product,1,2,3,4 / bolts,1,2,3,4", {"bolts": [1, 2, 3, 4]}),
        ("month,demand_A,demand_B / jan,4,6 / feb,5,7", {"demand_A": [4, 5], "demand_B": [6, 7]}),
    ],
)
def test_names_that_look_like_periods_and_tables_of_one_line(tables, text, demand):
    assert tables.demand(text) == demand


def test_keep_makes_a_product_of_a_suspicious_name(tables):
    text = "product,1,2 / Total Care,4,5 / bolts,6,7"
    assert '--keep "Total Care"' in tables.refusal(text)
    assert list(tables.demand(text, keep="total care")) == ["Total Care", "bolts"]


def test_a_total_is_no_period_even_among_listed_labels(tables):
    text = "product,spring,summer,autumn,{} / bolts,10,20,30,60 / nuts,5,0,7,12"
    assert tables.demand(text.format("Total"), step="listed") == CLEAN
    assert "is the sum" in tables.refusal(text.format("whole"), step="listed")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("product,1,2", "rows of numbers below"),
        ("1,69 / 2,29 / 3,36", "header"),
        ("jan,69,4 / feb,29,5", "header"),
        ("bolts,10,20,30 / nuts,5,0,7", "header"),
        ("product,1,2 / bolts,1,200,30", "without a period"),
        ("product,1,2 / bolts,4,5 / Bolts,6,7", "same product as row 2, column A"),
        ("product,1,2 / bolts,4,5 / ,6,7", "row 3, column A"),
        ("product,period,qty / bolts,1,4 / ,2,5", "row 3, column A: the product is missing"),
        ("product,period,qty / bolts,1,4 / bolts,,5", "row 3, column B: the period is missing"),
        ("product,period,qty / bolts,1, / bolts,2,", "no numbers"),
        ("item,date,qty / a,2026-01-05,about 9 / a,2026-01-12,4", '"about 9" is not a number'),
        ("product,period / 1001,1 / 1002,2", "--demand"),
        ("product,sty,lut,mar,kwi / bolts,4,5,6,7", "--step listed"),
        ("period,demand,temperature / 1,4,20 / 2,5,21", "--demand"),
        ("product,jan,feb / a,5,6 /  / product,mar,apr / b,2,3", "starts another table"),
        ("product,kind,jan,feb / a,demand,5,6 / plant,capacity,50,50", '--where "kind=VALUE"'),
        ("product,kind,week,qty / a,demand,1,6 / a,stock,1,50", '--where "kind=VALUE"'),
        ("product,Past due,jan,feb / a,9,5,6", '--ignore "Past due"'),
        ("product,jan,feb,#REF! / a,9,5,6", "#REF!"),
        ("product,jan,feb / a,5,6 / Source: ERP,2025", "footnote"),
        ("product,jan,feb / a,1,2,3,4,5,6 / b,1,2,3,4,5,6", "without a period"),
        ("Year,jan,feb / 2024,5,6 / 2025,7,8", "along one edge"),
        ("a,1,2 / a,2,6 / b,1,7", "header"),
        ("demand / 4 /  / 6", "empty row"),
        ("product,1,2 / bolts,4,5 /  / Capacity / product,1,2 / line,90,90", "capacity"),
        ("period,demand,holding cost (% a year) / 1,4,20 / 2,5,20", "--holding-cost"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(tables, text, cause):
    assert cause in tables.refusal(text, holding_cost=None)


def test_the_account_says_what_was_read_and_what_was_not(tables, capsys):
    tables.read("Orders / sku,week,qty,customer / a,1,4,x / a,1,2,y / b,3,,x / b,4,0.5,x")
    out, account = capsys.readouterr()
    assert out == ""
    assert account.splitlines()[0].endswith("table.csv: a list")
    assert account.splitlines()[1:] == [
        '  periods         4, "1" to "4"',
        '  products        2: "a", "b"',
        '  total demand    6.5 in "qty"',
        "  order cost      50",
        "  capacity        unlimited",
        "  holding cost    1",
        "  unit cost       0",
        "  initial stock   0",
        '  no demand in    "2"',
        "  read as 0       1 empty cell, from row 5, column C on",
        "  added up        1 number whose product and period came before",
        '  left out        "Orders", "customer"',
    ]
    tables.read("product,1 / a,4", quiet=True)
    assert capsys.readouterr() == ("", "")
