"""Replays a result from the instance alone, in exact arithmetic. This is all a user must trust."""

from refimpl.checker.claims import Verdict, verify

__all__ = ["Verdict", "verify"]
