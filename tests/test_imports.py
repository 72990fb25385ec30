import ast
import sys
from pathlib import Path

import pytest

import refimpl


@pytest.mark.parametrize("package", ["model", "checker"])
def test_what_must_be_trusted_imports_only_the_standard_library_and_the_model(package):
    imported = set()
    for path in (Path(refimpl.__file__).parent / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add("." * node.level + (node.module or ""))
    others = {name for name in imported if name.split(".")[0] not in sys.stdlib_module_names}
    assert {".".join(name.split(".")[:2]) for name in others} == {
        "refimpl.model",
        f"refimpl.{package}",
    }
