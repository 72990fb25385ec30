from typing import Annotated

import typer

from refimpl import InputError
from refimpl.cli.exits import EXIT_CODES, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.formats.answer_json import load_answer
from refimpl.formats.result_json import result_to_json
from refimpl.formats.strict_json import render_json
from refimpl.report.text import table_text

Ratio = Annotated[
    str | None,
    typer.Option(metavar="R", help="Also judge that the plan costs at most R x the optimum."),
]
Tolerance = Annotated[
    str, typer.Option(metavar="E", help="Relative, on reported numbers; 0 for exact answers.")
]


@reads_instance
def command(
    file: InstanceFile,
    answer_file: Annotated[str, typer.Argument(metavar="ANSWER", help="An answer, as JSON.")],
    ratio: Ratio = None,
    tolerance: Tolerance = "1e-6",
    time_limit: Annotated[
        str, typer.Option(metavar="S", help="Stop searching for the optimum after S seconds.")
    ] = "60",
    as_json: Annotated[bool, typer.Option("--json", help="Print the rulings as JSON.")] = False,
) -> None:
    """Judge another solver's answer, with evidence.

    Exit code 0: every claim holds. 1: one is refuted. 4: one is undecided at the time limit.
    """
    from refimpl.oracle import judge

    if file.path == answer_file == "-":
        raise InputError("ANSWER", "only one of the two files can be standard input")
    instance, answer = file.load(), load_answer(answer_file)
    with saved_if_a_contract_breaks(instance):
        judgement = judge(instance, answer, ratio=ratio, tolerance=tolerance, time_limit=time_limit)
    if as_json:
        document = {
            "format": "cmils-judgement/1",
            "outcome": judgement.outcome,
            "rulings": [vars(ruling) for ruling in judgement.rulings],
            "proof": judgement.proof and result_to_json(judgement.proof),
        }
        print(render_json(document), end="")
    else:
        rows = [(ruling.claim, ruling.outcome, ruling.evidence) for ruling in judgement.rulings]
        print(f"{judgement.outcome.capitalize()}.\n\n{table_text(rows, '<<<')}")
    raise typer.Exit(EXIT_CODES[judgement.outcome])
