"""A plan as a picture: orders against capacity, then demand, then stock."""

import re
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
from refimpl.report.flows import Flow, flows, has_sizes, sums
from refimpl.report.pictures import COLOURS, GREY, Picture, house_style, short
from refimpl.report.text import period_text

_MOST_BARS = 110
"""With more periods, the space between bars would be thinner than a pixel."""
_AXIS_CHARACTERS = 100
_NEEDLESS_ENDS = (re.compile(r"[ T]00:00(:00)?$"), re.compile(r"(?<=^\d{4}-\d\d)-01$"))
"""Midnight, and then the first of the month, say nothing if every label ends in them."""


def plan_picture(instance: Instance, result: Result) -> Picture:
    with house_style():
        figure = Picture(figsize=(10, 6), layout="constrained")
        # Kilograms and pieces cannot be stacked, but the capacity that they take can.
        plan = [flow.in_units_of_capacity() for flow in flows(instance, result)]
        if isinstance(result.certificate, Overload):
            _draw_overload(figure, instance, plan, result.certificate)
        else:
            _draw_plan(figure, instance, _legible(plan, instance.horizon), result)
        if has_sizes(instance):
            figure.supylabel("In units of capacity: quantity times size", size=9)
        _label_periods(figure.axes[-1], instance)
    return figure


def _draw_plan(figure: Picture, instance: Instance, plan: list[Flow], result: Result) -> None:
    cost, bound = (number_text(number or 0) for number in (result.cost, result.lower_bound))
    proved = (
        "proved optimal"
        if result.status == "optimal"
        else f"lower bound {bound}, gap {gap_text(result.gap)}"
    )
    count = {0: "No orders", 1: "1 order"}.get(len(result.orders), f"{len(result.orders)} orders")
    figure.suptitle(f"{count}, cost {cost}, {proved}", x=0.01, ha="left", size=12)

    colours = [*COLOURS, GREY][: len(plan)]
    panels = figure.subplots(3, sharex=True, height_ratios=(3, 2, 2))
    parts = {"Ordered": "ordered", "Demand": "demand", "Stock at the end": "stock"}
    for axes, (title, part) in zip(panels, parts.items(), strict=True):
        _stack(axes, instance.horizon, [getattr(flow, part) for flow in plan], colours)
        axes.set_ylabel(title)
        axes.grid(axis="y", color="0.92")
    handles: list[Artist] = [Patch(color=colour) for colour in colours]
    names = [short(flow.name, 26) for flow in plan]
    if any(limit is not None for limit in instance.capacity):
        handle, name = _draw_capacity(panels[0], instance, bool(result.orders))
        handles.insert(0, handle)
        names.insert(0, name)
    if handles:
        figure.legend(handles, names, loc="outside right center")


def _draw_capacity(axes: Axes, instance: Instance, has_orders: bool) -> tuple[Artist, str]:
    heights = np.array([nan if limit is None else float(limit) for limit in instance.capacity])
    edges, top = _edges(instance.horizon), axes.get_ylim()[1]
    if instance.horizon <= _MOST_BARS:
        handle = axes.stairs(heights, edges, baseline=None, color="0.1", lw=1.4)
    else:  # a line would hide the orders
        handle = axes.stairs(heights, edges, fill=True, color="0.87", lw=0, zorder=0)
    too_high = heights > (4 * top if has_orders else inf)
    axes.set_ylim(0, np.nanmax([top, *(1.05 * heights[~too_high])]))
    return handle, "capacity (runs off the top)" if too_high.any() else "capacity"


def _legible(plan: list[Flow], horizon: int) -> list[Flow]:
    """The largest products and the rest as one; on a long horizon, colours blur, so all as one."""
    if len(plan) <= (len(COLOURS) + 1 if horizon <= _MOST_BARS else 3):
        return plan
    apart = len(COLOURS) if horizon <= _MOST_BARS else 0
    ranked = sorted(plan, key=lambda flow: -sum(flow.demand))
    rest = ranked[apart:]
    others = Flow(
        f"{len(rest):,} {'others' if apart else 'products'}",
        sums([flow.demand for flow in rest], horizon),
        sums([flow.ordered for flow in rest], horizon),
        sum((flow.initial_stock for flow in rest), Fraction(0)),
    )
    return [*ranked[:apart], others]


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
    uncovered = [[max(-stock, Fraction(0)) for stock in flow.stock] for flow in plan]
    due = np.array(sums(uncovered, instance.horizon), dtype=float)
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
    labels = [period_text(instance, period) for period in range(1, horizon + 1)]
    for needless in _NEEDLESS_ENDS:
        if all(needless.search(label) for label in labels):
            labels = [needless.sub("", label) for label in labels]
    labels = [short(label, 14) for label in labels]
    stride = ceil(horizon * (max(map(len, labels)) + 2) / _AXIS_CHARACTERS)
    axes.set_xticks(range(1, horizon + 1, stride), labels[::stride])
    axes.set_xlim(0.5, horizon + 0.5)
    if instance.period_labels is None:
        axes.set_xlabel("Period")


def _edges(horizon: int) -> list[float]:
    return [period + 0.5 for period in range(horizon + 1)]
