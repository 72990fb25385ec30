"""Labels of one kind as whole numbers on a scale, on which neighbouring periods differ by 1."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate, pairwise
from operator import eq

from refimpl.formats.tables.grid import Line
from refimpl.formats.tables.names import Names, folded
from refimpl.formats.tables.options import TableOptions
from refimpl.formats.tables.stamps import NO_YEAR, TIME_OF_DAY, Stamp, stamp_of
from refimpl.model import InputError
from refimpl.model.text import quoted

AS_LISTED = "use --step listed, which takes every label as a period in order, even a total"
_CYCLES = {"month": 12, "quarter": 4, "week": 52, "weekday": 7}
_MONTHS_IN = {"month": 1, "quarter": 3}


@dataclass(frozen=True)
class Scale:
    """Dates in steps of one `unit`, or numbers that begin again after `cycle` if that is not 0.
    If such numbers come with years, each year begins with the number `first`."""

    unit: str
    dated: bool = False
    cycle: int = 0
    first: int | None = None

    def tick(self, day: date) -> int:
        if self.unit in _MONTHS_IN:
            return (12 * day.year + day.month - 1) // _MONTHS_IN[self.unit]
        return (day.toordinal() - 1) // (7 if self.unit == "week" else 1)

    def place(self, stamp: Stamp) -> int:
        if self.first is None:
            return self.tick(stamp.day) if stamp.day else stamp.number
        return (_year(stamp) + (stamp.number < self.first)) * self.cycle + stamp.number

    def stamp(self, tick: int) -> Stamp:
        if self.first is not None:
            low = min(self.first, 1)
            year, number = (tick - self.first) // self.cycle, (tick - low) % self.cycle + low
            return Stamp(self.unit, number, None, year)
        if not self.dated:
            return Stamp(self.unit, (tick - 1) % self.cycle + 1 if self.cycle else tick)
        if self.unit in _MONTHS_IN:
            year, month = divmod(tick * _MONTHS_IN[self.unit], 12)
            return Stamp(self.unit, month // _MONTHS_IN[self.unit] + 1, date(year, month + 1, 1))
        day = date.fromordinal(tick * (7 if self.unit == "week" else 1) + 1)
        return Stamp(self.unit, day.isocalendar().week if self.unit == "week" else day.day, day)

    def label(self, tick: int) -> str:
        """A dated period, in ISO style."""
        unit, number, day, _ = self.stamp(tick)
        forms = {"week": "%G-W%V", "month": "%Y-%m", "quarter": f"%Y-Q{number}"}
        if day and day.year < 1900:
            forms = {"month": "%b", "quarter": f"Q{number}", "day": "%d-%b"}
        return format(day, forms.get(unit, "%Y-%m-%d"))


def stamps_of(labels: Line, unit: str, options: TableOptions) -> list[Stamp]:
    """Every label under one reading, and all of one kind."""

    def under(unit: str, order: str) -> list[Stamp | None]:
        return [stamp_of(label.text, unit, order) for label in labels]

    if not all(under(unit, "")) and all(under("week", "")):  # 2025-13 makes weeks of 2025-01 too
        unit = "week"
    if _are_days(under(unit, ""), under("date", "")):
        return _in_some_year([stamp.day for stamp in under("date", "") if stamp and stamp.day])
    dotted = all("." in label.text[:3] for label in labels)
    orders = [options["dates"]] if "dates" in options else ["dmy"] if dotted else ["dmy", "mdy"]
    tries = [under(unit, order) for order in orders]
    if all(map(all, tries)) and tries[0] != tries[-1]:
        label = next(c for c, one, other in zip(labels, *tries, strict=True) if one != other)
        raise label.error("may have its day or its month first; say --dates dmy or --dates mdy")
    best = min(tries, key=lambda found: found.count(None))
    stamps = [stamp for stamp in best if stamp]
    if len(stamps) < len(labels):
        unread = [label for label, stamp in zip(labels, best, strict=True) if not stamp]
        raise Names(options, []).doubt(unread, "cannot be read as a period", AS_LISTED)
    kinds = [(stamp.unit, _year(stamp) > 1900) for stamp in stamps]
    usual = Counter(kinds).most_common(1)[0][0]
    if odd := [label for label, kind in zip(labels, kinds, strict=True) if kind != usual]:
        cause = f"is not the same kind of period as {quoted(labels[kinds.index(usual)].text)}"
        raise Names(options, []).doubt(odd, cause, AS_LISTED)
    return stamps


def ticks_of(
    labels: Line, stamps: Sequence[Stamp], steps: Collection[tuple[int, int]], options: TableOptions
) -> tuple[Scale, list[int]]:
    """`steps` are the pairs of labels that follow one another for some product."""
    unit, numbers, step = stamps[0].unit, [stamp.number for stamp in stamps], options.get("step")
    days = [stamp.day for stamp in stamps if stamp.day]
    if step and not days and unit not in ("", "period", step):
        raise InputError("--step", f"only dates can be grouped into {step}s")
    unit, yearly = unit or step or "", bool(_year(stamps[0]))
    cycle = _CYCLES.get(unit, 0)
    if yearly or unit == "week" or not cycle:  # a year may have 13 periods, or 53 weeks
        lengths = (4, 12, 13, 52, 53) if yearly else (12, 13, 52, 53)
        cycle = max(cycle, next((length for length in lengths if length >= max(numbers)), 0))
    fiscal = unit == "month" and "fy" in folded(labels[0].text)
    first = None if unit == "day" else _first_of_year(stamps, steps, cycle, unit, fiscal)
    if len(days) == len(stamps) and first is None:
        _check_years(labels, stamps)
        if step and unit not in ("day", step) and (unit, step) != ("month", "quarter"):
            raise InputError("--step", f"the table's {unit}s cannot be regrouped into {step}s")
        if step == "week" and days[0].year < 1900 and len({day.weekday() for day in days}) > 1:
            raise labels[0].error("has no year, so its week is unknown; write the year in")
        scale = Scale(step or (_evident_step(labels, days) if unit == "day" else unit), dated=True)
    elif yearly:
        from_zero = 0 in numbers and max(numbers) < cycle
        scale = Scale(unit, False, cycle or max(numbers), first or int(not from_zero))
        scale = scale if from_zero or 0 not in numbers else Scale(unit, False, max(numbers) + 1, 0)
    elif first is not None:
        return Scale(unit, cycle=cycle), [n + cycle * (n < first) for n in numbers]
    elif unit in _CYCLES and 1 <= min(numbers) <= max(numbers) <= cycle:
        start = stamp_of(options.get("start", ""), unit)
        ticks = _unwound(labels, numbers, steps, cycle, start and start.number)
        return Scale(unit, cycle=cycle), ticks
    else:
        scale = Scale(unit)
    return scale, list(map(scale.place, stamps))


def _year(stamp: Stamp) -> int:
    if stamp.day is None:
        return stamp.year
    return stamp.day.isocalendar().year if stamp.unit == "week" else stamp.day.year


def _first_of_year(
    stamps: Sequence[Stamp], steps: Collection[tuple[int, int]], cycle: int, unit: str, fiscal: bool
) -> int | None:
    """Where the year begins, if the order of the rows shows that it is not at number 1."""
    longest_step = cycle // 4 if unit in _CYCLES else 2

    def fits(first: int) -> bool:
        ticks = list(map(Scale(unit, False, cycle, first).place, stamps))
        widest = max((b - a for a, b in pairwise(sorted(ticks))), default=0)
        close = widest <= longest_step if first else widest <= cycle or not fiscal
        return close and all(ticks[a] <= ticks[b] for a, b in steps)

    if not cycle or max(stamp.number for stamp in stamps) > cycle or fits(0):
        return None
    fitting = list(filter(fits, {stamp.number for stamp in stamps}))
    return fitting[0] if len(fitting) == 1 else None


def _are_days(usual: list[Stamp | None], as_days: list[Stamp | None]) -> bool:
    """Whether the numbers in labels such as 12-Jan are days, and not years."""
    if not all(stamp and _year(stamp) == NO_YEAR for stamp in as_days):
        return False
    days = sorted({stamp.day for stamp in as_days if stamp and stamp.day})
    weekly = any((b - a).days in (7, 14) and a.month == b.month for a, b in pairwise(days))
    return weekly or any(map(eq, usual, as_days))


def _in_some_year(days: list[date]) -> list[Stamp]:
    """Days without a year, placed in a leap year if that spaces them more evenly."""
    if all((b - a).days % 366 < 63 for a, b in pairwise(days)):
        years = list(accumulate((b < a for a, b in pairwise(days)), initial=0))
    else:  # they begin after the longest stretch of the year that has none
        ordered = sorted(days)
        _, start = max(pairwise([ordered[-1], *ordered]), key=lambda p: (p[1] - p[0]).days % 366)
        years = [day < start for day in days]
    tries = []
    for base in (NO_YEAR - 3, NO_YEAR - 1, NO_YEAR):
        with suppress(ValueError):
            tries.append([day.replace(base + n) for day, n in zip(days, years, strict=True)])
    best = min(tries, key=lambda found: len({day.weekday() for day in found}) > 1, default=days)
    return [Stamp("day", day.day, day) for day in best]


def _check_years(labels: Line, stamps: Sequence[Stamp]) -> None:
    """In "Jan 13, Jan 20" the numbers are days, though each label alone reads as a year."""
    for label, (earlier, later) in zip(labels[1:], pairwise(stamps), strict=True):
        same_month = earlier.unit == "month" and earlier[:2] == later[:2] and earlier != later
        if same_month and not re.search(r"\d{4}", label.text):
            advice = f"write the year in full, or {AS_LISTED}"
            raise label.error(f"may end in a day or a year; {advice}")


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


def _unwound(
    labels: Line,
    numbers: list[int],
    steps: Collection[tuple[int, int]],
    cycle: int,
    start: int | None,
) -> list[int]:
    """Months or weeks without a year, which may run on into the next one."""
    ahead = [(later - earlier) % cycle for earlier, later in pairwise(numbers)]
    moves, ordered = [(numbers[a], numbers[b]) for a, b in steps], sorted(set(numbers))
    low, high = max(pairwise(ordered), key=lambda pair: pair[1] - pair[0], default=(0, 0))
    rising = all(a <= b for a, b in moves)
    if start and (low < start <= high and high - low > cycle // 2):
        return [n + cycle * (n < start) for n in numbers]
    if rising and any(a < numbers[0] <= b for a, b in moves):
        return numbers
    if all(step == 1 for step in ahead):
        return list(accumulate(ahead, initial=numbers[0]))
    compact = high - low <= ordered[0] + cycle - ordered[-1] and len(ordered) < cycle
    spanned = high - low <= cycle // 2 + 1 or any(a <= low < b for a, b in moves)
    if compact or (numbers == ordered and spanned):
        return numbers
    if numbers != ordered and all(0 < step <= cycle // 4 for step in ahead):
        return list(accumulate(ahead, initial=numbers[0]))
    if len(ordered) == cycle and numbers[0] == 1:
        return numbers
    if start:
        return [n + cycle * (n < start) for n in numbers]
    cause = "starts periods that have no year, and their order does not show which comes first"
    raise labels[0].error(f"{cause}; name the first with --start, or add the year")
