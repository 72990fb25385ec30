"""Totals and subtotals, known by their arithmetic whatever they are called.

A sum of small or repetitive numbers may be chance. So a line is left out only on the evidence of a
stated total, of sums that cover the whole table, or of a name; on less, the user is asked.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from math import gcd, prod
from typing import TypeAlias

from refimpl.formats.tables.cell_numbers import MILLION
from refimpl.formats.tables.grid import Cell, Line
from refimpl.formats.tables.names import Names, folded, resembled_role, shell_word
from refimpl.model.text import quoted

Lines: TypeAlias = Sequence[Sequence[int]]
"""Rows or columns of numbers, in millionths."""
Sums: TypeAlias = dict[int, list[int]]
"""Each line that is a sum, with the neighbours that add up to it."""


def marked_sums(lines: Lines, marked: Collection[int]) -> Sums:
    """Those of the `marked` lines that are sums of unmarked ones."""
    return max(_readings(lines, marked, ()), key=len)


def product_sums(headings: Line, lines: Lines, names: Names) -> set[int]:
    """The lines that are no products but sums. A stated total that is not one stops the run."""
    roles, every = list(map(names.role, headings)), range(len(lines))
    stated = [i for i in every if roles[i] == "total" and any(lines[i])]
    free = {i for i in every if not roles[i] and not names.matches("keep", headings[i])}
    hinted = {
        i for i in free if not headings[i].text or resembled_role(headings[i].text) == "total"
    }
    binding = [i for i in stated if not (names.filters or "sub" in folded(headings[i].text))]
    wanted = {i for i in free - hinted if any(lines[i])}
    ignored = {i for i in every if roles[i] == "ignored"}

    def covers(sums: Sums) -> bool:
        return not wanted.difference(sums, *sums.values())

    # A line that is ignored may or may not be counted in the totals.
    without = [[0] * len(line) if i in ignored else line for i, line in enumerate(lines)]
    readings = [
        sums
        for numbers in ([lines, without] if ignored else [lines])
        for sums in _readings(numbers, {*stated, *hinted}, free | ignored)
    ]
    if binding:
        if fitting := [s for s in readings if covers(s) and s.keys() >= set(binding)]:
            return set(min(fitting, key=lambda sums: len(sums.keys() ^ {*stated, *hinted})))
        if unexplained := {i for i in hinted if any(lines[i])}.difference(*readings):
            return hinted - unexplained  # the others are asked about
        total = headings[binding[-1]]
        if partial := [s for s in readings if s.keys() >= set(binding)]:
            outside = [
                headings[i] for i in sorted(wanted.difference(partial[0], *partial[0].values()))
            ]
            raise names.doubt(outside, f"is not counted in {quoted(total.text)}", keep=True)
        cause = f"is not the sum of the products: {_difference(lines, sorted(wanted), binding[-1])}"
        raise total.error(f"{cause}; correct the table, or {total_advice(total)}")

    best = max(
        readings, key=lambda s: (covers(s), sum(odds(lines, p) for p in s.values()), -len(s))
    )
    groups = [odds(lines, parts) for parts in best.values() if len(parts) > 1]
    if not groups:
        return set()
    if covers(best) and (
        max(groups) >= 10_000 or len(groups) > 2 or (len(groups) == 2 and prod(groups) >= 100)
    ):
        return set(best)
    unnamed = [i for i in best if i in wanted]
    likely = [i for i in unnamed if odds(lines, best[i]) >= 100 * len(lines)]
    if (
        covers(best)
        and unnamed == [max(wanted, default=0)]
        and sum(map(bool, lines[unnamed[0]])) > 1
    ):
        likely = unnamed
    if likely:
        doubtful = [headings[i] for i in sorted(likely)]
        raise names.doubt(
            doubtful, "is the sum of its neighbours, so it may be a subtotal", keep=True
        )
    return best.keys() & hinted


def total_advice(total: Cell) -> str:
    return f"take each line for real demand, subtotals too, with --ignore {shell_word(total)}"


def odds(lines: Lines, parts: Sequence[int]) -> int:
    """Roughly, one line in so many would match the sum of the `parts` by chance."""
    chance, seen = 1, set()
    for column in zip(*(lines[i] for i in parts), strict=True):
        unit = gcd(*column) or 1
        if (shape := tuple(number // unit for number in column)) not in seen:
            seen.add(shape)  # a column in proportion to an earlier one adds no evidence
            chance = min(10**9, chance * max(1, sum(shape)))
    return chance


def _readings(lines: Lines, marked: Collection[int], free: Collection[int]) -> Iterator[Sums]:
    """A marked line is no part of a sum, and a free one may be either. Sums may stand above or
    below their parts; a part may be a sum by chance, and a group may have one member."""
    totals = list(map(sum, lines))
    down = [i for i, total in enumerate(totals) if total]
    for order in (down[::-1], down):
        yield _scan(lines, totals, order, marked, (), False)
        if free:
            yield _scan(lines, totals, order, marked, set(order[-1:]).intersection(free), False)
            yield from (_scan(lines, totals, order, marked, free, lone) for lone in (False, True))


def _scan(
    lines: Lines,
    totals: list[int],
    order: list[int],
    marked: Collection[int],
    free: Collection[int],
    lone: bool,
) -> Sums:
    sums: Sums = {}
    parts, running, places, group_start = list[int](), [0], {0: 0}, 1
    for i in order:
        if i in marked or i in free:
            goal = running[-1] - totals[i]
            near = min(bisect_left(running, goal), len(parts))  # for numbers that were rounded
            near -= near > 0 and goal - running[near - 1] < running[near] - goal
            run = parts[places.get(goal, near) :]
            may_be_alone = i in marked or (lone and len(parts) - 1 <= group_start)
            if len(run) >= 2 - may_be_alone and _adds_up(lines, run, i):
                sums[i], group_start = run, len(parts)
                continue
        if i not in marked:
            parts.append(i)
            running.append(running[-1] + totals[i])
            places[running[-1]] = len(parts)
    for i in order[:1]:  # a grand total may stand at the other end than the subtotals do
        rest = [part for part in parts if part != i]
        if (i in marked or i in free) and len(rest) > 1 and _adds_up(lines, rest, i):
            sums[i] = rest
    return sums


def _adds_up(lines: Lines, parts: Sequence[int], whole: int) -> bool:
    """Exactly, or to within 1% if rounding each number to the digits shown can explain the rest."""
    for j, total in enumerate(lines[whole]):
        column = [lines[i][j] for i in parts]
        if error := abs(sum(column) - total):
            unit = min(10**k for k in range(7) if k == 6 or gcd(total, *column) % 10 ** (k + 1))
            if len(parts) == 1 or error > min(unit * (len(parts) + 1) // 2, total // 100):
                return False
    return True


def _difference(lines: Lines, parts: Sequence[int], whole: int) -> str:
    stated, found = sum(lines[whole]) / MILLION, sum(sum(lines[i]) for i in parts) / MILLION
    if stated == found:
        return "the two differ from period to period"
    return f"it comes to {stated:,.12g} in all, and they come to {found:,.12g}"
