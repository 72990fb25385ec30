import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, NoReturn

from refimpl.cli.commands.judge import Ratio, Tolerance
from refimpl.cli.exits import EXIT_CODES, Abort, Exit
from refimpl.cli.parameters import Argument, Option
from refimpl.cli.progress import status_line
from refimpl.formats.files import write_atomically
from refimpl.formats.strict_json import render_json


def command(
    solver: Annotated[
        list[str], Argument(metavar="-- COMMAND...", help="The solver; no shell runs it.")
    ],
    ratio: Ratio = None,
    tolerance: Tolerance = "1e-6",
    uncapacitated: Annotated[
        bool, Option("--uncapacitated", help="Send only capacities that never bind.")
    ] = False,
    uniform_capacity: Annotated[
        bool, Option("--uniform-capacity", help="Send the same capacity for every period.")
    ] = False,
    one_product: Annotated[
        bool, Option("--one-product", help="Send only the demands of a single product.")
    ] = False,
    max_number: Annotated[str, Option(metavar="N", help="The largest number to send.")] = "1e9",
    max_periods: Annotated[int, Option(metavar="T", help="The most periods to send.")] = 12,
    cases: Annotated[int, Option(metavar="N", help="Instances to generate.")] = 500,
    seed: Annotated[int, Option(metavar="N", help="The same seed sends the same instances.")] = 0,
    timeout: Annotated[str, Option(metavar="S", help="Seconds to wait for an answer.")] = "10",
    jobs: Annotated[int, Option(metavar="N", help="Copies of the solver to run at once.")] = 1,
    save: Annotated[
        str, Option(metavar="DIR", help="Where to save each fault as a fixture.")
    ] = "cmils-faults",
    replay: Annotated[
        list[str] | None,
        Option(metavar="PATH", help="Send only this fixture, or those in this folder."),
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print the report as JSON.")] = False,
    junit: Annotated[str | None, Option(metavar="OUT", help="Save it as JUnit XML.")] = None,
) -> None:
    """Hunt for a bug in another solver, and shrink each fault to a small instance.

    COMMAND reads an instance from each line of its input, and answers with one line, such as
    {"status": "optimal", "orders": [1, 3], "cost": 120}.
    """
    from refimpl.oracle import audit
    from refimpl.oracle.auditing.report import report_to_json, report_to_junit

    with _signals_abort(), status_line() as show:
        report = audit(
            solver,
            ratio=ratio,
            tolerance=tolerance,
            uncapacitated=uncapacitated,
            uniform_capacity=uniform_capacity,
            one_product=one_product,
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
