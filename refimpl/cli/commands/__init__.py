"""One module for each command, named after it. Its `command` is a function or a `typer.Typer`.

Every module is imported at start-up, so heavy libraries are imported inside the functions.
"""
