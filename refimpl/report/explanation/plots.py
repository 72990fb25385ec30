"""The last LP's y, above the tree or the blocks that round it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from refimpl.beyond.trace import BlockSplit, BlocksStarted, ShiftChosen
from refimpl.paper import trace
from refimpl.report.explanation.notation import node_depths
from refimpl.report.pictures import COLOURS, GREY, Picture, house_style

_BLUE, _ORANGE, _GREEN = COLOURS[:3]
_PALE = "#d6e8f5"
_MOST_LEVELS_LABELLED = 16

_Event = TypeVar("_Event")


def trace_picture(events: Sequence[trace.Event], scale: Fraction) -> Picture:
    """`events` are those of a run that ended in a plan, or of its last round."""
    point = _only(trace.PointScaled, events)[-1]
    with house_style():
        figure = Picture(figsize=(10, 6), layout="constrained")
        top, bottom = figure.subplots(2, sharex=True, height_ratios=(2, 3))
        if _only(BlocksStarted, events):
            splits = _only(BlockSplit, events)
            bought = {event.bought for event in splits}
            keys = _draw_blocks(bottom, splits, len(point.y))
        elif shifts := _only(ShiftChosen, events):
            bought, keys = set(shifts[-1].chosen), _draw_shift(bottom, shifts[-1])
        else:
            bought = {event.knapsack for event in _only(trace.KnapsackSelected, events)}
            has_tree = _only(trace.FamilyBuilt, events)
            keys = _draw_tree(bottom, events) if has_tree else _draw_nest(bottom, point)
        bottom.set(xlim=(0.5, len(point.y) + 0.5), xlabel="Period")
        bottom.xaxis.set_major_locator(_whole_numbers(24))
        keys = [*_draw_y(top, point, bought, scale), *keys]
        figure.legend(handles=keys, loc="outside upper center", ncols=3)
    return figure


def _draw_y(
    axes: Axes, point: trace.PointScaled, bought: set[int], scale: Fraction
) -> list[Artist]:
    periods = range(1, len(point.y) + 1)
    colours = [_BLUE if s in point.taken else _ORANGE if s in bought else GREY for s in periods]
    axes.bar(periods, [float(share) for share in point.y], color=colours)
    size = min(30, 900 / len(periods))
    axes.scatter(periods, [0] * len(periods), c=colours, s=size, clip_on=False, zorder=3)
    least = 1 / scale
    label = f"y = {least}, from which a period is in S+"
    threshold = axes.axhline(float(least), color="0.1", ls="--", lw=0.8, label=label)
    axes.set_yscale("function", functions=(lambda y: abs(y) ** 0.5, lambda root: root**2))
    ticks = {0: "0", 0.02: "1/50", float(least): str(least), 0.5: "1/2", 1: "1"}
    axes.set_yticks(list(ticks), ticks.values())
    axes.set(ylim=(0, 1.05), ylabel="y (square-root scale)")
    meanings = {
        _BLUE: "ordered, as part of S+",
        _ORANGE: "bought by the rounding",
        GREY: "not ordered",
    }
    return [threshold, *(Patch(color=colour, label=text) for colour, text in meanings.items())]


def _draw_tree(axes: Axes, events: Sequence[trace.Event]) -> list[Artist]:
    family = _only(trace.FamilyBuilt, events)[-1]
    carriers = {event.node for event in _only(trace.NodeFound, events)}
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
    axes.set(ylim=(max(levels, 4) - 0.5, -0.5), yticks=[], ylabel="The laminar tree")
    return [
        Patch(color=_PALE, label="a node, with its requirement (23)"),
        Patch(color=_GREEN, label="a node that carries what S+ left of a requirement"),
    ]


def _draw_nest(axes: Axes, point: trace.PointScaled) -> list[Artist]:
    """The intervals of a laminar cover that S+ leaves short, each below those that hold it."""
    around: list[int] = []
    levels = 0
    for a, b in sorted(point.left, key=lambda interval: (interval[0], -interval[1])):
        around = [*(end for end in around if end >= b), b]
        level, levels = len(around) - 1, max(levels, len(around))
        axes.barh(level, b - a - 0.1, 0.8, a + 0.55, color=_PALE, edgecolor="0.5", lw=0.5)
        if 30 * (b - a) >= len(point.y) and level < _MOST_LEVELS_LABELLED:
            text = f"{float(point.left[a, b]):.4g}"
            axes.text((a + b + 1) / 2, level, text, ha="center", va="center")
    if not point.left:
        axes.text((len(point.y) + 1) / 2, 0, "S+ meets every requirement", ha="center")
    axes.set(ylim=(max(levels, 4) - 0.5, -0.5), yticks=[], ylabel="The intervals")
    return [Patch(color=_PALE, label="an interval, with what S+ left of its requirement")]


def _draw_blocks(axes: Axes, splits: Sequence[BlockSplit], horizon: int) -> list[Artist]:
    """Time runs downwards. A block reaches from the split that makes it to the one that ends it."""
    ended = {event.split.block.number: row for row, event in enumerate(splits, 1)}
    rows = len(splits) + 1
    gap = min(5, 100 / rows, 200 / horizon)  # between blocks, and wider than an owner's line

    def draw(number: int, lo: int, hi: int, owner: int, row: int) -> None:
        height = ended.get(number, rows) - row
        axes.bar(lo, height, hi - lo, row - 0.5, align="edge", color=_PALE, edgecolor="w", lw=gap)
        axes.plot([owner] * 2, [row - 0.5, row + height - 0.5], color=_ORANGE, lw=gap / 3)

    draw(0, 0, horizon + 1, 0, row=0)
    for row, event in enumerate(splits, 1):
        children = event.split.left, event.split.right
        for child, owner in zip(children, sorted((event.owner, event.bought)), strict=True):
            draw(child.number, child.lo, child.hi, owner, row)
    if not splits:
        axes.text((horizon + 1) / 2, 0, "no block is split", ha="center", va="center")
    purchases = axes.scatter(
        [event.bought for event in splits],
        range(1, rows),
        s=min(50, 1500 / rows),
        c=_ORANGE,
        edgecolors="0.1",
        zorder=3,
        label="the period that a split buys",
    )
    axes.set(ylim=(max(rows, 4) - 0.5, -0.5), ylabel="The blocks after each split")
    axes.yaxis.set_major_locator(_whole_numbers(12))
    return [Patch(color=_PALE, label="a block, with its owner as a line"), purchases]


def _draw_shift(axes: Axes, event: ShiftChosen) -> list[Artist]:
    running = [0.0]
    for weight in event.z:
        running.append(running[-1] + float(weight))
    edges = [s + 0.5 for s in range(len(running))]
    (total,) = axes.plot(edges, running, color=_BLUE, label="the running total of z")
    heights = [float(event.shift) + k for k in range(int(running[-1]) + 1)]
    marks = axes.hlines(
        heights, edges[0], edges[-1], color=_ORANGE, lw=1, label="the shift's marks"
    )
    axes.set(ylim=(0, max(running[-1], 1) * 1.05), ylabel="z, summed up to the period")
    return [total, marks]


def _whole_numbers(most: int) -> MaxNLocator:
    return MaxNLocator(most, integer=True, steps=(1, 2, 5, 10), min_n_ticks=1)


def _only(kind: type[_Event], events: Sequence[trace.Event]) -> list[_Event]:
    return [event for event in events if isinstance(event, kind)]
