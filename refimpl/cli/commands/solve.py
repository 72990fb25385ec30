from typing import Annotated

from refimpl import plot_plan, save, save_plan, solve
from refimpl.cli.exits import NEGATIVE_VERDICT, Exit, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Option
from refimpl.cli.progress import status_line
from refimpl.formats.loading import to_json_text
from refimpl.report.plots import PICTURE_SUFFIXES
from refimpl.report.spreadsheets import PLAN_SUFFIXES
from refimpl.report.text import result_text
from refimpl.solver.entry import ConstantSet, Method


@reads_instance
def command(
    file: InstanceFile,
    method: Annotated[
        Method, Option(help="auto is the quickest; the other two are the paper as printed.")
    ] = "auto",
    constants: Annotated[
        ConstantSet | None,
        Option(help="Factor 10 or factor 8. Default: sharpened for auto, else paper."),
    ] = None,
    gap: Annotated[
        str | None,
        Option(
            metavar="G",
            help="Stop at cost <= (1 + G) x bound. Default: 0.01; 0 for a small instance.",
        ),
    ] = None,
    time_limit: Annotated[
        str | None, Option(metavar="S", help="Stop searching after S seconds. Default: 60.")
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print the result as JSON.")] = False,
    output: Annotated[
        str | None,
        Option(
            "-o",
            "--output",
            metavar="OUT",
            help="Save the result as .json, or the plan as .csv or .xlsx.",
        ),
    ] = None,
    plot: Annotated[
        str | None, Option(metavar="OUT", help="Draw the plan, as .png or .svg.")
    ] = None,
) -> None:
    """Find a plan, a lower bound and their proof."""
    file.check_output(output, (".json", *PLAN_SUFFIXES))
    file.check_output(plot, PICTURE_SUFFIXES)
    instance = file.load()
    with saved_if_a_contract_breaks(instance), status_line() as show:
        result = solve(
            instance,
            method=method,
            constants=constants,
            gap=gap,
            time_limit=time_limit,
            on_progress=lambda progress: show(str(progress)),
        )
    try:
        if output is not None and output.lower().endswith(PLAN_SUFFIXES):
            save_plan(instance, result, output)
        elif output is not None:
            save(result, output)
        if plot is not None:
            plot_plan(instance, result, plot)
    finally:  # a full disk does not lose the result, nor a closed pipe the files
        print(to_json_text(result).rstrip() if as_json else result_text(instance, result))
    if result.status == "infeasible":
        raise Exit(NEGATIVE_VERDICT)
