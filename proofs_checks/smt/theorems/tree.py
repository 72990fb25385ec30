"""Algorithm 2's tree: the largest requirement (23), and the node inside a side of an interval."""

from proofs_checks.smt.definitions import (
    C,
    T,
    W,
    are_knapsacks,
    count,
    count_terms,
    every_interval,
    fractional,
    is_interval,
    mass,
    mass_or_count,
    mass_terms,
    total,
    y,
)
from proofs_checks.smt.logic.notation import a, all_of, b, c, first, least, ordered, p, q
from proofs_checks.smt.logic.quantifiers import is_first, is_last
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Term, as_term, every, last, sum_over, symbol
from proofs_checks.smt.theorems.sums import (
    a_part_is_at_most_the_whole,
    middle,
    products_keep_order,
    small_terms_split_evenly,
)
from refimpl.paper.constants import Constants

is_node, split, carried = (
    symbol("is_node", "Bool"),
    symbol("split", "Int"),
    symbol("carried", "Real"),
)
"""Of an interval's two ends. A node's children meet at `split`; `carried` is its (23)."""

SHARES = fractional(y)


def _above(low: Term, high: Term, level: Term) -> Term:
    return total(SHARES, lambda s: C(s) > level, low, high)


def is_largest(low: Term, high: Term, level: Term, constants: Constants) -> Term:
    """What `largest_requirement` ensures of its answer on every call."""
    few = _above(low, high, level) < min(constants.laminar_count, constants.laminar_mass)
    return few & (mass(SHARES, low, high, level) <= constants.laminar_mass * level)


def is_tree(constants: Constants) -> Term:
    """Algorithm 2, under any tie-break."""

    def balance(low: Term, cut: Term, high: Term) -> Term:
        return least(carried(low, cut), carried(cut, high))

    def splits_best(low: Term, high: Term) -> Term:
        cut = split(low, high)
        best = every(low, high - 1, lambda s: balance(low, s, high) <= balance(low, cut, high))
        children = ordered(low + 1, cut, high - 1) & is_node(low, cut) & is_node(cut, high)
        return (is_node(low, high) & (low + 1 < high)).implies(children & best)

    largest = every_interval(lambda low, high: is_largest(low, high, carried(low, high), constants))
    return all_of(are_knapsacks(), is_node(0, T), largest, every_interval(splits_best))


@Proposition
def nothing_above_the_largest_requirement_qualifies(constants: Constants) -> Script:
    largest = symbol("answer", "Real")()
    needed = (constants.laminar_mass, constants.laminar_count)
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), is_largest(a, b, largest, constants), W > largest],
        ~mass_or_count(SHARES, a, b, W, needed),
    )
    proof.induct(a, b, lambda n: count(SHARES, a, n, W) <= _above(a, n, largest))
    proof.induct(
        a,
        b,
        lambda n: (
            mass(SHARES, a, n, W)
            <= mass(SHARES, a, n, largest) + (W - largest) * _above(a, n, largest)
        ),
    )
    proof.use(products_keep_order().at(u=W - largest, f=_above(a, b, largest), g=min(needed)))


@Proposition
def the_tree_knows_each_requirement(constants: Constants) -> Script:
    needed = (constants.laminar_mass, constants.laminar_count)
    proof = yield Claim(
        [is_tree(constants), is_interval(a, b), mass_or_count(SHARES, a, b, W, needed)],
        carried(a, b) >= W,
    )
    proof.have(is_largest(a, b, carried(a, b), constants), at=[a, b])
    proof.use(nothing_above_the_largest_requirement_qualifies(constants).at(answer=carried(a, b)))


def is_strong_side(low: Term, high: Term, level: Term, constants: Constants) -> Term:
    return mass_or_count(SHARES, low, high, level, (constants.side_mass, constants.side_count))


@Proposition
def terms_are_small() -> Script:
    masses, counts = mass_terms(SHARES, W), count_terms(SHARES, W)
    yield Claim(
        [are_knapsacks(), W > 0],
        every(0, T, lambda s: ordered(0, masses(s), W) & ordered(0, counts(s), 1)),
    )


@Proposition
def both_children_carry(constants: Constants) -> Script:
    """A node around a strong side has a split that is good for both halves, so its own is too."""
    cut = split(p, q)
    proof = yield Claim(
        [
            is_tree(constants),
            is_node(p, q),
            ordered(0, p, a, b - 1, q - 1, T - 1),
            W > 0,
            is_strong_side(a, b, W, constants),
        ],
        all_of(
            ordered(p + 1, cut, q - 1),
            is_node(p, cut),
            is_node(cut, q),
            least(carried(p, cut), carried(cut, q)) >= W,
        ),
    )
    proof.use(terms_are_small())
    proof.have(terms_are_small.claim().then)
    knows, cuts = the_tree_knows_each_requirement(constants), []
    for terms, largest, half, whole in (
        (mass_terms(SHARES, W), W, constants.laminar_mass * W, constants.side_mass * W),
        (count_terms(SHARES, W), 1, constants.laminar_count, constants.side_count),
    ):
        cuts.append(even := middle(terms, p, q, half))
        halves = (sum_over(p, even, terms) >= half) & (sum_over(even, q, terms) >= half)
        proof.have(
            (sum_over(a, b, terms) >= whole).implies(ordered(p + 1, even, q - 1) & halves),
            a_part_is_at_most_the_whole().at(a=p, b=q, p=a, q=b, f=terms),
            small_terms_split_evenly().at(a=p, b=q, f=terms, u=largest, v=half),
        )
        proof.use(knows.at(a=p, b=even), knows.at(a=even, b=q))
    proof.have(both_children_carry.claim(constants).then, at=[p, q, *cuts])


def _start_around(low: Term, high: Term) -> Term:
    return last(-1, low, lambda s: is_node(s, high))


def _end_around(low: Term, high: Term) -> Term:
    return first(high, T, lambda s: is_node(low, s))


def left_node(cut: Term) -> tuple[Term, Term]:
    """The right child of the least node that ends at `cut` and holds (a, cut]."""
    return split(_start_around(a, cut), cut), cut


def right_node(cut: Term) -> tuple[Term, Term]:
    """The left child of the least node that starts at `cut` and holds (cut, b]."""
    return cut, split(cut, _end_around(cut, b))


def is_node_inside(node: tuple[Term, Term]) -> Term:
    return is_node(*node) & ordered(a, node[0], node[1] - 1, b - 1)


@Proposition
def a_strong_side_holds_a_node(constants: Constants) -> Script:
    """(p, c] and (c, q] are nodes, and (a, b] has a side in each."""
    left, right = left_node(c), right_node(c)
    proof = yield Claim(
        [
            is_tree(constants),
            is_node(p, c),
            is_node(c, q),
            ordered(0, p, a, c - 1, b - 2, q - 2, T - 2),
            W > 0,
        ],
        is_strong_side(a, c, W, constants).implies(is_node_inside(left) & (carried(*left) >= W))
        & is_strong_side(c, b, W, constants).implies(
            is_node_inside(right) & (carried(*right) >= W)
        ),
    )
    low, high, both = _start_around(a, c), _end_around(c, b), both_children_carry(constants)
    proof.use(is_last(low, p), is_last(low, left[0]), both.at(p=low, q=c, b=c))
    proof.use(is_first(high, q), is_first(high, right[1]), both.at(p=c, q=high, a=c))


AROUND_START = last(-1, a, lambda s: _end_around(s, b) <= T)
AROUND_END = _end_around(AROUND_START, b)
CUT_POINT = split(AROUND_START, AROUND_END)
"""Where the least node around (a, b] splits."""


@Proposition
def the_least_node_around_splits_inside(constants: Constants) -> Script:
    low, cut, high = AROUND_START, CUT_POINT, AROUND_END
    sides = all_of(
        is_node(low, cut), is_node(cut, high), ordered(0, low, a, cut - 1, b - 2, high - 2, T - 2)
    )
    proof = yield Claim([is_tree(constants), is_interval(a, b), a + 1 < b], sides)
    proof.use(is_first(_end_around(as_term(0), b), T), is_last(low, 0), is_first(high, cut))
    proof.use(is_first(_end_around(cut, b), high), is_last(low, cut))
    proof.have(sides, at=[low, high])
