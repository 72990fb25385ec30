"""Finds Lean's build tool, `lake`, and builds targets of the Lean project with it."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from refimpl.model import InputError

SOURCES = Path(__file__).resolve().parent / "lean"
TOOLCHAIN = (SOURCES / "lean-toolchain").read_text().strip()
VERSION = TOOLCHAIN.rpartition(":v")[2]

CHECKOUT = SOURCES.parents[1]
PRIVATE_LEAN = CHECKOUT / ".lean" / VERSION
"""Where `make proofs` installs Lean when there is none on PATH."""
INSTALLED = PRIVATE_LEAN / "installed"
"""This file is written last, so that an interrupted installation is never used."""


class LeanMissing(InputError):
    """There is no `lake` to run."""

    def __init__(self) -> None:
        super().__init__(
            "Lean",
            f"`lake` is not on PATH. Install Lean {VERSION} with elan (https://lean-lang.org/install)"
            f" or with `conda install -c conda-forge lean4={VERSION}`. In a checkout of cmils,"
            " `make proofs` installs it for you",
        )


class BuildFailed(InputError):
    """Lean refuses a target. `log` holds all that it printed."""

    def __init__(self, targets: tuple[str, ...], log: str) -> None:
        errors = (line for line in log.splitlines() if line.startswith("error"))
        super().__init__(
            "Lean",
            f"building {' and '.join(targets)} failed, and is tested only with Lean {VERSION}"
            f" ({next(errors, 'no message')})",
        )
        self.log = log


def find_lake() -> Path | None:
    """The `lake` on PATH, or else the one that `make proofs` installed."""
    private = [PRIVATE_LEAN / "bin", *PRIVATE_LEAN.glob("toolchains/*/bin")]
    folders = [*os.get_exec_path(), *(private if INSTALLED.exists() else ())]
    found = shutil.which("lake", path=os.pathsep.join(map(str, folders)))
    return Path(found).absolute() if found else None


def program(name: str) -> Path:
    """The path of an executable of the lakefile, built now if it is missing or out of date."""
    suffix = ".exe" if sys.platform == "win32" else ""
    return build(name) / ".lake" / "build" / "bin" / (name + suffix)


def build(*targets: str, folder: Path | None = None) -> Path:
    """Build the targets, with warnings as errors, and return the folder of the project."""
    folder = folder or project_folder()
    with _only_builder(folder):
        run = run_lake("build", "--wfail", "--quiet", *targets, folder=folder)
    if run.returncode:
        raise BuildFailed(targets, run.stdout)
    return folder


def run_lake(*arguments: str, folder: Path) -> subprocess.CompletedProcess[str]:
    """Run `lake` in the folder. Its errors are in `stdout`, with the rest of its output."""
    if (lake := find_lake()) is None:
        raise LeanMissing
    # A Lean from conda finds its C compiler through PATH.
    path = os.pathsep.join([str(lake.parent), *os.get_exec_path()])
    return subprocess.run(
        [lake, *arguments],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def project_folder() -> Path:
    """A checkout builds in place. An installed package builds a copy in the user's cache."""
    if find_lake() is None:
        raise LeanMissing
    if (CHECKOUT / "Makefile").exists() and (CHECKOUT / "pyproject.toml").exists():
        return SOURCES
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "cmils"
    folder = cache / f"lean-{_fingerprint()}"
    if not folder.exists():
        with _only_builder(cache), tempfile.TemporaryDirectory(dir=cache) as scratch:
            if not folder.exists():
                copy_sources(Path(scratch) / "lean").rename(folder)
    return folder


def copy_sources(folder: Path) -> Path:
    """Write the sources of the Lean project into the folder, and return it."""
    for name in _source_names():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(SOURCES / name, folder / name)
    return folder


def _source_names() -> list[Path]:
    names = (path.relative_to(SOURCES) for path in SOURCES.rglob("*") if path.is_file())
    return sorted(name for name in names if not name.parts[0].startswith("."))


def _fingerprint() -> str:
    contents = [(name.as_posix(), (SOURCES / name).read_bytes()) for name in _source_names()]
    return hashlib.sha256(repr(contents).encode()).hexdigest()[:16]


@contextmanager
def _only_builder(folder: Path) -> Iterator[None]:
    """Wait for other builds in the folder, since `lake` takes no lock of its own."""
    try:
        (folder / ".lake").mkdir(parents=True, exist_ok=True)
        with (folder / ".lake" / "cmils.lock").open("w") as lock:
            if sys.platform != "win32":
                import fcntl

                fcntl.flock(lock, fcntl.LOCK_EX)
            yield
    except OSError as error:
        place = str(error.filename or folder)
        raise InputError(place, f"Lean cannot build here: {error.strerror}") from None
