"""Auditing an implementation of one statement, from its input to its witness."""
