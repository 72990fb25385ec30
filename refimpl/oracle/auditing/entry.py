"""`audit`: checks the options, gathers the questions, runs the hunt and returns its report."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, TypeAlias, get_args

from refimpl.formats.files import Source
from refimpl.model import InputError
from refimpl.model.choices import expect_choice
from refimpl.model.numbers import Number, exact, is_list, kind_of, whole
from refimpl.oracle.auditing.asking import Solver
from refimpl.oracle.auditing.covers.form import CoverForm, KnapsackForm
from refimpl.oracle.auditing.findings import report_of
from refimpl.oracle.auditing.form import Form, Q, Sample
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.hunt import Hunt
from refimpl.oracle.auditing.plans.form import ItemsForm, ProductsForm
from refimpl.oracle.auditing.process import CommandSolver
from refimpl.oracle.auditing.report import AuditReport
from refimpl.oracle.auditing.scope import (
    LONGEST_HORIZON,
    SHORT_HORIZON,
    USUAL_NUMBER,
    Intervals,
    Scope,
)
from refimpl.oracle.auditing.statements.form import StatementForm, statement_name
from refimpl.oracle.auditing.storage import expect_writable, replayed_samples
from refimpl.oracle.judging.answers import read_ratio
from refimpl.oracle.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance

FormName: TypeAlias = Literal["items", "products", "cover", "knapsack"]

_FORMS: Mapping[str, Callable[[Scope, Fraction | None, Fraction], Form[Any]]] = {
    "items": ItemsForm,
    "products": ProductsForm,
    "cover": CoverForm,
    "knapsack": KnapsackForm,
}
_LARGEST_NUMBER = 10**40


def audit(
    solver: Callable[[Any], object] | Sequence[Source],
    *,
    form: FormName | None = None,
    statement: str | Callable[..., object] | None = None,
    ratio: Number | None = None,
    tolerance: Number = DEFAULT_TOLERANCE,
    uncapacitated: bool = False,
    uniform_capacity: bool = False,
    one_product: bool = False,
    constant_costs: bool = False,
    intervals: Intervals = "any",
    max_number: Number | None = None,
    max_periods: int | None = None,
    thorough: bool = False,
    cases: int | None = None,
    seed: int = 0,
    timeout: Number = 10,
    jobs: int = 1,
    save: Source | None = None,
    replay: Source | Iterable[Source] = (),
    on_progress: Callable[[str], None] | None = None,
) -> AuditReport:
    """Hunt for a fault in another solver, and shrink each fault to a small instance.

    Args:
        solver: A function from a request to its answer, or a command as a list of words.
        form: The problem to send. "items", the default, is lot-sizing in the paper's form, and
            "products" has demand vectors and holding rates. "cover" is Interval-KC, and "knapsack"
            the 0/1 knapsack.
        statement: In place of a form, a statement such as "Theorem 2.1", or its function. The
            solver is sent the statement's input, and answers with a witness, which must be exact.
        ratio: Also judge that each answer is within this factor of the optimum.
        tolerance: How far a reported number may be off, relative to its size.
        uncapacitated: Send only capacities (C) that never bind.
        uniform_capacity: Send the same capacity for every period.
        one_product: Send only the demands of a single product.
        constant_costs: Send one order cost (K) for all periods, and one rate for each product.
        intervals: For covers, send "any" intervals, only "laminar" ones, or only the "one" that
            holds all the knapsacks.
        max_number: The largest number to send. The default is 10^9.
        max_periods: The most periods (T), knapsacks or things to send: 12 by default, up to 365.
        thorough: Add long horizons, and numbers near 2^31, 2^53 and 2^63, within any limits given.
        cases: The number of short instances to generate, after the shipped fixtures. The default is
            500, or 100 for a statement.
        seed: The same seed sends the same instances.
        timeout: The seconds to wait for one answer.
        jobs: The number of copies of a command to run at once.
        save: A folder for each fault, and for a heuristic's worst instance.
        replay: Send only these saved files, or the files in these folders.
        on_progress: A function that is called with a line of text after each instance.

    >>> report = audit(lambda request: {"status": "infeasible"}, cases=10, max_periods=2)
    >>> [(fault.kind, fault.request["capacity"]) for fault in report.faults]
    [('infeasible', [0])]
    """
    if statement is not None and form is not None:
        raise InputError("form", "a statement has its own form; give only one of the two")
    name = "statement" if statement is not None else expect_choice("form", form or "items", _FORMS)
    model = {
        "uncapacitated": uncapacitated,
        "uniform_capacity": uniform_capacity,
        "one_product": one_product,
        "constant_costs": constant_costs,
    }
    for option, given in model.items():
        _expect_taken(option, given, name, "items", "products")
    _expect_taken("intervals", intervals != "any", name, "cover")
    _expect_taken("ratio", ratio is not None, name, *_FORMS)
    _expect_taken("thorough", thorough, name, *_FORMS)

    is_wide = thorough or statement is not None
    largest = None if max_number is None else _between(max_number, "max_number", 1, _LARGEST_NUMBER)
    if max_periods is None:
        max_periods = LONGEST_HORIZON if is_wide else SHORT_HORIZON
    scope = Scope(
        max_number=largest or (_LARGEST_NUMBER if is_wide else USUAL_NUMBER),
        usual_number=largest or USUAL_NUMBER,
        max_periods=_between(max_periods, "max_periods", 1, LONGEST_HORIZON),
        thorough=thorough,
        intervals=expect_choice("intervals", intervals, get_args(Intervals)),
        **model,
    )
    factor, slack = read_ratio(ratio), read_tolerance(tolerance)
    _expect_taken("tolerance", slack not in (0, DEFAULT_TOLERANCE), name, *_FORMS)
    chosen: Form[Any]
    if statement is None:
        chosen = _FORMS[name](scope, factor, slack)
    else:
        chosen = StatementForm(scope, None, Fraction(0), statement_name(statement))
    if cases is None:
        cases = 500 if statement is None else 100
    cases, seed = _between(cases, "cases", 1, 100_000), whole(seed, "seed")
    jobs = _between(jobs, "jobs", 1, 256)
    if not 0 < (seconds := exact(timeout, "timeout")) <= 86_400:
        raise InputError("timeout", "expected more than 0 seconds, and at most a day")
    hunt = Hunt(_starter(solver, jobs), chosen, float(seconds), on_progress or (lambda _: None))
    replayed = list(replayed_samples(chosen, replay))
    if folder := None if save is None or replayed else Path(save):
        expect_writable(folder)

    if not (samples := replayed or list(_samples(chosen, seed, cases))):
        raise InputError("max_periods and max_number", "no input is within these limits")
    hunt.search(samples, jobs)
    untried = len(samples) - hunt.tried.total()
    return report_of(hunt, untried=untried, seed=seed, folder=folder, is_replay=bool(replayed))


def _samples(form: Form[Q], seed: int, cases: int) -> Iterator[Sample[Q]]:
    for name, question in form.fixtures():
        if fitted := form.fit(question):
            yield Sample("fixtures", f'the fixture "{name}"', fitted)
    for family, question in form.generated(seed, cases):
        yield Sample(family, f'the family "{family}"', question)


def _expect_taken(option: str, is_given: bool, form: str, *takers: str) -> None:
    if is_given and form == "statement":
        raise InputError(option, "a statement does not take this option")
    if is_given and form not in takers:
        raise InputError(option, f"this option is for the form {' or '.join(takers)}, not {form}")


def _between(value: object, option: str, least: int, most: int) -> int:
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
