"""Totals and subtotals are known by their arithmetic, and chance does not remove a product."""

import random
from itertools import pairwise

import pytest

from refimpl import InputError

FRUIT = {"figs": [84, 37], "limes": [46, 54], "kale": [33, 51], "leeks": [42, 21]}
FIRST, SECOND = "figs,84,37 / limes,46,54", "kale,33,51 / leeks,42,21"
NAMES = ["bolt", "nut", "washer", "hinge", "latch", "sash", "pane", "rotor"]


@pytest.mark.parametrize(
    "text",
    [
        f"item,jan,feb / Obst,130,91 / {FIRST} / Kraut,75,72 / {SECOND} / Total,205,163",
        f"item,jan,feb / Obst,130,91 / {FIRST} / Kraut,75,72 / {SECOND}",
        f"item,jan,feb / {FIRST} / frutta,130,91 / {SECOND} / verdura,75,72 / tutto,205,163",
        f"item,jan,feb / tutto,205,163 / {FIRST} / frutta,130,91 / {SECOND} / verdura,75,72",
        f"item,jan,feb / {FIRST} / ,130,91 / {SECOND} / ,75,72",
        "group,item,jan,feb / A,figs,84,37 / ,limes,46,54 / A Total,,130,91 / "
        "B,kale,33,51 / ,leeks,42,21 / B Total,,75,72",
        "month,figs,limes,ovoce,kale,leeks,zelenina / jan,84,46,130,33,42,75 / "
        "feb,37,54,91,51,21,72",
        "item,week,qty / figs,1,84 / figs,2,37 / figs razem,,121 / limes,1,46 / limes,2,54 / "
        "limes razem,,100 / kale,1,33 / kale,2,51 / kale razem,,84 / leeks,1,42 / leeks,2,21 / "
        "leeks razem,,63 / Razem,,368",
    ],
)
def test_subtotals_are_left_out_whatever_they_are_called(tables, text):
    assert tables.demand(text) == FRUIT


def test_the_account_names_the_subtotals(tables, capsys):
    tables.read(f"item,jan,feb / Obst,130,91 / {FIRST} / Kraut,75,72 / {SECOND}")
    assert 'subtotals       "Obst", "Kraut", left out' in capsys.readouterr().err


def test_a_total_of_rounded_numbers_is_still_their_total(tables):
    text = "item,jan,feb / figs,120,335 / limes,211,402 / kale,97,118 / Total,429,854"
    assert list(tables.demand(text)) == ["figs", "limes", "kale"]
    assert len(tables.demand("item,jan,feb / figs,40.4,31.4 / limes,21.4,17.4 / Total,62,49")) == 2


@pytest.mark.parametrize(
    "text",
    [
        f"item,jan,feb / {FIRST} / Total,130,99",
        "month,figs,limes,Total / jan,84,46,130 / feb,37,54,99",
        "item,week,qty / figs,1,84 / figs,2,37 / limes,1,46 / limes,2,54 / Total,,229",
    ],
)
def test_a_grand_total_that_is_not_the_sum_stops_the_run(tables, text):
    assert "it comes to 229, and they come to 221" in tables.refusal(text)


def test_a_product_outside_the_total_is_named(tables):
    text = f"item,jan,feb / {FIRST} / Total,130,91 / kale,33,51"
    assert '"kale" is not counted in "Total"' in tables.refusal(text)


@pytest.mark.parametrize("heading", ["Q1", "Kw1", "1er trim.", ""])
def test_a_sum_of_periods_is_no_period(tables, heading):
    text = f"item,jan,feb,mar,{heading},apr / figs,11,23,8,42,5 / kale,7,19,30,56,9"
    assert tables.demand(text) == {"figs": [11, 23, 8, 5], "kale": [7, 19, 30, 9]}


@pytest.mark.parametrize(
    ("last", "cause"),
    [("medel,65,45.5,60", "is the mean"), ("hittills,130,221,341", "is a running total")],
)
def test_a_line_that_follows_from_the_others_is_asked_about(tables, last, cause):
    assert cause in tables.refusal(f"item,1,2,3 / figs,84,37,71 / limes,46,54,49 / {last}")


def outcome(tables, lines, demand):
    periods = range(1, len(lines[0][1]) + 1)
    text = " / ".join(",".join(map(str, [name, *row])) for name, row in [("item", periods), *lines])
    try:
        return "right" if tables.demand(text, quiet=True) == demand else text
    except InputError:
        return "asked"


def test_generated_pivot_tables_are_never_misread(tables):
    outcomes = []
    for seed in range(300):
        rng = random.Random(seed)
        horizon, above = rng.randint(2, 6), rng.random() < 0.5
        demand = {name: [rng.randint(1, 90) for _ in range(horizon)] for name in NAMES}
        cuts = [0, *sorted(rng.sample(range(2, 8), rng.randint(1, 3))), 8]
        lines = []
        for start, end in pairwise(cuts):
            group = list(demand.items())[start:end]
            total = (f"{group[0][0]} etc", [*map(sum, zip(*dict(group).values(), strict=True))])
            lines += [total, *group] if above else [*group, total]
        if name := rng.choice(["", "Total", "Celkem"]):
            lines.append((name, [*map(sum, zip(*demand.values(), strict=True))]))
        outcomes.append(outcome(tables, lines, demand))
    assert set(outcomes) <= {"right", "asked"}
    assert outcomes.count("right") > 280


def test_small_numbers_that_add_up_by_chance_never_remove_a_product(tables):
    outcomes = []
    for seed in range(600):
        rng = random.Random(seed)
        names, level = NAMES[: rng.randint(3, 8)], rng.random() < 0.5
        rows = ([rng.randint(1, 4) * 10 for _ in range(2)] for _ in names)
        demand = {n: row[:1] * 2 if level else row for n, row in zip(names, rows, strict=True)}
        outcomes.append(outcome(tables, list(demand.items()), demand))
    assert set(outcomes) == {"right", "asked"}
    assert outcomes.count("right") > 500
