"""CSV and TSV text."""

import csv
import io
import re
from collections.abc import Iterator

from refimpl.formats.tables.grid import Grid, grid_of
from refimpl.model import InputError

# Commas come last, since the others' files hold commas too, as decimal marks.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_SAMPLE = 100_000


def text_grid(text: str) -> tuple[Grid, str]:
    """The cells, and the separator between them."""
    if "\0" in text:
        raise InputError("", "not a text file; expected JSON, CSV, TSV, xlsx, xls or ods")
    declared = _DECLARED.match(text)
    separator = declared[1] if declared else _separator(text[:_SAMPLE])
    return grid_of(_rows(text[declared.end() if declared else 0 :], separator)), separator


def _separator(sample: str) -> str:
    lines = _QUOTED.sub("", sample).splitlines()
    split = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    return next((mark for mark in _SEPARATORS if 2 * split[mark] > max(split.values())), ",")


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    # Spaces after a closing quote are harmless; strict mode is for the quote that never closes.
    text = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|\Z)', '"', text.replace("\r\r\n", "\n"))
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    last = 0
    try:
        for row in reader:
            last = reader.line_num
            yield row
    except (csv.Error, ValueError) as error:
        cause = f"not valid CSV ({error}); look for a stray quotation mark"
        raise InputError(f"line {last + 1}", cause) from None
