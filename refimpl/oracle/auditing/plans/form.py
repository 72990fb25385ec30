"""Lot-sizing as the paper's items, or as products with demand vectors and holding rates."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, ClassVar

from refimpl.formats.answer_json import Answer, read_answer
from refimpl.formats.instance_json import INSTANCE_FORMAT, instance_from_json
from refimpl.model import InputError, Instance
from refimpl.oracle.auditing.drawing import Families
from refimpl.oracle.auditing.form import Finding, Form, Solved, Step, finding_of
from refimpl.oracle.auditing.plans.families import AT_A_BOUNDARY, SHORT
from refimpl.oracle.auditing.plans.long_families import LongFamilies
from refimpl.oracle.auditing.plans.question import PlanQuestion, Stream, as_question
from refimpl.oracle.auditing.plans.steps import STEPS, without_periods
from refimpl.oracle.auditing.scope import MODEST_NUMBER, SHORT_HORIZON
from refimpl.oracle.auditing.shrinking import dividing
from refimpl.oracle.auditing.storage import for_another_form
from refimpl.oracle.fixtures import Fixture, load_fixtures, lot_sizing_fixture
from refimpl.oracle.fixtures.subjects import LOT_SIZING
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.plan_trial import PlanTrial
from refimpl.solver import solve

_MOST_NUMBERS = 50_000
"""About the most that a generated request holds."""

MAX_REPLAYED_NUMBERS = 5_000_000


class _PlanForm(Form[PlanQuestion]):
    claims = (
        "feasible",
        "infeasible",
        "orders",
        "allocation",
        "cost",
        "optimal",
        "ratio",
        "lower_bound",
    )
    optional_claims = ("orders", "allocation", "cost", "optimal", "lower_bound")
    narrowings: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "--uniform-capacity": {"uniform_capacity": True},
        "--uncapacitated": {"uncapacitated": True},
        "--one-product": {"one_product": True},
        "--constant-costs": {"constant_costs": True},
    }

    @abstractmethod
    def _most_demands(self, horizon: int) -> int: ...

    @abstractmethod
    def _request_length(self, question: PlanQuestion) -> int: ...

    @abstractmethod
    def _as_sent(self, question: PlanQuestion) -> PlanQuestion:
        """With exactly the numbers that the request shows."""

    def fixtures(self) -> Iterator[tuple[str, PlanQuestion]]:
        return iter(_shipped_questions().items())

    def generated(self, seed: int, cases: int) -> Iterator[tuple[str, PlanQuestion]]:
        long = LongFamilies(self._most_demands).by_name()
        return Families(SHORT, long, AT_A_BOUNDARY, _capped).draw(self, seed, cases)

    def fit(self, question: PlanQuestion) -> PlanQuestion | None:
        scope, horizon = self.scope, question.horizon
        costs, capacity, streams = question.order_cost, question.capacity, question.streams
        if scope.one_product and len(streams) > 1:
            rates = max((stream.rates for stream in streams), key=len)
            streams = (Stream(tuple(question.due_in()[: len(rates) + 1]), rates),)
        if scope.constant_costs:
            costs = (max(costs),) * horizon
            streams = tuple(Stream(demand, rates[:1] * len(rates)) for demand, rates in streams)
        if scope.uncapacitated:
            capacity = (question.total_demand(),) * horizon
        if scope.uniform_capacity:
            capacity = (max(capacity),) * horizon
        question = self._as_sent(PlanQuestion(costs, capacity, streams))
        return question if self.is_small_enough(question) else None

    def read(self, value: object) -> Answer:
        return read_answer(value)

    def examine(self, question: PlanQuestion, answer: Answer) -> Finding:
        # Products are far quicker to solve than their items. Only an allocation tells them apart.
        optimum = Optimum(instance := instance_from_json(_as_products(question)), is_needed=True)
        if answer.allocation is not None:
            instance = self._instance(question)
        return finding_of(PlanTrial(instance, optimum, self.ratio, self.tolerance), optimum, answer)

    def steps(self) -> Sequence[Step[PlanQuestion]]:
        return STEPS

    def tamed(self, question: PlanQuestion) -> PlanQuestion:
        short = without_periods(question, SHORT_HORIZON, max(question.horizon, SHORT_HORIZON))
        rates = [sum(stream.rates) for stream in short.streams]
        tops = (max(short.total_demand(), *short.capacity), max(short.order_cost), max([0, *rates]))
        return short.mapped(*(dividing(-(-top // MODEST_NUMBER) or 1) for top in tops))

    def solved(self, question: PlanQuestion) -> Solved:
        return Solved.at_least_cost(solve(self._instance(question), gap=0))

    def fixture(self, question: PlanQuestion, solved: Solved, *texts: str) -> Fixture | None:
        if not (solved.proof and solved.optimum):
            return None
        name, source, catches = texts
        instance = self._instance(question)
        return lot_sizing_fixture(name, source, catches, instance, solved.proof.cost)

    def replayed(self, stored: Fixture | object) -> PlanQuestion:
        if isinstance(stored, Fixture) and stored.subject != LOT_SIZING:
            raise for_another_form(stored)
        instance = (
            stored.input["instance"] if isinstance(stored, Fixture) else instance_from_json(stored)
        )
        if not (question := as_question(instance)):
            raise InputError("", "an audit sends no instance in which it is cheaper to order early")
        if self._request_length(question) > MAX_REPLAYED_NUMBERS:
            cause = f"its request would pass the limit of {MAX_REPLAYED_NUMBERS:,} numbers"
            raise InputError("", f"{cause}; the other of --form items and products may be shorter")
        return self._as_sent(question)

    def never_sent(self) -> Iterator[str]:
        scope = self.scope
        left_out = {
            "capacities that bind": scope.uncapacitated,
            "capacities that vary": scope.uniform_capacity and not scope.uncapacitated,
            "several products": scope.one_product,
            "costs that vary in time": scope.constant_costs,
        }
        names = [name for name, is_left_out in left_out.items() if is_left_out]
        yield ", ".join([*names, "fractions", "unit costs", "initial stock"]) + " and sizes"

    def _instance(self, question: PlanQuestion) -> Instance:
        return instance_from_json(self.request(question))


class ItemsForm(_PlanForm):
    def request(self, question: PlanQuestion) -> dict[str, Any]:
        items = [
            {"demand": stream.demand[due - 1], "due": due, "holding": stream.holding(due)}
            for stream in question.streams
            for due in stream.dues()
        ]
        return {**_periods(question), "items": items}

    def largest(self, question: PlanQuestion) -> int:
        tops = (max(*demand, sum(rates)) for demand, rates in question.streams)
        return max(*question.order_cost, *question.capacity, *tops)

    def _most_demands(self, horizon: int) -> int:
        return 2 * _MOST_NUMBERS // horizon  # each has a holding cost for half of the periods

    def _request_length(self, question: PlanQuestion) -> int:
        return sum(sum(stream.dues()) for stream in question.streams)

    def _as_sent(self, question: PlanQuestion) -> PlanQuestion:
        streams = (stream.until(stream.dues()[-1]) for stream in question.streams)
        return replace(question, streams=tuple(streams))


class ProductsForm(_PlanForm):
    def request(self, question: PlanQuestion) -> dict[str, Any]:
        return _as_products(question)

    def largest(self, question: PlanQuestion) -> int:
        tops = (max(demand + rates) for demand, rates in question.streams)
        return max(*question.order_cost, *question.capacity, *tops)

    def _most_demands(self, horizon: int) -> int:
        return _MOST_NUMBERS // 2

    def _request_length(self, question: PlanQuestion) -> int:
        return 2 * question.horizon * len(question.streams)

    def _as_sent(self, question: PlanQuestion) -> PlanQuestion:
        streams = question.streams or (Stream.single(0, ()),)
        return replace(question, streams=tuple(each.until(question.horizon) for each in streams))


def _periods(question: PlanQuestion) -> dict[str, Any]:
    costs, capacity = list(question.order_cost), list(question.capacity)
    return {"format": INSTANCE_FORMAT, "order_cost": costs, "capacity": capacity}


def _as_products(question: PlanQuestion) -> dict[str, Any]:
    """No good plan has stock after the last period, which gets the rate of the one before."""
    longer = (stream.until(question.horizon + 1) for stream in question.streams)
    products = [
        {"name": f"p{number}", "demand": list(demand[:-1]), "holding_cost": list(rates)}
        for number, (demand, rates) in enumerate(longer, 1)
    ]
    return {**_periods(question), "products": products}


def _capped(question: PlanQuestion, largest: int) -> PlanQuestion:
    cap = partial(min, largest)
    return question.mapped(cap, cap, cap)


@cache
def _shipped_questions() -> dict[str, PlanQuestion]:
    stated = {each.id: as_question(each.input["instance"]) for each in load_fixtures(LOT_SIZING)}
    return {name: question for name, question in stated.items() if question}
