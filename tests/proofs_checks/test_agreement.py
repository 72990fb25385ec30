"""The checker in Python and the proved checker give the same verdict, on true and false results."""

import random
import subprocess
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from proofs_checks.formal import acceptance
from refimpl import load, load_result, solve, verify
from refimpl.checker.claims import proved_bound
from refimpl.checker.demands import Demands
from refimpl.checker.rejection import Rejection
from refimpl.formats.loading import to_json_text
from refimpl.model import BoundProof, CurveProof, Overload, SweepProof
from refimpl.oracle.fixtures import load_fixtures
from refimpl.oracle.strategies import instances
from tests.checker.test_corruption import corruptions
from tests.support.certificates import proofs
from tests.support.definitions import TINY
from tests.support.effort import examples
from tests.support.lean import lean_program, require_lean
from tests.support.sweeps import sweeps

ROOT = Path(__file__).parents[2]
RELEASED = sorted((ROOT / "tests" / "compatibility").glob("*/solved/*.instance.json"))


@pytest.fixture(autouse=True, scope="module")
def lean():
    require_lean()


def lean_says(*paths):
    run = subprocess.run([lean_program("check"), *paths], capture_output=True, encoding="utf-8")
    assert run.returncode in (0, 1, 2) and not run.stderr, run.stderr
    return run.stdout.splitlines()


def shared_verdicts(instance, results):
    """Whether each result is accepted, which both checkers must agree on."""
    with TemporaryDirectory() as folder:
        paths = [Path(folder, f"{k}.json") for k in range(len(results) + 1)]
        for path, value in zip(paths, [instance, *results], strict=True):
            path.write_text(to_json_text(value), encoding="utf-8")
        lines = lean_says(*paths) if results else []
    for result, line in zip(results, lines, strict=True):
        verdict = verify(instance, result)
        agreed = line == acceptance(result) if verdict else not line.startswith("accepted")
        assert agreed, (verdict, line, to_json_text(instance), to_json_text(result))
    return [line.startswith("accepted") for line in lines]


def at_the_edge(instance, result, proof):
    """With the very bound that Python derives from the proof, and with a little more."""
    try:
        bound = proved_bound(Demands(instance), proof)
    except Rejection:
        bound = Fraction(0)
    plain = replace(result, status="feasible", guarantee=None, certificate=proof)
    return [replace(plain, lower_bound=bound + more) for more in (0, TINY)]


def some_corruptions(value, count):
    changed = list(islice(corruptions(value), 5000))
    return random.Random(0).sample(changed, min(count, len(changed)))


def assert_agree_on_corruptions(instance, result, count):
    """Returns how many of the changed results are accepted, and how many are not."""
    assert shared_verdicts(instance, [result]) == [True]
    proof = result.certificate
    claims = replace(result, certificate=None)
    changed = [replace(other, certificate=proof) for other in some_corruptions(claims, count)]
    for other in some_corruptions(proof, count):
        if isinstance(proof, Overload):
            changed.append(replace(result, certificate=other))
        else:
            changed += at_the_edge(instance, result, other)
    return Counter(shared_verdicts(instance, changed))


def features(proof):
    match proof:
        case Overload():
            yield "an overload"
        case CurveProof():
            yield "curves"
        case SweepProof():
            yield "a sweep by tier" if proof.tiers else "a sweep by due period"
            if any(0 in links for links in proof.layers) and any(proof.prices):
                yield "a state bounded by prices"
            if any(links.count(1) > 1 for links in proof.layers):
                yield "joined states"
        case BoundProof():
            used = {proof.cuts[c - 1] for pricing in proof.pricings for c in pricing.multipliers}
            yield from ("a rounded cut" if cut.rounded else "a plain cut" for cut in used)
            yield from (type(node).__name__ for node in proof.tree)
    if getattr(proof, "round_up", False):
        yield f"rounding up a {type(proof).__name__}"


@cache
def solved(name):
    if name in DRAWS:
        instance = DRAWS[name].instance()
        return instance, solve(instance, gap=Fraction(1, 20) if name == "to a gap" else 0)
    path = next(path for path in RELEASED if path.name == name)
    return load(path), load_result(path.with_name(name.replace("instance", "result")))


DRAWS = {
    "ranked": Draw(30, 3, 2, 400),
    "to a gap": Draw(20, 3, 2, 100, "seasonal", 8),
    "varying rates": Draw(12, 3, 2, 400, "varying"),
    "one product with rising costs": Draw(8, 1, 3, 400, "rising"),
    "rising costs": Draw(10, 3, 2, 400, "rising"),
    "shut periods": Draw(14, 2, 2, 1000, "shut"),
}
NAMES = [*DRAWS, *(path.name for path in RELEASED)]


@pytest.mark.parametrize("name", NAMES)
def test_they_agree_on_a_result_and_on_changes_to_it(name):
    counts = assert_agree_on_corruptions(*solved(name), count=60)
    assert counts[False] >= 5 and counts[True] >= 1, counts


def test_those_results_have_every_kind_of_certificate():
    assert {kind for name in NAMES for kind in features(solved(name)[1].certificate)} == {
        *("an overload", "curves", "a sweep by tier", "a sweep by due period"),
        *("a state bounded by prices", "joined states", "rounding up a SweepProof"),
        *("a plain cut", "a rounded cut", "rounding up a BoundProof"),
        *("Branch", "PricedLeaf", "OverloadedLeaf"),
    }


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.name)
def test_lean_reads_the_released_files_as_they_are(path):
    stored = path.with_name(path.name.replace("instance", "result"))
    assert lean_says(path, stored) == [acceptance(load_result(stored))]


def test_lean_accepts_the_result_of_every_fixture():
    given = {f.input["instance"] for f in load_fixtures() if "instance" in f.input}
    given |= {load(path) for path in (ROOT / "fixtures" / "examples").glob("*.json")}
    assert len(given) >= 80
    for instance in given:
        assert shared_verdicts(instance, [solve(instance)]) == [True]


@examples(60)
@given(data=st.data(), feasible=st.integers(0, 7).map(lambda n: n < 7), rising=st.booleans())
def test_they_agree_on_generated_results(data, feasible, rising):
    instance = data.draw(instances(feasible=feasible, rising_costs=rising, sizes=True))
    assert_agree_on_corruptions(instance, solve(instance), count=8)


@examples(60)
@given(instances(max_periods=4, rising_costs=True), st.data())
def test_they_derive_the_same_bound_from_any_tree_and_any_sweep(instance, data):
    result, both = solve(instance), [data.draw(proofs(instance)), data.draw(sweeps(instance))[0]]
    results = [edge for proof in both for edge in at_the_edge(instance, result, proof)]
    assert shared_verdicts(instance, results) == [True, False] * 2


@given(instances(rising_costs=True, sizes=True))
def test_lean_prints_the_instance_that_it_was_given(instance):
    with TemporaryDirectory() as folder:
        path = Path(folder, "instance.json")
        path.write_text(to_json_text(instance), encoding="utf-8")
        path.write_text("\n".join(lean_says(path)), encoding="utf-8")
        assert load(path) == instance
