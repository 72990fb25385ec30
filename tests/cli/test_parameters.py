from pathlib import Path
from typing import Annotated, Literal

import pytest

from refimpl import InputError, __version__
from refimpl.cli import main
from refimpl.cli.parameters import Argument, Option, call


def received(line):
    seen = {}

    def command(
        folder: Annotated[Path, Argument(help="Where.")],
        words: Annotated[list[str] | None, Argument(metavar="[WORD]...")] = None,
        max_cases: Annotated[int, Option(metavar="N", help="How many.")] = 5,
        side: Annotated[Literal["left", "right"] | None, Option()] = None,
        names: Annotated[list[str] | None, Option("-n", "--name")] = None,
        as_json: Annotated[bool, Option("--json")] = False,
    ):
        """Does a thing."""
        seen.update(locals())

    call("tool", command, line.split())
    return {name: value for name, value in seen.items() if name != "seen" and value}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("-", {"folder": Path("-")}),
        ("--max-cases 010 f --side=left", {"max_cases": 10, "side": "left"}),
        ("f a --json b", {"words": ["a", "b"], "as_json": True}),
        ("f -n -1/2 --name --json -nc", {"names": ["-1/2", "--json", "c"]}),
        ("f -- a --json -- -h", {"words": ["a", "--json", "--", "-h"]}),
        ("f --side left --side right", {"side": "right"}),
    ],
)
def test_a_command_receives_what_the_line_says(line, expected):
    assert received(line) == {"folder": Path("f"), "max_cases": 5} | expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--json", "FOLDER: missing; --help says what to give"),
        ("f --max-case 3", '--max-case: no such option; did you mean "--max-cases"'),
        ("f -x", "-x: no such option; --help lists them all"),
        ("f --zzz", "--zzz: no such option; --help lists them all"),
        ("f --max-cases", "--max-cases: a value must follow this option"),
        ("f --max-cases 1.5", '--max-cases: "1.5" is not a whole number'),
        ("f --side lift", '--side: "lift" is unknown; did you mean "left"'),
        ("f --json=no", "--json: this option takes no value"),
    ],
)
def test_a_mistake_is_named(line, message):
    with pytest.raises(InputError, match=message):
        received(line)


def test_help_lists_every_parameter_and_runs_nothing(capsys):
    assert received("-h") == {}
    assert capsys.readouterr().out.splitlines() == [
        "Usage: tool [OPTIONS] FOLDER [WORD]...",
        "",
        "  Does a thing.",
        "",
        "Arguments:",
        "  FOLDER     Where.",
        "  [WORD]...",
        "",
        "Options:",
        "  --max-cases N      How many. Default: 5.",
        "  --side left|right",
        "  -n, --name NAMES",
        "  --json",
        "  -h, --help         Show this message and exit.",
    ]


@pytest.mark.parametrize(
    ("line", "code", "start"),
    [
        ("", 0, "Usage: cmils COMMAND"),
        ("--version", 0, f"cmils {__version__}\n"),
        ("fixtures --help", 0, "Usage: cmils fixtures COMMAND"),
        ("fixtures", 2, "cmils: COMMAND: missing; expected one of list"),
        ("slove", 2, 'cmils: COMMAND: "slove" is unknown; did you mean "solve"?'),
        ("verify a b c", 2, 'cmils: "c": the command takes no more arguments'),
    ],
)
def test_the_command_is_chosen_by_the_first_word(line, code, start, capsys):
    assert main(line.split()) == code
    assert capsys.readouterr()[bool(code)].startswith(start)
