from typing import Annotated

import typer

from refimpl import load, save, solve
from refimpl.cli.exits import NEGATIVE_VERDICT, saved_if_a_contract_breaks
from refimpl.cli.progress import status_line
from refimpl.formats.loading import to_json_text
from refimpl.report.text import result_text
from refimpl.solver.entry import ConstantSet, Method


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="An instance; - is standard input.")],
    method: Annotated[
        Method, typer.Option(help="auto is the quickest; the other two are the paper as printed.")
    ] = "paper",
    constants: Annotated[
        ConstantSet | None,
        typer.Option(help="Factor 10 or factor 8. Default: sharpened for auto, else paper."),
    ] = None,
    gap: Annotated[
        str | None,
        typer.Option(metavar="G", help="Stop at cost <= (1 + G) x bound. Default: 0.01."),
    ] = None,
    time_limit: Annotated[
        str | None, typer.Option(metavar="S", help="Stop searching after S seconds. Default: 60.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    output: Annotated[
        str | None, typer.Option("-o", "--output", metavar="OUT", help="Save the result.")
    ] = None,
) -> None:
    """Find a plan, a lower bound and their proof."""
    instance = load(file)
    with saved_if_a_contract_breaks(instance), status_line() as show:
        result = solve(
            instance,
            method=method,
            constants=constants,
            gap=gap,
            time_limit=time_limit,
            on_progress=lambda progress: show(str(progress)),
        )
    if as_json:
        print(to_json_text(result), end="")
    else:
        print(result_text(instance, result))
    if output is not None:
        save(result, output)
    if result.status == "infeasible":
        raise typer.Exit(NEGATIVE_VERDICT)
