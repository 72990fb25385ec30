"""What the benchmark asks: families of instances, each with a gap, a time limit and its rivals."""

from collections.abc import Sequence
from dataclasses import dataclass

from benchmarks.family import RANKED, SETTINGS, Draw, Knapsack, Variant, draws

DRAWS = 8
"""Every trial has this many, and every solver in a race runs on all of them."""

RELEASE, RELEASE_GAP = "26b54d9", 0.03
"""The released commit, and the gap that it is asked for. It proves no optimum at these sizes."""


@dataclass(frozen=True)
class Trial:
    """cmils has `seconds` to reach `gap`. The peers race it if they are given `peer_seconds`."""

    name: str
    draws: tuple[Draw | Knapsack, ...]
    gap: float = 0
    seconds: float = 60
    peer_seconds: float = 0
    meets_release: bool = False


def _family(
    periods: int,
    products: int,
    variants: Sequence[Variant] = RANKED,
    settings: Sequence[tuple[float, int]] = SETTINGS,
) -> tuple[Draw, ...]:
    """A single variant is drawn twice for each setting, with different seeds."""
    return draws(periods, products, [*variants, *variants], settings)[:DRAWS]


def _dearer(times: int) -> list[tuple[float, int]]:
    return [(slack, level * times) for slack, level in SETTINGS]


_MIXED: tuple[Variant, ...] = ("varying", *RANKED)
_TIGHT = [(1.2, level) for _, level in SETTINGS]

TRIALS = (
    Trial("24 x 10, mixed", _family(24, 10, _MIXED), peer_seconds=5),
    Trial("52 x 10, mixed", _family(52, 10, _MIXED), peer_seconds=5),
    Trial("52 x 100", _family(52, 100), peer_seconds=5, meets_release=True),
    Trial("365 x 10", _family(365, 10), peer_seconds=5, meets_release=True),
    Trial("365 x 100", _family(365, 100), peer_seconds=10, meets_release=True),
    Trial("52 x 1", _family(52, 1), peer_seconds=5),
    Trial("500 x 1, rising", _family(500, 1, ["rising"]), peer_seconds=5),
    Trial("52 x 1,000", _family(52, 1000), meets_release=True),
    Trial("2,000 x 500", _family(2000, 500)),
    Trial("2,000 x 1", _family(2000, 1)),
    Trial("365 x 100, equal capacities", _family(365, 100, ["equal"]), seconds=30),
    Trial("365 x 100, tight capacities", _family(365, 100, settings=_TIGHT), 0.001, 30),
    Trial("365 x 100, orders 10 times dearer", _family(365, 100, settings=_dearer(10)), 0.001, 30),
    Trial(
        "365 x 100, orders 100 times dearer", _family(365, 100, settings=_dearer(100)), 0.001, 30
    ),
    Trial("365 x 100, decades", _family(365, 100, ["decades"]), 0.001, 30),
    Trial("52 x 10, varying", _family(52, 10, ["varying"]), seconds=10),
    Trial("365 x 100, varying", _family(365, 100, ["varying"]), 0.005, 10),
    Trial("365 x 100, rising", _family(365, 100, ["rising"]), 0.01, 30),
    Trial("Knapsacks", tuple(Knapsack(1000, seed) for seed in range(DRAWS)), seconds=10),
)
