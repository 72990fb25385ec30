"""Which rows count: --where, and the columns that sort rows into kinds."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from refimpl.formats.tables.grid import Grid, Line, filled, filled_down
from refimpl.formats.tables.names import Names, folded, obvious_role, shell_word
from refimpl.formats.tables.options import FIELDS, every
from refimpl.formats.tables.stamps import stamp_of
from refimpl.model import InputError
from refimpl.model.text import listed, quoted

_MOST_KINDS = 8
# These words only spare or force a question: under any other heading, the cells decide.
_KIND = re.compile(r"\b(statu[st]|state|e?sta[dt]o|typ|tipo|kind|versi|s[cz]enario|measure)")
_WHO_OR_WHERE = re.compile(
    r"customer|client|kunde|site|plant|werk|usine|standort|warehouse|depot|lager|almacen|store"
    r"|location|region|country|branch|channel|ship.?to|sold.?to|supplier|famil|name|descri"
    r"|\b(dc|ref|reference|no|nr|id|number|[sp]o)\b|^(sales )?order$"
)


def selected_rows(table: Grid, names: Names) -> Grid:
    """The header, and the rows that pass --where. Of a column's wanted values, any one will do."""
    header, *rows = table
    tests: dict[tuple[int, bool], list[str]] = defaultdict(list)
    for column, sign, value in names.filters:
        found = [j for j, cell in enumerate(header) if names.is_called(column, cell)]
        if not found and names.wanted == "demand":
            headings = listed((cell.text for cell in filled(header)), most=12)
            raise InputError("--where", f"{quoted(column)} is not in {headings}")
        for j in found[:1]:
            tests[j, sign == "="].append(value)
    for (j, wanted), values in tests.items():
        hits = {row[j].text for row in rows if any(names.is_called(v, row[j]) for v in values)}
        if wanted and not hits and names.wanted == "demand":
            present = listed(dict.fromkeys(row[j].text for row in rows))
            raise header[j].error(f"has {present}, so --where leaves no row")
        if hits:
            names.settled.add(header[j])
            rows = [r for r in rows if (r[j].text in hits) == wanted or _is_for_all(r, j, names)]
    return [header, *rows]


def joined_products(table: Grid, names: Names) -> Grid:
    """With --product repeated, one column of names such as "Leeds / H-1" replaces the several."""
    given = every(names.options, "product")
    found = [
        [j for j, cell in enumerate(table[0]) if names.is_called(name, cell)] for name in given
    ]
    if len(given) < 2 or not all(found):
        if len(given) > 1 and names.wanted == "demand":
            raise InputError(
                "--product", f"{quoted(given[found.index([])])} is not a column's heading"
            )
        return table
    keys = [j for j, *_ in found]
    outer = zip(*(filled_down([row[j] for row in table]) for j in keys), strict=True)
    joined: Grid = []
    for row, parts in zip(table, outer, strict=True):
        special = [row[j] for j in keys if names.role(row[j]) in ("total", "ignored", *FIELDS)]
        text = " / ".join(cell.text for cell in parts) if row[keys[-1]].text else ""
        name = next(iter(special), parts[0]._replace(text=text)) if joined else parts[0]
        joined.append([name, *(cell for j, cell in enumerate(row) if j not in keys)])
    return joined


def check_kinds(column: Line, products: Sequence[str], names: Names, timed: bool = False) -> None:
    """Ask about a column that sorts the rows into a few kinds, since some may not be demand.

    With `timed`, each row is a period of its own, and so there is less reason to ask."""
    heading, *cells = column
    kinds = Counter(folded(cell.text) for cell in cells)
    if len(kinds) < 2 or names.role(heading) or heading in names.settled:
        return
    if not (_KIND.search(folded(heading.text)) or names_measures(column)):
        if timed or len(kinds) > _MOST_KINDS or only_describes(heading.text):
            return
        stamps = [stamp_of(kind) for kind in kinds if kind]
        repeated = len(cells) >= 2 * len(kinds) and min(kinds.values()) > 1
        coded = all(re.search(r"\d", kind) for kind in kinds) and kinds.keys() != {"0", "1"}
        pairs = set(zip(products, (cell.text for cell in cells), strict=True))
        if (
            all(stamp and stamp.certainty == 3 for stamp in stamps)
            or (
                coded
                and (2 * len(kinds) > len(cells) or any(re.search(r"\d[.,]\d", k) for k in kinds))
            )
            or (repeated and len(pairs) == len(set(products)))  # it describes the products
        ):
            return
    raise kinds_error(column, names, "sorts the rows into")


def names_measures(column: Line) -> bool:
    """Whether a column says that some rows are demand, a cost or a stock, and others are not."""
    texts = {folded(cell.text) for cell in column[1:] if cell.text}
    return len(texts) > 1 and any(obvious_role(t) in ("demand", *FIELDS) for t in texts - {"units"})


def kinds_error(column: Line, names: Names, cause: str, key: str = "") -> InputError:
    """`key` is the heading of the products, if the column may tell equal products apart."""
    heading, kinds = column[0], list(dict.fromkeys(cell.text for cell in column[1:]))
    own, name = shell_word(heading), heading.text or heading.place
    apart = f"--product {own} --product {key}" if key else f"--product {own}"
    return heading.error(
        f"{cause} {listed(kinds, most=_MOST_KINDS)}, and only some rows may be demand; keep some"
        f' with --where "{name[:40]}=VALUE", drop some with --where "{name[:40]}!=VALUE",'
        f" count them all with --ignore {own}, or plan for each separately with {apart}"
    )


def check_no_total(column: Line, amounts: Sequence[dict[Hashable, int]], names: Names) -> None:
    """Rows for "all sites" beside those for each site would double the demand."""
    shares: dict[str, Counter[Hashable]] = defaultdict(Counter)
    whole: Counter[Hashable] = Counter()
    for cell, amount in zip(column[1:], amounts, strict=True):
        shares[cell.text].update(amount)
        whole.update(amount)
    for kind, share in shares.items():
        named = obvious_role(kind) == "total"
        halves = (named or (len(shares) > 2 and len(share) > 1)) and +(share + share) == +whole
        if halves and names.role(column[0]) != "ignored":
            cause = f"has rows for {quoted(kind)} that are the sum of the others"
            advice = f'drop them with --where "{column[0].text}!={kind}", or count them too with'
            raise column[0].error(f"{cause}; {advice} --ignore {shell_word(column[0])}")


def only_describes(heading: str) -> bool:
    """Whether a column says whose or where a demand is, and not whether it is one."""
    words = folded(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading))
    return bool(_WHO_OR_WHERE.search(words)) and not _KIND.search(words)


def _is_for_all(row: Line, column: int, names: Names) -> bool:
    """A row of capacities that names no site holds for the one that is chosen."""
    named = [cell for cell in row[:4] if names.role(cell) in FIELDS]
    return bool(named) and (not row[column].text or column == 0 == row.index(named[0]))
