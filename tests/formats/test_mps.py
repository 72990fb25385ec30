import random
from fractions import Fraction
from pathlib import Path

import pytest
from ortools.linear_solver.python import model_builder

from refimpl import Instance, Item, Product, load, solve
from refimpl.formats.mps import mps_text

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"


def optimum_read_back(instance):
    model = model_builder.Model()
    assert model.import_from_mps_string(mps_text(instance))
    solver = model_builder.Solver("scip")
    solver.set_solver_specific_parameters("limits/gap = 0")
    status = solver.solve(model)
    if status == model_builder.SolveStatus.INFEASIBLE:
        return None
    assert status == model_builder.SolveStatus.OPTIMAL
    return solver.objective_value


def mixed_instance(rng):
    horizon = rng.randint(1, 5)

    def numbers(count, most):
        return [Fraction(rng.randint(0, most), rng.choice([1, 1, 2, 3])) for _ in range(count)]

    return Instance(
        numbers(horizon, 40),
        [rng.choice([None, limit, limit]) for limit in numbers(horizon, 25)],
        [
            Product(name, *(numbers(horizon, most) for most in (9, 3, 6)), rng.randint(0, 9))
            for name in "ab"[: rng.randint(0, 2)]
        ],
        [
            Item(rng.randint(0, 9), due, numbers(due, 5))
            for due in rng.choices(range(1, horizon + 1), k=rng.randint(0, 2))
        ],
    )


def test_the_textbook_optimum_is_read_back():
    assert optimum_read_back(load(EXAMPLES / "wagner-whitin.json")) == pytest.approx(864)


def test_the_model_has_the_optimum_of_the_instance():
    instances = [mixed_instance(random.Random(seed)) for seed in range(60)]
    optima = [solve(instance, gap=0).cost for instance in instances]
    assert 0 < optima.count(None) < 30
    for instance, optimum in zip(instances, optima, strict=True):
        expected = None if optimum is None else pytest.approx(float(optimum), abs=1e-6)
        assert optimum_read_back(instance) == expected


@pytest.mark.parametrize(
    ("cost", "written", "exact"),
    [("0.1", "0.1", True), ("250/3", "83.33333333333333", False), (10**18 + 1, "1e+18", False)],
)
def test_a_number_that_is_rounded_is_declared(cost, written, exact):
    text = mps_text(Instance([cost], items=[Item(1, 1, [0])]))
    assert f" order_1 cost {written}\n" in text
    assert ("* Not exact: 1 of the numbers" not in text) == exact


def test_a_name_cannot_add_a_line_to_the_model():
    instance = Instance([7], products=[Product("é\nENDATA\n" + "x" * 999, [1], 0)])
    assert mps_text(instance).isascii()
    assert optimum_read_back(instance) == 7
