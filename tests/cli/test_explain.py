import json
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from refimpl import Instance, Product, load, save, solve
from refimpl.beyond.trace import BlockSplit
from refimpl.cli import main
from refimpl.covers import solve_cover
from refimpl.lp.solve import Resolver
from refimpl.model.text import number_text
from refimpl.oracle.strategies import interval_covers, laminar_covers
from refimpl.paper import trace
from refimpl.report.explanation.narrator import Narrator
from refimpl.report.explanation.notation import set_text
from refimpl.report.explanation.plots import trace_picture
from refimpl.report.explanation.subjects import cover_subject, lot_sizing_subject
from tests.support.contracts import only

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"


def told(subject, run):
    """The run's result, its events, the text, and the events of its last round."""
    parts = []
    narrator = Narrator(subject, parts.append)
    with trace.recording() as events, trace.watching(narrator.hear):
        result = run()
    narrator.finish()
    return result, events, "\n".join(parts) + "\n", narrator.last_round


def thin_orders_by(method):
    instance = load(EXAMPLES / "thin-orders.json")
    subject = lot_sizing_subject(instance, method, "paper")
    return told(subject, lambda: solve(instance, method=method))


def test_the_shipped_example_shows_every_step_of_the_paper():
    result, events, text, last_round = thin_orders_by("paper")
    of_the_paper = {
        kind for kind in trace.Event.__subclasses__() if kind.__module__ == trace.__name__
    }
    assert set(map(type, events)) == of_the_paper - {trace.EllipsoidStopped}
    assert result.rounding.laminar_iterations == 2

    assert text.count("it violates (13)") == result.rounding.cuts == text.count(": value") - 1
    assert "S+ = {1}" in text and "(1, 13..24]" in text and "Algorithm 1, iteration 2" in text
    assert re.search(r"\(2, 13..24\] +487.5 +\(16\) +0.6 +1 +0.4 +\(9\)", text)
    assert "Statement 7: the cost of y does not rise" in text
    for bound in only(trace.Bound, last_round):
        sides = map(number_text, (bound.smaller, bound.larger, bound.larger - bound.smaller))
        assert re.search(r"\s{} .*{},? +(slack )?{}\s".format(*map(re.escape, sides)), text)

    bars = trace_picture(last_round, 10).axes[0].patches
    (point,) = only(trace.PointScaled, last_round)
    assert [bar.get_height() for bar in bars] == list(map(float, point.y))


def test_a_run_by_blocks_shows_each_split_and_draws_each_block():
    result, _, text, last_round = thin_orders_by("blocks")
    splits = only(BlockSplit, last_round)
    rows = re.findall(r"^ +(\d+) +\[\d+, \d+\] +(\d+) +(\d+) +\{.*\} +(\d+) ", text, re.MULTILINE)
    assert len(rows) == len(splits) == 12
    assert [tuple(map(int, row)) for row in rows] == [
        (event.split.inserted, event.owner, event.split.pivot, event.bought) for event in splits
    ]
    assert "min(6 y, 1)" in text and f"for orders in {set_text(result.orders)}" in text
    assert re.search(r"\(2, 13\] +~365.2242991 +500 +485 +2,475", text)

    drawn = trace_picture(last_round, 6).axes[1].patches
    children = [block for event in splits for block in (event.split.left, event.split.right)]
    assert [(bar.get_x(), bar.get_x() + bar.get_width()) for bar in drawn] == [
        (0, 26),
        *((block.lo, block.hi) for block in children),
    ]


def test_each_of_several_cuts_in_a_round_is_told_under_its_own_lp():
    result, events, text, _ = thin_orders_by("blocks")
    rounds = []
    for event in only(trace.RelaxationSolved | trace.CutFound, events):
        if isinstance(event, trace.RelaxationSolved):
            rounds.append([])
        else:
            rounds[-1].append("({}, {}]".format(*event.interval))
    _, *paragraphs = re.split(r"  LP \d+: ", text[: text.index("Rounding the last LP")])
    assert [re.findall(r"\(\d+, \d+\]", paragraph) for paragraph in paragraphs] == rounds
    assert text.count("it violates (13)") == len(rounds) - 1 < result.rounding.cuts


def test_a_run_by_shifts_is_told_and_unequal_capacities_are_refused_first(tmp_path, capsys):
    file, plot = str(tmp_path / "instance.json"), tmp_path / "y.svg"
    save(Instance([10] * 6, 10, [Product("a", [0, 0, 0, 0, 0, 11], 0)]), file)
    assert main(["explain", file, "--method", "shifts", "--plot", str(plot)]) == 0
    printed = capsys.readouterr().out
    assert "it violates the flow cover" in printed and "Shifts that were tried" in printed
    assert "the running total of z" in plot.read_text(encoding="utf-8")
    assert main(["explain", str(EXAMPLES / "thin-orders.json"), "--method", "shifts"]) == 2
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("requirements", "options", "expected", "absent"),
    [
        ([[0, 12, 100]], [], ["knapsack cover, T = 12", "min(2 y", "Algorithm 1,"], "Algorithm 2"),
        ([[0, 12, 100], [1, 24, 100]], [], ["Interval-KC", "min(10 y", "Lemma A.1"], "Lemma 3.2"),
        ([[0, 12, 100]], ["--method", "blocks"], ["min(6 y", "Capacity bound"], "Algorithm 1"),
    ],
)
def test_a_cover_is_told(requirements, options, expected, absent, tmp_path, capsys):
    file, plot = tmp_path / "cover.json", tmp_path / "y.svg"
    size = requirements[-1][1]
    cover = {"capacity": [99] * size, "cost": [1] * size, "requirements": requirements}
    file.write_text(json.dumps({"format": "cmils-cover/1", **cover}), encoding="utf-8")
    code = main(["explain", str(file), "--plot", str(plot), *options])
    printed = capsys.readouterr().out
    assert code == 0 and plot.exists() and absent not in printed
    assert "it violates the knapsack cover inequality on (0, 12]: S = {}" in printed
    assert [text for text in expected if text not in printed] == []


@settings(max_examples=25)
@given(
    interval_covers() | laminar_covers(),
    st.sampled_from([("paper", "paper"), ("paper", "sharpened"), ("blocks", None)]),
)
def test_any_cover_is_told_with_the_scale_that_was_used_and_the_knapsacks_chosen(cover, options):
    method, constants = options
    subject = cover_subject(cover, method, constants or "paper")
    result, _, text, last_round = told(
        subject, lambda: solve_cover(cover, method=method, constants=constants)
    )
    (point,) = only(trace.PointScaled, last_round)
    assert point.scaled == tuple(min(subject.scale * y, 1) for y in point.y)
    assert re.search(rf"^The bounds, for .* {re.escape(set_text(result.chosen))}$", text, re.M)


def test_each_lp_is_printed_before_the_next_is_solved(capsys, monkeypatch):
    seen, resolve = [], Resolver.__call__

    def spying(*arguments):
        seen.append(capsys.readouterr().out)
        return resolve(*arguments)

    monkeypatch.setattr(Resolver, "__call__", spying)
    assert main(["explain", str(EXAMPLES / "thin-orders.json"), "--method", "blocks"]) == 0
    assert "Variables: 64." in seen[0] and len(seen) > 2
    assert all(f"LP {number}: value" in text for number, text in enumerate(seen[1:], 1))


def test_an_ordinary_instance_says_that_algorithm_1_had_nothing_to_do(tmp_path, capsys):
    arguments = ["--constants", "sharpened", "--plot", str(tmp_path / "y.svg")]
    assert main(["explain", str(EXAMPLES / "wagner-whitin.json"), *arguments]) == 0
    printed = capsys.readouterr().out
    assert "stops before its first iteration" in printed
    assert "cost <= 8 x the LP's value\n    864 <= 6,912, slack 6,048" in printed
    assert "y = 1/8" in (tmp_path / "y.svg").read_text(encoding="utf-8")


def test_instances_without_a_plan_or_without_demand_are_told(tmp_path, capsys):
    file, plot = str(tmp_path / "instance.json"), tmp_path / "y.svg"
    save(Instance([1], 3, [Product("a", [5], 1)]), file)
    assert main(["explain", file, "--plot", str(plot)]) == 1
    assert "exceeds the capacity" in capsys.readouterr().out
    assert not plot.exists()
    save(Instance([1]), file)
    assert main(["explain", file, "--plot", str(plot)]) == 0
    assert "S* = {}" in capsys.readouterr().out
