"""The truncation lemma, and Lemma 3.2, which rests on it."""

from proofs_checks.smt.definitions import (
    IS_POINT,
    C,
    Cut,
    D,
    N,
    S,
    T,
    W,
    are_knapsacks,
    count,
    d,
    is_interval,
    mass,
    mass_or_count,
    mass_terms,
    only,
    outside,
    quantity,
    r,
    requirement,
    share_by,
    total,
    y,
)
from proofs_checks.smt.logic.notation import a, b, i, inside
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Function, Term, sum_over
from proofs_checks.smt.theorems.inequalities import demand_is_ordered_inside_or_elsewhere
from proofs_checks.smt.theorems.sums import products_keep_order, zeros_drop_out
from refimpl.paper.constants import Constants


@Proposition
def truncation_loses_little_mass() -> Script:
    def bounded(n: Term) -> Term:
        return mass(y, a, n, D) <= mass(y, a, n, W) + (D - W) * count(y, a, n, W)

    proof = yield Claim([are_knapsacks(), is_interval(a, b), W <= D], bounded(b))
    proof.induct(a, b, bounded)


def interval_cut(taken: Function, constants: Constants) -> Cut:
    """The sets of Lemma 3.2, where S1 is what `taken` has in (a, b]."""
    return Cut(
        lambda s: inside(s, a, b) & taken(s),
        lambda s: inside(s, a, b) & ~taken(s),
        lambda i: inside(r(i), a, b) & (share_by(a, i) < constants.early_share),
    )


@Proposition
def the_rest_of_an_item_is_ordered_in_its_interval() -> Script:
    def quantities(s: Term) -> Term:
        return quantity(s, i)

    proof = yield Claim(
        [IS_POINT, is_interval(a, b), inside(i, 0, N), r(i) <= b],
        sum_over(a, b, quantities).equals(d(i) * (1 - share_by(a, i))) & (share_by(a, i) >= 0),
    )
    proof.induct(0, a, lambda n: share_by(n, i) >= 0, at=[i])
    proof.induct(b, T, lambda n: share_by(n, i).equals(share_by(b, i)), at=[i])
    proof.have(share_by(b, i).equals(1), at=[i])
    proof.induct(
        a, b, lambda n: sum_over(a, n, quantities).equals(d(i) * (share_by(n, i) - share_by(a, i)))
    )


@Proposition
def one_cut_gives_mass_or_count(constants: Constants) -> Script:
    cut, rest = interval_cut(S, constants), outside(y, S)
    residual = requirement(a, b, constants) - total(C, S, a, b)
    proof = yield Claim(
        [IS_POINT, is_interval(a, b), residual > 0, cut.holds()],
        mass_or_count(rest, a, b, residual, (1, constants.large_share)),
    )
    left, over_all = cut.demand() - cut.full(), zeros_drop_out().at(a=0, b=T, p=a, q=b)
    proof.use(demand_is_ordered_inside_or_elsewhere().at(S1=cut.s1, S2=cut.s2, I=cut.items))
    proof.have(cut.full().equals(total(C, S, a, b)), over_all.at(f=only(C, cut.s1), g=only(C, S)))
    proof.have(
        cut.mass().equals(mass(rest, a, b, left)),
        over_all.at(f=mass_terms(only(y, cut.s2), left), g=mass_terms(rest, left)),
    )
    in_interval = sum_over(a, b, lambda s: quantity(s, i))
    one_item = proof.have(
        cut.items(i).implies(cut.ordered_of(i).equals(in_interval)),
        over_all.at(f=lambda s: cut.ordered(s, i), g=lambda s: quantity(s, i)),
    )
    no_item = proof.induct(0, T, lambda n: cut.items(i) | cut.ordered_of(i, n).equals(0))

    def spares_a_share_of_the_excess(n: Term) -> Term:
        required = requirement(a, b, constants, n)
        excess = cut.demand(n) - required
        spare = sum_over(0, n, cut.ordered_of) - required
        return (excess >= 0) & (spare >= constants.large_share * excess)

    proof.induct(
        0,
        N,
        spares_a_share_of_the_excess,
        lambda n: [
            fact.at(i=n)
            for fact in (one_item, no_item, the_rest_of_an_item_is_ordered_in_its_interval())
        ],
    )
    proof.have(
        mass_or_count(rest, a, b, residual, (1, constants.large_share)),
        truncation_loses_little_mass().at(y=rest, W=residual, D=left),
        products_keep_order().at(
            u=left - residual, f=count(rest, a, b, residual), g=constants.large_share
        ),
    )
