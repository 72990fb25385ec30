"""A run of a rounding method, told from its trace for someone with the proofs open."""
