"""The way in to the plots, which loads matplotlib only when one is drawn."""

from typing import TYPE_CHECKING

from refimpl.formats.files import Source, expect_suffix
from refimpl.model import Instance, Result
from refimpl.report.flows import expect_verified

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURE_SUFFIXES = (".png", ".svg")


def plot_plan(instance: Instance, result: Result, path: Source | None = None) -> "Figure":
    """Draw orders against capacity, demand and stock, and return the matplotlib figure.

    `result` must verify against `instance`. If it is infeasible, the shortfall is drawn instead.
    With a `path` that ends in .png or .svg, the picture is also saved there.

    >>> from refimpl import Product, solve
    >>> instance = Instance([9, 9], products=[Product("tea", [1, 2], 1)])
    >>> plot_plan(instance, solve(instance)).get_suptitle()
    '1 order, cost 11, proved optimal'
    """
    from refimpl.report.pictures import save_picture
    from refimpl.report.plan_plot import plan_picture

    if path is not None:
        expect_suffix(path, PICTURE_SUFFIXES)
    expect_verified(instance, result)
    figure = plan_picture(instance, result)
    if path is not None:
        save_picture(figure, path)
    return figure
