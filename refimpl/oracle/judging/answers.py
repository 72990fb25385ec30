"""`judge`: the claims of an answer, one after another."""

from fractions import Fraction

from refimpl.formats.answer_json import COVER_KEYS, PLAN_KEYS, AnswerKeys, read_answer
from refimpl.model import InputError, Instance, IntervalCover
from refimpl.model.numbers import Number, amount, kind_of
from refimpl.oracle.judging.cover_trial import CoverTrial
from refimpl.oracle.judging.optimum import DEFAULT_TIME_LIMIT, Optimum
from refimpl.oracle.judging.plan_trial import PlanTrial
from refimpl.oracle.judging.rulings import Judgement, unread_note
from refimpl.oracle.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from refimpl.oracle.judging.trial import Trial


def judge(
    instance: Instance | IntervalCover,
    answer: object,
    *,
    ratio: Number | None = None,
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: Number = DEFAULT_TIME_LIMIT,
) -> Judgement:
    """Rule on each claim that another solver makes about `instance`, which may be a cover.

    `answer` is a dict as in the audit's protocol, or a result of cmils. `ratio` adds the claim
    that its solution costs at most that many times the optimum. A reported number may be off by
    `tolerance`, relative to its size. A claim is undecided if `time_limit` seconds of searching
    for the optimum do not settle it.

    >>> from refimpl import Product
    >>> instance = Instance([50, 50], products=[Product("bolts", [10, 5], 2)])
    >>> print(judge(instance, {"status": "optimal", "orders": [1, 2]}))
    orders: holds: they can meet the demand, at a cost of 100 or more
    optimal: refuted: the plan costs 100, but orders [1] cost 60
    """
    if not isinstance(instance, Instance | IntervalCover):
        raise InputError("instance", f"expected an Instance or a cover, found {kind_of(instance)}")
    optimum = Optimum(instance, float(amount(time_limit, "time_limit")))
    trial = trial_of(instance, optimum, read_ratio(ratio), read_tolerance(tolerance))
    read = read_answer(answer, keys_for(instance))
    rulings = tuple(trial.rulings(read))
    unread = [unread_note(read.unread)] if read.unread else []
    return Judgement(rulings, optimum.proof, (*trial.notes, *unread))


def keys_for(problem: Instance | IntervalCover) -> AnswerKeys:
    return PLAN_KEYS if isinstance(problem, Instance) else COVER_KEYS


def trial_of(
    problem: Instance | IntervalCover, optimum: Optimum, ratio: Fraction | None, tolerance: Fraction
) -> Trial:
    if isinstance(problem, Instance):
        return PlanTrial(problem, optimum, ratio, tolerance)
    return CoverTrial(problem, optimum, ratio, tolerance)


def read_ratio(value: Number | None) -> Fraction | None:
    ratio = None if value is None else amount(value, "ratio")
    if ratio is not None and ratio < 1:
        raise InputError("ratio", "no plan costs less than the optimum, so it must be at least 1")
    return ratio
