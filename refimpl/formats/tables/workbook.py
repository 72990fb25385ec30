"""The visible sheets of an xlsx, xls or ods workbook, with cells as a spreadsheet shows them."""

import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from functools import cache, partial
from typing import Any, TypeAlias
from zipfile import ZipFile

from refimpl.formats.tables.grid import UNCALCULATED, Grid, Merges, Tally, grid_of
from refimpl.formats.tables.opendocument import ods_sheets
from refimpl.model import InputError
from refimpl.model.limits import MAX_FILE_BYTES

_Contents: TypeAlias = tuple[Iterator[Sequence[object]], Merges]
_Sheets: TypeAlias = dict[str, Callable[[], _Contents]]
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
            if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
                limit = f"{MAX_FILE_BYTES >> 20} MiB"
                raise InputError("", f"unpacks to more than the limit of {limit}")
            parts = map(archive.read, archive.infolist())
            Tally().add(sum(xml.count(b"</c>") + xml.count(b"</table:table-c") for xml in parts))
            is_ods = "content.xml" in archive.namelist() and "mimetype" in archive.namelist()
            self._sheets = ods_sheets(archive, self._tally) if is_ods else _xlsx_sheets(content)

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
            cause = f"not a readable {self._kind} workbook; it may be damaged or have a password"
            raise InputError("", f"{cause}, so save it as xlsx or CSV") from None


def _xlsx_sheets(content: bytes) -> _Sheets:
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

    def contents(sheet: Any) -> _Contents:
        reader = book(True)
        xml, settings = map(
            reader.archive.read, (sheet._worksheet_path, reader.parser.workbook_part_name)
        )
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


def _xls_sheets(content: bytes) -> _Sheets:
    import xlrd

    settings = dict.fromkeys(("formatting_info", "on_demand", "ragged_rows"), True)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **settings)

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return _shown(
                cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            )
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def contents(name: str) -> _Contents:
        sheet = book.sheet_by_name(name)
        book.unload_sheet(name)
        rows = (
            [
                None if raw == "" else value(sheet.cell(i, j))
                for j, raw in enumerate(sheet.row_values(i))
            ]
            for i in range(0 if sheet.visibility else sheet.nrows)
        )
        return rows, {(top + 1, left + 1): end for top, end, left, _ in sheet.merged_cells}

    return {name: partial(contents, name) for name in book.sheet_names()}


def _shown(value: float, number_format: str) -> object:
    """A percentage and a code such as 000123 become text, as their formats show them."""
    # Spreadsheets show 15 digits; the rest of 0.1 + 0.2 is noise.
    number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
    if "%" in number_format:
        is_only_a_sign = "%" not in re.sub(r'"[^"]*"|\\.', "", number_format)
        return f"{(number * (1 if is_only_a_sign else 100)).normalize():f}%"
    if (code := _CODE_FORMAT.fullmatch(number_format)) and str(number).isdigit():
        places, template = code[2].count("0"), code[2].replace("\\", "").replace("0", "{}")
        digits = str(number).zfill(places)
        return (code[1] or "") + template.format(digits[: 1 - places], *digits[1 - places :])
    return number
