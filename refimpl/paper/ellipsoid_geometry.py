"""An ellipsoid in mpmath's floating point. It suggests points to try, and decides nothing."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import mpmath

_SMALLEST_RADIUS_BITS = 8
"""The volume has run out when it is that of a ball of radius 2^-8."""
_GRID_BITS = 40


class Ellipsoid:
    """The points c + L u with |u| <= 1, at first a ball around the unit cube.

    Keeping L rather than L L' means that rounding cannot make it indefinite.
    """

    def __init__(self, dimension: int) -> None:
        self._mp = mp = mpmath.MPContext()
        mp.prec = 100
        self._n = n = dimension
        radius = mp.sqrt(n) / 2
        self._centre = [mp.mpf(1) / 2] * n
        self._axes = [[radius if i == j else mp.zero for j in range(n)] for i in range(n)]
        self._log_room = n * (mp.log(radius) + _SMALLEST_RADIUS_BITS * mp.ln2)

    def centre(self) -> list[Fraction]:
        """The centre, rounded to exact numbers."""
        grid = 1 << _GRID_BITS
        return [Fraction(int(self._mp.nint(c * grid)), grid) for c in self._centre]

    def keep(self, normal: Mapping[int, Fraction], bound: Fraction) -> bool:
        """Shrink around the part with normal . z >= bound. False when the volume has run out."""
        mp, n = self._mp, self._n
        weights = {j: self._float(a) for j, a in normal.items() if a}
        image = [mp.fdot((a, self._axes[j][k]) for j, a in weights.items()) for k in range(n)]
        width = mp.sqrt(mp.fdot(image, image))
        excess = self._float(bound) - mp.fdot((a, self._centre[j]) for j, a in weights.items())
        if excess >= width:
            return False
        depth = max(excess / width, 0)  # rounding the centre may leave it just inside
        unit = [entry / width for entry in image]
        along = n * (1 - depth) / (n + 1)
        across = n * mp.sqrt((1 - depth**2) / (n * n - 1)) if n > 1 else along
        for j, axis in enumerate(self._axes):
            reach = mp.fdot(axis, unit)
            self._centre[j] += reach * (1 + n * depth) / (n + 1)
            squeeze = (along - across) * reach
            self._axes[j] = [across * a + squeeze * u for a, u in zip(axis, unit, strict=True)]
        self._log_room += mp.log(along) + (n - 1) * mp.log(across)
        return bool(self._log_room > 0)

    def _float(self, number: Fraction) -> Any:
        return self._mp.mpf(number.numerator) / number.denominator
