"""Cells as a spreadsheet shows them in xlsx, xls and ods, and the limits on a whole workbook."""

import io
import re
from datetime import date
from fractions import Fraction
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import xlwt
from odfdo import Document
from openpyxl import load_workbook
from openpyxl.xml.constants import SHEET_MAIN_NS

from refimpl.formats.tables import grid, workbook

HEADER = ["product", "jan", "feb"]
LINES = [["sku", "week", "qty"], ["a", 1, 4], [None, 2, 5], ["b", 1, 6]]
MERGED = {"a": [4, 5], "b": [6, 0]}


def rewritten(content, change):
    """The archive, with `change` applied to the text of each XML part."""
    archive, result = ZipFile(io.BytesIO(content)), io.BytesIO()
    with ZipFile(result, "w", ZIP_DEFLATED) as copy:
        for name in archive.namelist():
            part = archive.read(name)
            copy.writestr(name, change(part.decode()) if name.endswith(".xml") else part)
    return result.getvalue()


def formatted(tables, rows, **formats):
    book = load_workbook(path := tables.workbook(A=rows))
    for place, number_format in formats.items():
        book["A"][place].number_format = number_format
    book.save(path)
    return path


def xls(rows, formats=(), merge=None):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("A")
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            if value is not None:
                sheet.write(i, j, value, xlwt.easyxf("", dict(formats).get(value, "General")))
    if merge:
        sheet.merge(*merge)
    book.save(content)
    return content.getvalue()


def ods_cell(value, attributes="", shown=None):
    kind = "string" if isinstance(value, str) else "date" if isinstance(value, date) else "float"
    stored = f'office:{"date-" * (kind == "date")}value="{value}"' * (kind != "string")
    start = f'<table:table-cell office:value-type="{kind}" {stored} {attributes}>'
    return f"{start}<text:p>{shown or value}</text:p></table:table-cell>"


def ods(*rows, last_row=""):
    """A cell is a value, or its XML. `last_row` holds the attributes of the last row."""
    xml = ""
    for row in rows:
        cells = "".join(c if str(c).startswith("<") else ods_cell(c) for c in row)
        xml += f"<table:table-row {last_row * (row is rows[-1])}>{cells}</table:table-row>"
    body = f'<office:spreadsheet><table:table table:name="A">{xml}</table:table>'

    def change(part):
        start, end = part.find("<office:spreadsheet"), part.find("</office:spreadsheet>")
        return part if start < 0 else part[:start] + body + part[end:]

    Document("spreadsheet").save(empty := io.BytesIO())
    return rewritten(empty.getvalue(), change)


def test_each_kind_of_workbook_gives_dates_codes_and_fifteen_digits(tables):
    days = [date(2026, 1, 5), date(2026, 1, 12)]
    rows = [["product", *days], [45, 1234567.12345678, 0.1 + 0.2]]
    for book in (
        formatted(tables, rows, A2="00000"),
        xls(rows, {45: "00000"} | dict.fromkeys(days, "d-mmm")),
        ods(rows[0], [ods_cell(45, shown="00045"), *rows[1][1:]]),
    ):
        instance = tables.read(book)
        assert instance.period_labels == ("2026-01-05", "2026-01-12")
        assert instance.products[0].name == "00045"
        assert instance.products[0].demand == (Fraction("1234567.12345678"), Fraction(3, 10))


def test_a_merged_name_holds_for_each_of_its_rows(tables):
    book = load_workbook(path := tables.workbook(A=LINES))
    book["A"].merge_cells("A2:A3")
    book.save(path)
    assert tables.demand(path) == MERGED
    assert tables.demand(xls(LINES, merge=(1, 2, 0, 0))) == MERGED
    spanning = [ods_cell("a", 'table:number-rows-spanned="2"'), 1, 4]
    covered = ["<table:covered-table-cell/>", 2, 5]
    assert tables.demand(ods(LINES[0], spanning, covered, LINES[3])) == MERGED


def test_a_merged_quantity_counts_once(tables):
    book = load_workbook(path := tables.workbook(A=[LINES[0], ["a", 1, 4], ["a", 2]]))
    book["A"].merge_cells("C2:C3")
    book.save(path)
    assert tables.demand(path) == {"a": [4, 0]}


def test_a_formula_counts_only_once_it_was_calculated(tables):
    content = tables.workbook(A=[HEADER, ["a", 7, "=B2*2"]]).read_bytes()

    def storing(value):
        return rewritten(content, lambda xml: re.sub("<v ?/>|<v></v>", f"<v>{value}</v>", xml))

    assert tables.demand(storing(14)) == {"a": [7, 14]}
    formula = '<table:table-cell table:formula="of:=[.B2]*2"/>'
    stored_as_zero, in_xls = storing(0), xls([HEADER, ["a", 7, xlwt.Formula("B2*2")]])
    for book in (stored_as_zero, in_xls, ods(HEADER, ["a", 7, formula])):
        assert "row 2, column C" in (message := tables.refusal(book))
        assert "no saved value" in message


def test_a_percent_sign_in_quotes_does_not_scale(tables):
    assert '"2%" is a perc' in tables.refusal(formatted(tables, [HEADER, ["a", 1, 2]], C2='0"%"'))
    assert '"20%" is a perc' in tables.refusal(xls([HEADER, ["a", 1, 0.2]], {0.2: "0%"}))


def test_names_are_decoded_once_and_keep_their_spaces_and_joiners(tables):
    plain = ["Café\xa0noir", "製品\u3000A", "می\u200cشود"]
    stored = ["two_x000D_\nlines", "part_x005F_x0041_", *plain]
    book = tables.workbook(A=[HEADER, *([name, 3**n, 1] for n, name in enumerate(stored))])
    assert list(tables.demand(book)) == ["two lines", "part_x0041_", *plain]


def test_a_shared_string_is_decoded_once_too(tables):
    def shared(xml):
        part = "/xl/sharedStrings.xml"
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
        xml = xml.replace("</Types>", f'<Override PartName="{part}" ContentType="{kind}"/></Types>')
        return re.sub('t="inlineStr"><is><t>name</t></is>', 't="s"><v>0</v>', xml)

    book = io.BytesIO(rewritten(tables.workbook(A=[HEADER, ["name", 1, 2]]).read_bytes(), shared))
    with ZipFile(book, "a") as archive:
        strings = f'<sst xmlns="{SHEET_MAIN_NS}"><si><t>a_x005F_x0041__x0042_</t></si></sst>'
        archive.writestr("xl/sharedStrings.xml", strings)
    assert list(tables.demand(book.getvalue())) == ["a_x0041_B"]


def test_the_limits_count_all_the_sheets_together(tables, monkeypatch):
    sheet = [HEADER, ["a", 1, 2]]
    monkeypatch.setattr(grid, "MAX_CELLS", 30)
    assert tables.demand(tables.workbook(demand=sheet)) == {"a": [1, 2]}
    book = tables.workbook(demand=sheet, **dict.fromkeys("BCDEF", sheet))
    assert "more cells than the limit" in tables.refusal(book)


def test_a_sheet_that_is_not_used_is_not_built(tables, monkeypatch):
    notes = [["x"] * 60, *[["x"]] * 2000]
    book = tables.workbook(Plan=[HEADER, ["a", 1, 2]], Notes=notes)
    monkeypatch.setattr(grid, "MAX_IMPLIED_CELLS", 50_000)
    assert tables.demand(book) == {"a": [1, 2]}
    assert "more empty or repeated cells" in tables.refusal(book, sheet="Notes")


def test_repeats_in_an_ods_file_are_counted_before_they_are_written_out(tables, monkeypatch):
    twice, wide = (ods_cell(7, f'table:number-columns-repeated="{n}"') for n in (2, 16_000))
    many = 'table:number-rows-repeated="1000000"'
    assert tables.demand(ods(HEADER, ["a", twice], [], last_row=many)) == {"a": [7, 7]}
    assert "repeated cells than the limit" in tables.refusal(ods(HEADER, [wide], last_row=many))
    monkeypatch.setattr(workbook, "MAX_ODS_BYTES", 1000)
    assert "unpacks to more than" in tables.refusal(ods(HEADER, ["a", twice]))


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"\xef\xbb\xbf<html><table><tr><td>a", "an HTML page"),
        (b'<?xml version="1.0"?><Workbook/>', "an XML file"),
        (b"%PDF-1.7", "a PDF file"),
        (b"PAR1\0\0", "a Parquet file"),
    ],
)
def test_another_format_is_named_whatever_the_file_is_called(tables, content, kind):
    assert f"this is {kind}" in tables.refusal(tables.file(content, "export.xls"))
