"""Between the arguments of a statement's function and the `input` of its fixtures."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from inspect import signature
from typing import Any

from refimpl import beyond, paper
from refimpl.formats.cover_json import narrowest
from refimpl.model import Cut, IntervalCover
from refimpl.oracle.fixtures.routes.given import (
    Given,
    constants_of,
    interval_cover_of,
    laminar_cover_of,
)
from refimpl.oracle.judging.plan_witnesses import as_instance

_STATE = ("y", "discarded", "selected", "by_mass", "by_count")

_BUILT: dict[str, Callable[[Given], object]] = {
    "problem": lambda g: g["instance"],
    "point": lambda g: paper.Point(g["x"], g["y"]),
    "cut": lambda g: Cut(g["s1"], g["s2"], g["items"]),
    "cover": lambda g: narrowest(interval_cover_of(g)),
    "constants": constants_of,
    "state": lambda g: paper.LaminarState(
        laminar_cover_of(g),
        constants_of(g),
        *(g[name] for name in _STATE),
    ),
    "knapsacks": lambda g: list(zip(g["capacity"], g["y"], strict=True)),
    "family": lambda g: paper.build_laminar_family(g["capacity"], g["y"], constants_of(g)),
    "residual": lambda g: g["requirement"],
    "blocks": lambda g: beyond.build_blocks(g["capacity"], g["z"]),
}
"""By the name of a parameter. Any other parameter is the field of that name."""


def arguments_of(statement: Callable[..., object], given: Given) -> list[object]:
    names = signature(statement).parameters
    return [_BUILT[name](given) if name in _BUILT else given[name] for name in names]


def input_of(statement: Callable[..., object], arguments: Sequence[Any]) -> dict[str, Any]:
    """For the paper's constants, which are the default and so go unsaid."""
    named = zip(signature(statement).parameters, arguments, strict=False)
    return {field: part for name, value in named for field, part in _fields(name, value)}


def with_items_alone(given: Given) -> dict[str, Any]:
    """The instance as the reduced problem, since a witness has a row of x for each of its items."""
    problem: Any = paper.reduce_to_items(given["instance"]).problem
    return {**given, "instance": as_instance(problem)}


def _fields(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if name == "problem":
        yield "instance", as_instance(value)
    elif name == "point":
        yield (
            "x",
            [[row.get(s, Fraction(0)) for s in range(1, len(value.y) + 1)] for row in value.x],
        )
        yield "y", value.y
    elif name == "cut":
        yield from ((field, getattr(value, field)) for field in ("s1", "s2", "items"))
    elif isinstance(value, IntervalCover):
        yield from (
            (field, getattr(value, field)) for field in ("capacity", "cost", "requirements")
        )
    elif name == "state":
        yield from _fields("cover", value.cover)
        yield from ((field, getattr(value, field)) for field in _STATE)
    elif name == "knapsacks":
        yield "capacity", [capacity for capacity, _ in value]
        yield "y", [y for _, y in value]
    elif name == "family":
        # The tree keeps only the knapsacks with 0 < y < 1, which are all that count.
        each = (value.knapsacks.within((s, s + 1)) for s in range(value.knapsacks.horizon))
        yield from _fields("knapsacks", [(*one, (Fraction(0), Fraction(0)))[0] for one in each])
    elif name == "blocks":
        yield from (("capacity", value.capacity), ("z", value.z))
    elif name != "constants":
        yield "requirement" if name == "residual" else name, value
