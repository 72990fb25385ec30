"""A plan as a picture: orders against capacity, then demand, then stock."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil, inf, nan

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from refimpl.model import Instance, Overload, Result
from refimpl.model.result import overload_text
from refimpl.model.text import gap_text, number_text
from refimpl.report.flows import Flow, flows
from refimpl.report.pictures import COLOURS, GREY, Picture, house_style, short
from refimpl.report.text import period_text

_MOST_BARS = 110
"""With more periods, the space between bars would be thinner than a pixel."""
_AXIS_CHARACTERS = 100


def plan_picture(instance: Instance, result: Result) -> Picture:
    with house_style():
        figure = Picture(figsize=(10, 6), layout="constrained")
        if isinstance(result.certificate, Overload):
            _draw_overload(figure, instance, flows(instance, result), result.certificate)
        else:
            _draw_plan(figure, instance, result)
        _label_periods(figure.axes[-1], instance)
    return figure


def _draw_plan(figure: Picture, instance: Instance, result: Result) -> None:
    cost, bound = (number_text(number or 0) for number in (result.cost, result.lower_bound))
    proved = (
        "proved optimal"
        if result.status == "optimal"
        else f"lower bound {bound}, gap {gap_text(result.gap)}"
    )
    count = {0: "No orders", 1: "1 order"}.get(len(result.orders), f"{len(result.orders)} orders")
    figure.suptitle(f"{count}, cost {cost}, {proved}", x=0.01, ha="left", size=12)

    plan = _largest(flows(instance, result))
    colours = [*COLOURS, GREY][: len(plan)]
    panels = figure.subplots(3, sharex=True, height_ratios=(3, 2, 2))
    parts = {"Ordered": "ordered", "Demand": "demand", "Stock at the end": "stock"}
    for axes, (title, part) in zip(panels, parts.items(), strict=True):
        _stack(axes, instance.horizon, [getattr(flow, part) for flow in plan], colours)
        axes.set_ylabel(title)
        axes.grid(axis="y", color="0.92")
    handles: list[Artist] = [Patch(color=colour) for colour in colours]
    names = [short(flow.name, 26) for flow in plan]
    if limits := [float(limit) for limit in instance.capacity if limit is not None]:
        heights = [nan if limit is None else float(limit) for limit in instance.capacity]
        top = panels[0].get_ylim()[1]
        width = 1.4 if instance.horizon <= _MOST_BARS else 0.5
        line = panels[0].stairs(
            heights, _edges(instance.horizon), baseline=None, color="0.1", lw=width
        )
        in_view = [1.05 * limit for limit in limits if limit <= 4 * top or not result.orders]
        panels[0].set_ylim(0, max([top, *in_view]))
        handles.insert(0, line)
        names.insert(
            0, "capacity" if len(in_view) == len(limits) else "capacity (runs off the top)"
        )
    if handles:
        figure.legend(handles, names, loc="outside right center")


def _largest(plan: list[Flow]) -> list[Flow]:
    """As many products as there are colours, and the rest as one."""
    if len(plan) <= len(COLOURS) + 1:
        return plan
    ranked = sorted(plan, key=lambda flow: -sum(flow.demand))
    rest = ranked[len(COLOURS) :]
    others = Flow(
        f"{len(rest):,} others",
        _sums([flow.demand for flow in rest]),
        _sums([flow.ordered for flow in rest]),
        sum((flow.initial_stock for flow in rest), Fraction(0)),
    )
    return [*ranked[: len(COLOURS)], others]


def _stack(
    axes: Axes, horizon: int, layers: Sequence[Sequence[Fraction]], colours: Sequence[str]
) -> None:
    bottom = np.zeros(horizon)
    for layer, colour in zip(layers, colours, strict=True):
        heights = np.array(layer, dtype=float)
        if horizon <= _MOST_BARS:
            used = np.flatnonzero(heights)
            axes.bar(used + 1, heights[used], 0.8, bottom[used], color=colour)
        else:
            axes.stairs(
                bottom + heights, _edges(horizon), baseline=bottom, fill=True, color=colour, lw=0
            )
        bottom = bottom + heights
    axes.set_ylim(0, 1.05 * bottom.max() or 1)


def _draw_overload(
    figure: Picture, instance: Instance, plan: list[Flow], overload: Overload
) -> None:
    cause = overload_text(overload, short(period_text(instance, overload.period), 24))
    figure.suptitle(f"No plan: {cause}", x=0.01, ha="left", size=12)
    # Without orders, a stock below zero is what is due and not covered by the initial stock.
    due = np.array(
        _sums([[max(-s, Fraction(0)) for s in flow.stock] for flow in plan]), dtype=float
    )
    supply = np.array([*accumulate(inf if c is None else float(c) for c in instance.capacity)])
    supply = np.minimum(supply, 2 * due[-1])
    axes, edges = figure.subplots(), _edges(instance.horizon)
    axes.stairs(
        np.maximum(due, supply),
        edges,
        baseline=supply,
        fill=True,
        color=COLOURS[5],
        alpha=0.5,
        label="shortfall",
    )
    axes.stairs(supply, edges, baseline=None, color="0.1", lw=1.4, label="capacity so far")
    axes.stairs(due, edges, baseline=None, color=COLOURS[0], lw=1.4, label="demand due so far")
    axes.axvline(overload.period, color=COLOURS[5], ls=":", label="first overloaded period")
    axes.set_ylim(0, 1.15 * due[-1])
    figure.legend(loc="outside right center")


def _label_periods(axes: Axes, instance: Instance) -> None:
    horizon = instance.horizon
    labels = [short(period_text(instance, period), 14) for period in range(1, horizon + 1)]
    stride = ceil(horizon * (max(map(len, labels)) + 2) / _AXIS_CHARACTERS)
    axes.set_xticks(range(1, horizon + 1, stride), labels[::stride])
    axes.set_xlim(0.5, horizon + 0.5)
    if instance.period_labels is None:
        axes.set_xlabel("Period")


def _edges(horizon: int) -> list[float]:
    return [period + 0.5 for period in range(horizon + 1)]


def _sums(rows: Sequence[Sequence[Fraction]]) -> list[Fraction]:
    return [sum(column, Fraction(0)) for column in zip(*rows, strict=True)]
