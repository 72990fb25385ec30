"""A pandas DataFrame or Series, or a dict, as the cells that its CSV file would have."""

from collections.abc import Mapping
from typing import Any

from refimpl.formats.tables.grid import Grid, grid_of


def is_frame(value: object) -> bool:
    """Known by its methods, so that pandas is never imported."""
    return isinstance(value, Mapping) or (hasattr(value, "isna") and hasattr(value, "index"))


def frame_grid(frame: Any, heading: str = "demand") -> Grid:
    """`heading` stands above the values of a Series or a dict."""
    if isinstance(frame, Mapping):
        return grid_of([("label", heading), *frame.items()])
    if frame.ndim == 1:
        frame = frame.to_frame(heading)
    labels = frame.index.to_frame(index=False)
    columns = [
        _values(table.iloc[:, j]) for table in (labels, frame) for j in range(table.shape[1])
    ]
    return grid_of([[*frame.index.names, *_headings(frame.columns)], *zip(*columns, strict=True)])


def _headings(columns: Any) -> list[object]:
    # A pivot table repeats the name of its values above every column.
    levels = [list(columns.get_level_values(level)) for level in range(columns.nlevels)]
    varying = [level for level in levels if len(set(level)) > 1] or levels[-1:]
    if len(varying) == 1:
        return varying[0]
    return [" ".join(map(str, parts)) for parts in zip(*varying, strict=True)]


def _values(column: Any) -> list[object]:
    # The array keeps a float32 as one, so that it prints as 0.1 and not as 0.10000000149.
    pairs = zip(column.array, column.isna(), strict=True)
    return [None if missing else value for value, missing in pairs]
