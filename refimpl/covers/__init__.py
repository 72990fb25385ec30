"""Interval-KC, Laminar-KC and knapsack cover, solved with a proof that is replayed exactly.

>>> from refimpl.model import IntervalCover
>>> cover = IntervalCover([4, 3, 4], cost=[2, 5, 2], requirements={(0, 2): 3, (1, 3): 3})
>>> result = solve_cover(cover)
>>> result.status, result.chosen, bool(verify_cover(cover, result))
('optimal', (1, 3), True)
"""

from refimpl.covers.checking import verify_cover
from refimpl.covers.entry import solve_cover
from refimpl.formats.cover_json import load_cover
from refimpl.model.cover_result import CoverResult

__all__ = ["CoverResult", "load_cover", "solve_cover", "verify_cover"]
