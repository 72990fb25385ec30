"""Covers in the format of their files, and the 0/1 knapsack."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any, ClassVar

from refimpl.covers import solve_cover
from refimpl.formats.answer_json import COVER_KEYS, KNAPSACK_KEYS, Answer, read_answer
from refimpl.formats.cover_json import COVER_FORMAT, cover_from_json
from refimpl.formats.strict_json import expect_format, fields
from refimpl.model import InputError, IntervalCover, KnapsackCover
from refimpl.model.limits import MAX_PERIODS
from refimpl.model.numbers import amount, entries
from refimpl.oracle.auditing.covers.families import CoverFamilies
from refimpl.oracle.auditing.covers.question import STEPS, CoverQuestion, Row, as_question
from refimpl.oracle.auditing.form import Finding, Form, Solved, Step, finding_of
from refimpl.oracle.auditing.scope import MODEST_NUMBER, SHORT_HORIZON
from refimpl.oracle.auditing.shrinking import dividing
from refimpl.oracle.auditing.storage import for_another_form
from refimpl.oracle.fixtures import Fixture, load_fixtures
from refimpl.oracle.fixtures.subjects import LOT_SIZING, PROBLEMS
from refimpl.oracle.judging.cover_trial import CoverTrial
from refimpl.oracle.judging.knapsack_trial import KnapsackTrial, left_out_cover
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.rulings import list_text, until_refuted

KNAPSACK_FORMAT = "cmils-knapsack/1"

_COVERS = tuple(subject for subject in PROBLEMS if subject != LOT_SIZING)


class _RowForm(Form[CoverQuestion]):
    """What the two share: a row of knapsacks or things, each with two numbers."""

    def largest(self, question: CoverQuestion) -> int:
        return max(question.numbers())

    def steps(self) -> Sequence[Step[CoverQuestion]]:
        return STEPS

    def tamed(self, question: CoverQuestion) -> CoverQuestion:
        short = question.without(SHORT_HORIZON, max(question.horizon, SHORT_HORIZON))
        rows = tuple((a, b, min(r, sum(short.capacity[a:b]) + 1)) for a, b, r in short.rows)
        tops = (sum(short.capacity), max(short.cost))
        divisions = (dividing(-(-top // MODEST_NUMBER) or 1) for top in tops)
        return replace(short, rows=rows).mapped(*divisions)


class CoverForm(_RowForm):
    claims = ("feasible", "infeasible", "chosen", "cost", "optimal", "ratio", "lower_bound")
    optional_claims = ("chosen", "cost", "optimal", "lower_bound")
    narrowings: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "--intervals laminar": {"intervals": "laminar"},
        "--intervals one": {"intervals": "one"},
    }
    unit = "knapsacks"

    def fixtures(self) -> Iterator[tuple[str, CoverQuestion]]:
        return iter(_shipped_questions().items())

    def generated(self, seed: int, cases: int) -> Iterator[tuple[str, CoverQuestion]]:
        return CoverFamilies(self.scope.intervals).all().draw(self, seed, cases)

    def fit(self, question: CoverQuestion) -> CoverQuestion | None:
        if self.scope.intervals == "one":
            question = _with_one_row(question)
        elif self.scope.intervals == "laminar":
            question = replace(question, rows=_laminar(question.rows))
        return question if self.is_small_enough(question) else None

    def request(self, question: CoverQuestion) -> dict[str, Any]:
        return {
            "format": COVER_FORMAT,
            "capacity": list(question.capacity),
            "cost": list(question.cost),
            "requirements": list(map(list, question.rows)),
        }

    def read(self, value: object) -> Answer:
        return read_answer(value, COVER_KEYS)

    def examine(self, question: CoverQuestion, answer: Answer) -> Finding:
        optimum = Optimum(cover := cover_from_json(self.request(question)), is_needed=True)
        return finding_of(CoverTrial(cover, optimum, self.ratio, self.tolerance), optimum, answer)

    def solved(self, question: CoverQuestion) -> Solved:
        return Solved.at_least_cost(solve_cover(cover_from_json(self.request(question))))

    def fixture(self, question: CoverQuestion, solved: Solved, *texts: str) -> Fixture | None:
        if not (solved.proof and solved.optimum):
            return None
        (name, source, catches), cost = texts, solved.proof.cost
        given = {
            "capacity": tuple(map(Fraction, question.capacity)),
            "cost": tuple(map(Fraction, question.cost)),
            "requirements": {(a, b): Fraction(required) for a, b, required in question.rows},
        }
        expected: dict[str, object] = {"outcome": "infeasible"}
        if cost is not None:
            expected = {"outcome": "feasible", "optimum": cost}
        return Fixture(name, "Interval-KC", source, catches, given, expected)

    def replayed(self, stored: Fixture | object) -> CoverQuestion:
        if not isinstance(stored, Fixture):
            question = as_question(cover_from_json(stored))
            return question if question.rows else _with_one_row(question)
        if stored.subject not in _COVERS:
            raise for_another_form(stored)
        return _question_in(stored)

    def never_sent(self) -> Iterator[str]:
        if self.scope.intervals == "any":
            yield f"fractions, and intervals that cross among more than {SHORT_HORIZON} knapsacks"
        else:
            others = (
                "intervals that cross" if self.scope.intervals == "laminar" else "several intervals"
            )
            yield f"fractions, and {others}"


class KnapsackForm(_RowForm):
    claims = ("infeasible", "taken", "profit", "optimal", "ratio")
    optional_claims = ("taken", "profit", "optimal")
    unit = "things"

    def fixtures(self) -> Iterator[tuple[str, CoverQuestion]]:
        """A knapsack cover is the question of which things to leave out."""
        for name, question in _shipped_questions().items():
            if [(a, b) for a, b, _ in question.rows] == [(0, question.horizon)]:
                room = max(sum(question.capacity) - question.rows[0][2], 0)
                yield name, replace(question, rows=((0, question.horizon, room),))

    def generated(self, seed: int, cases: int) -> Iterator[tuple[str, CoverQuestion]]:
        return CoverFamilies("one").all().draw(self, seed, cases)

    def fit(self, question: CoverQuestion) -> CoverQuestion | None:
        return question if self.is_small_enough(question := _with_one_row(question)) else None

    def request(self, question: CoverQuestion) -> dict[str, Any]:
        weights, profits, room = _knapsack(question)
        numbers = {"weights": list(weights), "profits": list(profits), "capacity": room}
        return {"format": KNAPSACK_FORMAT, **numbers}

    def read(self, value: object) -> Answer:
        return read_answer(value, KNAPSACK_KEYS)

    def examine(self, question: CoverQuestion, answer: Answer) -> Finding:
        if answer.status == "skipped":
            return Finding(unread=answer.unread)
        trial = KnapsackTrial(*_knapsack(question), self.ratio, self.tolerance)
        rulings = until_refuted(trial.rulings(answer))

        def measure() -> tuple[Fraction, Fraction] | None:
            most = trial.most_profit()
            return None if trial.profit is None or most is None else (most, trial.profit)

        is_heuristic = answer.status == "feasible" and trial.profit is not None
        return Finding(rulings, (*trial.notes,), answer.unread, measure if is_heuristic else None)

    def solved(self, question: CoverQuestion) -> Solved:
        proof = solve_cover(left_out_cover(*_knapsack(question)))
        taken = set(range(1, question.horizon + 1)).difference(proof.chosen)
        words = f"{sum(question.cost[s - 1] for s in taken)}, with things {list_text(taken)}"
        return Solved(proof, words if proof.status == "optimal" else "")

    def fixture(self, question: CoverQuestion, solved: Solved, *texts: str) -> None:
        """No fixture states a 0/1 knapsack."""

    def replayed(self, stored: Fixture | object) -> CoverQuestion:
        if isinstance(stored, Fixture):
            raise for_another_form(stored)
        expect_format(stored, KNAPSACK_FORMAT)
        given = fields(stored, ("format", "weights", "profits", "capacity"))
        weights, profits = (_by_thing(given[key], key) for key in ("weights", "profits"))
        if not weights or len(profits) != len(weights):
            cause = f"found {len(weights)} weights and {len(profits)} profits"
            raise InputError("profits", f"expected one or more things with one of each, {cause}")
        cover = KnapsackCover(weights, profits, amount(given["capacity"], "capacity"))
        return _with_one_row(as_question(cover))

    def never_sent(self) -> Iterator[str]:
        yield "fractions, negative numbers, and a knapsack without things"


def _knapsack(question: CoverQuestion) -> tuple[tuple[int, ...], tuple[int, ...], int]:
    return question.capacity, question.cost, question.rows[0][2]


def _by_thing(values: object, key: str) -> list[Fraction]:
    listed = entries(values, key, MAX_PERIODS)
    return [amount(value, f"{key}, thing {s}") for s, value in enumerate(listed, 1)]


def _with_one_row(question: CoverQuestion) -> CoverQuestion:
    largest = max((required for _, _, required in question.rows), default=0)
    return replace(question, rows=((0, question.horizon, largest),))


def _laminar(rows: Sequence[Row]) -> tuple[Row, ...]:
    """Without each row that crosses an earlier one."""
    kept: list[Row] = []
    for a, b, required in rows:
        if not any(start < a < end < b for start, end, _ in kept):
            kept.append((a, b, required))
    return tuple(kept)


def _question_in(fixture: Fixture) -> CoverQuestion:
    given = fixture.input
    rows = given.get("requirements", {(0, len(given["cost"])): given.get("requirement")})
    question = as_question(IntervalCover(given["capacity"], given["cost"], rows))
    nothing_required = ((a, b, 0) for (a, b), required in rows.items() if not required)
    return replace(question, rows=tuple(sorted((*question.rows, *nothing_required))))


@cache
def _shipped_questions() -> dict[str, CoverQuestion]:
    return {each.id: _question_in(each) for each in load_fixtures() if each.subject in _COVERS}
