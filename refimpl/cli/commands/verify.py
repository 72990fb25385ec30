from typing import Annotated

from refimpl import InputError, load_result, verify
from refimpl.cli.exits import NEGATIVE_VERDICT, Exit
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Argument
from refimpl.formats.cover_json import CoverGiven
from refimpl.report.text import summary_text


@reads_instance
def command(
    file: InstanceFile,
    result_file: Annotated[
        str,
        Argument(metavar="RESULT", help="Check this result, which `cmils solve -o` saved as JSON."),
    ],
) -> None:
    """Check a saved result against its instance, in exact arithmetic.

    It replays the proof that is in the result, and solves nothing. The exit code is 0 if every
    claim is proved, and 1 if one is not. Give a table the options that it was solved with.
    """
    if file.path == result_file == "-":
        raise InputError("RESULT", "only one of the two files can be standard input")
    try:
        instance = file.load()
    except CoverGiven as given:
        from refimpl.cli.covers import verify_command

        verify_command(given.cover, result_file)
        return
    result = load_result(result_file)
    if not (verdict := verify(instance, result)):
        print(f"Invalid: {verdict.reason}")
        raise Exit(NEGATIVE_VERDICT)
    print(f"Valid.\n\n{summary_text(instance, result)}")
