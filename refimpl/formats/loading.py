"""Instances and results, from files and to files."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Unpack

from refimpl.formats.cover_json import CoverGiven, cover_from_json, is_cover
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
from refimpl.formats.tables.options import Dialect, TableOptions, checked_options, flag
from refimpl.model import InputError, Instance, Result
from refimpl.model.errors import inside
from refimpl.model.numbers import kind_of


def load(
    source: Source | object, *, quiet: bool = False, **options: Unpack[TableOptions]
) -> Instance:
    """Read an instance from a JSON, CSV, TSV, xlsx, xls or ods file, or from a pandas DataFrame.

    Args:
        source: A path, a DataFrame, or "-" for standard input.
        quiet: Whether to leave out the account of how a table was read, which is otherwise printed
            on standard error.
        **options: What a table does not say itself, as in
            `load("demand.csv", order_cost=500, capacity=1200, holding_cost=0.4)`. They are the
            table options that `cmils solve --help` lists, with _ in place of -.

    >>> load("fixtures/examples/workshop.json").period_labels[:2]
    ('Jan', 'Feb')
    """
    return load_with_dialect(source, options, quiet)[0]


def load_with_dialect(
    source: Source | object, options: TableOptions, quiet: bool = False
) -> tuple[Instance, Dialect]:
    """`load`, and also the separator and the decimal mark of a table."""
    options = checked_options(options)
    if isinstance(source, str | os.PathLike):
        name = source_name(source)
        with inside(name):
            content = read_bytes(source)
        if _is_json(name, content):
            return _json_instance(name, content, options), {}
        return _table_instance(name, content, options, quiet)
    from refimpl.formats.tables.frames import is_frame

    if isinstance(source, Mapping) or not is_frame(source):
        raise InputError("source", f"expected a path or a DataFrame, found {kind_of(source)}")
    return _table_instance(f"the {type(source).__name__}", source, options, quiet)


def load_result(source: Source) -> Result:
    """Read a result from the JSON file `source`. It is not verified: pass it to `verify`.

    `save` has an example.
    """
    with inside(source_name(source)):
        return result_from_json(parse_json(decode(read_bytes(source))))


def to_json_text(value: Instance | Result) -> str:
    return render_json(
        instance_to_json(value) if isinstance(value, Instance) else result_to_json(value)
    )


def save(value: Instance | Result, path: Source) -> None:
    """Write `value`, an instance or a result, as JSON, replacing the file `path` in one step.

    >>> from tempfile import TemporaryDirectory
    >>> from refimpl import solve
    >>> with TemporaryDirectory() as folder:
    ...     save(solve(Instance([5])), f"{folder}/result.json")
    ...     load_result(f"{folder}/result.json").status
    'optimal'
    """
    if not isinstance(value, Instance | Result):
        raise InputError("value", f"expected an Instance or a Result, found {kind_of(value)}")
    if Path(path).suffix.lower() in (".csv", ".xlsx"):
        raise InputError(os.fspath(path), "save writes JSON; save_plan writes a plan as a table")
    write_atomically(path, to_json_text(value).encode())


def _json_instance(name: str, content: bytes, options: TableOptions) -> Instance:
    with inside(name):
        if unusable := [option for option in options if option != "encoding"]:
            cause = "this option is for tables, and a JSON instance holds all its own numbers"
            raise InputError(flag(unusable[0]), cause)
        document = parse_json(decode_as_told(content, options.get("encoding")))
        if not is_cover(document):
            return instance_from_json(document)
        cover = cover_from_json(document)
    raise CoverGiven(name, cover)  # out here, since `inside` would make it a plain InputError


def _table_instance(
    name: str, table: object, options: TableOptions, quiet: bool
) -> tuple[Instance, Dialect]:
    """`table` is a file's content or a DataFrame."""
    from refimpl.formats.tables.reading import read_source

    with inside(name):
        instance, account = read_source(table, options)
    if not quiet:
        print(account.text(name), file=sys.stderr)
    return instance, account.dialect


def _is_json(name: str, content: bytes) -> bool:
    suffix = Path(name).suffix.lower()
    if content.startswith(WORKBOOK_MARKS) or suffix in (".csv", ".tsv"):
        return False
    # In every Unicode form, the first bytes are the first character with zeros and a mark.
    return suffix == ".json" or content[:1000].lstrip(b"\0\xff\xfe\xef\xbb\xbf \t\r\n").startswith(
        (b"{", b"[")
    )
