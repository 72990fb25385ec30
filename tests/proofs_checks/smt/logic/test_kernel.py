"""The kernel refuses every false step that we can think of, and its rules agree with evaluation."""

from dataclasses import replace
from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest

from proofs_checks.smt.logic import smt
from proofs_checks.smt.logic.evaluation import evaluate
from proofs_checks.smt.logic.kernel import (
    Theorem,
    Unproved,
    deduce,
    induction,
    induction_step,
    unfold,
)
from proofs_checks.smt.logic.notation import FALSE, TRUE, a, b, either, f, g, t
from proofs_checks.smt.logic.tactics import Claim, Proof, Proposition
from proofs_checks.smt.logic.terms import apply, as_term, every, last, substitute, sum_over, symbol

ZERO = as_term(0)
real = symbol("real", "Real")()


def test_induction_proves_the_sum_of_the_first_integers():
    total = sum_over(0, b, lambda k: k)
    claim = (b >= 0).implies((2 * total).equals(b * (b + 1)))
    step = deduce(induction_step(claim, b, ZERO), unfold(total))
    assert induction(claim, b, ZERO, step).at(b=100).formula is substitute(claim, {"b": 100})
    with pytest.raises(Unproved):
        deduce(claim, unfold(total))


@pytest.mark.parametrize(
    "falsehood",
    [
        FALSE,
        a <= b,
        (real > 0).implies(real >= 1),
        sum_over(a, b, f).equals(sum_over(a, b, g)),
        sum_over(a, b, f).equals(sum_over(a, t, f)),
        sum_over(a, b, lambda k: f(k + 1)).equals(sum_over(a, b, lambda k: f(k + 2))),
        sum_over(a, b, lambda k: sum_over(0, t, lambda m: f(k, m))).equals(
            sum_over(a, b, lambda k: sum_over(0, t, lambda m: f(m, k)))
        ),
        every(a, b, lambda k: f(k) > 0).implies(f(a) > 0),
    ],
)
def test_a_false_formula_is_refused(falsehood):
    with pytest.raises(Unproved, match="does not follow"):
        deduce(falsehood)
    with pytest.raises(Unproved, match="does not follow"):
        Proof([]).have(falsehood, at=[a, b])


def test_running_out_of_resources_is_a_refusal(monkeypatch):
    monkeypatch.setattr(smt, "RESOURCE_LIMIT", 1)
    monkeypatch.setattr(smt, "check", smt.check.__wrapped__)
    with pytest.raises(Unproved, match="cannot decide"):
        deduce((a < b).implies(a + 1 <= b))


def test_only_the_rules_make_a_theorem():
    with pytest.raises(Unproved):
        Theorem(FALSE, object())
    with pytest.raises((TypeError, ValueError)):
        replace(deduce(TRUE), formula=FALSE)
    with pytest.raises(AttributeError):
        deduce(TRUE).formula = FALSE
    for premise in FALSE, SimpleNamespace(formula=FALSE):
        with pytest.raises(Unproved, match="must be a theorem"):
            deduce(FALSE, premise)


def test_a_proof_cannot_use_the_theorem_that_it_proves():
    @Proposition
    def circular():
        proof = yield Claim([], FALSE)
        proof.use(circular())

    with pytest.raises(RecursionError):
        circular()


def test_a_hypothesis_stays_attached_to_what_follows_from_it():
    fact = Proof([a > 0]).have(a >= 1)
    with pytest.raises(Unproved):
        deduce(a >= 1, fact)


def test_induction_needs_its_base_case():
    claim = b < b - 1  # follows from its own case b - 1
    step = deduce(substitute(claim, {"b": b - 1}).implies(claim))
    with pytest.raises(Unproved, match="not the induction step"):
        induction(claim, b, ZERO, step)
    with pytest.raises(Unproved, match="does not follow"):
        deduce(induction_step(claim, b, ZERO), step)


@pytest.mark.parametrize("variable, start", [(b, b - 1), (real, ZERO), (b + 1, ZERO), (f(b), ZERO)])
def test_induction_needs_an_integer_variable_and_a_fixed_start(variable, start):
    with pytest.raises(Unproved, match="integer variable"):
        induction(FALSE, variable, start, deduce(TRUE))


def test_a_fact_about_integers_does_not_pass_to_reals():
    fact = deduce((a > 0).implies(a >= 1))
    for value in real, Fraction(1, 2):
        with pytest.raises(TypeError):
            fact.at(a=value)
    with pytest.raises(Unproved, match="does not mention"):
        fact.at(b=1)


def test_python_operators_cannot_slip_into_a_formula():
    for mistake in lambda: a <= b <= t, lambda: TRUE & (a == b), lambda: a + 0.5, lambda: a & b:
        with pytest.raises(TypeError):
            mistake()
    with pytest.raises(Unproved):
        unfold(a + b)


def random_integer(random, variables, depth):
    """A term that nests binders, and uses their variables at every depth."""

    def inner(*more):
        return random_integer(random, [*variables, *more, *more], depth - 1)

    if depth == 0:
        return random.choice([*variables, as_term(random.randint(-1, 2))])
    low, high = random.choice(variables) - 1, random.choice(variables) + 1
    return random.choice(
        [
            lambda: apply(random.choice("+-*"), inner(), inner()),
            lambda: symbol("F", "Int")(inner(), inner()),
            lambda: sum_over(low, high, inner),
            lambda: last(low, high, lambda k: inner(k) <= inner(k)),
            lambda: either(every(low, high, lambda k: inner(k) < inner(k)), inner(), 1),
        ]
    )()


def random_values(random):
    shift = random.randint(0, 4)
    return {
        "a": random.randint(-1, 2),
        "b": random.randint(-1, 2),
        "F": lambda k, m: (3 * k + m + shift) % 5 - 2,
    }


def test_substituting_is_evaluating_with_the_new_values():
    random = Random(1)
    for _ in range(150):
        term, for_a = random_integer(random, [a, b], 3), random_integer(random, [a, b], 1)
        values, seed = random_values(random), random.random()

        def for_f(k, m, seed=seed):
            return random_integer(Random(seed), [as_term(k), as_term(m), b], 2)

        new = {
            "a": evaluate(for_a, values),
            "F": lambda k, m, for_f=for_f, values=values: evaluate(for_f(k, m), values),
        }
        replaced = substitute(term, {"a": for_a, "F": for_f})
        assert evaluate(replaced, values) == evaluate(term, {**values, **new})


def test_what_the_kernel_accepts_is_true_on_random_values():
    random, accepted, refused = Random(2), 0, 0
    for _ in range(200):
        one, other = (random_integer(random, [a, b], 2) for _ in range(2))
        definitions = [unfold(term) for term in (one, other) if term.op in ("sum", "last")]
        definitions += [unfold(term.args[0]) for term in (one, other) if term.op == "ite"]
        formulas = [definition.formula for definition in definitions]
        guess = a.equals(b).implies(one <= random.choice([other, substitute(one, {"a": b})]))
        try:
            formulas.append(deduce(guess, *definitions).formula)
            accepted += 1
        except Unproved:
            refused += 1
        for _ in range(3):
            values = random_values(random)
            values["a"] = random.choice([values["a"], values["b"]])
            assert all(evaluate(formula, values) for formula in formulas)
    assert min(accepted, refused) > 40


@pytest.mark.parametrize("name", [Fraction(1), 1, None, b"x"])
def test_a_symbol_is_named_by_text(name):
    """z3 would take a symbol named Fraction(1) for 1, and substituting for it would prove False."""
    with pytest.raises(TypeError, match="the name of a symbol is text"):
        symbol(name, "Int")
