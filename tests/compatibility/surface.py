"""The public names of whichever cmils is imported, with their members and parameters."""

import dataclasses
import inspect
from importlib import import_module

PUBLIC_MODULES = (
    "refimpl",
    "refimpl.lp",
    "refimpl.model",
    "refimpl.oracle",
    "refimpl.oracle.fixtures",
    "refimpl.oracle.reference",
    "refimpl.oracle.strategies",
    "refimpl.paper",
)


def python_surface():
    """Each dotted name, with its parameters if it can be called and None if it cannot."""
    surface = {}
    for module in map(import_module, PUBLIC_MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            surface[f"{module.__name__}.{name}"] = _parameters(value)
            if inspect.isclass(value):
                for member in _members(value):
                    described = _parameters(getattr(value, member, None))
                    surface[f"{module.__name__}.{name}.{member}"] = described
    return surface


def _members(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("refimpl")]
    names = {name for base in ours for name in vars(base)}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return sorted(name for name in names if not name.startswith("_"))


def _parameters(value):
    """As in a signature, with `name=` for one that has a default."""
    own_class = inspect.isclass(value) and inspect.isfunction(value.__init__)
    if not (own_class or inspect.isfunction(value)):
        return None
    signature = inspect.signature(value)
    bare = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else ...)
        for p in signature.parameters.values()
    ]
    return str(inspect.Signature(bare))[1:-1].replace("Ellipsis", "")


def as_signature(parameters):
    return inspect.signature(eval(f"lambda {parameters.replace('=', '=None')}: None"))


def broken_calls(released, current):
    """Why some call that fits the `released` parameters does not fit the `current` ones."""
    old, new = as_signature(released).parameters, as_signature(current)
    named = [p for p in old.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    by_position = [p.name for p in named if p.kind != p.KEYWORD_ONLY]
    if list(new.parameters)[: len(by_position)] != by_position:
        yield "the order of the parameters has changed"
    kinds = {p.kind for p in new.parameters.values()}
    yield from (f"{p} has gone" for p in old.values() if p not in named and p.kind not in kinds)
    required = [p for p in named if p.default is p.empty]
    for given in named, required:
        first = [p for p in given if p.kind != p.KEYWORD_ONLY]
        for positional in first, [p for p in first if p.kind == p.POSITIONAL_ONLY]:
            try:
                new.bind(*positional, **{p.name: p for p in given if p not in positional})
            except TypeError as error:
                yield str(error)
