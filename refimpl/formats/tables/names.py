"""What a heading means: by the user's options first, and else by its words."""

import re
import unicodedata
from fnmatch import fnmatchcase
from functools import lru_cache

from refimpl.formats.tables.cell_numbers import readings
from refimpl.formats.tables.grid import Cell, Line
from refimpl.formats.tables.options import FIELDS, TableOptions, flag
from refimpl.model import InputError
from refimpl.model.text import quoted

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
    "year": "year|ano|annee|jahr|anno",
    "demand": "(demand|forecast|requirement|sale)s?(qty|quantity|forecast)?|units"
    "|(order|ordered)?(qty|quantity)(ordered)?|demand[ae]|domanda|bedarf|nachfrage|menge"
    "|cantidad|quantite|quantidade",
    "total": "(grand|sub|row|column)?(totals?|sum)(general|geral|demand)?|all|average|avg|mean|ytd"
    "|totale|totaal|totaux|summe|gesamt(summe|ergebnis)?|suma|soma|somme",
    "other": "leadtimes?(days|weeks|months)?|(unit|sales|selling)?price|safetystock|moq|weight"
    "|(closing|ending)(stock|inventory)|lotsize|notes?|comments?|remarks?|description|uom"
    "|work(ing)?days|index|id|no|nr|row|line",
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
        text = "".join(c for c in letters if not "\u0300" <= c <= "\u036f")
    return " ".join(text.casefold().split()).removesuffix(".")


@lru_cache(maxsize=4096)
def obvious_role(text: str) -> str | None:
    """
    >>> obvious_role("Set-up cost (EUR)"), obvious_role("demand_units"), obvious_role("bolts")
    ('order_cost', 'demand', None)
    """
    words = _REMARK.sub("", folded(text[:200])).strip()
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

    def __init__(self, options: TableOptions, wanted: str = "demand") -> None:
        self.options, self.wanted = options, wanted
        self._named = {
            role: folded(name)
            for role in ("product", "period", "demand", *FIELDS)
            if wanted == "demand"
            and isinstance(name := options.get(role), str)
            and not (role in FIELDS and readings(name))
        }
        patterns = {"ignore": options.get("ignore", ()), "keep": options.get("keep", ())}
        self._patterns = {key: [p] if isinstance(p, str) else p for key, p in patterns.items()}
        self._matched: set[str] = set()

    def role(self, heading: Cell) -> str | None:
        if self.matches("ignore", heading):
            return "ignored"
        text = folded(heading.text)
        if named := next((role for role, name in self._named.items() if name == text), None):
            return named
        role = None if self.matches("keep", heading) else obvious_role(heading.text)
        if self.wanted != "demand":
            if role in FIELDS:
                return "demand" if role == self.wanted else "other"
            return None if role == "demand" else role
        return "other" if role in self._named or (role in FIELDS and role in self.options) else role

    def matches(self, option: str, heading: Cell) -> bool:
        """Whether --ignore or --keep names this heading. A blank one goes by its place."""
        if not (patterns := self._patterns[option]):
            return False
        text = folded(heading.text or heading.place)
        hits = {p for p in patterns if folded(p) == text or fnmatchcase(text, folded(p))}
        self._matched |= hits
        return bool(hits)

    def doubt(self, heading: Cell, cause: str, or_else: str = "") -> InputError:
        """The error for a row or column that has two readings."""
        name = heading.text or heading.place
        return heading.error(f"{cause}; leave it out with --ignore {_shell(name)}{or_else}")

    def check_product(self, heading: Cell, suspicion: str | None = None) -> None:
        """Refuse to plan for a total, a cost or a capacity as if it were a product."""
        if self.wanted != "demand" or self.matches("keep", heading):
            return
        name, role = _shell(heading.text), resembled_role(heading.text)
        if role or suspicion:
            use = f", use it with {flag(role)} {name}" if role in FIELDS else ""
            cause = suspicion or "may not be a product"
            raise self.doubt(heading, cause, f"{use}, or plan for it with --keep {name}")

    def check_left_out(self, heading: Cell) -> None:
        """Refuse to plan without numbers that may be a cost, a capacity or a stock."""
        role = resembled_role(heading.text)
        if self.wanted == "demand" and role in FIELDS and role not in self.options:
            use = f", or use it with {flag(role)} {_shell(heading.text)}"
            raise self.doubt(heading, f"may be the {role.replace('_', ' ')}", use)

    def check_not_measures(self, column: Line) -> None:
        """Refuse to take every row for demand when a column says that only some of them are."""
        texts = {folded(cell.text) for cell in column[1:] if cell.text}
        kinds = [t for t in texts if t != "units" and obvious_role(t) in ("demand", *FIELDS)]
        if kinds and len(texts) > 1 and self.role(column[0]) != "ignored":
            raise self.doubt(column[0], "marks only some rows as demand", ", or remove the rest")

    def unmatched(self) -> list[str]:
        """The --ignore patterns that no heading has matched."""
        return [pattern for pattern in self._patterns["ignore"] if pattern not in self._matched]


def _shell(name: str) -> str:
    return name if re.fullmatch(r"\w{1,40}", name) else quoted(name)
