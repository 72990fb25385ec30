"""The searches in floating point. They suggest prices, cuts and orders, and decide nothing."""
