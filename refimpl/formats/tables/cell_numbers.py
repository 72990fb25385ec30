"""Exact numbers from cells, with decimal commas, grouped thousands and currency signs."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from refimpl.formats.tables.grid import INVISIBLE, Cell
from refimpl.model import InputError
from refimpl.model.numbers import exact

MILLION = 10**6
_CURRENCY = r"(?:[A-Z]{0,2}\$|[€£¥₹]|EUR|USD|GBP|CHF)"
_DRESSING = re.compile(rf"^'|^{_CURRENCY} ?| ?{_CURRENCY}$")
_DASHES = ("-", "\N{EN DASH}", "\N{EM DASH}")
_WIDE_SIGNS = str.maketrans("\u2212\uff0d\uff0c\uff0e", "--,.", INVISIBLE)
_NEGATIVE = re.compile(r"^\(([^-+]+)\)$|^([^-+]+)-$")  # as accountants and SAP write it
_MEASURED = re.compile(
    r"[~<>≈]? ?-?\d[\d.,\s]*[^\d\s.,:/%-].{0,15}|[a-złč]{1,3}\.? ?\d[\d.,\s]*(\D{1,9})?|[=#].*"
)
_OR_IGNORE = "or leave out its whole row or column with --ignore"
_APOSTROPHES = "'\N{RIGHT SINGLE QUOTATION MARK}"


def _spelling(mark: str, other: str) -> re.Pattern[str]:
    group = f"[{other} {_APOSTROPHES}]"
    lakhs = "[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if other == "," else "0"
    whole = f"[0-9]+|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+|{lakhs}"
    return re.compile(
        rf"([+-]?)(?=[{mark}]?[0-9])({whole})?(?:[{mark}]([0-9]*))?([eE][+-]?[0-9]+)?"
    )


_SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}


def readings(text: str) -> dict[str, str]:
    """The plain number that the text stands for, under each decimal mark that fits.

    >>> readings("1,200"), readings("€ 1.200,5")
    ({'point': '1200', 'comma': '1.200'}, {'comma': '1200.5'})
    """
    if len(text) > 1_000:
        return {}
    if not text.isascii():
        digits = "".join(" " if c.isspace() else str(unicodedata.decimal(c, c)) for c in text)
        text = digits.translate(_WIDE_SIGNS)
    bare = _DRESSING.sub("", text)
    if bare in _DASHES:  # an accountant's zero
        bare = "0"
    bare = _NEGATIVE.sub(r"-\1\2", bare)
    if re.fullmatch("[0-9]+(/[0-9]+)?", bare):
        return dict.fromkeys(_SPELLINGS, bare)
    found = {}
    for mark, spelling in _SPELLINGS.items():
        if match := spelling.fullmatch(bare):
            sign, whole, decimals, exponent = match.groups("")
            digits = re.sub("[^0-9]", "", whole) or "0"
            found[mark] = sign + digits + (f".{decimals}" if decimals else "") + exponent
    return found


def is_number(cell: Cell) -> bool:
    return cell.typed or (cell.text not in _DASHES and bool(readings(cell.text)))


def is_quantity(cell: Cell) -> bool:
    """Whether a cell is meant as a number, as `100 kg` or `#N/A` is, though it may not be one."""
    return is_number(cell) or bool(_MEASURED.fullmatch(cell.text))


class NumberReader:
    """Reads `1,200` by the decimal mark that the user gives, or that the other numbers show."""

    def __init__(self, cells: Iterable[Cell], mark: str | None) -> None:
        self._given = mark
        self._readings = {text: readings(text) for text in {c.text for c in cells if not c.typed}}
        shown = {next(iter(found)) for found in self._readings.values() if len(found) == 1}
        self.mark = mark or (shown.pop() if len(shown) == 1 else None)
        self._known: dict[tuple[str, bool], Fraction] = {}
        self._rough = {("", False): 0}

    def read(self, cell: Cell) -> Fraction:
        """The number, which may be negative."""
        if (key := (cell.text, cell.typed)) not in self._known:
            self._known[key] = exact(cell.text if cell.typed else self._plain(cell), cell.place)
        return self._known[key]

    def rough(self, cell: Cell) -> int:
        """In millionths, for finding sums. What is in doubt gets some value, and no error."""
        if (key := (cell.text, cell.typed)) not in self._rough:
            try:
                self._rough[key] = round(self.read(cell) * MILLION)
            except InputError:
                whole = [n for n in self._readings.get(cell.text, {}).values() if n.isdigit()]
                self._rough[key] = int(whole[0][:99]) * MILLION if whole else 0
        return self._rough[key]

    def _plain(self, cell: Cell) -> str:
        found = self._readings[cell.text]
        if self.mark in found:
            return found[self.mark]
        if not found:
            raise cell.error(_why_not_a_number(cell.text))
        if self._given:
            raise cell.error(f"is not a number with --decimal {self._given}")
        if len(set(found.values())) > 1:
            raise cell.error(two_readings(found))
        return next(iter(found.values()))


def two_readings(found: dict[str, str]) -> str:
    point, comma = (found[mark] for mark in _SPELLINGS)
    return f"is {point} with --decimal point, and {comma} with --decimal comma; choose one"


def _why_not_a_number(text: str) -> str:
    if text.startswith("="):
        return "has no saved value; make a spreadsheet recalculate every formula, and save the file"
    if text.endswith("%"):
        return f"is a percentage; write a quantity or an amount of money, {_OR_IGNORE}"
    if text[0] != "#" and _MEASURED.fullmatch(text):
        return f"is not a plain number; write all numbers in one unit and without it, {_OR_IGNORE}"
    return f"is not a number; correct it, {_OR_IGNORE}"
