"""What the commands do when FILE holds a cover."""

from collections.abc import Sequence

from refimpl.cli.exits import NEGATIVE_VERDICT, Exit
from refimpl.cli.progress import status_line
from refimpl.covers import solve_cover, verify_cover
from refimpl.formats.cover_result_json import cover_result_to_json, load_cover_result
from refimpl.formats.files import write_atomically
from refimpl.formats.strict_json import render_json
from refimpl.model import InputError, IntervalCover
from refimpl.report.cover_text import cover_result_text, cover_summary_text


def solve_command(
    cover: IntervalCover,
    outputs: Sequence[str],
    as_json: bool,
    *,
    method: str,
    constants: str | None,
    gap: str | None,
    time_limit: str | None,
) -> None:
    for path in outputs:
        if not path.lower().endswith(".json"):
            raise InputError(path, "a cover has no plan to write or draw; save its result as .json")
    with status_line() as show:
        result = solve_cover(
            cover,
            method=method,
            constants=constants,
            gap=gap,
            time_limit=time_limit,
            on_progress=lambda progress: show(str(progress)),
        )
    document = render_json(cover_result_to_json(result)) if outputs or as_json else ""
    try:
        for path in outputs:
            write_atomically(path, document.encode())
    finally:  # a full disk does not lose the result
        print(document.rstrip() if as_json else cover_result_text(cover, result))
    if result.status == "infeasible":
        raise Exit(NEGATIVE_VERDICT)


def verify_command(cover: IntervalCover, result_file: str) -> None:
    result = load_cover_result(result_file)
    if not (verdict := verify_cover(cover, result)):
        print(f"Invalid: {verdict.reason}")
        raise Exit(NEGATIVE_VERDICT)
    print(f"Valid.\n\n{cover_summary_text(cover, result)}")
