"""The certificate in a result file. Its keys tell which of the four kinds it is."""

from collections.abc import Callable
from fractions import Fraction

from refimpl.formats.result_fields import read_boolean, read_each, read_integer, read_number
from refimpl.formats.strict_json import fields
from refimpl.model import (
    BoundProof,
    Branch,
    CurveProof,
    Cut,
    InputError,
    Overload,
    OverloadedLeaf,
    PricedLeaf,
    Pricing,
    SweepProof,
    TreeNode,
)
from refimpl.model.limits import MAX_DEMANDS, MAX_PERIODS
from refimpl.model.result import LowerBoundProof
from refimpl.model.text import fraction_text

_NODES: dict[str, Callable[[int], TreeNode]] = {
    "branch": Branch,
    "pricing": PricedLeaf,
    "overloaded": OverloadedLeaf,
}


def certificate_to_json(proof: LowerBoundProof | Overload) -> dict[str, object]:
    if isinstance(proof, Overload):
        return {"overloaded_period": proof.period, "shortfall": fraction_text(proof.shortfall)}
    if isinstance(proof, CurveProof):
        return {"curves": [[list(map(fraction_text, p)) for p in curve] for curve in proof.curves]}
    if isinstance(proof, SweepProof):
        return {
            "tiers": None if proof.tiers is None else list(proof.tiers),
            "prices": [fraction_text(price) for price in proof.prices],
            "layers": [list(links) for links in proof.layers],
            "round_up": proof.round_up,
        }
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


def certificate_from_json(value: object) -> LowerBoundProof | Overload:
    if isinstance(value, dict) and "overloaded_period" in value:
        given = fields(value, ("overloaded_period", "shortfall"))
        period = read_integer(given["overloaded_period"], "overloaded_period")
        return Overload(period, read_number(given["shortfall"], "shortfall"))
    if isinstance(value, dict) and "curves" in value:
        curves = fields(value, ("curves",))["curves"]
        return CurveProof(
            read_each(curves, "curves", lambda curve: read_each(curve, "", _point), MAX_PERIODS)
        )
    if isinstance(value, dict) and "layers" in value:
        given = fields(value, ("tiers", "prices", "layers", "round_up"))
        return SweepProof(
            None
            if given["tiers"] is None
            else read_each(given["tiers"], "tiers", read_integer, MAX_DEMANDS),
            read_each(given["prices"], "prices", read_number, MAX_PERIODS),
            read_each(
                given["layers"],
                "layers",
                lambda links: read_each(links, "", read_integer),
                MAX_PERIODS,
            ),
            read_boolean(given["round_up"], "round_up"),
        )
    given = fields(value, ("cuts", "pricings", "tree", "round_up"))
    return BoundProof(
        read_each(given["cuts"], "cuts", _cut),
        read_each(given["pricings"], "pricings", _pricing),
        read_each(given["tree"], "tree", _node),
        read_boolean(given["round_up"], "round_up"),
    )


def _cut(value: object) -> Cut:
    given = fields(value, ("s1", "s2", "items"), ("rounded",))
    s1, s2, items = (_set(given[key], key) for key in ("s1", "s2", "items"))
    return Cut(s1, s2, items, read_boolean(given.get("rounded", False), "rounded"))


def _set(value: object, place: str) -> frozenset[int]:
    members = read_each(value, place, read_integer)
    if len(set(members)) < len(members):
        raise InputError(place, "a number is listed twice")
    return frozenset(members)


def _pricing(value: object) -> Pricing:
    given = fields(value, ("prices", "multipliers"))
    pairs = read_each(given["multipliers"], "multipliers", _multiplier)
    if len(dict(pairs)) < len(pairs):
        raise InputError("multipliers", "a cut is listed twice")
    return Pricing(read_each(given["prices"], "prices", read_number, MAX_DEMANDS), dict(pairs))


def _multiplier(value: object) -> tuple[int, Fraction]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError("", "expected a pair: a cut's number and its multiplier")
    return read_integer(value[0]), read_number(value[1])


def _node(value: object) -> TreeNode:
    given = fields(value, (), _NODES)
    if len(given) != 1:
        raise InputError("", f"expected exactly one of {', '.join(_NODES)}")
    ((key, number),) = given.items()
    return _NODES[key](read_integer(number, key))


def _point(value: object) -> tuple[Fraction, Fraction]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError("", "expected a pair: a stock and a cost")
    return read_number(value[0]), read_number(value[1])
