"""The limit on the work of replaying a certificate. It can only refuse, and never accepts."""

from refimpl.model.errors import InputError

MAX_STEPS = 2 * 10**9
MAX_HELD = 5 * 10**6
"""The numbers that one layer of a sweep may hold."""


class Work:
    """Counts steps before they are taken. The solver counts too, so as to write nothing larger."""

    def __init__(self) -> None:
        self.steps = 0

    def plan(self, steps: int, largest: int, held: int = 0) -> None:
        """A step, and a number that is held, count once for every 64 bits of `largest`."""
        words = 1 + largest.bit_length() // 64
        self.steps += steps * words
        if self.steps > MAX_STEPS or held * words > MAX_HELD:
            limits = f"{MAX_STEPS:,} steps or {MAX_HELD:,} numbers at once"
            raise InputError("certificate", f"its replay passes the limit of {limits}")
