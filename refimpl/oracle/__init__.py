"""Reference solvers, strategies, fixtures, and the judging of other solvers."""
