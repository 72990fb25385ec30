import re
from pathlib import Path

from refimpl import Instance, Product, load, save, solve
from refimpl.cli import main
from refimpl.model.text import number_text
from refimpl.paper import PAPER, reduce_to_items, trace
from refimpl.report.explanation import explanation_text
from refimpl.report.trace_plot import trace_picture

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"


def test_the_shipped_example_shows_every_step_of_the_paper():
    instance = load(EXAMPLES / "thin-orders.json")
    with trace.recording() as events:
        result = solve(instance, method="paper")
    of_the_paper = {
        kind for kind in trace.Event.__subclasses__() if kind.__module__ == trace.__name__
    }
    assert set(map(type, events)) == of_the_paper - {trace.EllipsoidStopped}
    assert result.rounding.laminar_iterations == 2

    text = explanation_text(reduce_to_items(instance), PAPER, events)
    assert text.count("cut on") == result.rounding.cuts == text.count(": value") - 1
    assert "S+ = {1}" in text and "(1, 13..24]" in text and "Algorithm 1, iteration 2" in text
    last = max(i for i, event in enumerate(events) if isinstance(event, trace.RelaxationSolved))
    for bound in (event for event in events[last:] if isinstance(event, trace.Bound)):
        sides = map(number_text, (bound.smaller, bound.larger, bound.larger - bound.smaller))
        assert re.search(r"\s{} .*{},? +(slack )?{}\s".format(*map(re.escape, sides)), text + "\n")

    bars = trace_picture(events, PAPER).axes[0].patches
    point = [event for event in events if isinstance(event, trace.PointScaled)][-1]
    assert [bar.get_height() for bar in bars] == list(map(float, point.y))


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
