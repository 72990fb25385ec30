import sys
import unicodedata
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from refimpl.model.text import listed, number_text, printable, quoted, suggestion

EVERY_CHARACTER = "".join(map(chr, range(sys.maxunicode + 1)))


@pytest.mark.parametrize(
    "name", ["10\xa0mm", "箱\u3000B", "نیم\u200cرخ", "👩\u200d🔧", "co\xadop", "\u200fא", "a\\b"]
)
def test_a_name_is_shown_as_it_was_given(name):
    assert printable(name) == name


def test_nothing_that_is_shown_can_steer_a_terminal_break_a_line_or_spoil_xml():
    shown = printable(EVERY_CHARACTER)
    assert len(shown.splitlines()) == 1
    assert not {"Cc", "Cs"} & set(map(unicodedata.category, shown))
    reordering = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}
    assert not reordering & set(map(unicodedata.bidirectional, shown))
    plain = shown.replace("<", "").replace("&", "")
    assert ElementTree.fromstring(f"<a>{plain}</a>").text == plain


def test_a_message_spells_out_what_cannot_be_seen_and_stays_short():
    assert quoted("a\u200cb") == r'"a\u200cb"'
    assert quoted("x" * 40) == f'"{"x" * 40}"'
    assert quoted("x" * 41) == f'"{"x" * 40}..."'
    assert listed("ab", most=2) == '"a", "b"'


def test_a_suggestion_is_the_nearest_word_or_else_all_of_them():
    assert suggestion("DEMANDS", ["due", "demand"]) == 'did you mean "demand"?'
    assert suggestion("zzz", ["due", "demand"]) == "expected due, demand"


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ("0.000001", "0.000001"),
        ("0.1234567", "~0.1234567"),
        ("1000/21", "1000/21"),
        ("10000/21", "~476.1904762"),
        ("1e31", "10" + ",000" * 10),
        ("1e32", "~1.000000000e+32"),
        ("1" + "0" * 30 + ".001", "~1.000000000e+30"),
    ],
)
def test_a_number_is_shown_exactly_or_else_marked_as_rounded(number, text):
    assert number_text(Fraction(number)) == text
