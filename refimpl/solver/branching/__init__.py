"""Prices from the LP, and branching on periods: for what the sweep leaves open."""
