"""The outcome of a mutation run: its survivors, its counts and its verdict."""

import tomllib
from collections import Counter, defaultdict
from pathlib import Path

ALIVE = ("survived", "not reached")
LEAST_KILLED = 0.95
EQUIVALENT = Path(__file__).with_name("equivalent.toml")


def report(mutants, outcomes, covered):
    """Prints the report, and returns 0 or what fails the run.

    `covered` holds the prefixes of which every mutant was tried.
    """
    reasons = tomllib.loads(EQUIVALENT.read_text(encoding="utf-8"))
    survivors = {mutant.name: mutant for mutant in mutants if outcomes[mutant.name] in ALIVE}
    for name, mutant in survivors.items():
        outcome = "equivalent" if name in reasons else outcomes[name]
        print(f"{outcome:11} line {mutant.line:<3} {name}")
    by_package = defaultdict(Counter)
    for name, outcome in outcomes.items():
        by_package[name.split(".")[0]][outcome] += 1
    for package, counts in by_package.items():
        shares = (f"{count} {outcome}" for outcome, count in counts.most_common())
        print(f"{package}: {counts.total()} mutants", *shares, sep=", ")
    dead = len(mutants) - len(survivors)
    print(f"{dead} of {len(mutants)} died: {dead / len(mutants):.1%}")

    unexplained, stale = survivors.keys() - reasons, reasons.keys() - survivors
    faults = [f"no reason given for {name}" for name in unexplained if name.startswith("checker")]
    faults += [f"no survivor is called {name}" for name in stale if name.startswith(covered)]
    if dead < LEAST_KILLED * len(mutants):
        faults.append(f"fewer than {LEAST_KILLED:.0%} died")
    return "\n".join(faults) or 0
