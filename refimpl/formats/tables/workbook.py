"""The visible sheets of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from refimpl.formats.tables.grid import Grid, grid_of
from refimpl.model import InputError
from refimpl.model.limits import MAX_FILE_BYTES

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_grids(content: bytes) -> dict[str, Grid]:
    from openpyxl import load_workbook

    if content.startswith(_OLD_EXCEL):
        raise InputError("", "an xls or password-protected workbook; save it as xlsx or CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
                raise InputError(
                    "", f"unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MiB"
                )
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=saved_values)
                for saved_values in (True, False)
            )
            return {
                sheet.title: grid_of(_rows(sheet, formulas[sheet.title]))
                for sheet in values.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile, XML or openpyxl
        raise InputError("", "not a readable xlsx workbook; save it again as xlsx or CSV") from None


def _rows(values: Any, formulas: Any) -> Iterator[Iterator[object]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some writers declare too small a range
    for saved, written in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        yield map(_value, saved, written)


def _value(saved: Any, written: Any) -> object:
    value = saved.value
    if value is None and written.data_type == "f" and saved.data_type != "str":
        return "=formula"  # never calculated, which must not pass for an empty cell
    if type(value) not in (int, float):
        return value
    # Spreadsheets show 15 digits; the rest of 0.1 + 0.2 is noise.
    number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
    return f"{(100 * number).normalize():f}%" if "%" in saved.number_format else number
