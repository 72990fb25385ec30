"""The roundings by blocks and by shifts, in the notation of docs/factor-6.md."""

from collections.abc import Iterable, Iterator, Sequence

from refimpl.beyond import Block
from refimpl.beyond.trace import BlockSplit, BlocksStarted, CapacityBounded, ShiftChosen
from refimpl.model.text import number_text
from refimpl.paper import trace
from refimpl.report.explanation.layout import bound_lines, line, table, table_by_interval, title
from refimpl.report.explanation.notation import set_text, vector_text


def rounding_by_blocks(point: trace.PointScaled, events: Sequence[trace.Event]) -> Iterator[str]:
    (start,) = (event for event in events if isinstance(event, BlocksStarted))
    splits = [event for event in events if isinstance(event, BlockSplit)]
    yield from title("The block rounding: z is y-hat outside S+, and 0 in it")
    yield line(f"z: {vector_text(start.z)}")
    if splits:
        yield line(f"The order of insertion, by falling capacity: {_listed(start.order)}")
        yield line("Each time a block's free weight reaches 1, it is split and buys one period.")
        header = ("Inserted", "Block", "Owner", "Pivot", "Unit u on", "Buys", "Children (owners)")
        yield table([header, *map(_split_row, splits)], "><>><><")
    else:
        yield line("The weights sum to less than 1, so no block is split and nothing is bought.")

    rows = {
        event.interval: tuple(
            map(number_text, (point.left[event.interval], event.level, event.least, event.bought))
        )
        for event in events
        if isinstance(event, CapacityBounded)
    }
    if rows:
        yield from title("Capacity bound: the periods bought meet each requirement that was left")
        yield line("R-tilde is what S+ leaves, and D is the level at which the mass is capped.")
        yield table_by_interval(("R-tilde", "D", "mass / 2 - 2 D", "Capacity bought"), rows, ">>>>")
    yield from _bounds([*point.taken, *(event.bought for event in splits)], events)


def rounding_by_shifts(point: trace.PointScaled, events: Sequence[trace.Event]) -> Iterator[str]:
    (shift,) = (event for event in events if isinstance(event, ShiftChosen))
    if point.left:
        rows = {interval: (number_text(left),) for interval, left in point.left.items()}
        yield table_by_interval(("R-tilde",), rows, ">")
    yield from title("The shift rounding: z is y-hat outside S+, and 0 in it")
    yield line(f"z: {vector_text(shift.z)}")
    yield line(f"Shifts that were tried: {shift.tried}")
    yield line(f"The cheapest is {number_text(shift.shift)}, and chooses {set_text(shift.chosen)}.")
    yield from _bounds([*point.taken, *shift.chosen], events)


def _split_row(event: BlockSplit) -> tuple[str, ...]:
    split, (first, second) = event.split, sorted((event.owner, event.bought))
    return (
        str(split.inserted),
        _block_text(split.block),
        str(event.owner),
        str(split.pivot),
        set_text(split.unit),
        str(event.bought),
        f"{_block_text(split.left)} ({first}), {_block_text(split.right)} ({second})",
    )


def _block_text(block: Block) -> str:
    return f"[{block.lo}, {block.hi}]"


def _listed(periods: Iterable[int]) -> str:
    return ", ".join(map(str, periods))


def _bounds(orders: Iterable[int], events: Sequence[trace.Event]) -> Iterator[str]:
    yield from title(f"The bounds, for orders in {set_text(orders)}")
    for event in events:
        if isinstance(event, trace.Bound) and event.statement != "Capacity bound":
            yield from bound_lines(event)
