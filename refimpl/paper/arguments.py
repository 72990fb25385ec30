"""Turns what a caller passes into the exact values that a statement's annotations name.

The annotation decides: a `Fraction` may be given as any number that the model reads, a tuple or a
set as any list, and so on inwards. This happens once, at the outermost call. Statements that call
each other already hold exact values, and pay nothing for it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from contextvars import ContextVar
from dataclasses import fields
from fractions import Fraction
from functools import cache, partial, wraps
from inspect import unwrap
from typing import Any, ParamSpec, TypeAlias, TypeVar, get_args, get_origin, get_type_hints

from refimpl.model import InputError, IntervalCover
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_DEMANDS
from refimpl.model.numbers import entries, is_plain, rational, whole
from refimpl.model.text import quoted

Reader: TypeAlias = Callable[[Any], Any]
"""Returns the exact form of a value, or raises `InputError`."""

_Parameters = ParamSpec("_Parameters")
_Witness = TypeVar("_Witness")

_WHAT_TO_PASS = {
    "Block": "a Block of what build_blocks returns",
    "Blocks": "the Blocks that build_blocks returns",
    "Cut": "a Cut(s1, s2, items)",
    "Demand": "an item of the problem that reduce_to_items returns",
    "Instance": "an Instance(order_cost, capacity, products)",
    "IntervalCover": "an IntervalCover(capacity, cost, requirements)",
    "LaminarCover": "a LaminarCover(capacity, cost, requirements)",
    "LaminarFamily": "the LaminarFamily that build_laminar_family returns",
    "LaminarState": "a LaminarState, such as initial_state returns",
    "LotSizing": "an Instance(order_cost, capacity, products), or its reduction to items",
    "Point": "a Point(x, y)",
    "Split": "one of the splits of what build_blocks returns",
}

_own_readers: dict[object, Reader] = {}
_within_a_statement = ContextVar("within_a_statement", default=False)


def forgiving(function: Callable[_Parameters, _Witness]) -> Callable[_Parameters, _Witness]:
    """Read each argument of `function` as its annotation says, before the function sees it."""

    @wraps(function)
    def call(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> _Witness:
        if _within_a_statement.get():
            return function(*args, **kwargs)
        in_order, names = exact_arguments(function, *args), _readers_of(function)
        with inside(function.__name__):
            by_name = {k: _read(function, k, v) if k in names else v for k, v in kwargs.items()}
        token = _within_a_statement.set(True)
        try:
            run: Callable[..., _Witness] = function
            return run(*in_order, **by_name)
        finally:
            _within_a_statement.reset(token)

    return call


class ExactRecord:
    """Base of the dataclasses that read their fields as they are made, and are exact after."""

    def __post_init__(self) -> None:
        if not _within_a_statement.get():
            kind: Any = type(self)
            with inside(kind.__name__):
                read = {name: _read(kind, name, getattr(self, name)) for name in _readers_of(kind)}
            vars(self).update(read)


def exact_arguments(function: Callable[..., object], *arguments: object) -> list[Any]:
    """The arguments as the body of a `forgiving` function sees them."""
    function = unwrap(function)
    names = _readers_of(function)
    with inside(function.__name__):
        read = [_read(function, *pair) for pair in zip(names, arguments, strict=False)]
    # An argument that has no parameter is passed on, for Python to name the mistake.
    return [*read, *arguments[len(names) :]]


def reads(*annotations: object) -> Callable[[Reader], Reader]:
    """Make the decorated function the reader for `annotations`, to accept further forms."""

    def register(reader: Reader) -> Reader:
        _own_readers.update(dict.fromkeys(annotations, reader))
        return reader

    return register


def instance_of(kind: type, value: object) -> Any:
    """The value itself, or an error that says what to pass in its place."""
    # Whether a cover is laminar is a hypothesis, which the statement's contract checks.
    if isinstance(value, IntervalCover if issubclass(kind, IntervalCover) else kind):
        return value
    raise unexpected(_WHAT_TO_PASS.get(kind.__name__, f"a {kind.__name__}"), value)


def unexpected(wanted: str, value: object) -> InputError:
    found = quoted(value) if isinstance(value, str) else f"a value of type {type(value).__name__}"
    return InputError("", f"expected {wanted}, found {found}")


@cache
def reader_for(annotation: Any) -> Reader:
    if annotation in _own_readers:
        return _own_readers[annotation]
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Mapping:
        return partial(read_mapping, *map(reader_for, inner))
    if origin in (Set, frozenset):
        return partial(_set, reader_for(inner[0]))
    if origin is Sequence or (origin is tuple and inner[-1] is ...):
        return partial(_sequence, reader_for(inner[0]))
    if origin is tuple:
        return partial(_pair, *map(reader_for, inner))
    if _is_plain_record(annotation):
        return partial(_record, annotation)
    return partial(instance_of, annotation)


@cache
def _readers_of(owner: Any) -> dict[str, Reader]:
    """By the name of each parameter of a function, or each field of a dataclass."""
    hints = get_type_hints(owner)
    return {name: reader_for(hint) for name, hint in hints.items() if name != "return"}


def _read(owner: Any, name: str, value: object) -> Any:
    try:
        return _readers_of(owner)[name](value)
    except InputError as error:
        raise _placed(name, error) from None


def _placed(place: str, error: InputError) -> InputError:
    return InputError(f"{place}, {error.place}" if error.place else place, error.cause)


@reads(Fraction)
def _fraction(value: object) -> Fraction:
    if is_plain(value):
        return value
    # True and False are the natural way to write a y that is 0 or 1.
    return Fraction(value) if isinstance(value, bool) else rational(value, "")


@reads(int)
def _whole(value: object) -> int:
    return value if type(value) is int else whole(value, "")


def _sequence(entry: Reader, values: object) -> tuple[Any, ...]:
    read: list[Any] = []
    listed = values if isinstance(values, tuple | list) else entries(values, "", MAX_DEMANDS)
    try:
        for value in listed:
            read.append(entry(value))
    except InputError as error:
        raise _placed(f"entry {len(read) + 1}", error) from None
    return tuple(read)


def _pair(first: Reader, second: Reader, values: object) -> tuple[Any, Any]:
    listed = _sequence(lambda value: value, values)
    if len(listed) != 2:
        raise InputError("", f"expected a pair, found {len(listed)} entries")
    return first(listed[0]), second(listed[1])


def _set(member: Reader, values: object) -> frozenset[Any]:
    # `{}` is the usual slip for an empty set.
    if isinstance(values, Set) or (isinstance(values, Mapping) and not values):
        values = list(values)
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise unexpected("a set or a list, such as {1, 3}", values)
    return frozenset(_sequence(member, values))


def read_mapping(key: Reader, entry: Reader, values: object) -> dict[Any, Any]:
    if not isinstance(values, Mapping):
        raise unexpected("a dict", values)
    read = {}
    for name, value in values.items():
        try:
            read[key(name)] = entry(value)
        except InputError as error:
            raise _placed(f"key {quoted(name)}", error) from None
    if len(read) < len(values):
        raise InputError("", "two keys stand for the same number")
    return read


def _is_plain_record(kind: Any) -> bool:
    """Whether `kind` is a dataclass that takes its fields as they come, such as a `Cut`."""
    options = getattr(kind, "__dataclass_params__", None)
    return bool(options and options.init) and not issubclass(kind, ExactRecord)


def _record(kind: Any, value: object) -> Any:
    record = instance_of(kind, value)
    return kind(**{f.name: _read(kind, f.name, getattr(record, f.name)) for f in fields(kind)})
