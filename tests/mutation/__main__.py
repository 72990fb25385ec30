"""Mutation testing of refimpl's paper, lp and checker packages: `make mutants`."""

import argparse
import gc
import hashlib
import json
import os
import pkgutil
import sys
import tomllib
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from tests.mutation.operators import Source
from tests.mutation.trials import Trials

PACKAGES = ("checker", "lp", "paper")
LEAST_KILLED = 0.95
JOURNAL = Path("build/mutants.jsonl")
EQUIVALENT = Path(__file__).with_name("equivalent.toml")


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    parser.add_argument("prefixes", nargs="*", default=PACKAGES, help="such as paper.dichotomy")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--survivors", action="store_true", help="trust earlier kills")
    options = parser.parse_args()

    sources = [Source(import_module(name)) for name in _module_names()]
    prefixes = tuple(options.prefixes)
    mutants = [m for source in sources for m in source.mutants() if m.name.startswith(prefixes)]
    if not mutants:
        parser.error("no mutant's name starts like that")
    version, journal = _version(), _read_journal()

    def is_settled(mutant):
        entry = journal.get(mutant.name)
        return entry and (
            entry["version"] == version or (options.survivors and entry["outcome"] != "survived")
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
        tests = [f"tests/{name}" for name in PACKAGES if any(m.name.startswith(name) for m in left)]
        quiet = ["-s", "-p", "no:terminal", "-p", "no:cacheprovider"]
        arguments = [*quiet, "--hypothesis-profile=mutants", *tests]
        if failed := pytest.main(arguments, plugins=[Trials(sources, work)]):
            return failed
    return _report(mutants, {m.name: journal[m.name]["outcome"] for m in mutants}, prefixes)


def _report(mutants, outcomes, prefixes):
    reasons = tomllib.loads(EQUIVALENT.read_text(encoding="utf-8"))
    survivors = {m.name: m for m in mutants if outcomes[m.name] == "survived"}
    for name, mutant in survivors.items():
        print("equivalent" if name in reasons else "survived  ", f"line {mutant.line:<3}", name)
    for package in sorted({name.split(".")[0] for name in outcomes}):
        counts = Counter(outcome for name, outcome in outcomes.items() if name.startswith(package))
        print(
            f"{package}: {counts.total()} mutants",
            *(f"{n} {o}" for o, n in counts.most_common()),
            sep=", ",
        )
    dead = len(mutants) - len(survivors)
    print(f"{dead} of {len(mutants)} died: {dead / len(mutants):.1%}")

    faults = [
        *(
            f"no reason given for {n}"
            for n in survivors.keys() - reasons
            if n.startswith("checker")
        ),
        *(
            f"no survivor is called {n}"
            for n in reasons.keys() - survivors
            if n.startswith(prefixes)
        ),
    ]
    if dead < LEAST_KILLED * len(mutants):
        faults.append(f"fewer than {LEAST_KILLED:.0%} died")
    return "\n".join(faults) or 0


def _module_names():
    for package in PACKAGES:
        for module in pkgutil.iter_modules(import_module(f"refimpl.{package}").__path__):
            yield f"refimpl.{package}.{module.name}"


def _version():
    """A run resumes from its journal for as long as no source and no test changes."""
    paths = sorted([*Path("refimpl").rglob("*.py"), *Path("tests").rglob("*.py")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]


def _read_journal():
    lines = JOURNAL.read_text(encoding="utf-8").splitlines() if JOURNAL.exists() else []
    return {entry["name"]: entry for entry in map(json.loads, lines)}


if __name__ == "__main__":
    sys.exit(main())
