"""Which rows count, and for which product: --where, several keys, spellings and returns."""

import pytest

ORDERS = "sku,week,qty,Stan / a,1,4,open / a,2,90,void / a,2,5,firm / b,1,6,open / b,2,7,firm"
SITES = "Site,SKU,jan,feb / Oslo,a,10,20 / Oslo,b,5,7 / Bergen,a,8,9"


@pytest.mark.parametrize(
    "where", ["Stan!=void", "stan != VOID", ["Stan=open", "Stan=firm"], "Stan!=v*"]
)
def test_where_chooses_rows_and_the_account_counts_them(tables, capsys, where):
    assert tables.demand(ORDERS, where=where) == {"a": [4, 5], "b": [6, 7]}
    assert "keeps 4 of 5 rows" in capsys.readouterr().err


def test_conditions_on_two_columns_must_both_hold(tables):
    assert tables.demand(ORDERS, where=["Stan!=void", "sku=b"]) == {"b": [6, 7]}
    assert tables.demand(SITES, where="Site=Bergen") == {"a": [8, 9]}


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("Stan", "expected COLUMN=VALUE"),
        ("State=open", '"State" is not in "sku", "week"'),
        ("Stan=closed", "--where leaves no row"),
        ("Stan!=viod", 'sorts the rows into "open", "void", "firm"'),
    ],
)
def test_a_condition_with_a_slip_does_not_pass(tables, where, cause):
    assert cause in tables.refusal(ORDERS, where=where)


def with_column(heading, *cells):
    rows = ["sku,week,qty", "a,1,4", "a,2,5", "b,1,6", "b,2,7"]
    return " / ".join(f"{row},{cell}" for row, cell in zip(rows, [heading, *cells], strict=True))


@pytest.mark.parametrize(
    "column",
    [
        ("Durum", "ok", "iptal", "ok", "ok"),
        ("Line", "out", "in", "out", "out"),
        ("Del", "", "X", "", ""),
        ("MvT", 601, 101, 601, 601),
        ("As of", "2025-11-03", "2025-12-01", "2025-11-03", "2025-12-01"),
        ("Status", "open", "open", "void", "void"),
        ("UoM", "kg", "t", "kg", "kg"),
    ],
)
def test_a_column_of_a_few_kinds_is_asked_about(tables, column):
    assert f'"{column[0]}" sorts the rows' in tables.refusal(with_column(*column))


@pytest.mark.parametrize(
    "column",
    [
        ("Customer", "Ana", "Bo", "Ana", "Ana"),
        ("Beleg", "SO-1", "SO-2", "SO-3", "SO-4"),
        ("Line", 10, 20, 10, 20),
        ("Tarif", 1.5, 1.75, 1.5, 1.5),
        ("Gruppe", "steel", "steel", "brass", "brass"),
        ("Notes", "", "call first", "", ""),
        ("Status", "open", "open", "open", "open"),
    ],
)
def test_a_column_that_cannot_change_the_demand_is_left_out(tables, capsys, column):
    assert tables.demand(with_column(*column)) == {"a": [4, 5], "b": [6, 7]}
    assert f'left out        "{column[0]}"' in capsys.readouterr().err


def test_sites_are_added_up_unless_they_are_part_of_the_key(tables):
    assert tables.demand(SITES) == {"a": [18, 29], "b": [5, 7]}
    apart = {"Oslo / a": [10, 20], "Oslo / b": [5, 7], "Bergen / a": [8, 9]}
    assert tables.demand(SITES, product=["Site", "SKU"]) == apart
    assert tables.demand(SITES.replace("Oslo,b", ",b"), product=["Site", "SKU"]) == apart


def test_an_exact_spelling_comes_before_a_folded_one(tables):
    text = "sku,Período,qty,Periodo / a,1,4,2 / a,2,5,3 / a,3,6,1 / b,1,7,3"
    assert tables.demand(text, period="Período", ignore="Periodo")["a"] == [4, 5, 6]
    assert tables.demand(text, period="Periodo", ignore="Período")["a"] == [6, 4, 5]


def test_two_spellings_are_one_product_unless_one_is_kept(tables, capsys):
    text = "sku,week,qty / pâte,1,4 / pâté,1,5"
    assert tables.demand(text) == {"pâte": [9]}
    assert 'one product     "pâte", "pâté"' in capsys.readouterr().err
    assert tables.demand(text, keep="pâté") == {"pâte": [4], "pâté": [5]}


@pytest.mark.parametrize("minus", ["-3", "(3)", "3-"])
def test_a_return_nets_out_within_its_period_only(tables, capsys, minus):
    assert tables.demand(f"sku,week,qty / a,1,{minus} / a,1,10 / a,2,5") == {"a": [7, 5]}
    assert "period's demand; the first is in row 2, column C" in capsys.readouterr().err
    assert "row 3, column C" in tables.refusal(f"sku,week,qty / a,1,10 / a,2,{minus}")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"ignore": "washers"}, '--ignore "washers"'),
        ({"keep": "a"}, '--keep "a"'),
        ({"gaps": "fill", "ignore": "b"}, '--gaps "fill"'),
    ],
)
def test_an_option_without_effect_says_so(tables, capsys, options, said):
    tables.read("sku,1,2 / a,4,5 / b,6,7", **options)
    assert capsys.readouterr().err.splitlines()[-1] == f"  no effect       {said}"
