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
from refimpl.model import InputError
from refimpl.model.text import quoted

Lines: TypeAlias = Sequence[Sequence[int]]
"""Rows or columns of numbers, in millionths."""
Sums: TypeAlias = dict[int, list[int]]
"""Each line that is a sum, with the neighbours that add up to it."""
_BEYOND_CHANCE = 10_000


def marked_sums(lines: Lines, marked: Collection[int]) -> Sums:
    """Those of the `marked` lines that are sums of unmarked ones."""
    return max(_readings(lines, marked, ()), key=len)


def product_sums(headings: Line, lines: Lines, names: Names) -> set[int]:
    """The indices of the lines that are sums. A stated total that is not one stops the run."""
    roles, every = list(map(names.role, headings)), range(len(lines))
    stated = [i for i in every if roles[i] == "total" and any(lines[i])]
    free = {i for i in every if not roles[i] and not names.matches("keep", headings[i])}
    hinted = {i for i in free if resembled_role(headings[i].text or "total") == "total"}
    binding = [i for i in stated if not (names.filters or "sub" in folded(headings[i].text))]
    wanted = {i for i in free - hinted if any(lines[i])}
    ignored = {i for i in every if roles[i] == "ignored"}

    def ask(doubtful: list[int], cause: str) -> InputError:
        others = {headings[i].text for i in set(every).difference(doubtful)}
        return names.doubt([headings[i] for i in doubtful], cause, keep=True, taken=others)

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
        if partial := next((s for s in readings if s.keys() >= set(binding)), None):
            outside = sorted(wanted.difference(partial, *partial.values()))
            raise ask(outside, f"is not counted in {quoted(total.text)}")
        raise wrong_total(total, sum(lines[binding[-1]]), sum(sum(lines[i]) for i in wanted))

    def evidence(sums: Sums) -> list[int]:
        return [odds(lines, parts) for parts in sums.values() if len(parts) > 1]

    best = max(readings, key=lambda s: (covers(s), sum(evidence(s)), -len(s)))
    if not evidence(best):
        return set()
    if covers(best) and prod(evidence(best)) >= _BEYOND_CHANCE:
        return set(best)
    unnamed = sorted(wanted.intersection(best))
    telling = covers(best) and any(sum(map(bool, lines[i])) > 1 for i in unnamed)
    if likely := [i for i in unnamed if telling or odds(lines, best[i]) >= 25 * len(lines)]:
        raise ask(likely, "is the sum of its neighbours, so it may be a subtotal")
    return best.keys() & hinted


def wrong_total(total: Cell, stated: int, found: int) -> InputError:
    amounts = f"it comes to {stated / MILLION:,.12g}, and they come to {found / MILLION:,.12g}"
    how = "the two differ in some periods" if stated == found else amounts
    return total.error(
        f"is not the sum of the products: {how}; correct the table, or count every other line"
        f" as demand, even a subtotal, with --ignore {shell_word(total)}"
    )


def odds(lines: Lines, parts: Sequence[int]) -> int:
    """Roughly, one line in so many would match the sum of the `parts` by chance."""
    columns = [column for column in zip(*(lines[i] for i in parts), strict=True) if any(column)]
    # A column in proportion to another adds no evidence.
    shapes = {tuple(n // unit for n in c): c for c in columns[:99] for unit in [gcd(*c)]}
    unit = gcd(*(number for column in shapes.values() for number in column))
    return min(10**9, prod(max(1, sum(column) // unit) for column in shapes.values()))


def rounding_unit(numbers: Sequence[int]) -> int:
    """The last decimal place that the numbers show, and at most 1."""
    return int(max(10**k for k in range(7) if gcd(*numbers) % 10**k == 0))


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
        if error := abs(sum(lines[i][j] for i in parts) - total):
            rounding = rounding_unit([total]) * (len(parts) + 1) // 2
            if len(parts) == 1 or error > min(rounding, total // 100):
                return False
    return True
