"""The lower bound that any prices v and any multipliers m >= 0 give:

    sum of v[i] d[i]  -  sum of m[c] C(S1 of c)  +  sum over open periods s of term[s]
    term[s] = K[s]  -  sum of m[c] e[c, s]  -  best[s]

e[c, s] is the effective capacity of s in cut c. best[s] is the most that capacity C[s] can gain,
at v[i] - h_i(s) - (the m[c] of the cuts that hold both i and s) for each unit of demand i.

A rounded cut writes d(I) - C(S1) as w L + r, with L the largest capacity in S2, w whole and
0 < r <= L. It has e[c, s] = min(C[s], r), and C(S1) + w (L - r) in place of C(S1).
"""

from bisect import bisect_right
from collections.abc import Mapping, Set
from fractions import Fraction
from operator import neg
from typing import NamedTuple

from refimpl.checker.demands import Demands
from refimpl.checker.rejection import Rejection, expect_count, expect_number
from refimpl.model import Cut, Pricing, Work
from refimpl.model.scaling import common_scale, scaled


class CutRow(NamedTuple):
    """(13) as: units of `items` ordered in `periods` <= `full` + sum of effective[s] * y[s]."""

    items: Set[int]
    periods: Set[int]
    full: int
    effective: dict[int, int]


class PricedBound(NamedTuple):
    """The bound on all plans, and the terms, multiplied by `scale`."""

    on_all: int
    terms: list[int]
    scale: int

    def given(self, opened: Set[int], shut: Set[int]) -> Fraction:
        """The bound on plans that order in all of `opened` and in none of `shut`."""
        added = sum(max(self.terms[period - 1], 0) for period in opened)
        removed = sum(min(self.terms[period - 1], 0) for period in shut)
        return Fraction(self.on_all + added - removed, self.scale)


def cut_row(demands: Demands, number: int, cut: Cut) -> CutRow:
    """Derive a cut's coefficients. Rejects sets for which (13) is not stated."""
    periods = cut.s1 | cut.s2
    for period in periods:
        expect_number("period", period, demands.horizon)
    for item in cut.items:
        expect_number("demand", item, len(demands.listed))
    if cut.s1 & cut.s2:
        raise Rejection(f"cut {number} has a period in both S1 and S2")
    full = sum(demands.capacity[s - 1] for s in cut.s1)
    left = sum(demands.listed[i - 1].quantity for i in cut.items) - full
    if left <= 0:
        raise Rejection(f"cut {number} needs C(S1) < d(I)")
    if cut.rounded:
        largest = max((demands.capacity[s - 1] for s in cut.s2), default=0)
        if largest == 0:
            raise Rejection(f"cut {number} is rounded, but S2 has no capacity")
        whole = (left - 1) // largest
        left -= whole * largest
        full += whole * (largest - left)
    return CutRow(cut.items, periods, full, {s: min(demands.capacity[s - 1], left) for s in cut.s2})


def plan_pricing(demands: Demands, rows: Mapping[int, CutRow], pricing: Pricing, work: Work) -> int:
    """Count the steps of `priced_bound`, and return a number as long as those that it handles."""
    expect_count("prices", len(pricing.prices), len(demands.listed))
    numbers = [*pricing.prices, *pricing.multipliers.values()]
    largest = common_scale(numbers) * demands.scale + max(map(abs, map(int, numbers)), default=0)
    steps = demands.horizon + len(demands.listed)
    steps += sum(len(rows[c].periods) * (1 + len(rows[c].items)) for c in pricing.multipliers)
    for price, (_, due, base, _, least, _) in zip(pricing.prices, demands.listed, strict=True):
        paid = -(-price.numerator * demands.per_money // price.denominator) - base
        steps += due - bisect_right(least, -paid, hi=due, key=neg)
    work.plan(steps, largest)
    return largest


def priced_bound(demands: Demands, rows: Mapping[int, CutRow], pricing: Pricing) -> PricedBound:
    """Evaluate the formula, for a pricing with one price for each demand."""
    finer = common_scale((*pricing.prices, *pricing.multipliers.values()))
    per_money = demands.per_money * finer
    constant = demands.sunk_cost * finer
    terms = [cost * finer for cost in demands.order_cost]

    paid: dict[int, int] = {}  # a demand's price, less the part of its cost that no period changes
    due_in: list[list[int]] = [[] for _ in terms]
    for number, price in enumerate(scaled(pricing.prices, per_money), 1):
        demand = demands.listed[number - 1]
        constant += price * demand.quantity
        paid[number] = price - demand.base * finer
        due_in[demand.due - 1].append(number)

    cuts_in: list[list[tuple[Set[int], int]]] = [[] for _ in terms]
    for number, stated in pricing.multipliers.items():
        if stated < 0:
            raise Rejection(f"cut {number} has a negative multiplier")
        row, multiplier = rows[number], scaled([stated], per_money)[0]
        constant -= multiplier * row.full
        for period, effective in row.effective.items():
            terms[period - 1] -= multiplier * effective
        for period in row.periods:
            cuts_in[period - 1].append((row.items, multiplier))

    # From the last period back, dropping each demand that can gain neither here nor earlier.
    gain: dict[int, int] = {}
    for index in reversed(range(demands.horizon)):
        gain = {
            item: paid[item] - demands.listed[item - 1].entry[index] * finer
            for item in (*gain, *due_in[index])
            if paid[item] > demands.listed[item - 1].least_entry[index] * finer
        }
        for items, multiplier in cuts_in[index]:
            for item in gain.keys() & items:
                gain[item] -= multiplier
        terms[index] -= _best_gain(demands, demands.capacity[index], gain)
    return PricedBound(constant + sum(min(t, 0) for t in terms), terms, demands.scale * finer)


def _best_gain(demands: Demands, room: int, gain: dict[int, int]) -> int:
    best = 0
    for item in sorted(gain, key=gain.__getitem__, reverse=True):
        taken = min(room, demands.listed[item - 1].quantity)
        best += taken * max(gain[item], 0)
        room -= taken
    return best
