"""What a solver supports, and so what an audit may send it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Intervals: TypeAlias = Literal["any", "laminar", "one"]

SHORT_HORIZON = 12
LONGEST_HORIZON = 365
USUAL_NUMBER = 10**9
MODEST_NUMBER = 1_000
"""No solver should have trouble with numbers up to this size."""

BOUNDARIES = {"2^31": 2**31, "2^53": 2**53, "2^63": 2**63}
"""Where a 32-bit integer, the whole numbers of a double, and a 64-bit integer end."""


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The options of `audit` that choose the questions.

    The ordinary families stop at `usual_number`. It is below `max_number` only where `thorough`
    has lifted that limit for the sake of the `BOUNDARIES`.
    """

    max_number: int = USUAL_NUMBER
    usual_number: int = USUAL_NUMBER
    max_periods: int = SHORT_HORIZON
    thorough: bool = False
    uncapacitated: bool = False
    uniform_capacity: bool = False
    one_product: bool = False
    constant_costs: bool = False
    intervals: Intervals = "any"
