from typing import Annotated

from refimpl.cli.exits import NEGATIVE_VERDICT, Exit, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Option
from refimpl.cli.progress import status_line
from refimpl.cli.time_limit import seconds_left
from refimpl.formats.cover_json import CoverGiven
from refimpl.formats.loading import save, to_json_text
from refimpl.formats.tables.options import Dialect
from refimpl.model import InputError, Instance, Result
from refimpl.solver.entry import ConstantSet, Method, solve

_OUTPUT_SUFFIXES = (".json", ".csv", ".xlsx")


@reads_instance
def command(
    file: InstanceFile,
    method: Annotated[
        Method,
        Option(
            help="auto is the quickest way to a proved gap or optimum. The others solve an exact "
            "LP and round it. paper is the paper's rounding inside a cutting-plane loop, and "
            "ellipsoid is the same inside the ellipsoid method, for tiny instances. blocks has "
            "the factor 6, and shifts has the factor 2 for equal capacities."
        ),
    ] = "auto",
    constants: Annotated[
        ConstantSet | None,
        Option(
            help="Promise the paper's factor 10, or the sharpened factor 8. The methods paper and "
            "ellipsoid take the first by default. Without this option, auto promises the factor 6."
        ),
    ] = None,
    gap: Annotated[
        str | None,
        Option(
            metavar="G",
            help="Let auto stop once the cost is at most 1 + G times the lower bound, so that 0 "
            "asks for a proved optimum. The default is 0.01, or 0 for a small instance or a cover.",
        ),
    ] = None,
    time_limit: Annotated[
        str | None,
        Option(
            metavar="S",
            help="Let auto take S seconds in all, and then give its best plan and bound. The "
            "default is 60.",
        ),
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print the result as JSON.")] = False,
    outputs: Annotated[
        list[str] | None,
        Option(
            "-o",
            "--output",
            metavar="OUT",
            help="Save the result as .json, or the plan as .csv or .xlsx. It can be repeated.",
        ),
    ] = None,
    csv_like_input: Annotated[
        bool, Option(help="Write a .csv plan with the input's separator and decimal mark.")
    ] = False,
    plot: Annotated[
        str | None, Option(metavar="OUT", help="Draw the plan, as .png or .svg.")
    ] = None,
) -> None:
    """Find a plan, a lower bound on every plan's cost, and their proof.

    FILE is a lot-sizing instance or a cover. The result is checked in exact arithmetic before it is
    shown. The exit code is 1 if there is no plan.
    """
    outputs, plots = outputs or [], [] if plot is None else [plot]
    for output in outputs:
        file.check_output(output, _OUTPUT_SUFFIXES)
    if plot is not None:
        from refimpl.report.plots import PICTURE_SUFFIXES, plot_plan

        file.check_output(plot, PICTURE_SUFFIXES)
    if csv_like_input and not any(output.lower().endswith(".csv") for output in outputs):
        raise InputError("--csv-like-input", "has no effect without a plan; add -o plan.csv")

    def time_left(demands: int) -> str | None:
        # The other methods run to their end, and `solve` says so to a user who gave them a limit.
        if method != "auto":
            return time_limit
        return str(seconds_left(time_limit, demands, outputs + plots))

    try:
        instance, dialect = file.load_with_dialect()
    except CoverGiven as given:
        from refimpl.cli.covers import solve_command

        left = time_left(len(given.cover.cost))
        solve_command(
            given.cover,
            outputs + plots,
            as_json,
            method=method,
            constants=constants,
            gap=gap,
            time_limit=left,
        )
        return
    left = time_left(instance.horizon * len(instance.products) + len(instance.items))
    with saved_if_a_contract_breaks(instance), status_line() as show:
        result = solve(
            instance,
            method=method,
            constants=constants,
            gap=gap,
            time_limit=left,
            on_progress=lambda progress: show(str(progress)),
        )
    try:
        for output in outputs:
            _save(instance, result, output, dialect if csv_like_input else {})
        if plot is not None:
            plot_plan(instance, result, plot)
    finally:  # a full disk does not lose the result, nor a closed pipe the files
        _print(instance, result, as_json)
    if result.status == "infeasible":
        raise Exit(NEGATIVE_VERDICT)


def _save(instance: Instance, result: Result, path: str, dialect: Dialect) -> None:
    if path.lower().endswith(".json"):
        save(result, path)
    else:
        from refimpl.report.spreadsheets import save_plan

        save_plan(instance, result, path, **dialect)


def _print(instance: Instance, result: Result, as_json: bool) -> None:
    if as_json:
        print(to_json_text(result).rstrip())
    else:
        from refimpl.report.text import result_text

        print(result_text(instance, result))
