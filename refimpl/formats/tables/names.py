"""What a heading means: by the user's options first, and else by its words."""

import re
import unicodedata
from collections.abc import Container
from fnmatch import fnmatchcase
from functools import lru_cache

from refimpl.formats.tables.cell_numbers import readings
from refimpl.formats.tables.grid import INVISIBLE, Cell, Grid, Line
from refimpl.formats.tables.options import FIELDS, TableOptions, every, flag
from refimpl.model import InputError
from refimpl.model.text import listed, quoted

# Matched against a heading's letters alone, without accents. English first, then the usual
# Spanish, Portuguese, French, German and Italian words.
_OBVIOUS = {
    "order_cost": "(fixed)?(order|ordering|setup|fixed)costs?|setup|(rust|bestell)kosten"
    "|(cost[oe]|custo|cout)(de)?(pedido|preparacion|setup|commande|lancement)",
    "capacity": "(production|order|available|max)?(capacity|capacities|cap)"
    "|capacidade?|capacit[ea]|kapazitat",
    "holding_cost": "(unit)?(inventory)?(holding|inventory|storage|carrying)costs?|holding"
    "|lagerkosten|(cost[oe]|custo|cout)(de)?(inventario|almacenamiento|estoque|stockage)",
    "unit_cost": "(unit)?(unit|production|purchase|variable)costs?|costperunit|stuckkosten"
    "|(cost[oe]|custo|cout)(unitario|unitaire|deproduccion|deproduction)",
    "initial_stock": "(initial|opening|starting|beginning)(stock|inventory)|anfangsbestand"
    "|(stock|inventory|qty)?onhand|(stock|inventario|estoque)ini[ct]ial",
    "product": "(product|item|sku|part|material|article|produ[ck]?to?|produit|prodotto|artikel"
    "|artic[uo]lo)s?(id|name|code|no|nr|number|nummer)?",
    "period": "(time)?(period|week|month|day|quarter)s?(id|no|nr|number|start|starting|ending)?"
    "|(due|delivery|required|ship|order)?(date|week)|due|time|timestamp|t|wk|kw|period[oe]"
    "|semana|semaine|woche|settimana|mes|mois|monat|mese|fecha|datum|data|dia|jour|tag",
    "year": "(fiscal|financial|calendar)?(year|yr)|fy|ano|annee|(geschafts)?jahr|anno",
    "demand": "(demand|forecast|requirement|sale)s?(qty|quantity|forecast)?|units"
    "|(order|ordered)?(qty|quantity)(ordered)?|demand[ae]|domanda|bedarf|nachfrage|menge"
    "|cantidad|quantite|quantidade",
    "total": "(grand|sub|row|column)?(totals?|sum)(general|geral|demand)?|all"
    "|totale|totaal|totaux|summe|gesamt(summe|ergebnis)?|suma|soma|somme",
    "other": "leadtimes?(days|weeks|months)?|(unit|sales|selling)?price|preis|prix|pre[cz]+i?o"
    "|safetystock|moq|weight|(closing|ending)(stock|inventory)|lotsize|notes?|comments?|remarks?"
    "|description|uom|average|avg|mean|ytd|work(ing)?days|index|id|no|nr|row|line",
}
_PATTERNS = {
    role: re.compile(f"({names})(per(unit|item|period|order))*(units|pcs|eur|usd|gbp)?")
    for role, names in _OBVIOUS.items()
}
_RESEMBLING = {
    "total": r"\b(sub)?total|\bsum\b|cumul",
    "capacity": r"capaci|kapazit",
    "order_cost": r"\bset ?up\b|\border(ing)? cost",
    "holding_cost": r"\bholding\b",
    "unit_cost": r"\bcost[soe]?\b|kosten\b",
    "initial_stock": r"\binventory\b|^stock\b|(initial|opening|current|start) stock|on hand",
}
# A remark in brackets is dropped, unless it changes the scale: "Holding cost (% a year)".
_REMARK = re.compile(
    r"[(\[](?![^)\]]*(%|000|year|annual|month|week|hour|\bh\b|\bk\b))[^()\[\]]*[)\]]"
)


def folded(text: str) -> str:
    """Without the case, accents, spacing and final stop in which two spellings of a name differ."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in letters if not ("\u0300" <= c <= "\u036f" or c in INVISIBLE))
    return " ".join(text.casefold().split()).removesuffix(".")


@lru_cache(maxsize=4096)
def obvious_role(text: str) -> str | None:
    """
    >>> obvious_role("Set-up cost (EUR)"), obvious_role("demand_units"), obvious_role("bolts")
    ('order_cost', 'demand', None)
    """
    words = _REMARK.sub("", folded(text[:200])).strip()
    if symbol := re.fullmatch(r"([dhp])(_t|_\{t\}|\[t\]|\(t\))", folded(text[:9])):
        return {"d": "demand", "h": "holding_cost", "p": "unit_cost"}[symbol[1]]
    if re.search(r"[\W_][a-z]$", words):  # "demand A" is not the Spanish "demanda"
        return None
    letters = re.sub(r"[^\w%]|_", "", words)
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(letters)), None)


def resembled_role(text: str) -> str | None:
    """What a heading such as "Line 2 capacity" may mean, though it is not obvious."""
    words = folded(re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", text[:200]))
    return next((role for role, hint in _RESEMBLING.items() if re.search(hint, words)), None)


class Names:
    """The roles of headings: a key of `_OBVIOUS`, "ignored", or None for an ordinary name.

    In a second table, the `wanted` field takes the place of demand.
    """

    def __init__(self, options: TableOptions, grid: Grid, wanted: str = "demand") -> None:
        self.options, self.wanted = options, wanted
        self._named = {
            role: names[0]
            for role in ("product", "period", "demand", *FIELDS)
            if wanted == "demand"
            and (names := every(options, role))
            and not (role in FIELDS and readings(names[0]))
        }
        self._patterns = {option: every(options, option) for option in ("ignore", "keep")}
        self.filters = list(map(_filter, every(options, "where")))
        self.filtered: set[Cell] = set()
        """The headings of the columns by which --where has chosen rows."""
        given = {*self._named.values(), *(text for f in self.filters for text in f)}
        given.update(*self._patterns.values())
        self._exact = given and given.intersection(cell.text for row in grid for cell in row)

    def is_called(self, name: str, cell: Cell) -> bool:
        """If the table has the `name` in its exact spelling, then no other spelling will do."""
        if name in self._exact or not name:
            return name == cell.text
        pattern, text = folded(name), folded(cell.text)
        matches = pattern == text or fnmatchcase(text or folded(cell.place), pattern)
        return matches or name == cell.place

    def role(self, heading: Cell) -> str | None:
        if self.matches("ignore", heading):
            return "ignored"
        if named := [role for role, name in self._named.items() if self.is_called(name, heading)]:
            return named[0]
        role = obvious_role(heading.text)
        is_key = role in ("product", "period") and heading.text not in self._exact
        if self.matches("keep", heading) and not is_key:
            role = None
        if self.wanted != "demand":
            if role in FIELDS or folded(heading.text) == self.wanted:
                return "demand" if role in (self.wanted, None) else "other"
            return None if role == "demand" else role
        return "other" if role in self._named or (role in FIELDS and role in self.options) else role

    def matches(self, option: str, heading: Cell) -> bool:
        """Whether --ignore or --keep names this heading, by its text or its place."""
        return any(self.is_called(pattern, heading) for pattern in self._patterns[option])

    def product_key(self, name: Cell) -> str:
        """Two spellings are one product, unless --keep names one of them."""
        is_kept = name.text in self._exact and self.matches("keep", name)
        return f"={name.text}" if is_kept else folded(name.text)

    def is_settled(self, heading: Cell) -> bool:
        """Whether the user has said what to do with a column, by --where or --ignore."""
        return heading in self.filtered or self.matches("ignore", heading)

    def doubt(
        self,
        headings: Line,
        cause: str,
        or_else: str = "",
        *,
        first: str = "",
        keep: bool = False,
        taken: Container[str] = (),
    ) -> InputError:
        """The error for rows or columns that have two readings. `first` is a better way on.
        A name that is `taken` by other lines too is given by its place."""
        words = [*{quoted(h.place) if h.text in taken else shell_word(h): 0 for h in headings}]

        def given(option: str) -> str:
            return " ".join(f"{option} {w}" for w in words[:12]) + " and so on" * (len(words) > 12)

        it = "them" if headings[1:] else "it"
        ways = [first, f"leave {it} out, numbers and all, with {given('--ignore')}", or_else]
        ways += [f"plan for {it} with {given('--keep')}"] * keep
        others = listed((heading.text or heading.place for heading in headings[1:]), most=12)
        also = f" (the same goes for {others})" if others else ""
        return headings[0].error(f"{cause}{also}; {', or '.join(filter(None, ways))}")

    def check_products(self, headings: Line, suspicion: str = "") -> None:
        """Refuse to plan for a total, a cost or a capacity as if it were a product."""
        doubtful = [h for h in headings if suspicion or resembled_role(h.text)]
        if doubtful := [h for h in doubtful if not self.matches("keep", h)]:
            cause = suspicion or "may not be a product"
            raise self.doubt(doubtful, cause, _uses(doubtful), keep=True)

    def check_left_out(self, headings: Line) -> None:
        """Refuse to plan without numbers that may be a cost, a capacity or a stock."""
        missing = set(FIELDS).difference(self.options) if self.wanted == "demand" else ()
        if doubtful := [h for h in headings if resembled_role(h.text) in missing]:
            cause = f"may be the {resembled_role(doubtful[0].text)}".replace("_", " ")
            raise self.doubt(doubtful, cause, _uses(doubtful))


def shell_word(heading: Cell) -> str:
    """A heading as a user can type it in an option: its place, if its text would not survive."""
    typable = heading.text and quoted(heading.text)[1:-1] == heading.text
    if not typable or re.search(r'["$`\\]|!\w|^-', heading.text):
        return quoted(heading.place)
    return heading.text if re.fullmatch(r"\w+", heading.text) else quoted(heading.text)


def _uses(headings: Line) -> str:
    uses = {resembled_role(heading.text): heading for heading in headings[::-1]}
    return ", or ".join(
        f"use {quoted(uses[role].text)} with {flag(role)} {shell_word(uses[role])}"
        for role in FIELDS
        if role in uses
    )


def _filter(text: str) -> tuple[str, str, str]:
    if not (parts := re.fullmatch(r"(.+?)(!?=)(.*)", text, re.DOTALL)):
        raise InputError("--where", f"expected COLUMN=VALUE or COLUMN!=VALUE, found {quoted(text)}")
    return parts[1].strip(), parts[2], parts[3].strip()
