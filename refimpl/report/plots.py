"""The way in to the plots, which loads matplotlib only when one is drawn."""

from typing import TYPE_CHECKING

from refimpl.formats.files import Source, expect_suffix
from refimpl.model import Instance, Result
from refimpl.report.flows import expect_verified

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURE_SUFFIXES = (".png", ".svg")


def plot_plan(instance: Instance, result: Result, path: Source | None = None) -> "Figure":
    """Draw orders against capacity, demand and stock; with a `path`, also save as .png or .svg."""
    from refimpl.report.pictures import save_picture
    from refimpl.report.plan_plot import plan_picture

    if path is not None:
        expect_suffix(path, PICTURE_SUFFIXES)
    expect_verified(instance, result)
    figure = plan_picture(instance, result)
    if path is not None:
        save_picture(figure, path)
    return figure
