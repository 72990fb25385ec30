"""The format cmils-cover-result/1. Reading checks its shape; `verify_cover` checks its truth."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TypeVar, get_args

from refimpl.formats.files import Source, decode, read_bytes, source_name
from refimpl.formats.result_json import result_from_json, result_to_json
from refimpl.formats.strict_json import expect_format, fields, parse_json
from refimpl.model import InputError, Interval, Result
from refimpl.model.choices import expect_choice
from refimpl.model.cover_result import (
    CoverNode,
    CoverResult,
    CoverRow,
    CoverTree,
    Decision,
    Multipliers,
    Shortfall,
)
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_PERIODS, MAX_PROOF_DIGITS
from refimpl.model.numbers import entries, exact, whole
from refimpl.model.result import Status
from refimpl.model.text import fraction_text

COVER_RESULT_FORMAT = "cmils-cover-result/1"
MAX_ENTRIES = 500_000
"""In the rows and in the tree of a certificate."""

_Entry = TypeVar("_Entry")
_NUMBERS = ("cost", "lower_bound", "guarantee")


def load_cover_result(source: Source) -> CoverResult:
    """Read the result for a cover from the file `source`. It is not verified."""
    with inside(source_name(source)):
        return cover_result_from_json(parse_json(decode(read_bytes(source))))


def cover_result_to_json(result: CoverResult) -> dict[str, object]:
    """The document for a result. Exact numbers are strings."""
    numbers = {key: getattr(result, key) for key in _NUMBERS}
    certificate: dict[str, object]
    if isinstance(proof := result.certificate, Result):
        certificate = {"lot_sizing": result_to_json(proof)}
    else:
        rows = [{"interval": list(row.interval), "taken": sorted(row.taken)} for row in proof.rows]
        certificate = {"rows": rows, "tree": list(map(_node_to_json, proof.nodes))}
    return {
        "format": COVER_RESULT_FORMAT,
        "status": result.status,
        **{key: None if value is None else fraction_text(value) for key, value in numbers.items()},
        "chosen": list(result.chosen),
        "certificate": certificate,
    }


def cover_result_from_json(document: object) -> CoverResult:
    expect_format(document, COVER_RESULT_FORMAT)
    top = fields(document, ("format", "status", "chosen", "certificate", *_NUMBERS))
    cost, bound, guarantee = (None if top[k] is None else _number(top[k], k) for k in _NUMBERS)
    with inside("certificate"):
        certificate = _certificate(top["certificate"])
    return CoverResult(
        status=expect_choice("status", top["status"], get_args(Status)),
        cost=cost,
        lower_bound=bound,
        guarantee=guarantee,
        chosen=_knapsacks(top["chosen"], "chosen"),
        certificate=certificate,
    )


def _node_to_json(node: CoverNode) -> dict[str, object]:
    if isinstance(node, Decision):
        return {"branch": node.knapsack}
    if isinstance(node, Shortfall):
        return {"short": list(node.interval)}
    return {"multipliers": [[row, fraction_text(times)] for row, times in node.by_row.items()]}


def _certificate(value: object) -> CoverTree | Result:
    if isinstance(value, Mapping) and "lot_sizing" in value:
        embedded = fields(value, ("lot_sizing",))["lot_sizing"]
        with inside("lot_sizing"):
            return result_from_json(embedded)
    given = fields(value, ("rows", "tree"))
    return CoverTree(_each(given["rows"], "rows", _row), _each(given["tree"], "tree", _node))


def _row(value: object) -> CoverRow:
    given = fields(value, ("interval", "taken"))
    taken = frozenset(_knapsacks(given["taken"], "taken"))
    return CoverRow(_interval(given["interval"], "interval"), taken)


def _node(value: object) -> CoverNode:
    given = fields(value, (), ("branch", "short", "multipliers"))
    if len(given) != 1:
        raise InputError("", "expected exactly one of branch, short and multipliers")
    if "branch" in given:
        return Decision(whole(given["branch"], "branch"))
    if "short" in given:
        return Shortfall(_interval(given["short"], "short"))
    pairs = _each(given["multipliers"], "multipliers", _multiplier)
    if len(by_row := dict(pairs)) < len(pairs):
        raise InputError("multipliers", "a row is given twice")
    return Multipliers(by_row)


def _multiplier(value: object) -> tuple[int, Fraction]:
    row, times = _pair(value, "", "[row, multiplier]")
    return whole(row, "row"), _number(times, "multiplier")


def _interval(value: object, place: str) -> Interval:
    a, b = _pair(value, place, "[a, b]")
    return whole(a, place), whole(b, place)


def _pair(value: object, place: str, form: str) -> list[object]:
    if len(cells := entries(value, place, 100)) != 2:
        raise InputError(place, f"expected {form}")
    return cells


def _knapsacks(values: object, place: str) -> tuple[int, ...]:
    return tuple(whole(s, place) for s in entries(values, place, MAX_PERIODS))


def _each(values: object, place: str, read: Callable[[object], _Entry]) -> tuple[_Entry, ...]:
    found = []
    for number, value in enumerate(entries(values, place, MAX_ENTRIES), 1):
        with inside(f"{place}, entry {number}"):
            found.append(read(value))
    return tuple(found)


def _number(value: object, place: str) -> Fraction:
    return exact(value, place, MAX_PROOF_DIGITS)
