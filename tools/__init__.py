"""Tools for maintaining cmils. They run in a checkout, and are not installed."""
