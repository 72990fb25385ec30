"""The benchmark family, and a race on it against three MIP solvers."""
