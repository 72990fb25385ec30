"""The periods 1..T that a table's labels stand for, with none lost in a gap."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from refimpl.formats.tables.grid import Cell, Line
from refimpl.formats.tables.layout import Layout
from refimpl.formats.tables.names import folded
from refimpl.formats.tables.options import TableOptions
from refimpl.formats.tables.scales import AS_LISTED, Scale, stamps_of, ticks_of
from refimpl.formats.tables.stamps import Stamp
from refimpl.model import InputError
from refimpl.model.limits import MAX_PERIODS
from refimpl.model.text import quoted


@dataclass(frozen=True)
class Timeline:
    """Label j of the layout is period `positions[j]`, from 0. `added` periods fill gaps."""

    labels: list[str]
    positions: list[int]
    added: list[str]
    scale: Scale | None = None
    ticks: Sequence[int] = ()

    def matches(self, layout: Layout, options: TableOptions) -> list[list[int]]:
        """For each label of a second table, the periods that it names."""
        texts = [folded(label.text) for label in layout.labels]
        if texts == [folded(label) for label in self.labels]:
            return [[period] for period in range(len(texts))]
        periods: dict[Hashable, list[int]] = defaultdict(list)
        if self.scale is None:
            for period, label in enumerate(self.labels):
                periods[folded(label)].append(period)
            return [periods[text] for text in texts]
        scale, own = self.scale, [self.scale.stamp(tick) for tick in self.ticks]
        # A bare 1 is not January in a plan that starts in November.
        countable = own[0].number == 1 or not (scale.dated or scale.unit in ("month", "quarter"))
        for period, stamp in enumerate(own):
            keys = {stamp, Stamp(stamp.unit, stamp.number)}
            for key in keys | {Stamp("", stamp.number)} if countable else keys:
                periods[key].append(period)

        def comparable(stamp: Stamp) -> Stamp:
            if scale.dated and stamp.day and stamp.unit in ("day", scale.unit):
                return scale.stamp(scale.tick(stamp.day))
            return Stamp("", stamp.number) if not (scale.unit or stamp.day) else stamp

        return [periods[comparable(s)] for s in stamps_of(layout.labels, layout.unit, options)]


def timeline_of(layout: Layout, options: TableOptions) -> Timeline:
    labels, step = layout.labels, options.get("step")
    if step == "listed":
        if "start" in options:
            raise InputError("--start", "cannot be placed among labels taken with --step listed")
        _check_length(len(labels), labels[0], labels[-1])
        return Timeline([label.text for label in labels], list(range(len(labels))), [])

    count = len(labels)
    if "start" in options:
        labels = [Cell(options["start"], 0, 0), *labels]
    stamps = _stamps(labels, count, layout.unit, options)
    shared = len(labels) > count and stamps[0] == stamps[1]  # the start is the first label itself
    scale, ticks = ticks_of(labels[shared:], stamps[shared:], step)
    if len(labels) > count and ticks[0] > min(ticks):
        raise InputError("--start", f"{quoted(labels[0].text)} is after the table's first period")
    first, own = min(ticks), ticks[-count:]
    labels, stamps = layout.labels, stamps[-count:]
    regrouped = scale.dated and step is not None and step != stamps[0].unit
    if layout.kind != "list" and not regrouped:
        _check_distinct(layout, own)

    named = dict(sorted(zip(reversed(own), reversed(labels), strict=True), key=lambda p: p[0]))
    every = list(named) if options.get("gaps") == "skip" else range(first, max(own) + 1)
    _check_length(len(every), named[min(own)], named[max(own)])
    if "gaps" not in options:
        _check_gaps(named, scale, may_fill=layout.kind == "list" or regrouped)
    texts = [named[t].text if t in named and not regrouped else scale.label(t) for t in every]
    position = {tick: period for period, tick in enumerate(every)}
    added = [scale.label(tick) for tick in every if tick not in named]
    return Timeline(texts, [position[tick] for tick in own], added, scale, every)


def _stamps(labels: Line, count: int, unit: str, options: TableOptions) -> list[Stamp]:
    stamps = stamps_of(labels[-count:], unit, options)
    if len(labels) == count:
        return stamps
    try:
        return [stamps_of(labels, unit, options)[0], *stamps]
    except InputError:
        cause = f"{quoted(labels[0].text)} is not a period such as {quoted(labels[1].text)}"
        raise InputError("--start", cause) from None


def _check_distinct(layout: Layout, ticks: Sequence[int]) -> None:
    seen: dict[int, Cell] = {}
    for tick, label in zip(ticks, layout.labels, strict=True):
        if (earlier := seen.setdefault(tick, label)) is not label:
            as_list = (
                "name a column of products with --product, or add the rows up with --layout list"
            )
            advice = as_list if layout.kind == "down" else AS_LISTED
            raise label.error(f"is the same period as {earlier.place}; {advice}")


def _check_gaps(named: dict[int, Cell], scale: Scale, may_fill: bool) -> None:
    """A list omits the periods without demand. A mostly empty one is more likely a slip."""
    steps = {(a, b): b - a for a, b in pairwise(named)}
    missing = sum(steps.values()) - len(steps)
    coarser = scale.dated and min(steps.values(), default=1) > 1
    if missing and (not may_fill or coarser or missing > len(named) + 6):
        a, b = max(steps, key=steps.__getitem__)
        gap = f"{b - a - 1:,} {scale.unit or 'period'}{'s' if b - a > 2 else ''}"
        cause = f"follows {quoted(named[a].text)} after a gap of {gap}"
        advice = "--gaps fill plans for them with no demand, and --gaps skip leaves them out"
        raise named[b].error(f"{cause}; {advice}")


def _check_length(periods: int, first: Cell, last: Cell) -> None:
    if periods > MAX_PERIODS:
        cause = f"makes {periods:,} periods from {quoted(first.text)}"
        raise last.error(
            f"{cause}, past the limit of {MAX_PERIODS:,}; see --step, --gaps and --ignore"
        )
