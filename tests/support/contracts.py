"""Expectations about contracts and traces."""

from contextlib import contextmanager

import pytest

from refimpl.model import PostconditionError, PreconditionError
from refimpl.paper import recording, trace


@contextmanager
def _raising(error, statement, condition):
    with pytest.raises(error) as caught:
        yield
    assert caught.value.statement == statement
    assert condition in caught.value.condition


def refused(statement, condition):
    return _raising(PreconditionError, statement, condition)


def caught_out(statement, condition):
    return _raising(PostconditionError, statement, condition)


def traced(function, *arguments):
    """The function's value, and the events that it emitted."""
    with recording() as events:
        return function(*arguments), events


def only(kind, events):
    return [event for event in events if isinstance(event, kind)]


def bounds(statement, events):
    """Both sides of each inequality that the statement says it has checked."""
    return [(e.smaller, e.larger) for e in only(trace.Bound, events) if e.statement == statement]


def cases(statement, events):
    decided = only(trace.CaseDecided, events)
    return {event.interval: event.case for event in decided if event.statement == statement}
