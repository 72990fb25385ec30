import subprocess
import sys

from refimpl.paper import recording, trace
from refimpl.paper.contracts import Contract

OPTIMISED = """
from dataclasses import replace
from fractions import Fraction
from refimpl.model import ContractError, KnapsackCover
from refimpl.paper import PAPER, round_laminar_cover

assert False, "this is not python -O"
for constants in PAPER, replace(PAPER, laminar_mass=Fraction(3, 2)):
    try:
        round_laminar_cover(KnapsackCover([9, 9], [1, 1], 10), [Fraction(5, 6)] * 2, constants)
    except ContractError as error:
        print(error)
"""


def test_contracts_survive_python_o():
    printed = subprocess.check_output([sys.executable, "-O", "-c", OPTIMISED], text=True)
    assert printed.splitlines() == [
        "Theorem 2.1: precondition broken: mass >= 2 R or count >= 1 "
        "(interval = (0, 2), R = 10, mass = 15, count = 0)",
        "Lemma 4.3: postcondition broken: y still meets (18)-(22) "
        "(broken = ((0, 2)), y = (1, 2/3))",
    ]


def test_recordings_nest_and_end_with_their_block():
    contract = Contract("Lemma")
    with recording() as outer:
        with recording() as inner:
            contract.ensure_bound("first", 1, 1)
        contract.ensure_bound("second", 1, 2)
    contract.ensure_bound("third", 1, 3)
    assert inner == [trace.Bound("Lemma", "first", 1, 1)]
    assert outer == [*inner, trace.Bound("Lemma", "second", 1, 2)]
