"""One label of a period: `7`, `Week 3`, `jan`, `Ene/24`, `2025-W03`, a date or a timestamp."""

import re
from datetime import date, timedelta
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from refimpl.formats.tables.names import folded

_MONTHS = (
    "january enero janeiro janvier januar januari gennaio janner",
    "february febrero fevereiro fevrier februar februari febbraio",
    "march marzo marco mars marz maerz mrz maart mrt",
    "april abril avril aprile",
    "may mayo maio mai maggio mei maj",
    "june junio junho juin juni giugno",
    "july julio julho juillet juli luglio",
    "august agosto aout augustus",
    "september septiembre setiembre setembro septembre settembre",
    "october octubre outubro octobre oktober ottobre",
    "november noviembre novembro novembre",
    "december diciembre dezembro decembre dezember dicembre",
)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_UNITS = {
    "week": "week weeks wk w cw kw semana semaine sem woche settimana",
    "month": "month months m mes mois monat mese",
    "quarter": "quarter qtr q trimestre",
    "day": "day days dia jour tag",
    "period": "period periods periodo periode per t",
}


def _by_prefix(names: tuple[str, ...]) -> dict[str, int]:
    spellings = [(n, name) for n, group in enumerate(names, 1) for name in group.split()]
    return {name[:end]: n for n, name in spellings for end in range(3, len(name) + 1)}


_MONTH_OF, _WEEKDAY_OF = _by_prefix(_MONTHS), _by_prefix(_WEEKDAYS)
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_FILLERS = frozenset(("de", "of", "st", "nd", "rd", "th", "wc", "we", "fy"))
NO_YEAR = 1804
"""A leap year that no table means, for days such as 05-Jan."""
TIME_OF_DAY = re.compile(
    r"[t ,]+\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|[+-][\d:]+)?$", re.I
)


class Stamp(NamedTuple):
    """The `number`th `unit`, which is "" for a bare number. A dated one has its first `day`;
    one that the calendar does not know, such as period 13, may still have a `year`."""

    unit: str
    number: int
    day: date | None = None
    year: int = 0

    @property
    def certainty(self) -> int:
        """3 for what only a period is called, down to 1 for what may as well be "SKU 7"."""
        if self.day or self.unit in (*_UNITS, "weekday"):
            return 3
        return 2 if self.unit in ("", "p") else 1


def unit_in(heading: str) -> str:
    """The unit that a heading such as "week_no" gives to bare numbers."""
    words = re.findall("[a-z]{2,}", folded(heading))
    return next((_UNIT_OF[w] for w in words if _UNIT_OF.get(w, "period") != "period"), "")


def resembles_period(label: str) -> bool:
    text = folded(label[:100])
    if re.search(r"\d|^#|^=|later|beyond", text):
        return True
    return any(get_close_matches(word, _MONTH_OF, 1, 0.8) for word in re.findall(r"\w+", text))


@lru_cache(maxsize=4096)
def stamp_of(label: str, unit: str = "", order: str = "") -> Stamp | None:
    """`unit` is that of bare numbers. `order` is "dmy" or "mdy"; without it, either will do.

    >>> stamp_of("Ene/24")[:3], stamp_of("W07")[:2], stamp_of("lead time")
    (('month', 1, datetime.date(2024, 1, 1)), ('week', 7), None)
    """
    text = TIME_OF_DAY.sub("", folded(label)) if len(label) <= 60 else ""
    if not text or text.startswith("-"):
        return None
    if re.fullmatch(r"\d{1,4}[.,]0+|\d([.,]\d+)?e\+0?\d", text):  # a whole number, formatted
        text = f"{float(text.replace(',', '.')):g}"
    text = re.sub(r"^([\d-]{10})/[\d-]{10}$", r"\1", text)  # a week, as pandas prints it
    text = re.sub(r"fy ?'?(\d\d)(?!\d)", r" 20\1 ", text)
    tokens = [t for t in re.findall(r"[^\W\d_]+|[0-9]+", text) if t not in _FILLERS]
    if len(tokens) > 3 and tokens[0] in _WEEKDAY_OF:
        del tokens[0]
    if len(tokens) == 1 and (packed := re.fullmatch(r"(20\d\d)(\d\d)(\d\d)?", tokens[0])):
        tokens = [part for part in packed.groups() if part]
    if re.fullmatch(r"\d+\. ?\d+\. ?\d+", text):
        order = order or "dmy"
    try:
        return _from_tokens(tokens, unit, order)
    except (ValueError, OverflowError):
        return None


def _from_tokens(tokens: list[str], unit: str, order: str) -> Stamp | None:
    shape = "".join(map(_shape, tokens))
    word = next((_UNIT_OF.get(t, t) for t in tokens if _shape(t) in "uw"), "")
    values = [int(t) if t.isdigit() else _MONTH_OF[t] for t in tokens if _shape(t) not in "uw"]
    match shape, values:
        case "n", [serial] if unit == "" and 40_000 < serial < 55_000:  # a date without its format
            return _dated(date(1899, 12, 30) + timedelta(serial))
        case "n" | "Y", [number]:
            return Stamp(unit, number)
        case "m", [month]:
            return Stamp("month", month)
        case "w", [] if word in _WEEKDAY_OF:
            return Stamp("weekday", _WEEKDAY_OF[word])
        case "un" | "nu" | "wn" | "wY", [number]:
            return Stamp(word, number)
        case ("Ym", [year, month]) | ("mY", [month, year]):
            return _in_year("month", month, year)
        case ("mn", [month, day]) | ("nm", [day, month]) if day < 10 or unit == "date":
            return _dated(date(NO_YEAR, month, day))
        case ("mn", [month, year]) | ("nm", [year, month]):
            return _in_year("month", month, year)
        case ("Yn" | "Yun", [year, number]) | ("nY" | "unY" | "nuY" | "unn", [number, year]):
            return _in_year(word or unit, number, year)
        case ("Ywn", [year, number]) | ("wnY", [number, year]):
            return Stamp(word, number, None, year)
        case ("Ynn" | "Ymn", [y, m, d]) | ("nmY" | "nmn", [d, m, y]) | ("mnY" | "mnn", [m, d, y]):
            return _dated(date(_full_year(y), m, d))
        case "nnY" | "nnn", [first, second, year]:
            day_first = order == "dmy" or (order == "" and first > 12)
            day, month = (first, second) if day_first else (second, first)
            return _dated(date(_full_year(year), month, day))
    return None


def _shape(token: str) -> str:
    """A Year, a number, a month, a unit or another word."""
    if token.isdigit():
        return "Y" if re.fullmatch(r"(19|20|21)\d\d", token) else "n"
    return "m" if token in _MONTH_OF else "u" if token in _UNIT_OF else "w"


def _in_year(unit: str, number: int, year: int) -> Stamp | None:
    year = _full_year(year)
    if unit == "period" or (unit, number) in (("month", 0), ("month", 13), ("week", 0)):
        return Stamp(unit, number, None, year)
    if unit == "week":
        if number == 53 != date(year, 12, 28).isocalendar().week:
            return Stamp(unit, number, None, year)
        return Stamp(unit, number, date.fromisocalendar(year, number, 1))
    if unit not in ("", "month", "quarter"):
        return None
    first_day = date(year, 3 * number - 2 if unit == "quarter" else number, 1)
    return Stamp(unit or "month", number, first_day)


def _dated(day: date) -> Stamp:
    return Stamp("day", day.day, day)


def _full_year(year: int) -> int:
    if 100 <= year < 1900 or year > 2199:
        raise ValueError(year)
    return year + 2000 if year < 100 else year
