"""Every small change that the mutation test makes to a function, and how one is put in place."""

import ast
import gc
from collections import Counter
from copy import copy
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


def _places(parent):
    """Each node under `parent`, but for messages, annotations and the `strict` of a zip."""
    for field, value in ast.iter_fields(parent):
        for index, node in enumerate(value) if isinstance(value, list) else [(None, value)]:
            left_alone = (
                isinstance(node, ast.JoinedStr)
                or field in ("annotation", "returns")
                or (isinstance(node, ast.keyword) and node.arg == "strict")
            )
            if isinstance(node, ast.AST) and not left_alone:
                yield parent, field, index, node
                yield from _places(node)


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

    def install(self):
        """Make the module's functions run what the tree now says."""
        pending = [compile(ast.fix_missing_locations(self.tree), self.path, "exec")]
        for code in pending:
            if code.co_qualname in self.definitions:
                self._live[code.co_qualname].__code__ = code
            else:
                pending += [inner for inner in code.co_consts if isinstance(inner, CodeType)]

    def mutants(self):
        for qualname, definition in self.definitions.items():
            function, seen = f"{self.name}.{qualname}", Counter()
            for parent, field, index, node in _places(ast.Module(definition.body, [])):
                # A bare number says too little about where it is.
                shown = parent if isinstance(node, ast.Constant) else None
                for new in replacements(node, field):
                    before = _first_line(shown or node)
                    _put(parent, field, index, new)
                    change = f"{before} -> {_first_line(shown or new)}"
                    _put(parent, field, index, node)
                    seen[change] += 1
                    name = f"{function}: {change}" + f" #{seen[change]}" * (seen[change] > 1)
                    yield Mutant(name, function, node.lineno, self, (parent, field, index, new))


@dataclass(frozen=True)
class Mutant:
    name: str
    function: str
    line: int
    source: Source
    change: tuple

    def install(self):
        _put(*self.change)
        self.source.install()


def _definitions(scope, prefix):
    for node in scope.body:
        if isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from _definitions(node, f"{prefix}{node.name}.")


def _first_line(node):
    return ast.unparse(ast.fix_missing_locations(node)).splitlines()[0]
