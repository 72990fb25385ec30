"""Numbers, encodings, separators, workbooks and DataFrames."""

import zipfile
from datetime import date, datetime
from fractions import Fraction

import pandas as pd
import pytest
from openpyxl import load_workbook

from refimpl import InputError, load
from refimpl.formats.tables import grid, workbook

TEXT = "product,jan,feb\nTüren,1200,0.1\n"
CLEAN = {"Türen": [1200, Fraction(1, 10)]}
ROWS = [["product", "jan", "feb"], ["Türen", 1200, 0.1]]


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(TEXT.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",,\n")),
        *(TEXT.replace(",", mark) for mark in ("\t", ";", "|", " , ")),
        'product,jan,feb / "Türen" , "1,200",0.1',
        "Plan, first draft / product;jan;feb / Türen;1.200;0,1",
        "sep=; / product;jan;feb / Türen;1\xa0200;,10",
        "product;jan;feb / Türen;1'200 €;1/10",
        'product,jan,feb / Türen\u200b,="1200",1E-1',
        "product,jan,feb / Türen,\uff11\uff12\uff10\uff10,\uff10\uff0e\uff11",
    ],
)
def test_a_table_is_the_same_however_it_was_saved(tables, content):
    assert tables.demand(content) == CLEAN


def test_the_guess_of_a_code_page_is_stated(tables, capsys):
    content = TEXT.encode("cp1252")
    assert tables.demand(content) == CLEAN
    assert "Windows-1252" in capsys.readouterr().err
    assert "line 2: not valid UTF-8" in tables.refusal(
        "product,1 / Петля,4".replace(" / ", "\n").encode("cp1251")
    )
    assert tables.demand(content, encoding="cp1252") == CLEAN
    assert "not a text encoding" in tables.refusal(content, encoding="klingon")


@pytest.mark.parametrize(
    ("cell", "point", "comma"), [("1,200", 1200, "1.2"), ("1.200", "1.2", 1200)]
)
def test_a_number_with_two_readings_needs_the_decimal_mark(tables, cell, point, comma):
    text = f"product;01.02.2025;02.02.2025 / 1.5;{cell};7"
    assert f'row 2, column B: "{cell}" is' in tables.refusal(text)
    assert tables.demand(text, decimal="point")["1.5"][0] == Fraction(point)
    assert tables.demand(text, decimal="comma")["1.5"][0] == Fraction(comma)


@pytest.mark.parametrize(
    "cell",
    ["NaN", "n/a", "#REF!", "-4", "(4)", "1,2,3", "12 kg", "5%", "10²", "1e999999999", "TRUE"],
)
def test_a_cell_that_is_no_quantity_is_refused_by_its_place(tables, cell):
    assert "row 3, column C" in tables.refusal(f"product;1;2 / a;1;2 / b;3;{cell}")


def test_an_unclosed_quotation_does_not_swallow_rows(tables):
    assert "line 2: not valid CSV" in tables.refusal('product,1,2 / "a,1,2 / b,3,4')


def test_a_workbook_gives_date_cells_and_the_digits_that_it_shows(tables):
    rows = [[], [None, None, datetime(2025, 1, 1), date(2025, 2, 1)], [None, 7, 1.125, 0.1 + 0.2]]
    instance = tables.read(tables.workbook(Notes=[["Read me"]], Data=rows))
    assert instance.period_labels == ("2025-01-01", "2025-02-01")
    assert instance.products[0].demand == (Fraction(9, 8), Fraction(3, 10))


def test_of_two_likely_sheets_the_user_chooses(tables):
    old = [["product", "jan", "feb"], ["Türen", 1, 2]]
    book = tables.workbook(Old=old, New=ROWS)
    assert '"Old", "New" could each be the table; choose one with --sheet' in tables.refusal(book)
    assert tables.demand(book, sheet="new") == CLEAN
    assert '"Newer" is not one of' in tables.refusal(book, sheet="Newer")
    assert tables.demand(tables.workbook(Old=old, Demand=ROWS)) == CLEAN


def test_an_uncalculated_formula_or_a_percentage_is_not_a_quantity(tables):
    assert "no saved value" in tables.refusal(tables.workbook(A=[ROWS[0], ["a", 1, "=B2*2"]]))
    path = tables.workbook(A=ROWS)
    book = load_workbook(path)
    book["A"]["C2"].number_format = "0%"
    book.save(path)
    assert '"10%" is a percentage' in tables.refusal(path)


def test_other_binary_files_are_refused(tables, tmp_path):
    whole = tables.workbook(A=ROWS).read_bytes()
    with zipfile.ZipFile(tmp_path / "other.zip", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    assert "not a readable xlsx" in tables.refusal(whole[: len(whole) // 2])
    assert "not a readable xlsx" in tables.refusal(tmp_path / "other.zip")
    assert "save it as xlsx" in tables.refusal(b"\xd0\xcf\x11\xe0" + bytes(100))
    assert "empty" in tables.refusal(tables.file(b"", "empty.xlsx"))


def test_tables_past_the_limits_are_refused(tables, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_FILE_BYTES", 1000)
    assert "unpacks to more than" in tables.refusal(tables.workbook(A=ROWS))
    monkeypatch.setattr(grid, "MAX_CELLS", 5)
    assert "more cells than the limit" in tables.refusal(TEXT)


def frames():
    months = pd.date_range("2025-01-01", periods=2, freq="MS")
    down = pd.DataFrame({"a": [4, 0.1], "b": [0, 7]}, index=months)
    lines = pd.DataFrame({"sku": ["a", "a", "b"], "week": [1, 2, 2], "qty": [4, 0.1, 7]})
    yield from (down, down.T, down.to_period(), down.astype("float32"), down.reset_index(drop=True))
    yield from (down.convert_dtypes(), down.T.rename_axis("product").reset_index())
    yield from (lines, lines.set_axis([9, 4, 7]), lines.set_index(["sku", "week"]))
    yield lines.groupby(["sku", "week"])["qty"].sum()
    yield lines.pivot_table(index="sku", columns="week", aggfunc="sum")
    yield lines.pivot_table("qty", "week", "sku", aggfunc="sum", margins=True)


@pytest.mark.parametrize("frame", list(frames()))
def test_a_dataframe_is_read_like_a_file(tables, frame):
    assert tables.demand(frame) == {"a": [4, Fraction(1, 10)], "b": [0, 7]}


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ([1, 2], {}, "expected a path or a DataFrame"),
        ("a.csv", {"capacty": 1}, 'did you mean "capacity"'),
        ("a.csv", {"step": "fortnight"}, "expected one of"),
        ("a.csv", {"sheet": 2}, "expected text"),
        ("no such file.csv", {}, "cannot be read"),
        (pd.DataFrame(), {}, "empty"),
    ],
)
def test_a_wrong_call_is_explained(source, options, cause):
    with pytest.raises(InputError, match=cause):
        load(source, **options)
