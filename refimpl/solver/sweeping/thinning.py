"""Keeps a layer narrow. A successor that another beats joins it for nothing; past the width, near
neighbours join too, at a loss to the bound."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from operator import le

from refimpl.checker.sweep import State, least

_RIVALS, _NEIGHBOURS, _TRIES = 12, 4, 2
"""How many states, of those with the nearest total stock, are looked at. More gained nothing."""
_LENIENCE = 100
"""A state that trails the best by a whole order cost may lose this many times as much."""


def undominated(states: Sequence[State], among: Iterable[int], joins: dict[int, int]) -> list[int]:
    """The indices that no other beats in cost and in all stock. `joins` gets the rest's betters."""
    kept: list[int] = []
    keys: list[int] = []  # minus the total stock, which then mostly rises with the cost
    for index in sorted(among, key=states.__getitem__):
        stock = states[index][1]
        place = bisect_left(keys, -stock[-1])
        for rival in kept[place : place + _RIVALS]:
            other = states[rival][1]
            if all(map(le, other, stock)) and other[-1] <= stock[min(len(other), len(stock)) - 1]:
                joins[index] = rival
                break
        else:
            keys.insert(place, -stock[-1])
            kept.insert(place, index)
    return kept


class Merger:
    """Merges states wherever that loses less than an allowance, which it steers to the width.

    A state is judged by its worth: its cost, its holding once more, and a price on its total stock.
    """

    def __init__(self, width: int, order_cost: int) -> None:
        self.width, self._order_cost = width, max(order_cost, 1)
        self._allowance = order_cost // (20 * width) + 1

    def merged(
        self,
        states: list[State],
        kept: list[int],
        joins: dict[int, int],
        parts: Callable[[State], tuple[int, int, int]],
    ) -> list[int]:
        """The indices that are left of `kept`, whose `states` now cover those that joined them.

        `parts` gives the three terms of a state's worth.
        """
        while True:
            kept = self._one_round(states, kept, joins, parts)
            self._allowance = self._allowance * len(kept) // self.width + 1
            if len(kept) <= 2 * self.width:
                return kept

    def _one_round(
        self,
        states: list[State],
        kept: list[int],
        joins: dict[int, int],
        parts: Callable[[State], tuple[int, int, int]],
    ) -> list[int]:
        terms = {index: parts(states[index]) for index in kept}
        best_first = sorted((sum(own), index) for index, own in terms.items())
        leaders: list[int] = []
        totals: list[int] = []
        floor: dict[int, int] = {}  # the least worth that a leader may sink to
        for worth, index in best_first:
            place = bisect_right(totals, states[index][1][-1])
            near = leaders[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS]
            # The lesser of each term is a quick upper bound on the worth of the two merged.
            hopes = ((sum(map(min, terms[n], terms[index])), n) for n in near)
            losses = sorted((sum(terms[n]) - hope, n) for hope, n in hopes if hope >= floor[n])
            for _, leader in losses[:_TRIES]:
                both = least(states[leader], states[index])
                if sum(together := parts(both)) >= floor[leader]:
                    states[leader], terms[leader], joins[index] = both, together, leader
                    break
            else:
                behind = (worth - best_first[0][0]) * _LENIENCE
                floor[index] = (
                    worth - self._allowance * (self._order_cost + behind) // self._order_cost
                )
                totals.insert(place, states[index][1][-1])
                leaders.insert(place, index)
        return leaders
