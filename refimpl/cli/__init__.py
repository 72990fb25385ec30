"""The `cmils` command."""

from refimpl.cli.app import main

__all__ = ["main"]
