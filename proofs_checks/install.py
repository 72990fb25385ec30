"""For `make proofs`: installs the pinned Lean into the checkout, unless there is a `lake`."""

import os
import shutil
import subprocess
import sys

from proofs_checks import lake

INSTALLERS = ("micromamba", "conda", "elan")


def main() -> str | None:
    """Returns what went wrong, if anything did."""
    if lake.find_lake():
        return None
    installer = next(filter(shutil.which, INSTALLERS), None)
    if installer is None:
        return (
            f"The proofs need Lean {lake.VERSION}. Put its `lake` on PATH, or else one of"
            f" {', '.join(INSTALLERS)}, with which `make proofs` installs it."
        )
    folder = lake.PRIVATE_LEAN
    print(f"Installing Lean with {installer}. It takes about 4 GB in {folder}.", flush=True)
    shutil.rmtree(folder, ignore_errors=True)  # what an interrupted attempt left
    if installer == "elan":
        arguments = ["toolchain", "install", lake.TOOLCHAIN]
    else:
        arguments = ["create", "--yes", "--quiet", "--prefix", str(folder), f"lean4={lake.VERSION}"]
        arguments += ["--override-channels", "--channel", "conda-forge"]
    run = subprocess.run([installer, *arguments], env={**os.environ, "ELAN_HOME": str(folder)})
    if run.returncode:
        return f"{installer} could not install Lean {lake.VERSION}. Its own message is above."
    lake.INSTALLED.touch()
    return None


if __name__ == "__main__":
    sys.exit(main())
