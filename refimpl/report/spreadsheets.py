"""A plan as CSV or xlsx. A user's label stays text there, and never becomes a formula."""

import csv
import io
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path

from refimpl.formats.files import Source, expect_suffix, write_atomically
from refimpl.model import Instance, Result
from refimpl.model.text import printable
from refimpl.report.flows import Flow, expect_verified, flows
from refimpl.report.text import period_text, summary_rows

PLAN_SUFFIXES = (".csv", ".xlsx")
_FORMULA_MARKS = ("=", "+", "-", "@")


def save_plan(instance: Instance, result: Result, path: Source) -> None:
    """Write quantities and stock by product and period, as .csv or .xlsx.

    An infeasible result gives the headings alone, so that no older plan stays under its name.
    """
    expect_suffix(path, PLAN_SUFFIXES)
    expect_verified(instance, result)
    plan = [] if result.status == "infeasible" else flows(instance, result)
    labels = [period_text(instance, period) for period in range(1, instance.horizon + 1)]
    if Path(path).suffix.lower() == ".csv":
        write_atomically(path, _csv_bytes(labels, plan))
    else:
        write_atomically(path, _xlsx_bytes(labels, plan, summary_rows(instance, result)))


def _csv_bytes(labels: Sequence[str], plan: Sequence[Flow]) -> bytes:
    def as_text(label: str) -> str:
        return f"'{label}" if label.lstrip().startswith(_FORMULA_MARKS) else label

    text = io.StringIO()
    # With every label quoted, a spreadsheet that splits at semicolons finds no formula in one.
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["product", "period", "demand", "order", "stock"])
    for flow in plan:
        name = as_text(printable(flow.name))
        for label, *numbers in zip(labels, flow.demand, flow.ordered, flow.stock, strict=True):
            writer.writerow([name, as_text(label), *map(_decimal, numbers)])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes a code page


def _xlsx_bytes(
    labels: Sequence[str], plan: Sequence[Flow], summary: Sequence[Sequence[str]]
) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    book, bold = Workbook(write_only=True), Font(bold=True)

    def add(title: str, rows: Sequence[Sequence[object]], has_header: bool) -> None:
        sheet = book.create_sheet(title)
        sheet.column_dimensions["A"].width = min(40, 3 + max(len(str(row[0])) for row in rows))
        if has_header:
            sheet.freeze_panes = "B2"
            sheet.sheet_format.defaultColWidth = min(30, max(9, 2 + max(map(len, labels))))

        def cells(row: Sequence[object], in_header: bool) -> Iterator[object]:
            for value in row:
                if isinstance(value, Fraction):
                    yield _decimal(value)
                    continue
                cell = WriteOnlyCell(sheet, printable(str(value)))
                cell.data_type = "s"  # or else "=..." is a formula
                if in_header:
                    cell.font = bold
                yield cell

        for number, row in enumerate(rows):
            sheet.append(list(cells(row, has_header and number == 0)))

    for title, part in (("Orders", "ordered"), ("Stock", "stock"), ("Demand", "demand")):
        add(title, [["Product", *labels], *([f.name, *getattr(f, part)] for f in plan)], True)
    add("Summary", summary, False)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _decimal(number: Fraction) -> Decimal | int:
    """Exact where a decimal can be. A spreadsheet would take 1/3 for a date, so that is rounded."""
    if number.denominator == 1 and number < 10**300:
        return number.numerator
    digits = number.denominator.bit_length()
    ends = pow(10, digits, number.denominator) == 0
    context = Context(prec=digits + number.numerator.bit_length() if ends else 15)
    return context.divide(Decimal(number.numerator), Decimal(number.denominator))
