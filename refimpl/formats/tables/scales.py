"""Labels of one kind as whole numbers on a scale, on which neighbouring periods differ by 1."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate, pairwise

from refimpl.formats.tables.grid import Cell, Line
from refimpl.formats.tables.names import folded
from refimpl.formats.tables.options import TableOptions
from refimpl.formats.tables.stamps import TIME_OF_DAY, Stamp, stamp_of
from refimpl.model import InputError
from refimpl.model.text import quoted

AS_LISTED = "--step listed takes any labels as periods, in their order"
_CYCLES = {"month": 12, "quarter": 4, "week": 52, "weekday": 7}
_MONTHS_IN = {"month": 1, "quarter": 3}


@dataclass(frozen=True)
class Scale:
    """Dates in steps of one `unit`, or numbers that begin again after `cycle` if that is not 0."""

    unit: str
    dated: bool = False
    cycle: int = 0

    def tick(self, day: date) -> int:
        if self.unit in _MONTHS_IN:
            return (12 * day.year + day.month - 1) // _MONTHS_IN[self.unit]
        return (day.toordinal() - 1) // (7 if self.unit == "week" else 1)

    def stamp(self, tick: int) -> Stamp:
        if not self.dated:
            return Stamp(self.unit, (tick - 1) % self.cycle + 1 if self.cycle else tick)
        if self.unit in _MONTHS_IN:
            year, month = divmod(tick * _MONTHS_IN[self.unit], 12)
            return Stamp(self.unit, month // _MONTHS_IN[self.unit] + 1, date(year, month + 1, 1))
        day = date.fromordinal(tick * (7 if self.unit == "week" else 1) + 1)
        return Stamp(self.unit, day.isocalendar().week if self.unit == "week" else day.day, day)

    def label(self, tick: int) -> str:
        """A dated period, in ISO style."""
        unit, number, day = self.stamp(tick)
        forms = {"week": "%G-W%V", "month": "%Y-%m", "quarter": f"%Y-Q{number}"}
        return format(day, forms.get(unit, "%Y-%m-%d"))


def stamps_of(labels: Line, unit: str, options: TableOptions) -> list[Stamp]:
    """Every label under one reading, and all of one kind."""

    def under(unit: str, order: str) -> list[Stamp | None]:
        return [stamp_of(label.text, unit, order) for label in labels]

    if not all(under(unit, "")) and all(under("week", "")):  # 2025-13 makes weeks of 2025-01 too
        unit = "week"
    dotted = all("." in label.text[:3] for label in labels)
    orders = [options["dates"]] if "dates" in options else ["dmy"] if dotted else ["dmy", "mdy"]
    tries = [under(unit, order) for order in orders]
    if all(map(all, tries)) and tries[0] != tries[-1]:
        label = next(c for c, one, other in zip(labels, *tries, strict=True) if one != other)
        raise label.error("may have its day or its month first; say --dates dmy or --dates mdy")
    best = min(tries, key=lambda found: found.count(None))
    stamps = [stamp for stamp in best if stamp]
    if len(stamps) < len(labels):
        raise labels[best.index(None)].error(
            f"cannot be read as a period like the rest; {AS_LISTED}"
        )
    kinds = [(stamp.unit, stamp.day is None) for stamp in stamps]
    usual = Counter(kinds).most_common(1)[0][0]
    for label, kind in zip(labels, kinds, strict=True):
        if kind != usual:
            other = quoted(labels[kinds.index(usual)].text)
            cause = f"is not the same kind of period as {other}; leave it out with --ignore"
            raise label.error(f"{cause}, or {AS_LISTED}")
    return stamps


def ticks_of(labels: Line, stamps: Sequence[Stamp], step: str | None) -> tuple[Scale, list[int]]:
    if days := [stamp.day for stamp in stamps if stamp.day]:
        unit = stamps[0].unit
        _check_years(labels, stamps)
        if step and unit not in ("day", step) and (unit, step) != ("month", "quarter"):
            raise InputError("--step", f"the table's {unit}s cannot be regrouped into {step}s")
        scale = Scale(step or (_evident_step(labels, days) if unit == "day" else unit), dated=True)
        return scale, [scale.tick(day) for day in days]
    unit, numbers = stamps[0].unit, [stamp.number for stamp in stamps]
    if step and unit not in ("", "period", step):
        raise InputError("--step", f"only dates can be grouped into {step}s")
    unit = unit or step or ""
    cycle = _CYCLES.get(unit, 0) + (unit == "week" and 53 in numbers)
    if not 1 <= min(numbers) <= max(numbers) <= cycle:
        return Scale(unit), numbers
    return Scale(unit, cycle=cycle), _unwound(labels[0], numbers, cycle)


def _check_years(labels: Line, stamps: Sequence[Stamp]) -> None:
    """In "Jan 13, Jan 20" the numbers are days, though each label alone reads as a year."""
    for label, (earlier, later) in zip(labels[1:], pairwise(stamps), strict=True):
        same_month = earlier.unit == "month" and earlier[:2] == later[:2] and earlier != later
        if same_month and not re.search(r"\d{4}", label.text):
            raise label.error(f"may end in a day or a year; write the year in full, or {AS_LISTED}")


def _evident_step(labels: Line, days: Sequence[date]) -> str:
    distinct = sorted(set(days))
    times = {t[0] for label in labels if (t := TIME_OF_DAY.search(folded(label.text)))}
    steps = {(later - earlier).days for earlier, later in pairwise(distinct)}
    if steps <= {1} and (len(times) <= 1 or len(distinct) == len(days)):
        return "day"
    month_ends = all((day + timedelta(1)).day == 1 for day in distinct)
    if steps and min(steps) > 7 and (month_ends or len({day.day for day in distinct}) == 1):
        return "quarter" if len(distinct) > 2 and 88 < min(steps) <= max(steps) < 93 else "month"
    if steps and all(step % 7 == 0 for step in steps):
        return "week"
    cause = "starts dates that are not evenly spaced, so a period's length is unknown"
    raise labels[0].error(f"{cause}; say --step day, week, month or quarter")


def _unwound(first: Cell, numbers: list[int], cycle: int) -> list[int]:
    """Months or weeks without a year, which may run on into the next one."""
    steps = [(later - earlier) % cycle for earlier, later in pairwise(numbers)]
    if all(step == 1 for step in steps):
        return list(accumulate(steps, initial=numbers[0]))
    ordered = sorted(set(numbers))
    widest = max((later - earlier for earlier, later in pairwise(ordered)), default=0)
    if numbers == ordered or (widest <= ordered[0] + cycle - ordered[-1] and len(ordered) < cycle):
        return numbers
    if all(0 < step <= cycle // 4 for step in steps):
        return list(accumulate(steps, initial=numbers[0]))
    if len(ordered) == cycle and numbers[0] == 1:
        return numbers
    cause = "starts periods that are out of order and have no year"
    raise first.error(f"{cause}; sort them or add the year, or {AS_LISTED}")
