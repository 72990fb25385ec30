"""A command is a function, and each of its parameters is annotated as an option or an argument.

    def command(cases: Annotated[int, Option(metavar="N", help="How many.")] = 500) -> None:

A type is str, int, Path, a Literal, bool for a switch, or a list of str for a repeated value.
Start-up is most of the time that a small instance takes, and a framework would double it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from inspect import Parameter, signature
from optparse import OptionParser  # argparse takes "-1/2" for a flag
from types import NoneType, UnionType
from typing import Any, Literal, NoReturn, Union, get_args, get_origin

from refimpl.model import InputError
from refimpl.model.text import quoted, suggestion

HELP_FLAGS = ("-h", "--help")

_SEE_HELP = "--help lists them all"
_PLAINER = {
    r"no such option: (.*)": f"no such option; {_SEE_HELP}",
    r"(.*) option requires 1 argument": "a value must follow this option",
    r"(.*) option does not take a value": "this option takes no value",
}
"""The messages of optparse, each with the flag that it names, and what we say in their place."""


class Argument:
    """A value that is known by its position."""

    flags: tuple[str, ...] = ()
    section = "Arguments"

    def __init__(self, *, metavar: str | None = None, help: str = "") -> None:
        self.metavar, self.help = metavar, help


class Option(Argument):
    """A value that follows one of the `flags`. By default the flag is the parameter's name.

    `--help` lists it under the heading `section`.
    """

    def __init__(
        self, *flags: str, metavar: str | None = None, help: str = "", section: str = "Options"
    ) -> None:
        super().__init__(metavar=metavar, help=help)
        self.flags, self.section = flags, section


class Field:
    """One parameter of a command, as the command line sees it."""

    def __init__(self, parameter: Parameter) -> None:
        kind, declared = get_args(parameter.annotation)
        if get_origin(kind) in (Union, UnionType):
            (kind,) = (member for member in get_args(kind) if member is not NoneType)
        self.name, self.default, self.help = parameter.name, parameter.default, declared.help
        self.is_required = parameter.default is Parameter.empty
        self.is_repeated = get_origin(kind) is list
        self.kind = get_args(kind)[0] if self.is_repeated else kind
        self.choices = get_args(self.kind) if get_origin(self.kind) is Literal else ()
        self.metavar = declared.metavar or "|".join(self.choices) or self.name.upper()
        self.flags, self.section = declared.flags, declared.section
        if isinstance(declared, Option) and not self.flags:
            self.flags = ("--" + self.name.replace("_", "-"),)

    def value(self, given: Any) -> object:
        """What the command receives for the text or texts given, or for None."""
        if given is None:
            if self.is_required:
                raise InputError(self._place(), "missing; --help says what to give")
            return self.default
        return list(map(self._read, given)) if self.is_repeated else self._read(given)

    def _read(self, text: str) -> object:
        if self.choices:
            if text not in self.choices:
                hint = suggestion(text, self.choices)
                raise InputError(self._place(), f"{quoted(text)} is unknown; {hint}")
            return text
        try:
            return self.kind(text)
        except ValueError:
            raise InputError(self._place(), f"{quoted(text)} is not a whole number") from None

    def _place(self) -> str:
        return self.flags[-1] if self.flags else self.metavar.strip("-[]. ")


def fields(command: Callable[..., None]) -> list[Field]:
    return [Field(parameter) for parameter in signature(command).parameters.values()]


def call(program: str, command: Callable[..., None], arguments: Sequence[str]) -> None:
    """Call the command with what the `arguments` say, or print its help."""
    declared = fields(command)
    options, words = _Parser(declared).parse_args(list(arguments))
    if options.help:
        from refimpl.cli.usage import command_help

        print(command_help(program, command.__doc__ or "", declared))
        return
    given = vars(options) | dict(_by_position(declared, words))
    command(**{field.name: field.value(given.get(field.name)) for field in declared})


def _by_position(declared: Sequence[Field], words: list[str]) -> Iterator[tuple[str, object]]:
    for field in declared:
        if words and not field.flags:
            yield field.name, words if field.is_repeated else words[0]
            words = [] if field.is_repeated else words[1:]
    if words:
        raise InputError(quoted(words[0]), "the command takes no more arguments")


class _Parser(OptionParser):
    def __init__(self, declared: Sequence[Field]) -> None:
        super().__init__(add_help_option=False)
        self.add_option(*HELP_FLAGS, action="store_true")
        for field in declared:
            if field.flags:
                takes = "append" if field.is_repeated else "store"
                action = "store_true" if field.kind is bool else takes
                self.add_option(*field.flags, dest=field.name, action=action)

    def _match_long_opt(self, opt: str) -> str:
        """No abbreviations: the next new flag could make one ambiguous."""
        if not self.has_option(opt):
            known = (option.get_opt_string() for option in self.option_list)
            raise InputError(opt, f"no such option; {suggestion(opt, known, _SEE_HELP)}")
        return opt

    def error(self, msg: str) -> NoReturn:
        for pattern, cause in _PLAINER.items():
            if found := re.fullmatch(pattern, msg):
                raise InputError(found[1], cause)
        raise InputError("", msg)
