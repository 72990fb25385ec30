from contextlib import nullcontext
from typing import Annotated

from refimpl.cli.exits import EXIT_CODES, Exit, saved_if_a_contract_breaks
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Argument, Option
from refimpl.formats.cover_json import CoverGiven
from refimpl.formats.strict_json import render_json
from refimpl.model import InputError, Instance, IntervalCover

Ratio = Annotated[
    str | None,
    Option(metavar="R", help="Also judge that the answer is within R times the optimum."),
]
Tolerance = Annotated[
    str,
    Option(
        metavar="E",
        help="How far a reported number may be off, relative to its size. Use 0 for exact answers.",
    ),
]


@reads_instance
def command(
    file: InstanceFile,
    answer_file: Annotated[str, Argument(metavar="ANSWER", help="The answer, as a JSON file.")],
    ratio: Ratio = None,
    tolerance: Tolerance = "1e-6",
    time_limit: Annotated[
        str, Option(metavar="S", help="Stop searching for the optimum after S seconds.")
    ] = "60",
    as_json: Annotated[bool, Option("--json", help="Print the rulings as JSON.")] = False,
) -> None:
    """Judge another solver's answer to an instance or a cover, with evidence.

    The exit code is 0 if every claim holds, 1 if one is refuted, and 4 if one is left undecided.
    """
    from refimpl.formats.answer_json import load_answer
    from refimpl.oracle.judging.answers import judge, keys_for
    from refimpl.oracle.judging.rulings import proof_to_json
    from refimpl.report.text import table_text

    if file.path == answer_file == "-":
        raise InputError("ANSWER", "only one of the two files can be standard input")
    problem: Instance | IntervalCover
    try:
        problem = file.load()
    except CoverGiven as given:
        problem = given.cover
    answer = load_answer(answer_file, keys_for(problem))
    with saved_if_a_contract_breaks(problem) if isinstance(problem, Instance) else nullcontext():
        judgement = judge(problem, answer, ratio=ratio, tolerance=tolerance, time_limit=time_limit)
    if as_json:
        document = {
            "format": "cmils-judgement/1",
            "outcome": judgement.outcome,
            "rulings": [vars(ruling) for ruling in judgement.rulings],
            "notes": list(judgement.notes),
            "proof": proof_to_json(judgement.proof),
        }
        print(render_json(document), end="")
    else:
        rows = [(ruling.claim, ruling.outcome, ruling.evidence) for ruling in judgement.rulings]
        verdict = f"{judgement.outcome.capitalize()}."
        print(verdict, table_text(rows, "<<<"), *judgement.notes, sep="\n\n")
    raise Exit(EXIT_CODES[judgement.outcome])
