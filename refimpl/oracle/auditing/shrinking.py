"""From a question that shows a fault to one that shows it and that no single step makes smaller."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import inf
from time import monotonic
from typing import TypeVar

from refimpl.oracle.auditing.form import Form, Q
from refimpl.oracle.auditing.scope import BOUNDARIES

MAX_ATTEMPTS = 1_000

_Entry = TypeVar("_Entry")


def shrink(question: Q, form: Form[Q], fails: Callable[[Q], bool], seconds: float = inf) -> Q:
    """Stays within the form's scope, and calls `fails` at most `MAX_ATTEMPTS` times."""
    tried: set[Q] = set()
    start, deadline = None, monotonic() + seconds
    while question != start:
        start = question
        for step in form.steps():
            # After a success the step goes on from where it was, as its earlier moves have failed.
            position, candidates = 0, step(question)
            while candidate := next(candidates, None):
                if len(tried) == MAX_ATTEMPTS or monotonic() > deadline:
                    return question
                smaller = form.fit(candidate)
                if smaller and smaller.size() < question.size() and smaller not in tried:
                    tried.add(smaller)
                    if fails(smaller):
                        question, candidates = smaller, islice(step(smaller), position, None)
                        continue
                position += 1
    return question


def spans(length: int) -> Iterator[tuple[int, int]]:
    """Slices to take out of a list: halves, quarters and so on, and then each single entry.

    Of the widths in between, only those at the two ends of a long list are worth their attempts.

    >>> list(spans(4))
    [(2, 4), (0, 2), (3, 4), (2, 3), (1, 2), (0, 1)]
    """
    width = length // 2
    while width:
        ends = range(length, 0, -width)
        if len(ends) > 8 and width > 1:
            ends = range(length, width - 1, width - length)
        yield from ((max(end - width, 0), end) for end in ends)
        width //= 2


def simpler(number: int) -> list[int]:
    """Smaller numbers, least first. Large ones stay round, which is quicker and easier to read."""
    digits = len(str(number))
    rounded = (10**power for power in range(1, digits) if power < 3 or power > digits - 4)
    close = (number // 2, number - 1) if number <= 100 else ()
    return sorted(
        {n for n in (0, 1, 2, 3, *rounded, *close, *BOUNDARIES.values()) if 0 <= n < number}
    )


def flatter(numbers: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Variants of a list in which many entries at once become 0 or 1."""
    for a, b in [(0, len(numbers)), *spans(len(numbers))]:
        for level in (0, 1) if b - a > 1 else ():
            yield (*numbers[:a], *(min(number, level) for number in numbers[a:b]), *numbers[b:])


def one_simpler(numbers: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    for index, number in enumerate(numbers):
        yield from (with_entry(numbers, index, lower) for lower in simpler(number))


def dividing(divisor: int) -> Callable[[int], int]:
    """It rounds up, so that only 0 becomes 0."""
    return lambda number: -(-number // divisor)


def lowerings(numbers: Sequence[int]) -> Iterator[Callable[[int], int]]:
    """Each lowers all numbers from some level on by the same amount, and so keeps differences."""

    def lowering(level: int, lower: int) -> Callable[[int], int]:
        return lambda number: number - level + lower if number >= level else number

    return (lowering(level, lower) for level in sorted(set(numbers)) for lower in simpler(level))


def with_entry(entries: Sequence[_Entry], index: int, entry: _Entry) -> tuple[_Entry, ...]:
    return (*entries[:index], entry, *entries[index + 1 :])


def without(entries: Sequence[_Entry], start: int, stop: int) -> tuple[_Entry, ...]:
    return (*entries[:start], *entries[stop:])


def renumbered(end: int, start: int, stop: int) -> int:
    """Where the end of an interval lies once the slice from `start` to `stop` is taken out."""
    return end if end <= start else max(start, end - (stop - start))
