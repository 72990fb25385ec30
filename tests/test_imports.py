import ast
import subprocess
import sys
from pathlib import Path

import pytest

import refimpl

EXAMPLE = Path(__file__).parents[1] / "fixtures" / "examples" / "workshop.json"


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


def modules_after(program):
    listing = "import sys; print(*sys.modules, file=sys.stderr)"
    line = [sys.executable, "-c", f"{program}\n{listing}"]
    return set(subprocess.run(line, capture_output=True, text=True, check=True).stderr.split())


def test_the_public_names_load_on_first_use():
    assert [name for name in modules_after("import refimpl") if "refimpl." in name] == []
    loaded = modules_after("import refimpl; refimpl.verify, refimpl.model.Lot")
    assert "refimpl.solver" not in loaded
    assert set(refimpl.__all__) <= set(dir(refimpl))
    assert not hasattr(refimpl, "absent")


def test_solving_a_json_file_loads_no_other_command_and_no_table_reader():
    loaded = modules_after(f"from refimpl.cli import main; main(['solve', {str(EXAMPLE)!r}])")
    assert "refimpl.solver" in loaded
    assert not loaded & {"refimpl.cli.commands.verify", "refimpl.formats.tables.reading"}
    assert not loaded & {"hypothesis", "matplotlib", "openpyxl", "rich", "sympy", "z3"}


def test_cmils_gives_the_very_same_names_and_modules():
    import cmils.oracle.reference
    from cmils.model import Instance

    assert cmils.__all__ == refimpl.__all__
    assert all(getattr(cmils, name) is getattr(refimpl, name) for name in refimpl.__all__)
    assert Instance is refimpl.Instance
    assert cmils.oracle.reference is refimpl.oracle.reference
    assert cmils.paper.__spec__.name == "refimpl.paper"
    assert (cmils.__doc__, cmils.__version__) == (refimpl.__doc__, refimpl.__version__)
    with pytest.raises(ModuleNotFoundError, match=r"cmils\.absent"):
        import cmils.absent


def test_cmils_runs_as_a_module():
    done = subprocess.run([sys.executable, "-m", "cmils", "--version"], capture_output=True)
    assert (done.returncode, done.stdout.decode()) == (0, f"cmils {refimpl.__version__}\n")
