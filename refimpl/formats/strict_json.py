"""JSON with exact numbers and closed objects."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any

from refimpl.model import InputError
from refimpl.model.numbers import kind_of
from refimpl.model.text import fraction_text, quoted, suggestion


class NumberText(str):
    """A JSON number as it was written, left for `exact` to read where its field is known."""


def parse_json(text: str) -> Any:
    """Like `json.loads`, but no digit is lost and a repeated key is an error."""
    if not text.strip():
        raise InputError("", "the file is empty")
    try:
        return json.loads(
            text,
            parse_int=lambda digits: int(digits) if len(digits) < 20 else NumberText(digits),
            parse_float=NumberText,
            parse_constant=NumberText,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(place, f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("", "the JSON is nested too deeply") from None


def render_json(document: Mapping[str, object]) -> str:
    """One key to a line, and one line to each object in a list: compact, and fit for a diff."""
    return _render(document, "") + "\n"


def json_number(number: Fraction) -> int | str:
    """An integer as a JSON number, below the 2^53 at which many readers lose digits; else text."""
    is_safe = number.denominator == 1 and abs(number.numerator) < 2**53
    return number.numerator if is_safe else fraction_text(number)


def fields(
    value: object, required: Collection[str], optional: Collection[str] = ()
) -> Mapping[str, Any]:
    """An object with all of the `required` keys, and no others than the `optional` ones."""
    if not isinstance(value, Mapping):
        raise InputError("", f"expected an object, found {kind_of(value)}")
    for key in value:
        if key not in required and key not in optional:
            hint = suggestion(str(key), [*required, *optional])
            raise InputError(quoted(key), f"unknown key; {hint}")
    for key in required:
        if key not in value:
            raise InputError(key, "missing")
    return value


def expect_format(document: object, expected: str) -> None:
    """Checked before any other key, since another version may have other keys."""
    if isinstance(document, Mapping) and document.get("format", expected) != expected:
        raise InputError("format", f'expected "{expected}", found {kind_of(document["format"])}')


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        ((key, uses),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(quoted(key), f"duplicate key, given {uses} times in one object")
    return mapping


def _render(value: object, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, Mapping) and value:
        lines = (f"{inner}{json.dumps(key)}: {_render(v, inner)}" for key, v in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], Mapping):
        return "[\n" + ",\n".join(inner + json.dumps(entry) for entry in value) + f"\n{indent}]"
    return json.dumps(value)
