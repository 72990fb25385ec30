"""Another solver's answer. Reading checks its shape; whether it is true is the judge's job."""

from collections.abc import Collection, Mapping, Set
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from refimpl.formats.cover_result_json import COVER_RESULT_FORMAT, cover_result_from_json
from refimpl.formats.files import Source, decode, read_bytes, source_name
from refimpl.formats.result_json import RESULT_FORMAT, result_from_json
from refimpl.formats.strict_json import NumberText, parse_json
from refimpl.model import InputError, Lot, Result
from refimpl.model.choices import expect_choice
from refimpl.model.cover_result import CoverResult
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_FILE_BYTES, MAX_PERIODS, MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator, entries, exact, is_list, kind_of, whole
from refimpl.model.text import fraction_text, listed, quoted

AnswerStatus: TypeAlias = Literal["optimal", "feasible", "infeasible", "skipped"]

_NEAR_MISS = 0.75
"""The likeness, by `difflib`, of "cots" to "cost". That of two kinds of bound is less."""


class AnswerKeys(NamedTuple):
    """What an answer to one kind of problem calls each field of `Answer`, if it has it."""

    orders: str
    cost: str
    lower_bound: str | None = None
    allocation: str | None = None


PLAN_KEYS = AnswerKeys("orders", "cost", "lower_bound", "allocation")
COVER_KEYS = AnswerKeys("chosen", "cost", "lower_bound")
KNAPSACK_KEYS = AnswerKeys("taken", "profit")


@dataclass(frozen=True)
class Answer:
    """What a solver claims, with None where it says nothing. `unread` has its other keys."""

    status: AnswerStatus
    orders: tuple[int, ...] | None = ()
    cost: Fraction | None = None
    lower_bound: Fraction | None = None
    allocation: tuple[Lot, ...] | None = None
    unread: tuple[str, ...] = field(default=(), compare=False)
    keys: AnswerKeys = field(default=PLAN_KEYS, repr=False)


def load_answer(source: Source, keys: AnswerKeys = PLAN_KEYS) -> Answer:
    """Read an answer, or a result of cmils as one; "-" is standard input."""
    with inside(source_name(source)):
        return read_answer(parse_json(decode(read_bytes(source))), keys)


def read_answer(value: object, keys: AnswerKeys = PLAN_KEYS) -> Answer:
    """An answer from parsed JSON, in which null counts as absent, or from a result of cmils.

    A word alone is a status, and a number alone a cost.
    """
    if own := _own_result(value, keys):
        return own
    if not isinstance(value, Mapping):
        if value is None or isinstance(value, bool) or is_list(value) or isinstance(value, Set):
            raise InputError("", f"expected an object, found {kind_of(value)}")
        is_word = isinstance(value, str) and not isinstance(value, NumberText)
        value = {"status" if is_word and str(value)[:1].isalpha() else keys.cost: value}
    known = [key for key in keys if key]
    given, unread = known_fields(value, ["status", *known])
    status = read_status(given.pop("status", "feasible"))
    if status in ("infeasible", "skipped"):  # solvers fill the other keys with 0, [] or Infinity
        return Answer(status, unread=unread, keys=keys)
    if not given or (keys.allocation in given and keys.orders not in given):
        others = f"; {listed(unread)} went unread" if unread else ""
        needs = f"an allocation needs its {keys.orders}" if given else f"so is {keys.cost}"
        raise InputError(keys.orders, f"missing, and {needs}{others}")

    def number(key: str | None) -> Fraction | None:
        return _number(given[key], key) if key and key in given else None

    orders = _members(given[keys.orders], keys.orders) if keys.orders in given else None
    lots, more = _lots(given["allocation"]) if "allocation" in given else (None, ())
    bound = number(keys.lower_bound)
    return Answer(status, orders, number(keys.cost), bound, lots, unread + more, keys)


def read_status(value: object) -> AnswerStatus:
    """In capital or small letters."""
    word = value.strip().lower() if isinstance(value, str) else value
    statuses: tuple[AnswerStatus, ...] = get_args(AnswerStatus)
    return expect_choice("status", word, statuses)


def known_fields(value: object, known: Collection[str]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The known keys that are not null, and the names of the others.

    A key that is close to a known one, which is itself absent, is taken for a misspelling.
    """
    if not isinstance(value, Mapping):
        raise InputError("", f"expected an object, found {kind_of(value)}")
    unread, absent = [str(k) for k in value if k not in known], [k for k in known if k not in value]
    for key in unread:
        if meant := get_close_matches(key[:100].lower(), absent, 1, _NEAR_MISS):
            raise InputError(quoted(key), f'unknown key; did you mean "{meant[0]}"?')
    return {key: value[key] for key in known if value.get(key) is not None}, tuple(unread)


def answer_to_json(answer: Answer) -> dict[str, object]:
    """The document that `read_answer` reads back as the same answer."""
    keys = answer.keys
    document: dict[str, object] = {"status": answer.status}
    if answer.status in ("optimal", "feasible") and answer.orders is not None:
        document[keys.orders] = list(answer.orders)
    for key, number in ((keys.cost, answer.cost), (keys.lower_bound, answer.lower_bound)):
        if key and number is not None:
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


def _own_result(value: object, keys: AnswerKeys) -> Answer | None:
    stated = value.get("format") if isinstance(value, Mapping) else None
    if isinstance(stated, str) and stated in (RESULT_FORMAT, COVER_RESULT_FORMAT):
        value = (result_from_json if stated == RESULT_FORMAT else cover_result_from_json)(value)
    if isinstance(value, Result):
        value = Answer(value.status, value.orders, value.cost, value.lower_bound, value.allocation)
    elif isinstance(value, CoverResult):
        value = Answer(value.status, value.chosen, value.cost, value.lower_bound, keys=COVER_KEYS)
    if not isinstance(value, Answer):
        return None
    if value.keys != keys:
        raise InputError(
            "", f"this is a result for another kind of problem: it has no {keys.orders}"
        )
    return value


def _written(number: Fraction) -> float | str:
    """As a JSON number where a double prints as exactly that."""
    if abs(number) < 2**53 and Fraction(repr(float(number))) == number:
        return int(number) if number.denominator == 1 else float(number)
    return fraction_text(number)


def _members(value: object, key: str) -> tuple[int, ...]:
    members = entries(list(value) if isinstance(value, Set) else value, key, MAX_PERIODS)
    return tuple(whole(member, f"{key}, entry {n}") for n, member in enumerate(members, 1))


def _lots(value: object) -> tuple[tuple[Lot, ...], tuple[str, ...]]:
    lots, unread = [], dict[str, None]()
    for number, entry in enumerate(entries(value, "allocation", MAX_FILE_BYTES), 1):
        with inside(f"allocation, entry {number}"):
            given, others = known_fields(entry, ("period", "quantity", "product", "item"))
            lots.append(_lot(given))
            unread.update(dict.fromkeys(f"allocation.{key}" for key in others))
    if common_denominator((lot.quantity for lot in lots), MAX_PROOF_DIGITS) is None:
        cause = f"the common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits"
        raise InputError("allocation", cause)
    return tuple(lots), tuple(unread)


def _lot(given: Mapping[str, Any]) -> Lot:
    for key in ("period", "quantity"):
        if key not in given:
            raise InputError(key, "missing")
    if ("product" in given) == ("item" in given):
        raise InputError("", "expected either product or item")
    if not isinstance(given.get("product", ""), str):
        raise InputError("product", f"expected a name, found {kind_of(given['product'])}")
    of = whole(given["item"], "item") if "item" in given else str(given["product"])
    return Lot(of, whole(given["period"], "period"), _number(given["quantity"], "quantity"))


def _number(value: object, place: str) -> Fraction:
    return exact(value, place, MAX_PROOF_DIGITS)
