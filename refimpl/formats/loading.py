"""Instances and results, from files and to files."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Unpack

from refimpl.formats.files import (
    WORKBOOK_MARKS,
    Source,
    decode,
    decode_as_told,
    read_bytes,
    source_name,
    write_atomically,
)
from refimpl.formats.instance_json import instance_from_json, instance_to_json
from refimpl.formats.result_json import result_from_json, result_to_json
from refimpl.formats.strict_json import parse_json, render_json
from refimpl.formats.tables.options import TableOptions, checked_options, flag
from refimpl.model import InputError, Instance, Result
from refimpl.model.errors import inside
from refimpl.model.numbers import kind_of


def load(
    source: Source | object, *, quiet: bool = False, **options: Unpack[TableOptions]
) -> Instance:
    """Read an instance from a JSON, CSV, TSV or xlsx file, or from a pandas DataFrame.

    "-" is standard input. The `options` are for tables, as in
    `load("demand.csv", order_cost=500, capacity=1200, holding_cost=0.4)`. How a table was read
    is printed on standard error, unless `quiet`.
    """
    options = checked_options(options)
    if isinstance(source, str | os.PathLike):
        name = source_name(source)
        with inside(name):
            content = read_bytes(source)
            if _is_json(name, content):
                return _json_instance(content, options)
        return _table_instance(name, content, options, quiet)
    from refimpl.formats.tables.frames import is_frame

    if isinstance(source, Mapping) or not is_frame(source):
        raise InputError("source", f"expected a path or a DataFrame, found {kind_of(source)}")
    return _table_instance(f"the {type(source).__name__}", source, options, quiet)


def load_result(source: Source) -> Result:
    """Read a result. It is not verified: pass it to `verify`."""
    with inside(source_name(source)):
        return result_from_json(parse_json(decode(read_bytes(source))))


def to_json_text(value: Instance | Result) -> str:
    return render_json(
        instance_to_json(value) if isinstance(value, Instance) else result_to_json(value)
    )


def save(value: Instance | Result, path: Source) -> None:
    """Write an instance or a result as JSON, replacing the file in one step."""
    if Path(path).suffix.lower() in (".csv", ".xlsx"):
        raise InputError(os.fspath(path), "save writes JSON; save_plan writes a plan as a table")
    write_atomically(path, to_json_text(value).encode())


def _json_instance(content: bytes, options: TableOptions) -> Instance:
    if unusable := [option for option in options if option != "encoding"]:
        raise InputError(flag(unusable[0]), "is for tables; a JSON instance says it all")
    return instance_from_json(parse_json(decode_as_told(content, options.get("encoding"))))


def _table_instance(name: str, table: object, options: TableOptions, quiet: bool) -> Instance:
    """`table` is a file's content or a DataFrame."""
    from refimpl.formats.tables.frames import frame_grid
    from refimpl.formats.tables.reading import read_table
    from refimpl.formats.tables.sources import Sheet, file_sheet

    with inside(name):
        sheet = file_sheet(table, options) if isinstance(table, bytes) else Sheet(frame_grid(table))
        instance, account = read_table(sheet, options)
    if not quiet:
        print(account.text(name), file=sys.stderr)
    return instance


def _is_json(name: str, content: bytes) -> bool:
    suffix = Path(name).suffix.lower()
    if content.startswith(WORKBOOK_MARKS) or suffix in (".csv", ".tsv"):
        return False
    # In every Unicode form, the first bytes are the first character with zeros and a mark.
    return suffix == ".json" or content[:1000].lstrip(b"\0\xff\xfe\xef\xbb\xbf \t\r\n").startswith(
        (b"{", b"[")
    )
