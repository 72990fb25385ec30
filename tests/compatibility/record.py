"""Writes what a release must go on reading and offering into a folder named after it.

Run it with the release, and not the working tree, as the cmils that Python imports:

    PYTHONPATH=RELEASE:. python tests/compatibility/record.py tests/compatibility/COMMIT
"""

import json
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from random import Random

import refimpl
from refimpl import Instance, Item, Product, load, save, solve
from refimpl.oracle import audit
from tests.compatibility.surface import python_surface

EXAMPLES = Path(refimpl.__file__).parents[1] / "fixtures" / "examples"
TABLES = {
    "demand.csv": {"order_cost": 500, "capacity": 1200, "holding_cost": "0.4"},
    "orders.csv": {"order_cost": 90, "holding_cost": "0.2", "step": "week"},
    "periods.csv": {},
}
COMMANDS = (
    *("audit", "convert", "explain", "judge", "prove", "solve", "verify"),
    *("fixtures audit", "fixtures export", "fixtures list"),
)


def tight(seed):
    random = Random(seed)
    demands = [[random.randint(0, 30) for _ in range(10)] for _ in range(2)]
    return Instance(
        [random.randint(100, 400) for _ in range(10)],
        [70, *(random.choice([45, 70]) for _ in range(9))],
        [Product(f"p{k}", demand, k + 1) for k, demand in enumerate(demands)],
    )


def knapsack(seed):
    random = Random(seed)
    capacity = [random.randint(20, 60) for _ in range(10)]
    demand = [*(random.randint(0, 3) for _ in range(9)), sum(capacity) * 3 // 4]
    costs = [size + random.randint(20, 30) for size in capacity]
    return Instance(costs, capacity, [Product("p", demand, 0)])


def runs():
    """The name, the instance and the options of each stored result."""
    every_key = Instance(
        [50, "250/3", 0.5],
        [30, None, "7/2"],
        [Product("écrous", [10, 5, 0.25], [2, 1, 0], [3, 3, 2], 4), Product("bolts", [0, 9, 1], 1)],
        [Item(5, 3, [4, 1.5, 0]), Item(0, 1, [0])],
        ["Jan", "Feb", "Mär"],
    )
    thin = load(EXAMPLES / "thin-orders.json")
    huge, tiny = 10**40, Fraction(1, 10**40)
    yield "every-key", every_key, {}
    yield "no-demand", Instance([1]), {}
    yield "overload", Instance([1, 1], 3, [Product("a", [2, 5], 1)]), {}
    yield "rising-costs", Instance([1, 1], 5, items=[Item(6, 2, [0, 3])]), {}
    yield "extremes", Instance([huge, tiny], huge, items=[Item(huge + 1, 2, [tiny, 0])]), {}
    yield "paper", thin, {"method": "paper"}
    yield "sharpened", thin, {"method": "paper", "constants": "sharpened"}
    yield (
        "ellipsoid",
        Instance([0, 7], [9, 11], items=[Item(10, 2, [0, 0])]),
        {"method": "ellipsoid"},
    )
    yield "wide-gap", tight(0), {"gap": 1}
    yield "rounded-cuts", tight(4), {"gap": 0}
    yield "tree", knapsack(5), {"gap": 0}


def flags(command):
    """Each flag in a command's help, with its choices, "VALUE", or None if it is a switch."""
    program = "from refimpl.cli import main; main()"
    line = [sys.executable, "-P", "-c", program, *command.split(), "--help"]
    shown = subprocess.run(line, capture_output=True, text=True, check=True).stdout
    for names, value in re.findall(
        r"^  (--?\w[\w-]*(?:, -[\w-]+)?)(?: (\S+))?", shown, re.MULTILINE
    ):
        takes = value.strip("[]<>").split("|") if "|" in value else value and "VALUE"
        yield from ((flag, takes or None) for flag in names.split(", "))


def write(path, mapping):
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in mapping.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "solved").mkdir(parents=True)
    for name, instance, options in runs():
        save(instance, folder / "solved" / f"{name}.instance.json")
        save(solve(instance, **options), folder / "solved" / f"{name}.result.json")
    (folder / "tables").mkdir()
    for name, options in TABLES.items():
        table = Path(shutil.copy(EXAMPLES / name, folder / "tables"))
        save(load(table, quiet=True, **options), table.with_suffix(".json"))
    write(folder / "tables.json", TABLES)
    audit(lambda _: {"status": "optimal", "orders": [1]}, cases=5, save=folder / "faults")
    write(folder / "names.json", python_surface())
    write(folder / "flags.json", {command: dict(flags(command)) for command in COMMANDS})
