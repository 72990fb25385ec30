"""The last LP's y, and Algorithm 2's tree over the same periods."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from refimpl.model import Interval
from refimpl.paper import Constants, trace
from refimpl.report.notation import node_depths
from refimpl.report.pictures import COLOURS, GREY, Picture, house_style

_BLUE, _ORANGE, _GREEN = COLOURS[:3]
_PALE = "#d6e8f5"
_MOST_LEVELS_LABELLED = 16
_MEANINGS = {
    _BLUE: "in S+",
    _ORANGE: "selected by Algorithm 1",
    GREY: "not ordered",
    _PALE: "node, with its requirement (23)",
    _GREEN: "node that carries an interval left",
}


def trace_picture(events: Sequence[trace.Event], constants: Constants) -> Picture:
    """`events` are those of a run that ended in a plan."""
    point = [event for event in events if isinstance(event, trace.PointScaled)][-1]
    family = [event for event in events if isinstance(event, trace.FamilyBuilt)][-1]
    selected = {event.knapsack for event in events if isinstance(event, trace.KnapsackSelected)}
    carriers = {event.node for event in events if isinstance(event, trace.NodeFound)}
    periods = range(1, len(point.y) + 1)
    colours = [_BLUE if s in point.taken else _ORANGE if s in selected else GREY for s in periods]
    with house_style():
        figure = Picture(figsize=(10, 6), layout="constrained")
        top, bottom = figure.subplots(2, sharex=True, height_ratios=(2, 3))
        top.bar(periods, [float(share) for share in point.y], color=colours)
        top.scatter(
            periods,
            [0] * len(periods),
            c=colours,
            s=min(30, 900 / len(periods)),
            clip_on=False,
            zorder=3,
        )
        threshold = 1 / constants.order_scale
        line = top.axhline(float(threshold), color="0.1", ls="--", lw=0.8, label=f"y = {threshold}")
        top.set_yscale("function", functions=(lambda y: abs(y) ** 0.5, lambda root: root**2))
        top.set_yticks(
            [0, 0.02, float(threshold), 0.25, 0.5, 1],
            ["0", "1/50", str(threshold), "1/4", "1/2", "1"],
        )
        top.set(ylim=(0, 1.05), ylabel="y (square-root scale)")
        _draw_tree(bottom, family, carriers)
        patches = [Patch(color=colour, label=meaning) for colour, meaning in _MEANINGS.items()]
        figure.legend(handles=[line, *patches], loc="outside upper center", ncols=3)
    return figure


def _draw_tree(axes: Axes, family: trace.FamilyBuilt, carriers: set[Interval]) -> None:
    depth = node_depths(family)
    horizon, levels = max(b for _, b in depth), max(depth.values()) + 1
    for (a, b), level in depth.items():
        carried = family.carried[a, b]
        colour = _GREEN if (a, b) in carriers else _PALE if carried else "white"
        axes.barh(level, b - a - 0.1, 0.8, a + 0.55, color=colour, edgecolor="0.5", lw=0.5)
        if 30 * (b - a) >= horizon and levels <= _MOST_LEVELS_LABELLED:
            ink = "white" if (a, b) in carriers else "black"
            text = f"{float(carried):.4g}" if carried or levels > 1 else "no node requires anything"
            axes.text((a + b + 1) / 2, level, text, ha="center", va="center", color=ink)
    axes.set(xlim=(0.5, horizon + 0.5), ylim=(max(levels, 4) - 0.5, -0.5), yticks=[])
    axes.set(xlabel="Period", ylabel="The laminar tree")
    axes.xaxis.set_major_locator(MaxNLocator(24, integer=True, steps=(1, 2, 5, 10), min_n_ticks=1))
