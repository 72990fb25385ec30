"""The checker and the reader vet what `Result.numbers` lists, so it must miss nothing."""

import pytest

from refimpl.model import BoundProof, CurveProof, Lot, Overload, Pricing, Result, SweepProof


@pytest.mark.parametrize(
    "certificate",
    [
        BoundProof((), (Pricing((5, 6), {9: 7}), Pricing((8,), {}))),
        SweepProof((9,), (5, 6, 7, 8), ((9,),)),
        CurveProof((((5, 6),), ((7, 8),))),
    ],
)
def test_every_number_of_the_claims_and_the_proof_is_listed(certificate):
    result = Result(
        status="feasible",
        cost=1,
        lower_bound=0,
        guarantee=2,
        allocation=(Lot("a", 9, 3), Lot(9, 9, 4)),
        certificate=certificate,
    )
    assert sorted(result.numbers()) == list(range(9))


def test_an_overload_has_only_its_shortfall():
    assert list(Result(status="infeasible", certificate=Overload(9, 1)).numbers()) == [1]
