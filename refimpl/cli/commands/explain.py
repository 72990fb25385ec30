import sys
from typing import Annotated

import typer

from refimpl import solve
from refimpl.cli.exits import NEGATIVE_VERDICT, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.report.plots import PICTURE_SUFFIXES
from refimpl.report.text import result_text
from refimpl.solver.entry import ConstantSet


@reads_instance
def command(
    file: InstanceFile,
    constants: Annotated[ConstantSet, typer.Option(help="Factor 10 or factor 8.")] = "paper",
    plot: Annotated[
        str | None, typer.Option(metavar="OUT", help="Draw y and the tree, as .png or .svg.")
    ] = None,
) -> None:
    """Tell a run of the paper's method, statement by statement."""
    from refimpl.paper import reduce_to_items, trace
    from refimpl.paper.constants import CONSTANT_SETS
    from refimpl.report.explanation import explanation_text

    file.check_output(plot, PICTURE_SUFFIXES)
    instance = file.load()
    with saved_if_a_contract_breaks(instance), trace.recording() as events:
        result = solve(instance, method="paper", constants=constants)
    print(explanation_text(reduce_to_items(instance), CONSTANT_SETS[constants], events))
    print(f"\n{result_text(instance, result)}")
    if result.status == "infeasible":
        if plot is not None:
            print("cmils: nothing is drawn, since no LP was solved", file=sys.stderr)
        raise typer.Exit(NEGATIVE_VERDICT)
    if plot is not None:
        from refimpl.report.pictures import save_picture
        from refimpl.report.trace_plot import trace_picture

        save_picture(trace_picture(events, CONSTANT_SETS[constants]), plot)
