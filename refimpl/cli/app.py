"""Gathers the commands, and turns each kind of failure into one line and an exit code."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from refimpl.cli import commands
from refimpl.cli.exits import BROKEN_CONTRACT, INTERRUPTED, UNUSABLE_INPUT
from refimpl.model import ContractError, InputError
from refimpl.model.text import printable


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, by default the process's own, and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # names that the terminal cannot encode
    given = list(sys.argv[1:] if arguments is None else arguments)
    try:
        return int(_app()(given or ["--help"], prog_name="cmils", standalone_mode=False) or 0)
    except InputError as error:
        return _fail(UNUSABLE_INPUT, str(error))
    except typer.TyperException as error:
        return _fail(UNUSABLE_INPUT, printable(" ".join(error.format_message().split())))
    except ContractError as error:
        notes = getattr(error, "__notes__", [])
        return _fail(BROKEN_CONTRACT, "\n".join([str(error), "This is a fault in cmils.", *notes]))
    except (typer.Abort, KeyboardInterrupt):
        return _fail(INTERRUPTED, "interrupted")


def _app() -> typer.Typer:
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback()(_options)
    for module in iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{module.name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=module.name)
        else:
            app.command(module.name)(command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"cmils {version('cmils')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Capacitated multi-item lot-sizing, with a proof attached to every answer.

    Exit codes: 0 fine; 1 a negative verdict; 2 unusable input; 3 a fault in cmils;
    4 undecided at the time limit.
    """


def _fail(code: int, message: str) -> int:
    print(f"cmils: {message}", file=sys.stderr)
    return code
