"""Limits on the size of input. Past them, input is refused before any work is done."""

MAX_PERIODS = 2_000
MAX_DEMANDS = 1_000_000
"""Products times periods, plus items."""

MAX_DIGITS = 100
"""In the numerator, and in the denominator, of a number in an instance."""

MAX_COMMON_DIGITS = 1_000
"""In the least common denominator of an instance."""

MAX_PROOF_DIGITS = 20_000
"""In a number of a result, and in the least common denominator of all of them."""

MAX_FILE_BYTES = 256 * 2**20
