"""The input of a statement, and the ways to make it simpler.

A step knows nothing of the hypotheses. The form drops each variant that breaks one.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from typing import Any

from refimpl.model import Instance, Item
from refimpl.oracle.auditing.shrinking import renumbered, simpler, spans, with_entry, without
from refimpl.oracle.fixtures.routes.given import Given
from refimpl.oracle.fixtures.values import FIELDS, PERIOD_SETS, TABLES, to_json

_BY_PERIOD = ("capacity", "cost", "y", "z", "order_cost", "demand", "holding_cost", "unit_cost")
_WEIGHTS = ("p", "u")
_COUNTS = ("format", "name", "due", "constants", "flow_covers", "period_labels")
_PLACES = (*PERIOD_SETS, "items", "interval", "knapsack", "pivot")


@dataclass(frozen=True)
class StatementQuestion:
    """`line` is the request, in JSON."""

    line: str

    @classmethod
    def of(cls, given: Mapping[str, object]) -> "StatementQuestion":
        request: Any = to_json(given)
        if (
            "instance" in request
        ):  # a file leaves out an empty list, which an adapter may not expect
            request["instance"].setdefault("items", [])
        return cls(json.dumps(request))

    def request(self) -> dict[str, Any]:
        return dict(json.loads(self.line))

    @cached_property
    def given(self) -> Given:
        """It raises `InputError` if a step has spoilt a field."""
        return {name: FIELDS[name].read(value) for name, value in self.request().items()}

    @cached_property
    def horizon(self) -> int:
        request = self.request()
        holder = request.get("instance", request)
        return next(len(holder[name]) for name in (*_BY_PERIOD, *_WEIGHTS) if name in holder)

    @cached_property
    def numbers(self) -> list[Fraction]:
        return [number for _, number in _numbers(self.request(), ())]

    def size(self) -> tuple[int, ...]:
        heights = sum(number.numerator + number.denominator for number in self.numbers)
        return self.horizon, len(self.numbers), heights


def _numbers(value: Any, path: tuple[Any, ...]) -> Iterator[tuple[tuple[Any, ...], Fraction]]:
    """Each amount in a request, with the keys and indices that lead to it."""
    if isinstance(value, dict):
        for key, part in value.items():
            if key not in _COUNTS and (path or key not in _PLACES):
                yield from _numbers(part, (*path, key))
    elif isinstance(value, list):
        is_row = len(path) == 2 and path[0] in TABLES
        for index in [2] if is_row else range(len(value)):
            yield from _numbers(value[index], (*path, index))
    elif value is not None:
        yield path, Fraction(value)


def _with_numbers(
    question: StatementQuestion, changes: Mapping[tuple[Any, ...], Fraction]
) -> StatementQuestion:
    request = question.request()
    for (*path, last), number in changes.items():
        holder: Any = request
        for key in path:
            holder = holder[key]
        is_plain = path[:1] == ["instance"] and number.denominator == 1 and number < 2**53
        holder[last] = int(number) if is_plain else str(number)
    return StatementQuestion(json.dumps(request))


def _fewer_rows(question: StatementQuestion) -> Iterator[StatementQuestion]:
    given = question.given
    for a, b in sorted(given.get("requirements", ())):
        tables = {name: dict(given[name]) for name in TABLES if name in given}
        for table in tables.values():
            table.pop((a, b), None)
        yield StatementQuestion.of({**given, **tables})
    for kind in ("items", "products") if "instance" in given else ():
        for index in range(len(getattr(given["instance"], kind))):
            request = question.request()
            del request["instance"][kind][index]
            if "x" in request:
                del request["x"][index]
            if "items" in request:
                request["items"] = _members(request["items"], index, index + 1)
            yield StatementQuestion(json.dumps(request))


def _fewer_periods(question: StatementQuestion) -> Iterator[StatementQuestion]:
    for a, b in spans(question.horizon):
        fields = {name: _shorter(name, value, a, b) for name, value in question.given.items()}
        yield StatementQuestion.of(fields)
        # With fewer knapsacks, the hypotheses may hold only for smaller requirements.
        for name in fields.keys() & TABLES:
            fields[name] = {interval: required / 2 for interval, required in fields[name].items()}
        if "requirement" in fields:
            fields["requirement"] /= 2
        yield StatementQuestion.of(fields)


def _shorter(name: str, value: Any, start: int, stop: int) -> Any:
    """A field without the periods from `start` + 1 to `stop`."""
    if name == "instance":
        return _shorter_instance(value, start, stop)
    if name == "x":
        return [_merged(shares, start, stop) for shares in value]
    if name in _WEIGHTS:
        return _merged(value, start, stop)
    if name in _BY_PERIOD:
        return without(value, start, stop)
    if name in PERIOD_SETS:
        return _members(sorted(value), start, stop)
    if name in TABLES:
        ends = {(a, b): (renumbered(a, start, stop), renumbered(b, start, stop)) for a, b in value}
        return {ends[interval]: r for interval, r in value.items() if len(set(ends[interval])) == 2}
    if name == "interval":
        return [renumbered(end, start, stop) for end in value]
    return renumbered(value, start, stop) if name in ("knapsack", "pivot") else value


def _shorter_instance(instance: Instance, start: int, stop: int) -> dict[str, Any]:
    items = []
    for item in instance.items:
        *before, last = without(item.holding, start, stop) or item.holding[-1:]
        items.append(Item(item.demand, len(before) + 1, [*before, min(last, item.holding[-1])]))
    whole: Any = to_json(Instance(instance.order_cost, instance.capacity, instance.products, items))
    for holder in (whole, *whole.get("products", ())):
        for name in _BY_PERIOD:
            if isinstance(holder.get(name), list):
                holder[name] = without(holder[name], start, stop)
    return dict(whole)


def _merged(shares: tuple[Fraction, ...], start: int, stop: int) -> tuple[Fraction, ...]:
    """The shares of the periods that go are given to the one before, so that their sum stays."""
    rest = without(shares, start, stop) or (Fraction(0),)
    index = min(max(start - 1, 0), len(rest) - 1)
    return with_entry(rest, index, rest[index] + sum(shares[start:stop]))


def _members(members: list[int], start: int, stop: int) -> list[int]:
    return [renumbered(s, start, stop) for s in members if not start < s <= stop]


def _lower_together(question: StatementQuestion) -> Iterator[StatementQuestion]:
    """A whole field at once, and then all the numbers that are equal."""
    numbers = dict(_numbers(question.request(), ()))
    changes: list[Callable[[Fraction], Fraction]] = [
        lambda number: Fraction(0),
        lambda number: min(number, Fraction(1)),
        lambda number: Fraction(ceil(number)),
    ]
    for field in dict.fromkeys(_field(path) for path in numbers):
        for change in changes:
            yield _with_numbers(
                question, {p: change(n) for p, n in numbers.items() if _field(p) == field}
            )
    for level in sorted(set(numbers.values()), reverse=True):
        for lower in _simpler(level):
            yield _with_numbers(question, {p: lower for p, n in numbers.items() if n == level})


def _lower_one(question: StatementQuestion) -> Iterator[StatementQuestion]:
    for index, shares in enumerate(question.given.get("x", ())):
        for whole in range(len(shares)):
            row = {("x", index, s): Fraction(s == whole) for s in range(len(shares))}
            yield _with_numbers(question, row)
    for path, number in _numbers(question.request(), ()):
        if path[0] not in ("x", *_WEIGHTS):
            yield from (_with_numbers(question, {path: lower}) for lower in _simpler(number))


def _field(path: tuple[Any, ...]) -> tuple[str, ...]:
    return tuple(key for key in path if isinstance(key, str))


def _simpler(number: Fraction) -> list[Fraction]:
    if number.denominator == 1:
        return list(map(Fraction, simpler(number.numerator)))
    nearby = (Fraction(to(number * d), d) for d in (1, 2, 3, 4, 10) for to in (floor, ceil))
    return list(dict.fromkeys([Fraction(0), Fraction(1), *nearby]))


STEPS = (_fewer_rows, _fewer_periods, _lower_together, _lower_one)
