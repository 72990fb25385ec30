"""`audit`: checks the options, gathers the cases, runs the hunt and saves what it finds."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from refimpl.formats.files import Source
from refimpl.formats.instance_json import instance_from_json
from refimpl.model import InputError
from refimpl.model.numbers import Number, exact, is_list, kind_of, whole
from refimpl.oracle.auditing.asking import Solver
from refimpl.oracle.auditing.case import Case, Scope, as_case
from refimpl.oracle.auditing.families import generated_cases
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.hunt import Hunt, Sample
from refimpl.oracle.auditing.process import CommandSolver
from refimpl.oracle.auditing.report import CLAIMS, AuditReport, Fault
from refimpl.oracle.fixtures import load_fixtures, lot_sizing_fixture, read_fixture, write_fixture
from refimpl.oracle.judging.answers import read_ratio
from refimpl.oracle.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance

_SUBJECT = "Lot-sizing"


def audit(
    solver: Callable[[Any], object] | Sequence[Source],
    *,
    ratio: Number | None = None,
    tolerance: Number = DEFAULT_TOLERANCE,
    uncapacitated: bool = False,
    uniform_capacity: bool = False,
    one_product: bool = False,
    max_number: Number = 10**9,
    max_periods: int = 12,
    cases: int = 500,
    seed: int = 0,
    timeout: Number = 10,
    jobs: int = 1,
    save: Source | None = None,
    replay: Source | Iterable[Source] = (),
    on_progress: Callable[[str], None] | None = None,
) -> AuditReport:
    """Hunt for a fault in `solver`: a function from request to answer, or a command as a list.

    It gets the fixtures and then `cases` generated instances; or, with `replay`, only those
    fixture files or folders. Each fault is shrunk, and written as a fixture into the folder `save`.

    >>> report = audit(lambda request: {"status": "infeasible"}, cases=10, max_periods=2)
    >>> [(fault.kind, fault.request["capacity"]) for fault in report.faults]
    [('infeasible', [0])]
    """
    scope = Scope(
        uncapacitated,
        uniform_capacity,
        one_product,
        _whole_from(max_number, "max_number", 1, 10**40),
        _whole_from(max_periods, "max_periods", 1, 50),
    )
    cases, seed = _whole_from(cases, "cases", 1, 100_000), whole(seed, "seed")
    jobs = _whole_from(jobs, "jobs", 1, 256)
    if not 0 < (seconds := exact(timeout, "timeout")) <= 86_400:
        raise InputError("timeout", "expected more than 0 seconds, and at most a day")
    start, show = _starter(solver, jobs), on_progress or (lambda _: None)
    hunt = Hunt(start, scope, read_ratio(ratio), read_tolerance(tolerance), float(seconds), show)
    replayed = list(map(_replayed, _files(replay)))
    if save is not None and not replayed:
        _expect_writable(Path(save))

    samples = replayed or [*_fixtures(scope), *islice(_generated(scope, seed), cases)]
    hunt.search(samples, jobs)
    faults = hunt.faults(shrunk=not replayed)
    if save is not None and not replayed:
        faults = [_saved(fault, Path(save), seed) for fault in faults]
    return AuditReport(
        faults=tuple(faults),
        tried=dict(hunt.tried),
        held={claim: hunt.held[claim] for claim in CLAIMS if hunt.held[claim]},
        undecided=hunt.undecided,
        untried=len(samples) - hunt.tried.total(),
        seed=seed,
        tolerance=hunt.tolerance,
    )


def _whole_from(value: object, option: str, least: int, most: int) -> int:
    if not least <= (number := whole(value, option)) <= most:
        raise InputError(option, f"expected {least} to {most:g}, found {number}")
    return number


def _starter(solver: Callable[[Any], object] | Sequence[Source], jobs: int) -> Callable[[], Solver]:
    if callable(solver):
        if jobs > 1:
            raise InputError("jobs", "only a command can run in several copies, not a function")
        return lambda: FunctionSolver(solver)
    if not (is_list(solver) and (words := [str(word) for word in solver])):
        cause = f"expected a function, or a command as a list of words, found {kind_of(solver)}"
        raise InputError("solver", cause)
    return lambda: CommandSolver(words)


@cache
def _shipped_cases() -> dict[str, Case | None]:
    return {each.id: as_case(each.input["instance"]) for each in load_fixtures(_SUBJECT)}


def _fixtures(scope: Scope) -> Iterator[Sample]:
    """Those that the protocol can state, and that lie in the scope."""
    for name, case in _shipped_cases().items():
        if case and (fitted := scope.fit(case)):
            yield Sample("fixtures", f'the fixture "{name}"', fitted)


def _generated(scope: Scope, seed: int) -> Iterator[Sample]:
    for family, case in generated_cases(scope, seed):
        yield Sample(family, f'the family "{family}"', case)


def _files(paths: Source | Iterable[Source]) -> Iterator[Path]:
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not (found := sorted(path.glob("*.json")) if path.is_dir() else [path]):
            raise InputError(str(path), "the folder holds no fixture")
        yield from found


def _replayed(path: Source) -> Sample:
    fixture = read_fixture(path)
    if not (fixture.subject == _SUBJECT and (case := as_case(fixture.input["instance"]))):
        raise InputError(os.fspath(path), "not a fixture of lot-sizing in the paper's form")
    return Sample("replayed", f'the fixture "{fixture.id}"', case)


def _expect_writable(folder: Path) -> None:
    """Checked before the hunt, whose findings would otherwise be lost."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError("save", f"{nearest} is not a folder that can be written to")


def _saved(fault: Fault, folder: Path, seed: int) -> Fault:
    if fault.proof.status == "feasible":
        return fault  # a fixture states the optimum
    # Named by content, so that a later audit never replaces a different counterexample.
    digest = hashlib.sha256(json.dumps(fault.request).encode()).hexdigest()[:8]
    name = f"{fault.kind.replace('_', '-')}-{digest}"
    source = f"cmils audit with seed {seed}, shrunk from {fault.origin}"
    catches = f"{fault.kind}: {fault.evidence}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(folder), f"cannot be created: {error.strerror}") from None
    path, instance = folder / f"{name}.json", instance_from_json(fault.request)
    write_fixture(lot_sizing_fixture(name, source, catches, instance, fault.proof.cost), path)
    return replace(fault, saved=path)
