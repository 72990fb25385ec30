"""Orders for an instance that the sweep charges too little, from a ranked instance like it."""

from copy import copy

from refimpl.checker.demands import Stream
from refimpl.solver.ranking import ranking_of
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.sweeper import Sweeper

_WIDTH = 24


def offer_smoothed_orders(standing: Standing) -> None:
    """Try the orders that would be good if each stream were held at its mean rate."""
    smoothed = copy(standing.demands)
    smoothed.streams = [_at_its_mean_rate(stream) for stream in smoothed.streams]
    sweeper = Sweeper(smoothed, ranking_of(smoothed).tiers)
    if path := sweeper.path(_WIDTH, None, standing.clock.check):
        standing.offer_orders(path.orders)


def _at_its_mean_rate(stream: Stream) -> Stream:
    periods = len(stream.demand)
    rate = max(stream.entry[0] - stream.entry[periods - 1], 0) // max(periods - 1, 1)
    entry = [-period * rate for period in range(periods)]
    return stream._replace(entry=entry, least_entry=entry)
