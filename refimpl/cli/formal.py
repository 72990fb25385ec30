"""What `cmils verify --formal` adds: the verdict of the checker that is proved in Lean."""

from proofs_checks.formal import ProvedChecker
from refimpl.cli.progress import status_line
from refimpl.model import Instance, PostconditionError, Result
from refimpl.model.text import printable


def proved_checker() -> ProvedChecker:
    with status_line() as show:
        show("Building the proved checker. The first time, this takes a minute or two.")
        return ProvedChecker()


def print_as_read(checker: ProvedChecker, instance: Instance) -> None:
    for line in checker.instance_as_read(instance).split("\n"):
        print(printable(line))


def confirm(checker: ProvedChecker, instance: Instance, result: Result) -> None:
    """The Python checker has accepted the result, so a refusal here is a fault in cmils."""
    if not checker.accepts(instance, result):
        verdicts = {"in Python": "valid", "in Lean": "rejected"}
        raise PostconditionError("verify --formal", "the two checkers agree", verdicts)
