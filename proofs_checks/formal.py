"""Runs the checker that is proved in Lean, on an instance and a result.

The program reads the project's own JSON formats. So nothing is translated here: the two values are
written as `save` writes them, and the program's verdict must repeat the claims of the result.
"""

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_checks import lake
from refimpl.formats.loading import to_json_text
from refimpl.model import InputError, Instance, Result
from refimpl.model.text import fraction_text


class ProvedChecker:
    """The program `check` of the Lean project. It is built now if it is missing or out of date."""

    def __init__(self) -> None:
        self.program = lake.program("check")

    def accepts(self, instance: Instance, result: Result) -> bool:
        """If this is true, then so is each claim of the result, by the theorem `check_sound`."""
        return self._run(instance, result) == (0, acceptance(result) + "\n")

    def instance_as_read(self, instance: Instance) -> str:
        """The instance that the theorem speaks of, as the program prints it in JSON."""
        return self._run(instance)[1]

    def _run(self, *values: Instance | Result) -> tuple[int, str]:
        try:
            with TemporaryDirectory(prefix="cmils-") as folder:
                paths = [Path(folder, f"{type(value).__name__.lower()}.json") for value in values]
                for path, value in zip(paths, values, strict=True):
                    path.write_text(to_json_text(value), encoding="utf-8")
                run = subprocess.run(
                    [self.program, *paths],
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    encoding="utf-8",
                    errors="replace",
                )
        except OSError as error:
            raise InputError("the proved checker", f"it cannot run: {error}") from None
        # Lean's own failures, such as a lack of memory, can also exit with 1.
        if run.returncode and run.stdout != "rejected\n":
            cause = (run.stdout + run.stderr).strip().partition("\n")[0]
            cause = cause or f"exit code {run.returncode}"
            raise InputError("the proved checker", f"it gave no verdict ({cause})")
        return run.returncode, run.stdout


def acceptance(result: Result) -> str:
    """The line that the program prints once it holds a proof of the claims of `result`."""
    claims = {"cost": result.cost, "lower bound": result.lower_bound, "guarantee": result.guarantee}
    stated = (f", {name} {fraction_text(n)}" for name, n in claims.items() if n is not None)
    return f"accepted: {result.status}{''.join(stated)}"
