"""Instances and results, from files and to files."""

from refimpl.formats.files import Source, decode, read_bytes, source_name, write_atomically
from refimpl.formats.instance_json import instance_from_json, instance_to_json
from refimpl.formats.result_json import result_from_json, result_to_json
from refimpl.formats.strict_json import parse_json, render_json
from refimpl.model import Instance, Result
from refimpl.model.errors import inside


def load(source: Source) -> Instance:
    """Read an instance; "-" is standard input."""
    with inside(source_name(source)):
        return instance_from_json(parse_json(decode(read_bytes(source))))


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
    write_atomically(path, to_json_text(value).encode())
