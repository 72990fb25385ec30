"""The periods 1..T that a table's labels stand for, with none lost in a gap."""

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from refimpl.formats.tables.grid import Cell
from refimpl.formats.tables.layout import Layout
from refimpl.formats.tables.names import folded
from refimpl.formats.tables.options import TableOptions
from refimpl.formats.tables.scales import AS_LISTED, Scale, stamps_of, ticks_of
from refimpl.formats.tables.stamps import TIME_OF_DAY, Stamp
from refimpl.model import InputError
from refimpl.model.limits import MAX_PERIODS
from refimpl.model.text import quoted

_LONGEST_LIKELY_GAP = 52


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
            if scale.first is not None and (stamp.day or stamp.year):
                return scale.stamp(scale.place(stamp))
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

    stamps = stamps_of(labels, layout.unit, options)
    scale, ticks = ticks_of(labels, stamps, _steps(layout), options)
    undated_weeks = step == "week" and (stamps[0].day or date.max).year < 1900
    regrouped = scale.dated and step not in (None, stamps[0].unit) and not undated_weeks
    if layout.kind != "list" and not regrouped:
        _check_distinct(layout, ticks)
    elif scale.cycle and scale.first is None and step is None:
        _check_single_year(layout, ticks, scale)
    named = dict(sorted(zip(ticks, labels, strict=True), key=lambda pair: pair[0]))
    first, last = _start(layout, options, scale, min(ticks)), max(ticks)
    skipping = options.get("gaps") == "skip"
    _check_length(len(named) if skipping else last - first + 1, named[min(ticks)], named[last])
    if "gaps" not in options:
        _check_gaps(layout, named, scale, regrouped, step)

    every = list(named) if skipping else range(first, last + 1)
    texts = {
        tick: scale.label(tick)
        if regrouped
        else TIME_OF_DAY.sub("", named[tick].text)
        if tick in named
        else _label_like(labels[0], stamps[0], scale, tick)
        for tick in every
    }
    position = {tick: period for period, tick in enumerate(every)}
    added = [text for tick, text in texts.items() if tick not in named]
    return Timeline(list(texts.values()), [position[tick] for tick in ticks], added, scale, every)


def _steps(layout: Layout) -> set[tuple[int, int]]:
    """The pairs of labels that follow one another in some product's rows."""
    if layout.kind != "list":
        return set(pairwise(range(len(layout.labels))))
    runs: dict[str | None, list[int]] = defaultdict(list)
    for product, label, _ in layout.series["demand"].entries:
        runs[product].append(label or 0)
    return {pair for run in runs.values() for pair in pairwise(run)}


def _start(layout: Layout, options: TableOptions, scale: Scale, first: int) -> int:
    if "start" not in options:
        return first
    start, example = options["start"], layout.labels[0]
    try:
        stamp = stamps_of([example._replace(text=start), *layout.labels], layout.unit, options)[0]
    except InputError:
        cause = f"{quoted(start)} is not a period such as {quoted(example.text)}"
        raise InputError("--start", cause) from None
    tick = scale.place(stamp)
    soon_after = scale.cycle and 0 < (first - tick) % scale.cycle < scale.cycle // 2
    if tick > first and scale.first is None and soon_after:
        return tick - scale.cycle  # in the year before
    if tick > first:
        raise InputError("--start", f"{quoted(start)} is after the table's first period")
    return tick


def _label_like(label: Cell, stamp: Stamp, scale: Scale, tick: int) -> str:
    """For a period that the table does not name, in the table's own style where that is plain."""
    unit, number, day, year = scale.stamp(tick)
    if year:
        return f"{unit} {number} {year}"
    if day and stamp.day and (stamp.unit, scale.unit) == ("day", "week"):
        return Scale("day", dated=True).label(day.toordinal() + stamp.day.weekday() - 1)
    if day is None and re.search(r"\d", label.text):
        return re.sub(r"\d[\d.,]*", str(number), label.text)
    if day is None:
        return f"{date(2001, 1, number):%a}" if unit == "weekday" else f"{date(2001, number, 1):%b}"
    return scale.label(tick)


def _check_distinct(layout: Layout, ticks: Sequence[int]) -> None:
    seen: dict[int, Cell] = {}
    for tick, label in zip(ticks, layout.labels, strict=True):
        if (earlier := seen.setdefault(tick, label)) is not label:
            as_list = "name a column of products with --product, or add rows up with --layout list"
            advice = as_list if layout.kind == "down" else AS_LISTED
            raise label.error(f"is the same period as {earlier.place}; {advice}")


def _check_single_year(layout: Layout, ticks: Sequence[int], scale: Scale) -> None:
    """A product that runs through the year and on would have its two Januaries added up."""
    runs: dict[str | None, tuple[int, int]] = {}
    for product, label, _ in layout.series["demand"].entries:
        tick = ticks[label or 0]
        last, length = runs.get(product, (tick, 0))
        length = length + 1 if (tick - last) % scale.cycle == 1 else 1
        if length > scale.cycle:
            advice = f"add a column with the year, or add them up with --step {scale.unit}"
            raise layout.labels[label or 0].error(f"comes round a second time; {advice}")
        runs[product] = tick, length


def _check_gaps(
    layout: Layout, named: dict[int, Cell], scale: Scale, regrouped: bool, step: str | None
) -> None:
    """A list omits the periods without demand, unless the gaps suggest a slip or a longer step."""
    gaps = {(a, b): b - a - 1 for a, b in pairwise(named)}
    if not any(gaps.values()):
        return
    a, b = max(gaps, key=gaps.__getitem__)
    sparse = sum(gaps.values()) > len(named) + 6 or (scale.dated and all(gaps.values()))
    # A gap of just a year is what a fiscal year makes of months that are taken for the calendar's.
    fiscal = (scale.unit, gaps[a, b]) in (("month", 12), ("quarter", 4))
    slip = fiscal or gaps[a, b] > _LONGEST_LIKELY_GAP
    likely = not slip and (step is not None or not sparse)
    if not (likely and (layout.kind == "list" or regrouped)):
        unit = scale.unit if len(scale.unit) > 2 else "period"
        gap = f"{gaps[a, b]:,} {unit}{'s' * (gaps[a, b] > 1)}"
        advice = "--gaps fill plans the gap with no demand, and --gaps skip closes it"
        if fiscal:
            advice += ", which is right if the years are fiscal years"
        if list(named.values()) != list(layout.labels) and layout.kind != "list":
            first = quoted(named[min(named)].text)
            advice += f", and both put {first} first; --step listed keeps the table's order"
        if years := layout.notes.get("years"):
            advice += f"; if the years {years} do not date the demand, --ignore that column"
        if layout.kind == "across":
            advice += "; if this is no period, leave it out with --ignore"
        raise named[b].error(f"follows {quoted(named[a].text)} after a gap of {gap}; {advice}")


def _check_length(periods: int, first: Cell, last: Cell) -> None:
    if periods > MAX_PERIODS:
        cause = f"makes {periods:,} periods from {quoted(first.text)}"
        advice = "choose longer periods with --step, or if it is no period, use --ignore"
        raise last.error(f"{cause}, past the limit of {MAX_PERIODS:,}; {advice}")
