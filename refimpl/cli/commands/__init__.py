"""One module for each command, named after it.

Its `command` is a function, as `refimpl.cli.parameters` describes, or else a dict of subcommands,
which the module's docstring then introduces. `cmils --help` imports every module, so heavy
libraries are imported inside the functions.
"""
