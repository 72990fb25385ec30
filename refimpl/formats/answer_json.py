"""Another solver's answer. Reading checks its shape; whether it is true is the judge's job."""

from collections.abc import Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import get_args

from refimpl.formats.files import Source, decode, read_bytes, source_name
from refimpl.formats.result_json import RESULT_FORMAT, result_from_json
from refimpl.formats.strict_json import fields, parse_json
from refimpl.model import InputError, Lot, Result
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_FILE_BYTES, MAX_PERIODS, MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator, entries, exact, kind_of, whole
from refimpl.model.result import Status
from refimpl.model.text import fraction_text

_KEYS = ("status", "orders", "cost", "lower_bound", "allocation")


@dataclass(frozen=True)
class Answer:
    """What a solver claims, with None where it says nothing."""

    status: Status
    orders: tuple[int, ...] = ()
    cost: Fraction | None = None
    lower_bound: Fraction | None = None
    allocation: tuple[Lot, ...] | None = None


def load_answer(source: Source) -> Answer:
    """Read an answer, or a result of cmils as one; "-" is standard input."""
    with inside(source_name(source)):
        return read_answer(parse_json(decode(read_bytes(source))))


def read_answer(value: object) -> Answer:
    """An answer from parsed JSON, in which null counts as absent, or from a `Result`."""
    if isinstance(value, Answer):
        return value
    if isinstance(value, Mapping) and value.get("format") == RESULT_FORMAT:
        value = result_from_json(value)
    if isinstance(value, Result):
        return Answer(value.status, value.orders, value.cost, value.lower_bound, value.allocation)

    given = {key: entry for key, entry in fields(value, (), _KEYS).items() if entry is not None}
    status = given.get("status", "feasible")
    if not isinstance(status, str) or status not in get_args(Status):
        expected = ", ".join(get_args(Status))
        raise InputError("status", f"expected one of {expected}, found {kind_of(status)}")
    if status == "infeasible":
        return Answer("infeasible")  # solvers fill the other keys with 0, [] or Infinity
    if "orders" not in given:
        raise InputError("orders", "missing")
    cost, bound = (_number(given[k], k) if k in given else None for k in ("cost", "lower_bound"))
    lots = _lots(given["allocation"]) if "allocation" in given else None
    return Answer(given.get("status", "feasible"), _orders(given["orders"]), cost, bound, lots)


def answer_to_json(answer: Answer) -> dict[str, object]:
    """The document that `read_answer` reads back as the same answer."""
    document: dict[str, object] = {"status": answer.status}
    if answer.status != "infeasible":
        document["orders"] = list(answer.orders)
    for key, number in (("cost", answer.cost), ("lower_bound", answer.lower_bound)):
        if number is not None:
            document[key] = _written(number)
    if answer.allocation is not None:
        document["allocation"] = [
            {
                "product" if isinstance(lot.of, str) else "item": lot.of,
                "period": lot.period,
                "quantity": _written(lot.quantity),
            }
            for lot in answer.allocation
        ]
    return document


def _written(number: Fraction) -> float | str:
    """As a JSON number where a double prints as exactly that."""
    if abs(number) < 2**53 and Fraction(repr(float(number))) == number:
        return int(number) if number.denominator == 1 else float(number)
    return fraction_text(number)


def _orders(value: object) -> tuple[int, ...]:
    listed = entries(list(value) if isinstance(value, Set) else value, "orders", MAX_PERIODS)
    return tuple(whole(period, f"orders, entry {n}") for n, period in enumerate(listed, 1))


def _lots(value: object) -> tuple[Lot, ...]:
    lots = []
    for number, entry in enumerate(entries(value, "allocation", MAX_FILE_BYTES), 1):
        with inside(f"allocation, entry {number}"):
            lots.append(_lot(entry))
    if common_denominator((lot.quantity for lot in lots), MAX_PROOF_DIGITS) is None:
        cause = f"the common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits"
        raise InputError("allocation", cause)
    return tuple(lots)


def _lot(entry: object) -> Lot:
    given = fields(entry, ("period", "quantity"), ("product", "item"))
    if ("product" in given) == ("item" in given):
        raise InputError("", "expected either product or item")
    if not isinstance(given.get("product", ""), str):
        raise InputError("product", f"expected a name, found {kind_of(given['product'])}")
    of = whole(given["item"], "item") if "item" in given else str(given["product"])
    return Lot(of, whole(given["period"], "period"), _number(given["quantity"], "quantity"))


def _number(value: object, place: str) -> Fraction:
    return exact(value, place, MAX_PROOF_DIGITS)
