"""How far from the optimum a heuristic is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from pathlib import Path

from refimpl.model.text import number_text
from refimpl.oracle.auditing.form import Form, Q
from refimpl.oracle.auditing.hunt import Measured


@dataclass(frozen=True, kw_only=True)
class Spread:
    """The factor by which the answers that do not claim to be optimal miss the optimum.

    The factor is cost / optimum, or optimum / profit for a knapsack.

    Attributes:
        count: The answers that have a factor.
        optimal: Those among them that are optimal, to within the tolerance.
        median: The factor that half of them keep to.
        ninth_decile: The factor that nine in ten keep to.
        worst: The largest factor.
        unbounded: Further answers that have no factor, since it would divide by 0.
        request: The smallest instance with the largest factor, as it was sent.
        saved: The file of that instance, if it was saved.
    """

    count: int
    optimal: int
    median: Fraction
    ninth_decile: Fraction
    worst: Fraction
    unbounded: int
    request: Mapping[str, object]
    saved: Path | None = None

    def __str__(self) -> str:
        factors = (self.median, self.ninth_decile, self.worst)
        median, decile, worst = (number_text(Fraction(ceil(f * 10**4), 10**4)) for f in factors)
        text = (
            f"{self.optimal:,} of {self.count:,} answers are optimal. Half are within a factor of "
            f"{median} of the optimum, nine in ten within {decile}, and all within {worst}."
        )
        if self.unbounded:
            text += f" Another {self.unbounded:,} have no factor, since it would divide by 0."
        return text


def spread_of(measured: Sequence[Measured[Q]], form: Form[Q]) -> tuple[Spread, Measured[Q]] | None:
    """The spread and its worst answer, or None if no answer has a factor."""

    def factor(each: Measured[Q]) -> Fraction:
        is_optimal = each.value - each.least <= form.tolerance * max(each.value, Fraction(1))
        return Fraction(1) if is_optimal else each.value / each.least

    bounded = [each for each in measured if each.least or each.value <= form.tolerance]
    if not (factors := sorted(map(factor, bounded))):
        return None
    worst = min(
        (each for each in bounded if factor(each) == factors[-1]),
        key=lambda each: each.sample.question.size(),
    )
    spread = Spread(
        count=len(factors),
        optimal=factors.count(Fraction(1)),
        median=factors[ceil(Fraction(len(factors), 2)) - 1],
        ninth_decile=factors[ceil(Fraction(9 * len(factors), 10)) - 1],
        worst=factors[-1],
        unbounded=len(measured) - len(bounded),
        request=form.request(worst.sample.question),
    )
    return spread, worst
