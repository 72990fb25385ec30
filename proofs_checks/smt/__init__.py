"""The second check: proofs by z3 and sympy, which need nothing but pip."""
