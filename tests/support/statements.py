"""Which tests cover which statement, as their `@pytest.mark.statement(...)` decorators say."""

import ast
from collections import defaultdict
from pathlib import Path

from refimpl import beyond, paper

STATEMENTS = paper.STATEMENTS | beyond.STATEMENTS
ROOT = Path(__file__).parents[2]


def tests_by_statement():
    """Node ids by statement. Read from the sources, so that it is the same in a partial run."""
    found = defaultdict(list)
    for path in sorted((ROOT / "tests").rglob("test_*.py")):
        for test in ast.parse(path.read_text(encoding="utf-8")).body:
            for mark in getattr(test, "decorator_list", ()):
                if isinstance(mark, ast.Call) and ast.unparse(mark.func) == "pytest.mark.statement":
                    node_id = f"{path.relative_to(ROOT).as_posix()}::{test.name}"
                    for name in mark.args:
                        found[ast.literal_eval(name)].append(node_id)
    return dict(found)


tests_by_statement.__test__ = False  # its name would make pytest collect it where it is imported
