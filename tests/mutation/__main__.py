"""Mutation testing: `make mutants`. docs/testing.md describes it."""

import argparse
import gc
import hashlib
import json
import os
import sys
from importlib import import_module
from pathlib import Path

import pytest

from tests.mutation.operators import Source
from tests.mutation.report import ALIVE, report
from tests.mutation.trials import Trials

TESTS = {
    "beyond": ["tests/beyond"],
    "checker": ["tests/checker"],
    "formats": ["tests/formats", "tests/test_readers.py"],
    "lp": ["tests/lp"],
    "model": ["tests/model"],
    "paper": ["tests/paper"],
    "solver": ["tests/solver"],
}
"""The packages that are mutated by default, and the tests that they face with their doctests."""

JOURNAL = Path("build/mutants.jsonl")


def main():
    parser = _parser()
    options = parser.parse_args()
    prefixes = tuple(map(_as_prefix, options.subjects))
    sources = [Source(import_module(f"refimpl.{name}")) for name in _module_names(prefixes)]
    mutants = [m for source in sources for m in source.mutants() if m.name.startswith(prefixes)]
    if not mutants:
        parser.error("no mutant's name starts like that")
    if options.sample:  # by the names' hashes, so that an edit leaves most of a sample as it was
        drawn = set(sorted((m.name for m in mutants), key=_digest)[: options.sample])
        mutants = [mutant for mutant in mutants if mutant.name in drawn]
    version, journal = _version(options), _read_journal()

    def is_settled(mutant):
        entry = journal.get(mutant.name)
        return entry and (
            entry["version"] == version or (options.survivors and entry["outcome"] not in ALIVE)
        )

    def work(trials):
        hints = {name: entry["test"] for name, entry in journal.items()}
        gc.freeze()  # or each fork's collector would copy the whole heap
        for done, (mutant, outcome, test) in enumerate(trials.run(left, hints, options.jobs), 1):
            entry = {"name": mutant.name, "outcome": outcome, "test": test, "version": version}
            journal[mutant.name] = entry
            with JOURNAL.open("a", encoding="utf-8") as file:
                print(json.dumps(entry), file=file)
            if done % 100 == 0:
                print(f"{done} of {len(left)}", file=sys.stderr)

    if left := [mutant for mutant in mutants if not is_settled(mutant)]:
        JOURNAL.parent.mkdir(exist_ok=True)
        quiet = ["--capture=sys", "-p", "no:terminal", "-p", "no:cacheprovider"]
        arguments = [*quiet, "--hypothesis-profile=mutants", *(options.tests or _tests(left))]
        if failed := pytest.main(arguments, plugins=[Trials(sources, options.seconds, work)]):
            return failed
    outcomes = {mutant.name: journal[mutant.name]["outcome"] for mutant in mutants}
    return report(mutants, outcomes, () if options.sample else prefixes)


def _parser():
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    add = parser.add_argument
    add("subjects", nargs="*", default=TESTS, help="paths, or names such as paper.dichotomy")
    add("--sample", type=int, metavar="N", help="try only N of the mutants")
    add("--survivors", action="store_true", help="trust earlier kills")
    add("--tests", nargs="+", metavar="PATH", help="the tests to run, in place of the package's")
    add("--seconds", type=float, default=5, help="the most CPU time for one mutant's tests")
    add("--jobs", type=int, default=os.cpu_count())
    return parser


def _as_prefix(subject):
    """`refimpl/paper/dichotomy.py` stands for the names that start with `paper.dichotomy.`"""
    if "/" not in subject:
        return subject
    return ".".join(Path(subject).with_suffix("").parts).removeprefix("refimpl.") + "."


def _module_names(prefixes):
    for path in sorted(Path("refimpl").rglob("[!_]*.py")):
        name = _as_prefix(path.as_posix())
        if name.startswith(prefixes) or any(prefix.startswith(name) for prefix in prefixes):
            yield name.removesuffix(".")


def _tests(mutants):
    packages = sorted({mutant.name.split(".")[0] for mutant in mutants})
    own = (path for name in packages for path in TESTS.get(name, [f"tests/{name}"]))
    return [*own, *(f"refimpl/{name}" for name in packages)]


def _version(options):
    """A run resumes from its journal for as long as no source, test or setting changes."""
    paths = sorted([*Path("refimpl").rglob("*.py"), *Path("tests").rglob("*.py")])
    texts = (path.read_text(encoding="utf-8") for path in paths)
    return _digest(repr([*texts, options.tests, options.seconds]))


def _digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _read_journal():
    lines = JOURNAL.read_text(encoding="utf-8").splitlines() if JOURNAL.exists() else []
    return {entry["name"]: entry for entry in map(json.loads, lines)}


if __name__ == "__main__":
    sys.exit(main())
