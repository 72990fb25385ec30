from typing import Annotated

from refimpl import InputError, load_result, verify
from refimpl.cli.exits import NEGATIVE_VERDICT, Exit
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Argument, Option
from refimpl.formats.cover_json import CoverGiven
from refimpl.report.text import summary_text


@reads_instance
def command(
    file: InstanceFile,
    result_file: Annotated[
        str,
        Argument(metavar="RESULT", help="Check this result, which `cmils solve -o` saved as JSON."),
    ],
    formal: Annotated[
        bool, Option(help="Also run the checker that is proved in Lean. This needs Lean.")
    ] = False,
    show_instance: Annotated[
        bool, Option(help="With --formal, first print the instance as that checker read it.")
    ] = False,
) -> None:
    """Check a saved result against its instance, in exact arithmetic.

    It replays the proof that is in the result, and solves nothing. The exit code is 0 if every
    claim is proved, and 1 if one is not. Give a table the options that it was solved with.
    """
    if file.path == result_file == "-":
        raise InputError("RESULT", "only one of the two files can be standard input")
    if show_instance and not formal:
        raise InputError("--show-instance", "needs --formal")
    try:
        instance = file.load()
    except CoverGiven as given:
        if formal:
            cause = "the proved checker is for lot-sizing; verify a cover without this option"
            raise InputError("--formal", cause) from None
        from refimpl.cli.covers import verify_command

        verify_command(given.cover, result_file)
        return
    result = load_result(result_file)
    if formal:
        from refimpl.cli.formal import confirm, print_as_read, proved_checker

        checker = proved_checker()
        if show_instance:
            print_as_read(checker, instance)
    # This checker goes first, since it gives a reason and limits the work that a proof may ask for.
    if not (verdict := verify(instance, result)):
        print(f"Invalid: {verdict.reason}")
        raise Exit(NEGATIVE_VERDICT)
    if formal:
        confirm(checker, instance, result)
    heading = "Valid, and the proved checker accepts it." if formal else "Valid."
    print(f"{heading}\n\n{summary_text(instance, result)}")
