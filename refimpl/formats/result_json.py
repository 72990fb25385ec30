"""The format cmils-result/1. Reading checks its shape; whether it is true is the checker's job."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar, get_args

from refimpl.formats.strict_json import NumberText, expect_format, fields
from refimpl.model import (
    BoundProof,
    Branch,
    Cut,
    InputError,
    Lot,
    Overload,
    OverloadedLeaf,
    PricedLeaf,
    Pricing,
    Result,
    RoundingCounts,
    TreeNode,
)
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_FILE_BYTES, MAX_PROOF_DIGITS
from refimpl.model.numbers import entries, exact, kind_of, whole
from refimpl.model.result import Status
from refimpl.model.text import fraction_text

RESULT_FORMAT = "cmils-result/1"

_Entry = TypeVar("_Entry")
_NUMBERS = ("cost", "lower_bound", "guarantee")
_NODES: dict[str, Callable[[int], TreeNode]] = {
    "branch": Branch,
    "pricing": PricedLeaf,
    "overloaded": OverloadedLeaf,
}


def result_to_json(result: Result) -> dict[str, object]:
    """The document for a result. Exact numbers are strings."""
    numbers = {key: getattr(result, key) for key in _NUMBERS}
    return {
        "format": RESULT_FORMAT,
        "status": result.status,
        **{key: None if value is None else fraction_text(value) for key, value in numbers.items()},
        "orders": list(result.orders),
        "allocation": [
            {
                "product" if isinstance(lot.of, str) else "item": lot.of,
                "period": lot.period,
                "quantity": fraction_text(lot.quantity),
            }
            for lot in result.allocation
        ],
        "rounding": dict(vars(result.rounding)),
        "certificate": _certificate_to_json(result.certificate),
    }


def result_from_json(document: object) -> Result:
    """A result from parsed JSON."""
    expect_format(document, RESULT_FORMAT)
    keys = ("format", "status", *_NUMBERS, "orders", "allocation", "rounding", "certificate")
    top = fields(document, keys)
    if top["status"] not in get_args(Status):
        expected = ", ".join(get_args(Status))
        raise InputError("status", f"expected one of {expected}, found {kind_of(top['status'])}")
    cost, bound, factor = (None if top[k] is None else _number(top[k], k) for k in _NUMBERS)
    with inside("rounding"):
        counts = fields(top["rounding"], ("cuts", "laminar_iterations"))
        rounding = RoundingCounts(**{key: _integer(value, key) for key, value in counts.items()})
    with inside("certificate"):
        certificate = _certificate(top["certificate"])
    return Result(
        status=top["status"],
        cost=cost,
        lower_bound=bound,
        guarantee=factor,
        orders=_each(top["orders"], "orders", _integer),
        allocation=_each(top["allocation"], "allocation", _lot),
        rounding=rounding,
        certificate=certificate,
    )


def _certificate_to_json(proof: BoundProof | Overload) -> dict[str, object]:
    if isinstance(proof, Overload):
        return {"overloaded_period": proof.period, "shortfall": fraction_text(proof.shortfall)}
    return {
        "cuts": [
            {"s1": sorted(cut.s1), "s2": sorted(cut.s2), "items": sorted(cut.items)}
            | ({"rounded": True} if cut.rounded else {})
            for cut in proof.cuts
        ],
        "pricings": [
            {
                "prices": [fraction_text(price) for price in pricing.prices],
                "multipliers": [[c, fraction_text(m)] for c, m in pricing.multipliers.items()],
            }
            for pricing in proof.pricings
        ],
        "tree": [_node_to_json(node) for node in proof.tree],
        "round_up": proof.round_up,
    }


def _node_to_json(node: TreeNode) -> dict[str, int]:
    if isinstance(node, PricedLeaf):
        return {"pricing": node.pricing}
    return {"branch" if isinstance(node, Branch) else "overloaded": node.period}


def _certificate(value: object) -> BoundProof | Overload:
    if isinstance(value, dict) and "overloaded_period" in value:
        given = fields(value, ("overloaded_period", "shortfall"))
        period = _integer(given["overloaded_period"], "overloaded_period")
        return Overload(period, _number(given["shortfall"], "shortfall"))
    given = fields(value, ("cuts", "pricings", "tree", "round_up"))
    return BoundProof(
        _each(given["cuts"], "cuts", _cut),
        _each(given["pricings"], "pricings", _pricing),
        _each(given["tree"], "tree", _node),
        _boolean(given["round_up"], "round_up"),
    )


def _lot(value: object) -> Lot:
    given = fields(value, ("period", "quantity"), ("product", "item"))
    if ("product" in given) == ("item" in given):
        raise InputError("", "expected either product or item")
    of = _integer(given["item"], "item") if "item" in given else given["product"]
    if "product" in given and type(of) is not str:
        raise InputError("product", f"expected a name, found {kind_of(of)}")
    return Lot(of, _integer(given["period"], "period"), _number(given["quantity"], "quantity"))


def _cut(value: object) -> Cut:
    given = fields(value, ("s1", "s2", "items"), ("rounded",))
    s1, s2, items = (_set(given[key], key) for key in ("s1", "s2", "items"))
    return Cut(s1, s2, items, _boolean(given.get("rounded", False), "rounded"))


def _set(value: object, place: str) -> frozenset[int]:
    members = _each(value, place, _integer)
    if len(set(members)) < len(members):
        raise InputError(place, "a number is listed twice")
    return frozenset(members)


def _pricing(value: object) -> Pricing:
    given = fields(value, ("prices", "multipliers"))
    pairs = _each(given["multipliers"], "multipliers", _multiplier)
    if len(dict(pairs)) < len(pairs):
        raise InputError("multipliers", "a cut is listed twice")
    return Pricing(_each(given["prices"], "prices", _number), dict(pairs))


def _multiplier(value: object) -> tuple[int, Fraction]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError("", "expected a pair: a cut's number and its multiplier")
    return _integer(value[0]), _number(value[1])


def _node(value: object) -> TreeNode:
    given = fields(value, (), _NODES)
    if len(given) != 1:
        raise InputError("", f"expected exactly one of {', '.join(_NODES)}")
    ((key, number),) = given.items()
    return _NODES[key](_integer(number, key))


def _each(values: object, place: str, read: Callable[[object], _Entry]) -> tuple[_Entry, ...]:
    found: list[_Entry] = []
    listed = entries(values, place, MAX_FILE_BYTES)
    try:
        found.extend(map(read, listed))
    except InputError:
        with inside(f"{place}, entry {len(found) + 1}"):
            raise
    return tuple(found)


def _number(value: object, place: str = "") -> Fraction:
    return exact(value, place, MAX_PROOF_DIGITS)


def _boolean(value: object, place: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(place, f"expected true or false, found {kind_of(value)}")
    return value


def _integer(value: object, place: str = "") -> int:
    if isinstance(value, NumberText):  # 5.0 is an integer, as JSON Schema has it
        return whole(value, place)
    if type(value) is not int:
        raise InputError(place, f"expected an integer, found {kind_of(value)}")
    return value
