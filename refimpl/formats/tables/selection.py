"""Which rows count: --where, and the columns that sort rows into kinds."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from operator import itemgetter

from refimpl.formats.tables.grid import Cell, Grid, Line, filled, filled_down
from refimpl.formats.tables.names import Names, folded, obvious_role, shell_word
from refimpl.formats.tables.options import FIELDS, every
from refimpl.model import InputError
from refimpl.model.text import listed, quoted

_Amounts = Iterable[tuple[Hashable, int]]
"""A row's quantities, each with a key that says where it counts."""
_MOST_KINDS = 8
# These words only force or spare a question: under any other heading, the cells decide.
_KIND = re.compile(r"\b(statu[st]|state|e?sta[dt]o|typ|tipo|kind|versi|s[cz]enario|measure)")
_OF_PRODUCTS = re.compile(r"name|descri|famil|categor|group|class|brand|colou?r|unit|uom")
_REMARKS = re.compile(r"(note|comment|remark|description)s?")
_WHO_OR_WHERE = re.compile(
    r"((customer|client|kunde|site|plant|werk|usine|standort|warehouse|depot|lager|almacen|store"
    r"|location|region|country|city|branch|channel|shipto|soldto|supplier|dc|ref|reference|[sp]o"
    r"|sales|order|no|nr|id|number|nummer)[ens]?(name|code|group|party)?)+"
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
            names.filtered.add(header[j])
            rows = [r for r in rows if (r[j].text in hits) == wanted or _is_for_all(r, j, names)]
    return [header, *rows]


def joined_products(table: Grid, names: Names) -> Grid:
    """With --product repeated, one column of names such as "Leeds / H-1" replaces the several."""
    given = every(names.options, "product")
    keys = [next((j for j, c in enumerate(table[0]) if names.is_called(n, c)), -1) for n in given]
    if -1 in keys[1:] and names.wanted == "demand":
        raise InputError("--product", f"{quoted(given[keys.index(-1)])} is not a column's heading")
    if len(keys) < 2 or -1 in keys:
        return table
    outer = zip(*(filled_down([row[j] for row in table]) for j in keys), strict=True)
    joined: Grid = []
    for row, parts in zip(table, outer, strict=True):
        special = [row[j] for j in keys if names.role(row[j]) in ("total", "ignored", *FIELDS)]
        text = " / ".join(cell.text for cell in parts) if row[keys[-1]].text else ""
        name = next(iter(special), parts[0]._replace(text=text)) if joined else parts[0]
        joined.append([name, *(cell for j, cell in enumerate(row) if j not in keys)])
    return joined


def check_kinds(column: Line, products: Line, names: Names, timed: bool = False) -> None:
    """Ask about a column that sorts the rows into a few kinds, since some may not be demand.

    `products` is the column of products, if there is one. With `timed`, each row is a period of
    its own, and so there is less reason to ask."""
    heading, *cells = column
    kinds, words = Counter(folded(cell.text) for cell in cells), folded(heading.text)
    if len(kinds) < 2 or names.is_settled(heading) or names.role(heading) not in (None, "other"):
        return
    if not (_KIND.search(words) or names_measures(column)):
        if timed or len(kinds) > _MOST_KINDS or is_who_or_where(heading) or _REMARKS.match(words):
            return
        numbered = all(re.search(r"\d", kind) for kind in kinds if kind) and kinds.keys() != {
            "0",
            "1",
        }
        varied = len(kinds) == len(cells) or len(kinds) > max(2, len(cells) // 2)
        if numbered and (varied or names.role(heading) or re.search(r"\d[.,]\d", " ".join(kinds))):
            return  # order numbers, dates or prices
        pairs = {(name.text, cell.text) for name, cell in zip(products[1:], cells, strict=False)}
        steady = 0 < len(pairs) == len({name for name, _ in pairs})
        grouping = min(kinds.values()) > 1 or len(kinds) == len(pairs) > 2
        if steady and (numbered or grouping or _OF_PRODUCTS.search(words)):
            return  # it describes the products
    raise kinds_error(column, products[0] if products else None)


def names_measures(column: Line) -> bool:
    """Whether a column says that some rows are demand, a cost or a stock, and others are not."""
    texts = {folded(cell.text) for cell in column[1:] if cell.text}
    return len(texts) > 1 and any(obvious_role(t) in ("demand", *FIELDS) for t in texts - {"units"})


def kinds_error(column: Line, key: Cell | None) -> InputError:
    """`key` is the heading of the products."""
    heading, kinds = column[0], list(dict.fromkeys(cell.text for cell in column[1:]))
    own = shell_word(heading)
    name = own.strip('"')
    cause = f"sorts the rows into {listed(kinds, most=_MOST_KINDS)}, and not all may be demand"
    apart = f"--product {own}" + (f" --product {shell_word(key)}" if key else "")
    yearly = all(re.fullmatch(r"\D{0,4}\d\d(\d\d)?(/\d+)?", kind) for kind in kinds)
    years = 'if these are years, head the column "year"; otherwise ' * yearly
    return InputError(
        heading.place,
        f"{quoted(heading.text) if heading.text else 'this column'} {cause}; {years}keep some with"
        f' --where "{name}=VALUE", or drop some with --where "{name}!=VALUE"; if all are demand,'
        f" add them up with --ignore {own}, or plan for each with {apart}",
    )


def which_products(headings: Line) -> InputError:
    cause = f"{listed(cell.text or cell.place for cell in headings)} could each name the products"
    advice = "choose one with --product, or repeat that option to plan for each combination"
    return InputError(f"row {headings[0].row}", f"{cause}; {advice}")


def check_no_total(column: Line, amounts: Iterable[_Amounts], names: Names) -> None:
    """Rows for "all sites" beside those for each site would double the demand."""
    shares: dict[str, dict[Hashable, int]] = defaultdict(lambda: defaultdict(int))
    whole: dict[Hashable, int] = defaultdict(int)
    for cell, row in zip(column[1:], amounts, strict=True):
        for key, amount in filter(itemgetter(1), row):
            shares[cell.text][key] += 2 * amount
            whole[key] += amount
    is_telling = len(shares) > 2 and len(whole) > 1
    for kind, doubled in shares.items():
        halves = doubled == whole and (is_telling or obvious_role(kind) == "total")
        if halves and names.role(column[0]) != "ignored":
            cause = f"has rows for {quoted(kind)} that are the sum of the others"
            advice = f'drop them with --where "{column[0].text}!={kind}", or count them too with'
            raise column[0].error(f"{cause}; {advice} --ignore {shell_word(column[0])}")


def is_who_or_where(heading: Cell) -> bool:
    """Whether a column says whose or where a demand is, and not whether it is one."""
    return bool(_WHO_OR_WHERE.fullmatch(re.sub("[^a-z]", "", folded(heading.text[:40]))))


def _is_for_all(row: Line, column: int, names: Names) -> bool:
    """A row of capacities that names no site holds for the one that is chosen."""
    named = [cell for cell in row[:4] if names.role(cell) in FIELDS]
    return bool(named) and (not row[column].text or column == 0 == row.index(named[0]))
