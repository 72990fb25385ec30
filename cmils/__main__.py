"""`python -m cmils` is the `cmils` command, for an environment whose scripts are not on PATH."""

import sys

from refimpl.cli import main

if __name__ == "__main__":
    sys.exit(main())
