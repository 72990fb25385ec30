import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Literal, NoReturn

from refimpl.cli.commands.judge import Ratio, Tolerance
from refimpl.cli.exits import EXIT_CODES, Abort, Exit
from refimpl.cli.parameters import Argument, Option
from refimpl.cli.progress import status_line
from refimpl.formats.files import write_atomically
from refimpl.formats.strict_json import render_json

_MODEL, _SIZE, _RUN = "The solver's model", "The instances", "Running and reporting"


def command(
    solver: Annotated[
        list[str],
        Argument(metavar="-- COMMAND...", help="The solver and its arguments. No shell runs it."),
    ],
    form: Annotated[
        Literal["items", "products", "cover", "knapsack"] | None,
        Option(
            section=_MODEL,
            help="The problem to send: lot-sizing as the paper's items (the default) or as "
            "products with demand vectors and holding rates, a cover, or a 0/1 knapsack.",
        ),
    ] = None,
    statement: Annotated[
        str | None,
        Option(
            metavar="NAME",
            section=_MODEL,
            help='Send the input of one statement, such as "Theorem 2.1", and judge its witness.',
        ),
    ] = None,
    uncapacitated: Annotated[
        bool, Option(section=_MODEL, help="Send only capacities that never bind.")
    ] = False,
    uniform_capacity: Annotated[
        bool, Option(section=_MODEL, help="Send the same capacity for every period.")
    ] = False,
    one_product: Annotated[
        bool, Option(section=_MODEL, help="Send only the demands of a single product.")
    ] = False,
    constant_costs: Annotated[
        bool,
        Option(
            section=_MODEL,
            help="Send one order cost for all periods, and one holding rate for each product.",
        ),
    ] = False,
    intervals: Annotated[
        Literal["any", "laminar", "one"],
        Option(
            section=_MODEL,
            help="With --form cover, send any intervals, only nested or disjoint ones, or only the "
            "one that holds all the knapsacks.",
        ),
    ] = "any",
    ratio: Ratio = None,
    tolerance: Tolerance = "1e-6",
    max_number: Annotated[
        str | None,
        Option(
            metavar="N",
            section=_SIZE,
            help="The largest number to send. It is 1e9 unless --thorough lifts it.",
        ),
    ] = None,
    max_periods: Annotated[
        int | None,
        Option(
            metavar="T",
            section=_SIZE,
            help="The most periods, knapsacks or things to send, up to 365. "
            "It is 12 unless --thorough lifts it.",
        ),
    ] = None,
    thorough: Annotated[
        bool,
        Option(
            section=_SIZE,
            help="Add long horizons, and numbers near 2^31, 2^53 and 2^63, "
            "within any limits that you give.",
        ),
    ] = False,
    cases: Annotated[
        int | None,
        Option(
            metavar="N",
            section=_SIZE,
            help="The number of short instances to generate: 500, or 100 for a statement.",
        ),
    ] = None,
    seed: Annotated[
        int, Option(metavar="N", section=_SIZE, help="The same seed sends the same instances.")
    ] = 0,
    replay: Annotated[
        list[str] | None,
        Option(
            metavar="PATH",
            section=_SIZE,
            help="Send only this saved fault or instance, or those in this folder.",
        ),
    ] = None,
    timeout: Annotated[
        str, Option(metavar="S", section=_RUN, help="Wait S seconds for each answer.")
    ] = "10",
    jobs: Annotated[
        int, Option(metavar="N", section=_RUN, help="Run N copies of the solver at once.")
    ] = 1,
    save: Annotated[
        str,
        Option(
            metavar="DIR",
            section=_RUN,
            help="Save each fault, and a heuristic's worst instance, in this folder.",
        ),
    ] = "cmils-faults",
    as_json: Annotated[
        bool, Option("--json", section=_RUN, help="Print the report as JSON.")
    ] = False,
    junit: Annotated[
        str | None, Option(metavar="OUT", section=_RUN, help="Also save the report as JUnit XML.")
    ] = None,
) -> None:
    """Hunt for a bug in another solver, and shrink each fault to a small instance.

    COMMAND reads an instance from each line of its input, and answers with one line, such as
    {"status": "optimal", "orders": [1, 3], "cost": 120}. It may answer {"status": "skipped"} to an
    instance outside its model, and should write its log to standard error.

    The exit code is 0 for a pass, 1 for a fault, and 4 if a claim is left undecided or nothing was
    judged.
    """
    from refimpl.oracle import audit
    from refimpl.oracle.auditing.report import report_to_json, report_to_junit

    with _signals_abort(), status_line() as show:
        report = audit(
            solver,
            form=form,
            statement=statement,
            ratio=ratio,
            tolerance=tolerance,
            uncapacitated=uncapacitated,
            uniform_capacity=uniform_capacity,
            one_product=one_product,
            constant_costs=constant_costs,
            intervals=intervals,
            thorough=thorough,
            max_number=max_number,
            max_periods=max_periods,
            cases=cases,
            seed=seed,
            timeout=timeout,
            jobs=jobs,
            save=save,
            replay=replay or (),
            on_progress=show,
        )
    print(render_json(report_to_json(report)).rstrip() if as_json else report)
    if junit is not None:
        write_atomically(junit, report_to_junit(report))
    raise Exit(EXIT_CODES[report.outcome])


@contextmanager
def _signals_abort() -> Iterator[None]:
    """The solver has a session of its own, so it would outlive a signal that ended us at once.

    `KeyboardInterrupt` would not do: inside `solve` it ends only the search.
    """

    def abort(*_: object) -> NoReturn:
        raise Abort

    names = ("SIGINT", "SIGTERM", "SIGHUP")
    heeded = [
        s for s in signal.Signals if s.name in names and signal.getsignal(s) != signal.SIG_IGN
    ]
    handlers = {number: signal.signal(number, abort) for number in heeded}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
