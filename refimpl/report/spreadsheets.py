"""A plan as CSV or xlsx. A user's label stays text there, and never becomes a formula."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from refimpl.formats.files import Source, expect_suffix, write_atomically
from refimpl.model import InputError, Instance, Result
from refimpl.model.text import printable, quoted
from refimpl.report.flows import Flow, as_decimal, expect_verified, flows, has_sizes
from refimpl.report.text import period_text

PLAN_SUFFIXES = (".csv", ".xlsx")
_FORMULA_MARKS = ("=", "+", "-", "@")
_DECIMAL_MARKS = {"point": ".", "comma": ","}


def save_plan(
    instance: Instance,
    result: Result,
    path: Source,
    *,
    separator: str = ",",
    decimal: Literal["point", "comma"] = "point",
) -> None:
    """Write a plan's quantities and stock, by product and period, for a spreadsheet.

    `result` must verify against `instance`. `path` ends in .csv or .xlsx; a workbook also gets
    each period's totals and costs, and the inputs. In a CSV file, `separator` stands between the
    cells, and `decimal` is the decimal mark, "point" or "comma".

    An infeasible result gives headings and no plan, so that no older plan stays under its name.

    >>> from tempfile import TemporaryDirectory
    >>> from refimpl import Product, solve
    >>> instance = Instance([9], products=[Product("tea", [1.5], 0)])
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "plan.csv")
    ...     save_plan(instance, solve(instance), path, separator=";", decimal="comma")
    ...     print(path.read_text(encoding="utf-8-sig"), end="")
    "product";"period";"demand";"order";"stock"
    "tea";"1";1,5;1,5;0
    """
    expect_suffix(path, PLAN_SUFFIXES)
    if not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n':
        raise InputError(
            "separator", f'expected one character such as ";", not {quoted(separator)}'
        )
    if decimal not in ("point", "comma"):
        raise InputError("decimal", f'expected "point" or "comma", not {quoted(decimal)}')
    expect_verified(instance, result)
    plan = [] if result.status == "infeasible" else flows(instance, result)
    if Path(path).suffix.lower() == ".csv":
        content = _csv_bytes(instance, plan, separator, _DECIMAL_MARKS[decimal])
    else:
        from refimpl.report.plan_sheets import plan_sheets
        from refimpl.report.workbook import workbook_bytes

        content = workbook_bytes(plan_sheets(instance, result, plan))
    write_atomically(path, content)


def _csv_bytes(instance: Instance, plan: Sequence[Flow], separator: str, mark: str) -> bytes:
    def as_text(label: str) -> str:
        # With every label quoted, a spreadsheet that splits at another mark finds no formula.
        guard = "'" if label.lstrip().startswith(_FORMULA_MARKS) else ""
        return '"' + guard + label.replace('"', '""') + '"'

    def as_number(text: str) -> str:
        return f'"{text}"' if separator in text else text

    sized = has_sizes(instance)
    headings = ["product", "period", "demand", "order", "stock"] + ["capacity used"] * sized
    labels = [as_text(period_text(instance, period + 1)) for period in range(instance.horizon)]
    lines = [separator.join(map(as_text, headings))]
    for flow in plan:
        name = as_text(printable(flow.name))
        used = [flow.in_units_of_capacity().ordered] if sized else []
        for label, *numbers in zip(
            labels, flow.demand, flow.ordered, flow.stock, *used, strict=True
        ):
            cells = (as_number(str(as_decimal(n)).replace(".", mark)) for n in numbers)
            lines.append(separator.join([name, label, *cells]))
    # Without the byte order mark, Excel assumes a code page.
    return "".join(f"{line}\n" for line in lines).encode("utf-8-sig")
