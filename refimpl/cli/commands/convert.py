from typing import Annotated

from refimpl import save
from refimpl.cli.instance_file import InstanceFile, reads_instance
from refimpl.cli.parameters import Option
from refimpl.formats.files import write_atomically
from refimpl.formats.mps import mps_text


@reads_instance
def command(
    file: InstanceFile,
    output: Annotated[
        str, Option("-o", "--output", metavar="OUT", help="Write to this .json or .mps file.")
    ],
) -> None:
    """Save an instance as JSON, or as a mixed-integer program in free-format MPS."""
    file.check_output(output, (".json", ".mps"))
    instance = file.load()
    if output.lower().endswith(".mps"):
        write_atomically(output, mps_text(instance).encode())
    else:
        save(instance, output)
