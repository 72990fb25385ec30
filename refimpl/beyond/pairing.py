"""The pairing lemma, which is why the owners of the blocks can be chosen cheaply."""

from collections.abc import Mapping
from fractions import Fraction

from refimpl.beyond.blocks import SIDES, Position, by_side
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract

PAIRING_LEMMA = Contract("Pairing lemma")


@forgiving
def pair_sides(
    p: Mapping[int, Fraction], u: Mapping[int, Fraction], pivot: int
) -> dict[tuple[Position, Position], Fraction]:
    """Pairing lemma: an owner s and a purchase t can be drawn so that they never share a side.

    The sides are "before", "at" and "after" the pivot. Within its side, s is drawn in proportion
    to p, and t in proportion to u. At most one of them is before the pivot, so min(s, t) has the
    left child's vector as its law. Likewise max(s, t) has the right child's. The rounding never
    draws anything: this lemma only proves that the cheapest owners are cheap enough.

    Hypotheses: p and u are probability vectors, and p + u is at most 1 on each side.

    Conclusion: the table has no negative entry and no pair of equal sides. Its rows sum to p's
    weight on each side, and its columns to u's.

    Args:
        p: The block's vector, as a dict by period, or a list that starts at period 1.
        u: The unit of free weight that the split takes, in the same form.
        pivot: The period m at which the block is split.

    Returns:
        The probability of each pair (side of s, side of t) that has any.

    >>> pair_sides(p=[0.5, 0.5, 0], u=[0, 0.5, 0.5], pivot=2)
    {('before', 'at'): Fraction(1, 2), ('at', 'after'): Fraction(1, 2)}
    """
    contract = PAIRING_LEMMA
    laws = all(sum(v.values()) == 1 and min(v.values()) >= 0 for v in (p, u))
    contract.require(laws, "p and u are probability vectors", p=p, u=u)
    of_s, of_t = by_side(p, pivot), by_side(u, pivot)
    light = all(of_s[side] + of_t[side] <= 1 for side in SIDES)
    contract.require(light, "p + u is at most 1 on each side", p=of_s, u=of_t)

    # The sums of the rows and columns leave one entry free. This is its least possible value.
    tau = max(Fraction(0), of_t["at"] - of_s["after"], of_s["before"] - of_t["after"])
    table: dict[tuple[Position, Position], Fraction] = {
        ("before", "at"): tau,
        ("before", "after"): of_s["before"] - tau,
        ("at", "before"): 1 - of_t["after"] - of_s["after"] - tau,
        ("at", "after"): of_t["after"] - of_s["before"] + tau,
        ("after", "before"): of_s["after"] - of_t["at"] + tau,
        ("after", "at"): of_t["at"] - tau,
    }

    contract.ensure(min(table.values()) >= 0, "no probability is negative", table=table)
    for member, law in enumerate((of_s, of_t)):
        sums = {x: sum(v for pair, v in table.items() if pair[member] == x) for x in SIDES}
        contract.ensure(sums == law, "s has the law p, and t the law u", found=sums, law=law)
    return {pair: probability for pair, probability in table.items() if probability}
