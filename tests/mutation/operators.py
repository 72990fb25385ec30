"""Every small change that the mutation test makes to a function, and how one is put in place."""

import ast
import builtins
import gc
from collections import Counter
from copy import copy, deepcopy
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType

_BOTH_WAYS = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.In, ast.NotIn),
    (ast.Is, ast.IsNot),
    (ast.Add, ast.Sub),
    (ast.Mult, ast.Div),
    (ast.BitOr, ast.BitAnd),
    (ast.LShift, ast.RShift),
    (ast.And, ast.Or),
    (ast.Break, ast.Continue),
    ("min", "max"),
    ("any", "all"),
]
_SWAPS = {
    **dict(_BOTH_WAYS),
    **{other: one for one, other in _BOTH_WAYS},
    **dict.fromkeys([ast.FloorDiv, ast.Mod, ast.Pow], ast.Mult),
    ast.BitXor: ast.BitOr,
}


def _changed(node, **fields):
    twin = copy(node)
    vars(twin).update(fields)
    return twin


def replacements(node, field):
    """What may stand in the place of `node`, which is in this `field` of its parent."""
    if field in ("test", "ifs"):
        yield ast.UnaryOp(ast.Not(), node)
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                yield _changed(node, ops=[*ops[:k], _SWAPS[type(op)](), *ops[k + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op) if type(op) in _SWAPS:
            yield _changed(node, op=_SWAPS[type(op)]())
        case ast.UnaryOp(operand=operand) | ast.Call(ast.Name("abs"), [operand]) if field != "test":
            yield operand
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            yield ast.Constant(value + 1)
        case ast.Call(ast.Name(name)) if name in _SWAPS:
            yield _changed(node, func=ast.Name(_SWAPS[name], ast.Load()))
        case ast.Break() | ast.Continue():
            yield _SWAPS[type(node)]()
    match node:
        case ast.Expr(ast.Constant()):
            pass  # a docstring
        case ast.Expr() | ast.AugAssign() | ast.Raise() | ast.Delete():
            yield ast.Pass()
        case ast.Assign([ast.Attribute() | ast.Subscript()]):
            yield ast.Pass()


def _places(parent, statement=None):
    """Each node under `parent` and the statement that it is part of.

    Messages, annotations and the `strict` of a zip are left out.
    """
    for field, value in ast.iter_fields(parent):
        for index, node in enumerate(value) if isinstance(value, list) else [(None, value)]:
            left_alone = (
                isinstance(node, ast.JoinedStr)
                or field in ("annotation", "returns")
                or (isinstance(node, ast.keyword) and node.arg == "strict")
            )
            if isinstance(node, ast.AST) and not left_alone:
                around = node if isinstance(node, ast.stmt) else statement
                yield parent, field, index, node, around
                yield from _places(node, around)


def _put(parent, field, index, node):
    if index is None:
        setattr(parent, field, node)
    else:
        getattr(parent, field)[index] = node


class Source:
    """An imported module's syntax tree. Changes reach the live functions, never the file."""

    def __init__(self, module):
        self.name, self.path = module.__name__.removeprefix("refimpl."), module.__file__
        self.tree = ast.parse(Path(self.path).read_bytes())
        self.definitions = dict(_definitions(self.tree, ""))
        self._live = {
            found.__code__.co_qualname: found
            for found in gc.get_objects()
            if type(found) is FunctionType and found.__code__.co_filename == self.path
        }
        self._caches = [
            value
            for value in vars(module).values()
            if hasattr(value, "cache_clear") and value.__module__ == module.__name__
        ]

    def install(self, tree=None):
        """Make the module's functions run what the tree now says."""
        tree = tree or deepcopy(self.tree)
        for qualname, definition in _definitions(tree, ""):
            if self._live[qualname].__closure__:  # a function cannot lose the cell of `super()`
                definition.body += ast.parse("if False: __class__").body
        pending = [compile(ast.fix_missing_locations(tree), self.path, "exec")]
        for code in pending:
            if code.co_qualname in self.definitions:
                self._live[code.co_qualname].__code__ = code
            else:
                pending += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        self.clear_caches()

    def watch(self, note):
        """Until the next `install`, pass each statement's module and line to `note` as it runs."""
        builtins.note_statement = note
        tree = deepcopy(self.tree)
        for _, definition in _definitions(tree, ""):
            for parent, field, index, node, _ in reversed(list(_places(definition))):
                if isinstance(node, ast.stmt):
                    (probe,) = ast.parse(f"note_statement({(self.name, node.lineno)})").body
                    getattr(parent, field).insert(index, probe)
        self.install(tree)

    def clear_caches(self):
        for cache in self._caches:
            cache.cache_clear()

    def mutants(self):
        for qualname, definition in self.definitions.items():
            function, seen = f"{self.name}.{qualname}", Counter()
            for parent, field, index, node, statement in _places(ast.Module(definition.body, [])):
                # A bare number says too little about where it is.
                shown = parent if isinstance(node, ast.Constant) else None
                for new in replacements(node, field):
                    before = _first_line(shown or node)
                    _put(parent, field, index, new)
                    change = f"{before} -> {_first_line(shown or new)}"
                    _put(parent, field, index, node)
                    seen[change] += 1
                    name = f"{function}: {change}" + f" #{seen[change]}" * (seen[change] > 1)
                    spot = self.name, statement.lineno
                    yield Mutant(
                        name, function, node.lineno, spot, self, (parent, field, index, new)
                    )


@dataclass(frozen=True)
class Mutant:
    name: str
    function: str
    line: int
    statement: tuple  # the module and the first line of the statement that a test must reach
    source: Source
    change: tuple

    def install(self):
        _put(*self.change)
        self.source.install(self.source.tree)


def _definitions(scope, prefix):
    for node in scope.body:
        if isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from _definitions(node, f"{prefix}{node.name}.")


def _first_line(node):
    return ast.unparse(ast.fix_missing_locations(node)).splitlines()[0]
