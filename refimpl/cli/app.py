"""Finds the command that a command line names, and imports no other."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import TypeAlias

from refimpl import __version__
from refimpl.cli import commands
from refimpl.cli.exits import Exit
from refimpl.cli.parameters import HELP_FLAGS, call
from refimpl.model import InputError
from refimpl.model.text import quoted, suggestion

Command: TypeAlias = Callable[..., None] | Mapping[str, Callable[..., None]]

_ABOUT = """Capacitated multi-item lot-sizing, with a proof attached to every answer.

Run `cmils COMMAND --help` to see a command's options, and `cmils --version` to see the version.

The exit code is 0 if all is well, and 1 for a negative verdict, such as an infeasible instance or
an invalid result. It is 2 if the input cannot be used or the output cannot be written, 3 for a
fault in cmils itself, and 4 if `judge` or `audit` could not decide a claim."""


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return the exit code that its command asks for."""
    names = sorted(path.stem for path in Path(commands.__file__).parent.glob("[!_]*.py"))
    try:
        if "--version" in arguments[:1]:
            print(f"cmils {__version__}")
        else:
            _choose("cmils", _ABOUT, names, _load, arguments or ["--help"])
    except Exit as request:
        return request.code
    return 0


def _load(name: str) -> tuple[Command, str]:
    """A command and its description."""
    module = import_module(f"{commands.__name__}.{name}")
    command = module.command
    return command, (module if isinstance(command, Mapping) else command).__doc__ or ""


def _choose(
    program: str,
    about: str,
    names: Sequence[str],
    load: Callable[[str], tuple[Command, str]],
    arguments: Sequence[str],
) -> None:
    if not arguments:
        raise InputError("COMMAND", f"missing; expected one of {', '.join(names)}")
    name, *rest = arguments
    if name in HELP_FLAGS:
        from refimpl.cli.usage import help_text

        summaries = {name: load(name)[1].partition("\n")[0] for name in names}
        print(help_text(f"{program} COMMAND [ARGS]...", about, {"Commands": summaries}))
        return
    if name not in names:
        raise InputError("COMMAND", f"{quoted(name)} is unknown; {suggestion(name, names)}")
    command, about = load(name)
    if isinstance(group := command, Mapping):
        _choose(f"{program} {name}", about, [*group], lambda n: _described(group[n]), rest)
    else:
        call(f"{program} {name}", group, rest)


def _described(function: Callable[..., None]) -> tuple[Command, str]:
    return function, function.__doc__ or ""
