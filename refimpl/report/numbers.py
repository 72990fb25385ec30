"""Exact numbers for people to read."""

from refimpl.model.text import gap_text, number_text

__all__ = ["gap_text", "number_text"]
