"""Whether the streams rank the same by holding rate in every period."""

from operator import le, sub
from typing import NamedTuple

from refimpl.checker.demands import Demands


class Ranking(NamedTuple):
    """`order` lists the streams by index, dearest to hold first. `tiers` numbers each stream's
    class of equal rates, and is None where the ranks cross. `rises` says that ordering earlier is
    sometimes cheaper, which the sweep and the paper both leave out of account."""

    order: list[int]
    tiers: tuple[int, ...] | None
    rises: bool

    @property
    def is_exact(self) -> bool:
        """Whether it is best to order each unit as late as possible, the dearest first."""
        return self.tiers is not None and not self.rises


def ranking_of(demands: Demands) -> Ranking:
    """If any order of the streams fits every period, the order of a dictionary does."""
    streams = demands.streams
    rates = [list(map(sub, each.least_entry, each.least_entry[1:])) for each in streams]
    order = sorted(range(len(streams)), key=rates.__getitem__, reverse=True)
    rises = any(each.least_entry != each.entry[: len(each.least_entry)] for each in streams)
    tiers, tier = [0] * len(streams), 0
    least: list[int] = []  # in each period, the least rate of the streams so far
    for index in order:
        own = rates[index]
        if not all(map(le, own, least)):
            return Ranking(order, None, rises)
        tiers[index] = tier = tier + (not tier or own != least[: len(own)])
        least[: len(own)] = own
    return Ranking(order, tuple(tiers), rises)
