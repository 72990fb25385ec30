"""Auditing a solver for covers, or for the 0/1 knapsack."""
