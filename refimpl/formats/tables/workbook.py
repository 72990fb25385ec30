"""The visible sheets of an xlsx, xls or ods workbook, with cells as a spreadsheet shows them."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any
from zipfile import ZipFile

from refimpl.formats.tables.grid import (
    UNCALCULATED,
    Contents,
    Grid,
    Sheets,
    Tally,
    grid_of,
    rounded,
)
from refimpl.formats.tables.opendocument import ods_sheets
from refimpl.model import InputError
from refimpl.model.limits import MAX_FILE_BYTES

MAX_ODS_BYTES = 32 * 2**20
"""Less than for other files, since an ods file is held in memory as a whole."""
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_CODE_FORMAT = re.compile(r'(?:"([^"]*)")?((?:0[-\\]*)+0)')


class Workbook:
    """A sheet is built only when it is asked for, and all of them share one `Tally`."""

    def __init__(self, content: bytes) -> None:
        self._tally = Tally()
        self._kind = "ods" if b"opendocument" in content[:200] else "xlsx"
        with self._readable():
            if not content.startswith(b"PK"):
                self._kind = "xls"
                self._sheets = _xls_sheets(content)
                return
            archive = ZipFile(io.BytesIO(content))
            is_ods = {"content.xml", "mimetype"} <= set(archive.namelist())
            limit = MAX_ODS_BYTES if is_ods else MAX_FILE_BYTES
            if sum(part.file_size for part in archive.infolist()) > limit:
                cause = f"the file unpacks to more than the limit of {limit >> 20} MiB"
                raise InputError("", f"{cause}; save the sheet that is needed as CSV")
            Tally().add(sum(archive.read(part).count(b"</c>") for part in archive.infolist()))
            self._sheets = ods_sheets(content, self._tally) if is_ods else _xlsx_sheets(content)

    def beginnings(self) -> dict[str, Grid]:
        """The first rows of each sheet that is not empty."""
        return {name: grid for name in self._sheets if (grid := self.grid(name, most=100))}

    def grid(self, name: str, most: int | None = None) -> Grid:
        with self._readable():
            return grid_of(*self._sheets[name](), self._tally, most)

    @contextmanager
    def _readable(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
                yield
        except InputError:
            raise
        except Exception:  # a damaged workbook can fail anywhere in zipfile, XML or a library
            cause = f"this is not a readable {self._kind} workbook, and may be damaged or locked"
            raise InputError("", f"{cause}; save it as xlsx or CSV, with no password") from None


def _xlsx_sheets(content: bytes) -> Sheets:
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.reader.strings import read_string_table
    from openpyxl.utils import column_index_from_string

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            # openpyxl drops the _x005F_ that tells the text "_x0041_" from an escaped "A".
            for part in self.archive.namelist():
                if part.lower().endswith("sharedstrings.xml"):
                    xml = self.archive.read(part).replace(b"_x005F_", b"_x005f_")
                    self.shared_strings = read_string_table(io.BytesIO(xml))

    @cache
    def book(saved_values: bool) -> Any:
        reader = Reader(io.BytesIO(content), read_only=True, data_only=saved_values)
        reader.read()
        return reader

    def rows(title: str, saved_values: bool) -> Any:
        sheet = book(saved_values).wb[title]
        sheet.reset_dimensions()  # some writers declare too small a range
        return sheet.iter_rows()

    def contents(sheet: Any) -> Contents:
        reader = book(True)
        xml = reader.archive.read(sheet._worksheet_path)
        settings = reader.archive.read(reader.parser.workbook_part_name)
        # A program that cannot calculate stores 0 for every formula, and asks Excel to do it.
        asks = re.search(rb'fullCalcOnLoad="(1|true)"', settings)
        stale = bool(asks) and not re.search(rb"</f>\s*<v>(?!0?<)", xml)
        saved = rows(sheet.title, True)
        if re.search(rb"[<:]f[ >/]", xml):
            pairs = zip(saved, rows(sheet.title, False), strict=True)
        else:
            pairs = ((row, row) for row in saved)  # type: ignore[assignment]
        merges = {
            (int(top), column_index_from_string(column.decode())): int(bottom)
            for column, top, bottom in _MERGE.findall(xml)
        }
        return (list(map(partial(_xlsx_value, stale), *pair)) for pair in pairs), merges

    sheets = book(True).wb.worksheets
    return {s.title: partial(contents, s) for s in sheets if s.sheet_state == "visible"}


def _xlsx_value(stale: bool, saved: Any, written: Any) -> object:
    value = saved.value
    if written.data_type == "f" and (stale or (value is None and saved.data_type != "str")):
        return UNCALCULATED
    if isinstance(value, str) and "_x" in value:
        text = re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), value)
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return _shown(value, saved.number_format) if type(value) in (int, float) else value


def _xls_sheets(content: bytes) -> Sheets:
    import xlrd

    settings = dict.fromkeys(("formatting_info", "on_demand", "ragged_rows"), True)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **settings)

    def value(cell: Any) -> object:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                style = book.format_map[book.xf_list[cell.xf_index].format_key]
                return _shown(cell.value, style.format_str)
            case xlrd.XL_CELL_DATE:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            case xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[cell.value]
            case xlrd.XL_CELL_TEXT:  # a program that cannot calculate stores "" for a formula
                return cell.value or UNCALCULATED
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else None

    def contents(name: str) -> Contents:
        sheet = book.sheet_by_name(name)
        book.unload_sheet(name)
        rows = (list(map(value, row)) for row in ([] if sheet.visibility else sheet.get_rows()))
        return rows, {(top + 1, left + 1): end for top, end, left, _ in sheet.merged_cells}

    return {name: partial(contents, name) for name in book.sheet_names()}


def _shown(value: float, number_format: str) -> object:
    """A percentage and a code such as 000123 become text, as their formats show them."""
    number = rounded(value)
    if "%" in number_format:
        is_only_a_sign = "%" not in re.sub(r'"[^"]*"|\\.', "", number_format)
        return f"{(number * (1 if is_only_a_sign else 100)).normalize():f}%"
    if (code := _CODE_FORMAT.fullmatch(number_format)) and str(number).isdigit():
        places, template = code[2].count("0"), code[2].replace("\\", "").replace("0", "{}")
        digits = str(number).zfill(places)
        return (code[1] or "") + template.format(digits[: 1 - places], *digits[1 - places :])
    return number
