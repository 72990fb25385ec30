"""Tells a run as it goes: the instance, each LP with its cuts, and the rounding of the last LP."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from refimpl.beyond.trace import BlocksStarted, ShiftChosen
from refimpl.model import Cut, Interval
from refimpl.model.text import number_text
from refimpl.paper import trace
from refimpl.report.explanation.by_blocks import rounding_by_blocks, rounding_by_shifts
from refimpl.report.explanation.by_tree import rounding_by_tree
from refimpl.report.explanation.layout import line, title
from refimpl.report.explanation.notation import interval_text, set_text, vector_text
from refimpl.report.explanation.subjects import Subject


class Narrator:
    """Give `hear` to `trace.watching`, and call `finish` when the run has ended.

    Attributes:
        last_round: The events since the last LP was solved. Only that LP's point is rounded.
    """

    def __init__(self, subject: Subject, write: Callable[[str], None]) -> None:
        self._subject, self._write = subject, write
        self._solved = 0
        self.last_round: list[trace.Event] = []

    def hear(self, event: trace.Event) -> None:
        match event:
            case trace.RelaxationBuilt(variables, rows):
                size = line(f"Variables: {variables:,}. Rows before the first cut: {rows:,}.")
                self._tell([*self._subject.opening(), *title(self._subject.program), size])
            case trace.RelaxationSolved(_, value):
                if further := ", ".join(map(interval_text, self._intervals_cut()[1:])):
                    self._tell([line(f"and also on {further}", depth=2)])
                self.last_round.clear()
                self._solved += 1
                self._tell([line(f"LP {self._solved}: value {number_text(value)}")])
            case trace.CutFound(interval, cut, left, right) if not self._intervals_cut():
                name, sets = _name_and_sets(cut)
                sides = f"{number_text(left)} < {number_text(right)}"
                text = f"it violates {name} on {interval_text(interval)}: {sets}; {sides}"
                self._tell([line(text, depth=2)])
        self.last_round.append(event)

    def finish(self) -> None:
        if self.last_round:
            self._tell(_rounding(self.last_round, self._subject.scale))
        else:
            self._tell(self._subject.opening())

    def _intervals_cut(self) -> list[Interval]:
        return [event.interval for event in self.last_round if isinstance(event, trace.CutFound)]

    def _tell(self, lines: Iterable[str]) -> None:
        self._write("\n".join(lines))


def _name_and_sets(cut: Cut) -> tuple[str, str]:
    s1, s2, items = map(set_text, (cut.s1, cut.s2, cut.items))
    if cut.rounded:
        return "the flow cover", f"F = {s2}, I = {items}"
    if not cut.items:
        return "the knapsack cover inequality", f"S = {s1}"
    return "(13)", f"S1 = {s1}, S2 = {s2}, I = {items}"


def _rounding(events: Sequence[trace.Event], scale: Fraction) -> Iterator[str]:
    """The rounding of one point, from its scaling to the last bound."""
    (point,) = (event for event in events if isinstance(event, trace.PointScaled))
    yield from title(f"Rounding the last LP: y-hat = min({scale} y, 1)")
    yield line(f"y: {vector_text(point.y)}")
    yield line(f"y-hat: {vector_text(point.scaled)}")
    yield line(f"S+ = {set_text(point.taken)}, where y-hat is 1")
    left = len(point.left) or "none"
    yield line(f"Intervals whose requirement S+ does not meet: {left}")
    if any(isinstance(event, BlocksStarted) for event in events):
        yield from rounding_by_blocks(point, events)
    elif any(isinstance(event, ShiftChosen) for event in events):
        yield from rounding_by_shifts(point, events)
    else:
        yield from rounding_by_tree(point, events)
