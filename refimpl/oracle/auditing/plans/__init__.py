"""Auditing a solver for lot-sizing, in the form of items or of products."""
