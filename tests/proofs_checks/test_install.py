"""How `make proofs` gets Lean, and when `make test` skips it. The installers here are stand-ins."""

import os
import shutil
import subprocess
import sys

import pytest

from proofs_checks import install, lake

STAND_IN = """#!{python}
import os, pathlib, sys
pathlib.Path(sys.argv[0] + ".arguments").write_text(" ".join(sys.argv[1:]))
if "--prefix" in sys.argv:
    folder = pathlib.Path(sys.argv[sys.argv.index("--prefix") + 1], "bin")
else:
    folder = pathlib.Path(os.environ["ELAN_HOME"], "toolchains", "lean", "bin")
folder.mkdir(parents=True)
(folder / "lake").touch(0o755)
sys.exit({code})
"""


@pytest.fixture
def put_on_path(tmp_path, monkeypatch):
    """PATH starts out empty, and Lean is installed in a folder of this test."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CI", raising=False)
    monkeypatch.setattr(lake, "PRIVATE_LEAN", tmp_path / "private")
    monkeypatch.setattr(lake, "INSTALLED", tmp_path / "private" / "installed")

    def put(name, code=0):
        (tmp_path / name).write_text(STAND_IN.format(python=sys.executable, code=code))
        (tmp_path / name).chmod(0o755)
        return tmp_path / f"{name}.arguments"

    return put


@pytest.mark.parametrize("installer", install.INSTALLERS)
def test_the_pinned_lean_is_installed_once_into_the_checkout(put_on_path, installer):
    arguments = put_on_path(installer)
    assert install.main() is None
    assert lake.VERSION in arguments.read_text()
    assert lake.find_lake().is_relative_to(lake.PRIVATE_LEAN)
    arguments.unlink()
    assert install.main() is None and not arguments.exists()


def test_a_lake_on_path_is_used_as_it_is(put_on_path):
    put_on_path("lake")
    arguments = put_on_path("micromamba")
    assert install.main() is None and not arguments.exists()


def test_a_failed_installation_is_not_used_and_is_begun_again(put_on_path):
    put_on_path("conda", code=1)
    assert install.main().startswith("conda could not install Lean")
    assert lake.find_lake() is None
    put_on_path("conda")
    assert install.main() is None and lake.find_lake()


def test_with_no_installer_the_message_names_them(put_on_path):
    assert "micromamba, conda, elan" in install.main()


MAKE = shutil.which("make")


@pytest.mark.parametrize("within_reach", [None, "CI", "lake", *install.INSTALLERS])
def test_make_test_skips_the_proofs_only_without_lean_and_outside_ci(
    put_on_path, tmp_path, within_reach
):
    environment = {"PATH": os.environ["PATH"]}
    if within_reach == "CI":
        environment["CI"] = "true"
    elif within_reach:
        put_on_path(within_reach)
    for name in "Makefile", "pyproject.toml":
        shutil.copy(lake.CHECKOUT / name, tmp_path)
    line = [MAKE, "--dry-run", "test"]
    planned = subprocess.check_output(line, cwd=tmp_path, env=environment, text=True)
    assert "pytest" in planned
    assert ("prove --lean" in planned) == bool(within_reach)
    assert ("Skipped: the Lean proofs" in planned) != bool(within_reach)
