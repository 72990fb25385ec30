"""What all plots share. Importing this loads matplotlib, but never pyplot or a window."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from refimpl.formats.files import Source, write_atomically
from refimpl.model.text import printable

COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b5ea7", "#b8a400")
GREY = "#b4b9bf"
_FALLBACK_FONTS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")


class Picture(Figure):
    """A figure that a notebook shows even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return _rendered(self, "png")


@contextmanager
def house_style() -> Iterator[None]:
    installed = {font.name for font in fontManager.ttflist}
    settings: dict[Any, object] = {
        "font.family": ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)],
        "font.size": 9,
        "text.parse_math": False,  # a name with dollar signs is not a formula
        "text.usetex": False,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "legend.frameon": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "cmils",
    }
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def save_picture(figure: Figure, path: Source) -> None:
    write_atomically(path, _rendered(figure, Path(path).suffix[1:].lower()))


def short(label: str, most: int) -> str:
    """Cut in the middle, since long names tend to differ at their ends."""
    text = printable(label)
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-(most // 2 - 1) :]}"


def _rendered(figure: Figure, kind: str) -> bytes:
    content = io.BytesIO()
    with house_style():
        undated = {"Date": None} if kind == "svg" else None
        figure.savefig(content, format=kind, dpi=130, metadata=undated)
    return content.getvalue()
