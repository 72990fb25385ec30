"""The benchmark family: T periods, P products, capacity slack c and fixed-cost level f."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, product
from math import pi, sin
from typing import Literal, TypeAlias

from refimpl import Instance, Item, Product

Variant: TypeAlias = Literal[
    "plain", "lumpy", "seasonal", "shut", "varying", "decades", "equal", "rising"
]

RANKED: tuple[Variant, ...] = ("plain", "lumpy", "seasonal", "shut")
"""The usual variants in which the products rank the same by holding rate in every period."""

SETTINGS = ((2, 100), (2, 400), (3, 400), (5, 1000))
"""The pairs (c, f)."""


@dataclass(frozen=True)
class Draw:
    """One member of the family; the same fields give the same instance."""

    periods: int
    products: int
    slack: float
    level: int
    variant: Variant = "plain"
    seed: int = 0

    def instance(self) -> Instance:
        """Uniform integers, redrawn until there is a plan."""
        rng = random.Random(repr(self))
        while True:
            demands = [self._demand(rng) for _ in range(self.products)]
            capacity = [self._capacity(rng) for _ in range(self.periods)]
            spare = (c - sum(due) for c, *due in zip(capacity, *demands, strict=True))
            if min(accumulate(spare)) >= 0:
                break
        size = self.level * self.products
        return Instance(
            [rng.randint(50 * size, 150 * size) for _ in range(self.periods)],
            capacity,
            [self._product(f"p{p}", demand, rng) for p, demand in enumerate(demands, 1)],
        )

    def _demand(self, rng: random.Random) -> list[int]:
        demand = [rng.randint(1, 19) for _ in range(self.periods)]
        if self.variant == "lumpy":
            return [4 * d if rng.randrange(4) == 0 else 0 for d in demand]
        if self.variant == "seasonal":
            return [round(d * (1 - 0.6 * sin(2 * pi * t / 26))) for t, d in enumerate(demand)]
        return demand

    def _capacity(self, rng: random.Random) -> int:
        if self.variant == "shut" and rng.randrange(7) == 0:
            return 0
        size = self.slack * self.products
        if self.variant == "equal":
            return round(10 * size)
        return rng.randint(round(5 * size), round(15 * size))

    def _product(self, name: str, demand: list[int], rng: random.Random) -> Product:
        rate = rng.randint(100, 1000)
        if self.variant == "varying":
            return Product(name, demand, [rng.randint(rate // 2, 3 * rate // 2) for _ in demand])
        if self.variant == "rising":
            return Product(name, demand, rate, [rng.randint(8 * rate, 12 * rate) for _ in demand])
        if self.variant == "decades":
            return Product(name, demand, round(3000 ** rng.random()))
        return Product(name, demand, rate)


def draws(
    periods: int,
    products: int,
    variants: Sequence[Variant] = (*RANKED, "varying"),
    settings: Sequence[tuple[float, int]] = SETTINGS,
) -> tuple[Draw, ...]:
    """Every setting with every variant, each with its own seed, in an order that mixes both."""
    shifts = product(range(len(variants)), enumerate(settings))
    return tuple(
        Draw(periods, products, *setting, variants[(shift + k) % len(variants)], seed)
        for seed, (shift, (k, setting)) in enumerate(shifts)
    )


@dataclass(frozen=True)
class Knapsack:
    """A 0/1 knapsack, posed as lot-sizing with one item: a period for each thing to take or leave.

    Even seeds draw the costs freely, and odd ones tie them to the sizes, which is harder.
    """

    size: int
    seed: int

    def instance(self) -> Instance:
        rng = random.Random(repr(self))
        sizes = [rng.randint(1, 1000) for _ in range(self.size)]
        costs = [size + 100 if self.seed % 2 else rng.randint(1, 1000) for size in sizes]
        demand = sum(sizes) // (2, 4, 20, 200)[self.seed // 2 % 4]
        return Instance(costs, sizes, items=[Item(demand, self.size, [0] * self.size)])
