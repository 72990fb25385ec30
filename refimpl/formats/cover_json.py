"""The format cmils-cover/1, for Interval-KC, Laminar-KC and knapsack cover."""

from collections.abc import Mapping
from fractions import Fraction

from refimpl.formats.files import Source, decode, read_bytes, source_name
from refimpl.formats.strict_json import expect_format, fields, json_number, parse_json
from refimpl.model import InputError, Interval, IntervalCover, KnapsackCover, LaminarCover
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_COMMON_DIGITS, MAX_PERIODS
from refimpl.model.numbers import amount, common_denominator, entries, whole

COVER_FORMAT = "cmils-cover/1"
MAX_REQUIREMENTS = 100_000


class CoverGiven(InputError):
    """A file was read as lot-sizing, and holds this `cover`. A pipe cannot be read again."""

    def __init__(self, place: str, cover: IntervalCover) -> None:
        takers = "solve, verify, judge and explain take one, as does refimpl.covers.load_cover"
        super().__init__(place, f"this is a cover and not a lot-sizing instance; {takers}")
        self.cover = cover


def load_cover(source: Source) -> IntervalCover:
    """Read a cover from the JSON file `source`; "-" is standard input.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "cover.json")
    ...     _ = path.write_text('''{"format": "cmils-cover/1",
    ...         "capacity": [5, 5], "cost": [1, 2], "requirements": [[0, 2, 4]]}''')
    ...     type(load_cover(path)).__name__
    'KnapsackCover'
    """
    with inside(source_name(source)):
        return cover_from_json(parse_json(decode(read_bytes(source))))


def is_cover(document: object) -> bool:
    """Whether parsed JSON is meant as a cover, even if it is not a valid one."""
    if not isinstance(document, Mapping):
        return False
    if "format" not in document:
        return "requirements" in document
    return str(document["format"]).startswith("cmils-cover/")


def cover_from_json(document: object) -> IntervalCover:
    """A cover from parsed JSON, of the narrowest of the three classes that holds it."""
    expect_format(document, COVER_FORMAT)
    top = fields(document, ("format", "capacity", "cost", "requirements"))
    capacity, cost = _by_knapsack(top["capacity"], "capacity"), _by_knapsack(top["cost"], "cost")
    requirements: dict[Interval, Fraction] = {}
    for number, row in enumerate(entries(top["requirements"], "requirements", MAX_REQUIREMENTS), 1):
        with inside(f"requirements, entry {number}"):
            if len(cells := entries(row, "", 100)) != 3:
                raise InputError("", "expected [a, b, R]: knapsacks a + 1 to b must hold R")
            if (interval := (whole(cells[0], "a"), whole(cells[1], "b"))) in requirements:
                raise InputError("", "the interval ({}, {}] is given twice".format(*interval))
            requirements[interval] = amount(cells[2], "R")
    if common_denominator((*capacity, *cost, *requirements.values()), MAX_COMMON_DIGITS) is None:
        cause = f"their common denominator passes the limit of {MAX_COMMON_DIGITS:,} digits"
        raise InputError("numbers", cause)
    return narrowest(IntervalCover(capacity, cost, requirements))


def narrowest(cover: IntervalCover) -> IntervalCover:
    """The same cover, as a `KnapsackCover` or a `LaminarCover` if it is one."""
    everything = (0, len(cover.cost))
    if cover.requirements.keys() <= {everything}:
        return KnapsackCover(cover.capacity, cover.cost, cover.requirements.get(everything, 0))
    try:
        return LaminarCover(cover.capacity, cover.cost, cover.requirements)
    except InputError:  # two intervals cross
        return cover


def cover_to_json(cover: IntervalCover) -> dict[str, object]:
    """The document that `cover_from_json` reads back as the same cover."""
    rows = sorted(cover.requirements.items())
    return {
        "format": COVER_FORMAT,
        "capacity": list(map(json_number, cover.capacity)),
        "cost": list(map(json_number, cover.cost)),
        "requirements": [[a, b, json_number(required)] for (a, b), required in rows],
    }


def _by_knapsack(values: object, field: str) -> list[Fraction]:
    listed = entries(values, field, MAX_PERIODS)
    return [amount(value, f"{field}, knapsack {s}") for s, value in enumerate(listed, 1)]
