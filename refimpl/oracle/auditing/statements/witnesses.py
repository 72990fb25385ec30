"""How the witness of each statement is written in an answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from operator import itemgetter
from typing import Any, NamedTuple

from refimpl import beyond, paper
from refimpl.formats.answer_json import known_fields
from refimpl.formats.strict_json import fields
from refimpl.model import Cut, InputError
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_DEMANDS, MAX_PROOF_DIGITS
from refimpl.model.numbers import entries, exact, kind_of, whole
from refimpl.model.text import listed
from refimpl.oracle.fixtures.values import FIELDS, to_json

Reader = Callable[[Any], Any]


@dataclass(frozen=True)
class Witness:
    """The `parts` of an answer that make up its witness. It has none if it says "skipped"."""

    parts: Mapping[str, Any]
    unread: tuple[str, ...]

    def to_json(self) -> dict[str, object]:
        return {key: to_json(part) for key, part in self.parts.items()}


class Layout(NamedTuple):
    """An answer has the `keys`, or else the one key `instead`. `build` makes the witness."""

    keys: tuple[str, ...]
    build: Callable[[Mapping[str, Any]], object]
    instead: str | None = None

    def read(self, value: object) -> Witness:
        known = [*self.keys, *filter(None, [self.instead])]
        given, unread = known_fields(
            {"status": value} if value == "skipped" else value, ["status", *known]
        )
        if str(given.pop("status", "")).strip().lower() == "skipped":
            return Witness({}, unread)
        if self.instead in given and len(given) > 1:
            raise InputError("", f"expected either {self.instead} or {' and '.join(self.keys)}")
        if missing := [key for key in self.keys if key not in given and self.instead not in given]:
            others = f"; {listed(unread)} went unread" if unread else ""
            raise InputError(missing[0], f"missing{others}")
        parts = {}
        for key, part in given.items():
            with inside(key):
                parts[key] = _READERS[key](part)
        return Witness(parts, unread)


# A number or a member outside its range is a wrong witness, which is left for the judge to find.
def _number(value: object) -> Fraction:
    return exact(value, "", MAX_PROOF_DIGITS)


def _whole(value: object) -> int:
    return whole(value, "")


def _list_of(entry: Reader) -> Reader:
    def read(value: object) -> list[Any]:
        listed = sorted(value) if isinstance(value, set | frozenset) else value
        return [entry(each) for each in entries(listed, "", MAX_DEMANDS)]

    return read


def _row(shape: str, *cells: Reader) -> Reader:
    def read(value: object) -> tuple[Any, ...]:
        if len(row := entries(value, "", MAX_DEMANDS)) != len(cells):
            raise InputError("", f"expected {shape}, found {len(row)} entries")
        return tuple(cell(each) for cell, each in zip(cells, row, strict=True))

    return read


def _table(shape: str, key: Reader, entry: Reader) -> Reader:
    def read(value: object) -> dict[tuple[Any, Any], Any]:
        rows = _list_of(_row(f"rows {shape}", key, key, entry))(value)
        if len(table := {(a, b): cell for a, b, cell in rows}) < len(rows):
            raise InputError("", "two rows start with the same pair")
        return table

    return read


def _word(value: object) -> str:
    if not isinstance(value, str):
        raise InputError("", f"expected a word, found {kind_of(value)}")
    return str(value)


def _cut(value: object) -> dict[str, Any]:
    given = fields(value, ("s1", "s2", "items"), ("flow_cover",))
    read = {key: _list_of(_whole)(given[key]) for key in ("s1", "s2", "items")}
    return read | (
        {"flow_cover": True} if FIELDS["cut"].read(given.get("flow_cover", False)) else {}
    )


_NODE = _row("[a, b]", _whole, _whole)
_READERS: dict[str, Reader] = {
    **dict.fromkeys(("left", "right", "requirement", "fixed_cost"), _number),
    **dict.fromkeys(("chosen", "pivots", "bought"), _list_of(_whole)),
    **dict.fromkeys(("y", "coefficients"), _list_of(_number)),
    **dict.fromkeys(("requirements", "by_mass", "by_count"), _table("[a, b, R]", _whole, _number)),
    "x": _list_of(_list_of(_number)),
    "splits": _table("[a, b, split]", _whole, _whole),
    "table": _table("[side of s, side of t, probability]", _word, _number),
    "node": _NODE,
    "nodes": _list_of(_NODE),
    "case": _word,
    "cut": _cut,
    "instance": FIELDS["instance"].read,
}


def _plain(*keys: str) -> Layout:
    return Layout(keys, itemgetter(*keys))


def _by_period(numbers: list[Fraction]) -> dict[int, Fraction]:
    return {s: number for s, number in enumerate(numbers, 1) if number}


def _cut_or_plan(parts: Mapping[str, Any]) -> Cut | paper.Point:
    if cut := parts.get("cut"):
        s1, s2, items = (frozenset(cut[key]) for key in ("s1", "s2", "items"))
        return Cut(s1, s2, items, rounded="flow_cover" in cut)
    return paper.Point(parts["x"], parts["y"])


_CHOSEN = _plain("chosen")
_SIDES = _plain("left", "right")
_PLAN = Layout(("x", "y"), _cut_or_plan)
_CUT_OR_PLAN = _PLAN._replace(instead="cut")

LAYOUTS: Mapping[Callable[..., object], Layout] = {
    paper.reduce_to_items: _plain("instance", "fixed_cost"),
    paper.knapsack_cover_inequality: Layout(
        ("coefficients", "right"), lambda parts: (_by_period(parts["coefficients"]), parts["right"])
    ),
    paper.covering_inequality: _SIDES,
    paper.interval_requirements: _plain("requirements"),
    paper.allocate_within_requirements: _PLAN,
    paper.decide_mass_or_count: _plain("case"),
    paper.select_knapsack: _plain("by_mass", "by_count"),
    paper.move_to_vertex: _plain("y"),
    paper.round_laminar_cover: _CHOSEN,
    paper.largest_requirement: _plain("requirement"),
    paper.build_laminar_family: _plain("splits"),
    # Ties leave several trees, so these two say which tree their nodes belong to.
    paper.find_carrying_node: Layout(("splits", "node"), itemgetter("node")),
    paper.find_carrying_nodes: Layout(("splits", "nodes"), itemgetter("nodes")),
    paper.round_interval_cover: _CHOSEN,
    paper.round_or_separate: _CUT_OR_PLAN,
    paper.approximate_lot_sizing: _PLAN,
    paper.approximate_by_ellipsoid: _PLAN,
    paper.approximate_interval_cover: _CHOSEN,
    paper.approximate_laminar_cover: _CHOSEN,
    paper.approximate_laminar_cover_closely: _CHOSEN,
    beyond.build_blocks: _plain("pivots"),
    beyond.pair_sides: _plain("table"),
    beyond.choose_owners: _plain("bought"),
    beyond.round_by_blocks: _CHOSEN,
    beyond.round_or_separate_by_blocks: _CUT_OR_PLAN,
    beyond.approximate_by_blocks: _PLAN,
    beyond.round_cover_by_blocks: _CHOSEN,
    beyond.approximate_cover_by_blocks: _CHOSEN,
    beyond.round_soft_capacities: _PLAN,
    beyond.approximate_soft_capacities: _PLAN,
    beyond.flow_cover_inequality: _SIDES,
    beyond.round_by_shifts: _CHOSEN,
    beyond.round_or_separate_by_shifts: _CUT_OR_PLAN,
    beyond.approximate_by_shifts: _PLAN,
}
