"""Each option that a message offers gives a right reading, or the message says what it does."""

import re
from typing import NamedTuple

import pytest

from refimpl.formats.tables.options import REPEATABLE

OPTION = r'--([a-z-]+)(?: ("[^"]*"|\w+))?'
TWO = {"a": [14, 23], "b": [5, 9]}
ACROSS = "item,jan,feb / a,14,23 / b,5,9"
DROPS = "numbers and all"


class Way(NamedTuple):
    """What an option gives. If that is not the right demand, the message must hold `warning`.
    `words` stand in where the message leaves the choice to the user."""

    demand: dict
    warning: str = ""
    words: object = None


CASES = {
    "sku,week,qty,Stan / a,1,14,ok / a,2,23,ok / a,2,90,void / b,1,5,ok / b,2,9,ok": {
        "where": Way(TWO, words="Stan!=void"),
        "ignore": Way({"a": [14, 113], "b": [5, 9]}, "if all are demand, add them up"),
        "product": Way({"ok / a": [14, 23], "void / a": [0, 90], "ok / b": [5, 9]}, "for each"),
    },
    "Vara,date,qty / a,2026-01-05,14 / b,2026-01-12,9 / a,2026-01-12,23 / b,2026-01-05,5": {
        "where": Way({"qty": [14, 23]}, "keep some", "Vara=a"),
        "ignore": None,  # the dates then repeat, and that is asked about
        "product": Way(TWO),
    },
    "sku,week,qty,site / a,1,9,N / a,1,5,S / a,1,14,all / a,2,20,N / a,2,3,S / a,2,23,all": {
        "where": Way({"a": [14, 23]}),
        "ignore": Way({"a": [28, 46]}, "count them too"),
    },
    "Dépôt,Référence,jan,feb / Lille,a,4,3 / Lille,b,5,9 / Metz,a,10,20": {
        "product": Way(
            {"Lille / a": [4, 3], "Lille / b": [5, 9], "Metz / a": [10, 20]},
            words=["Dépôt", "Référence"],
        )
    },
    "Gamme,Code,jan,feb / x,a,14,23 / ,b,5,9": {
        "product": Way(TWO, words="Code"),
        "ignore": Way({"x": [14, 23]}, DROPS),
    },
    f"{ACROSS} / Razem,19,32": {
        "ignore": Way(TWO),
        "keep": Way(TWO | {"Razem": [19, 32]}, "plan for it"),
    },
    "item,jan,feb / Doors,19,32 / a,14,23 / b,5,9 / Locks,8,2 / c,8,2": {
        "ignore": Way(TWO | {"c": [8, 2]}),
        "keep": Way(TWO | {"Doors": [19, 32], "Locks": [8, 2], "c": [8, 2]}, "plan for them"),
    },
    f"{ACROSS} / Total,19,40": {"ignore": Way(TWO)},
    f"{ACROSS} / Line capacity,90,80": {
        "ignore": Way(TWO),
        "capacity": Way(TWO),
        "keep": Way(TWO | {"Line capacity": [90, 80]}, "plan for it"),
    },
    "item,jan,feb,, / a,14,23,18.5,4.5 / b,5,9,7,2": {"ignore": Way(TWO)},
    "item,jan,fbe,mar / a,14,23,2": {
        "ignore": None,  # February is then missing, and that is asked about
        "step": Way({"a": [14, 23, 2]}),
    },
    "item,jan,feb,mar,Q1,apr / a,14,23,2,41,6": {
        "ignore": Way({"a": [14, 23, 2, 6]}),
        "step": Way({"a": [14, 23, 2, 41, 6]}, "even a total"),
    },
    "item,spring,autumn / a,14,23 / b,5,9": {"period": None, "step": Way(TWO)},
    "week,1,2,3,4 / Potrzeby,60,25,80,45 / Dostawy,50,0,100,20 / Zapas,40,15,35,10": {
        "demand": Way({"Potrzeby": [60, 25, 80, 45]}, words="Potrzeby"),
        "keep": Way(
            {"Potrzeby": [60, 25, 80, 45], "Dostawy": [50, 0, 100, 20], "Zapas": [40, 15, 35, 10]},
            "if all of them are products",
        ),
    },
    "sku,month,qty / a,jan,3 / a,feb,4 / b,nov,1 / b,dec,2": {
        "start": Way({"a": [0, 0, 3, 4], "b": [1, 2, 0, 0]}, words="nov")
    },
    "sku,week,qty,model / a,1,14,2025 / a,2,23,2025 / b,1,5,2026 / b,2,9,2026": {
        "ignore": Way(TWO, words="model"),
        "gaps": Way({"a": [14, 23, 0, 0], "b": [0, 0, 5, 9]}, "closes it", "skip"),
    },
    "week,a,oil / 1,14,5 l / 2,23,9 l": {"ignore": Way({"a": [14, 23]}, "its whole row", "oil")},
    "sku,week,qty / a,1,14 / ,2,6 / a,2,23 / ,1,7": {"ignore": Way({"a": [14, 23]}, DROPS)},
}


@pytest.mark.parametrize(("text", "ways"), CASES.items())
def test_every_option_of_a_message_is_followed(tables, text, ways):
    message, offered = tables.refusal(text), {}
    for option, word in re.findall(OPTION, message):
        offered.setdefault(option, []).append(word.strip('"'))
    assert offered.keys() == ways.keys()
    for option, way in ways.items():
        words = offered[option] if option in REPEATABLE else offered[option][0]
        if way is None:
            assert tables.refusal(text, **{option: words}) != message
        else:
            assert way.warning in message
            assert tables.demand(text, **{option: way.words or words}) == way.demand


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("item,jan,feb / a,1,2 / ,7,4 / b,5,9 / ,3,8", ["row 3, column A", "row 5, column A"]),
        ("item,jan,fbe,mar,arp,may / a,1,2,7,4,9", ["fbe", "arp"]),
        ("sku,week,qty / a,1,9 / a,2,-1 / a,3,-2", ["row 3, column C", "row 4, column C"]),
    ],
)
def test_one_message_names_all_the_places_of_its_kind(tables, text, places):
    message = tables.refusal(text)
    assert all(place in message for place in places)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("31,8,27 / 14,22,19", "no header row and no column of names"),
        ("a,31,8,27 / b,14,22,19", "no header row;"),
        (f"{ACROSS} /  / line,jan,feb / press,90,80", "starts another table"),
        (f"{ACROSS} /  / item,rate / a,2 / b,3", "starts another table"),
        ("item,jan,feb,,item,rate / a,1,2,,b,3 / b,4,5,,a,6", "starts another table"),
        ("Material;Datum;Menge / a;05.01.2026;7- / a;12.01.2026;9-", '"7-" is negative'),
    ],
)
def test_a_table_that_no_option_mends_is_named_for_what_it_is(tables, text, cause):
    message = tables.refusal(text)
    assert cause in message
    assert "--" not in message


def test_a_sheet_without_periods_points_to_the_others(tables):
    book = tables.workbook(
        forecast=[["item", "model", "error"], ["a", "mean", 3], ["b", "trend", 8]],
        lines=[["item", "jan", "feb"], ["a", 14, 23], ["b", 5, 9]],
    )
    assert 'among "lines", with --sheet' in tables.refusal(book)
    assert tables.demand(book, sheet="lines") == TWO
