"""The ways to make a lot-sizing question simpler."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from refimpl.oracle.auditing.plans.question import PlanQuestion, Stream
from refimpl.oracle.auditing.scope import SHORT_HORIZON
from refimpl.oracle.auditing.shrinking import (
    dividing,
    flatter,
    lowerings,
    one_simpler,
    simpler,
    spans,
    with_entry,
    without,
)

_FEW_STREAMS = 8


def _fewer_streams(question: PlanQuestion) -> Iterator[PlanQuestion]:
    streams = question.streams
    for a, b in [(0, len(streams)), *spans(len(streams))]:
        yield replace(question, streams=without(streams, a, b))
    for i, j in permutations(range(min(len(streams), _FEW_STREAMS)), 2):
        merged = _with_more(streams[i], streams[i].dues()[-1], sum(streams[j].demand))
        yield replace(question, streams=without(with_entry(streams, i, merged), j, j + 1))


def _fewer_periods(question: PlanQuestion) -> Iterator[PlanQuestion]:
    """The demand of the periods goes, or is due earlier. So does their capacity."""
    is_short = question.horizon <= SHORT_HORIZON
    for a, b in spans(question.horizon):
        yield without_periods(question, a, b)
        if b - a == 1 and not is_short:
            continue
        shorter = without_periods(question, a, b, keep_demand=True)
        yield shorter
        lost = sum(question.capacity[a:b])
        for t in range(shorter.horizon) if is_short else [0]:
            more = with_entry(shorter.capacity, t, shorter.capacity[t] + lost)
            yield replace(shorter, capacity=more)
        lighter = (
            s._replace(demand=(*(max(d - lost, 0) for d in s.demand),)) for s in shorter.streams
        )
        yield replace(shorter, streams=tuple(lighter))


def without_periods(
    question: PlanQuestion, start: int, stop: int, keep_demand: bool = False
) -> PlanQuestion:
    def shorter(stream: Stream) -> Stream:
        demand, before = without(stream.demand, start, stop) or (0,), max(start - 1, 0)
        rates = without(stream.rates, before, before + len(stream.demand) - len(demand))
        moved = sum(stream.demand[start:stop]) if keep_demand else 0
        return _with_more(Stream(demand, rates), min(before + 1, len(demand)), moved)

    costs, capacity = (
        without(row, start, stop) for row in (question.order_cost, question.capacity)
    )
    return PlanQuestion(costs, capacity, tuple(map(shorter, question.streams)))


def _fewer_details(question: PlanQuestion) -> Iterator[PlanQuestion]:
    """Whole runs of numbers at once, without which a long question would use up the attempts."""
    for i, stream in enumerate(question.streams):
        nothing = stream._replace(demand=(0,) * len(stream.demand))
        dues = stream.dues()
        variants = [_with_more(nothing, due, sum(stream.demand)) for due in (dues[0], dues[-1])]
        variants += [stream._replace(demand=demand) for demand in flatter(stream.demand)]
        variants += [stream._replace(rates=rates) for rates in flatter(stream.rates)]
        yield from (_with_stream(question, i, variant) for variant in variants)
    yield from (replace(question, order_cost=costs) for costs in flatter(question.order_cost))
    yield from (replace(question, capacity=capacity) for capacity in flatter(question.capacity))


def _lower_together(question: PlanQuestion) -> Iterator[PlanQuestion]:
    """Moves that keep ratios or differences, such as a capacity one short of a demand."""
    for divided in map(dividing, (1_000, 10, 2)):
        yield question.mapped(quantity=divided)
        yield question.mapped(quantity=divided, cost=divided)
        yield question.mapped(cost=divided, rate=divided)
    demands = [demand for stream in question.streams for demand in stream.demand]
    yield from (question.mapped(quantity=f) for f in lowerings([*question.capacity, *demands]))
    yield from (question.mapped(cost=f) for f in lowerings(question.order_cost))
    for s, limit in enumerate(question.capacity if question.horizon <= SHORT_HORIZON else ()):
        for i, stream in enumerate(question.streams):
            for due in stream.dues():
                least = min(limit, stream.demand[due - 1])
                for less in (least - lower for lower in simpler(least)):
                    lighter = _with_stream(question, i, _with_more(stream, due, -less))
                    yield replace(lighter, capacity=with_entry(question.capacity, s, limit - less))


def _lower_one(question: PlanQuestion) -> Iterator[PlanQuestion]:
    for i, stream in enumerate(question.streams):
        last = stream.dues()[-1]
        for due in range(1, last):
            earlier = _with_more(stream.until(due), due, sum(stream.demand[due:]))
            yield _with_stream(question, i, earlier)
        for demand in one_simpler(stream.demand):
            yield _with_stream(question, i, stream._replace(demand=demand))
        for rates in one_simpler(stream.rates):
            yield _with_stream(question, i, stream._replace(rates=rates))
    yield from (replace(question, capacity=capacity) for capacity in one_simpler(question.capacity))
    yield from (replace(question, order_cost=costs) for costs in one_simpler(question.order_cost))


def _with_more(stream: Stream, due: int, more: int) -> Stream:
    return stream._replace(demand=with_entry(stream.demand, due - 1, stream.demand[due - 1] + more))


def _with_stream(question: PlanQuestion, index: int, stream: Stream) -> PlanQuestion:
    return replace(question, streams=with_entry(question.streams, index, stream))


STEPS = (_fewer_streams, _fewer_periods, _fewer_details, _lower_together, _lower_one)
