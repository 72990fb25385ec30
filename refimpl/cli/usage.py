"""The text of `--help`."""

from collections.abc import Mapping, Sequence
from shutil import get_terminal_size
from textwrap import TextWrapper

from refimpl.cli.parameters import HELP_FLAGS, Field

_WIDEST_TERM = 24


def command_help(program: str, about: str, fields: Sequence[Field]) -> str:
    sections: dict[str, dict[str, str]] = {"Arguments": {}, "Options": {}}
    for field in fields:
        sections.setdefault(field.section, {})[_term(field)] = _meaning(field)
    sections["Options"][", ".join(HELP_FLAGS)] = "Show this message and exit."
    return help_text(" ".join([program, "[OPTIONS]", *sections["Arguments"]]), about, sections)


def help_text(usage: str, about: str, sections: Mapping[str, Mapping[str, str]]) -> str:
    """Each section has a heading, and terms with their meanings."""
    width = min(max(get_terminal_size().columns, 60), 100) - 2
    parts = [f"Usage: {usage}"]
    parts += (_wrapped(paragraph, "  ", width) for paragraph in about.split("\n\n"))
    for heading, meanings in sections.items():
        if meanings:
            room = min(max(map(len, meanings)), _WIDEST_TERM)
            lines = [f"{heading}:"]
            for term, meaning in meanings.items():
                if len(term) > room:
                    lines.append(f"  {term}")
                    term = ""
                lines.append(_wrapped(meaning, f"  {term:{room}}  ", width))
            parts.append("\n".join(lines))
    return "\n\n".join(parts)


def _term(field: Field) -> str:
    value = "" if field.kind is bool else field.metavar
    return f"{', '.join(field.flags)} {value}".strip()


def _meaning(field: Field) -> str:
    if field.is_required and field.flags:
        return f"{field.help} Required."
    is_worth_saying = not field.is_required and field.default is not None and field.kind is not bool
    return f"{field.help} Default: {field.default}." if is_worth_saying else field.help


def _wrapped(text: str, start: str, width: int) -> str:
    wrapper = TextWrapper(width, start, " " * len(start), break_on_hyphens=False)
    return wrapper.fill(" ".join(text.split())) or start.rstrip()
