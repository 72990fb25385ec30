import sys
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Annotated, Literal, TypeVar

from refimpl.cli.exits import NEGATIVE_VERDICT, Exit, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Option
from refimpl.formats.cover_json import CoverGiven
from refimpl.model import Result
from refimpl.model.cover_result import CoverResult
from refimpl.report.plots import PICTURE_SUFFIXES
from refimpl.report.text import result_text
from refimpl.solver.entry import ConstantSet, solve

if TYPE_CHECKING:
    from refimpl.report.explanation.subjects import Subject

_Result = TypeVar("_Result", Result, CoverResult)


@reads_instance
def command(
    file: InstanceFile,
    method: Annotated[
        Literal["paper", "blocks", "shifts"],
        Option(
            help="Round as the paper does, by blocks for the factor 6, or by shifts for the "
            "factor 2, which needs equal capacities."
        ),
    ] = "paper",
    constants: Annotated[
        ConstantSet | None,
        Option(
            help="Run the method paper with its own constants, for the factor 10, or with the "
            "sharpened ones, for the factor 8. The default is its own."
        ),
    ] = None,
    plot: Annotated[
        str | None,
        Option(metavar="OUT", help="Draw the LP's y and how it is rounded, as .png or .svg."),
    ] = None,
) -> None:
    """Run an approximation algorithm, and show each step with its numbers.

    FILE is a lot-sizing instance or a cover. Each LP is printed as soon as it is solved.
    """
    from refimpl.report.explanation.subjects import cover_subject, lot_sizing_subject

    file.check_output(plot, PICTURE_SUFFIXES)
    try:
        instance = file.load()
    except CoverGiven as given:
        from refimpl.covers import solve_cover
        from refimpl.report.cover_text import cover_result_text

        _tell(
            cover_subject(given.cover, method, constants or "paper"),
            partial(solve_cover, given.cover, method=method, constants=constants),
            partial(cover_result_text, given.cover),
            plot,
        )
        return
    with saved_if_a_contract_breaks(instance):
        _tell(
            lot_sizing_subject(instance, method, constants or "paper"),
            partial(solve, instance, method=method, constants=constants),
            partial(result_text, instance),
            plot,
        )


def _tell(
    subject: "Subject",
    run: Callable[[], _Result],
    as_text: Callable[[_Result], str],
    plot: str | None,
) -> None:
    from refimpl.paper.trace import watching
    from refimpl.report.explanation.narrator import Narrator

    narrator = Narrator(subject, partial(print, flush=True))
    with watching(narrator.hear):
        result = run()
    narrator.finish()
    print(f"\n{as_text(result)}")
    if result.status == "infeasible":
        if plot is not None:
            print("cmils: nothing is drawn, since no LP was solved", file=sys.stderr)
        raise Exit(NEGATIVE_VERDICT)
    if plot is not None:
        from refimpl.report.explanation.plots import trace_picture
        from refimpl.report.pictures import save_picture

        save_picture(trace_picture(narrator.last_round, subject.scale), plot)
