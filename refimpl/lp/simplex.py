"""The dual simplex method in exact arithmetic.

Variable j < n is column j, and variable n + r is the activity of row r. Each has two bounds, so
any basis is made dual feasible by putting each nonbasic variable at the bound that its reduced
cost prefers. No first phase is needed, and a wrong starting basis costs only time.
"""

from collections import defaultdict
from fractions import Fraction

from refimpl.lp.elimination import Elimination, Sparse
from refimpl.lp.program import Basis, Infeasible, LinearProgram, Optimum

_ZERO, _ONE = Fraction(0), Fraction(1)
_STALLS_BEFORE_BLAND = 30


class DualSimplex:
    """Pivots from any `start`, singular or not, until `step` returns an answer."""

    def __init__(self, program: LinearProgram, start: Basis) -> None:
        self._program = program
        self._n = n = len(program.cost)
        self._cost = {j: Fraction(cost) for j, cost in enumerate(program.cost) if cost}
        self._bounds = [(_ZERO, _ONE)] * n + [row.activity_bounds for row in program.rows]
        self._column: list[dict[int, Fraction]] = [{} for _ in range(n)]
        for r, row in enumerate(program.rows):
            for j, a in row.coefficients.items():
                self._column[j][r] = a
        # Basic columns and tight rows: a pivot toggles the variables that leave and enter.
        self._kernel = {*start.columns, *(n + r for r in start.rows)}
        self._raised = set(start.raised)
        self._stalls = 0

    def step(self) -> Optimum | Infeasible | None:
        """Make one pivot, or return the answer."""
        factors = self._factor()
        reduced_cost = self._in_nonbasic_terms(factors, self._cost)
        self._raised -= {v for v, cost in reduced_cost.items() if cost > 0} | factors.columns
        self._raised |= {v for v, cost in reduced_cost.items() if cost < 0}
        values = self._values(factors)
        excess = {
            v: value - min(max(value, low), high)
            for v, (value, (low, high)) in enumerate(zip(values, self._bounds, strict=True))
            if not low <= value <= high
        }
        if not excess:
            return self._optimum(factors, values, reduced_cost)

        # Bland's rule cannot cycle. It takes over while the objective stands still.
        bland = self._stalls >= _STALLS_BEFORE_BLAND
        leaving = min(excess) if bland else max(excess, key=lambda v: self._urgency(v, excess[v]))
        direction = 1 if excess[leaving] < 0 else -1
        slopes = self._in_nonbasic_terms(factors, self._definition(leaving))
        ratios = [
            (abs(reduced_cost.get(v, _ZERO) / slope), v)
            for v, slope in slopes.items()
            if (direction * slope < 0) == (v in self._raised) and not self._is_equality(v)
        ]
        if not ratios:
            return self._ray(leaving, direction, slopes)
        ratio, entering = min(ratios)
        self._stalls = 0 if ratio else self._stalls + 1
        self._kernel ^= {leaving, entering}
        self._raised.discard(entering)
        if direction < 0:
            self._raised.add(leaving)
        return None

    def _factor(self) -> Elimination:
        n, rows = self._n, self._program.rows
        tight = sorted(v - n for v in self._kernel if v >= n)
        factors = Elimination(
            {r: {j: a for j, a in rows[r].coefficients.items() if j in self._kernel} for r in tight}
        )
        self._kernel = {*factors.columns, *(n + r for r in factors.rows)}
        return factors

    def _definition(self, v: int) -> Sparse:
        return {v: _ONE} if v < self._n else self._program.rows[v - self._n].coefficients

    def _is_equality(self, v: int) -> bool:
        return v >= self._n and self._program.rows[v - self._n].equality

    def _urgency(self, v: int, excess: Fraction) -> Fraction:
        low, high = self._bounds[v]
        return abs(excess) / (high - low or 1)

    def _in_nonbasic_terms(self, factors: Elimination, form: Sparse) -> dict[int, Fraction]:
        """Rewrite a linear form in the columns as one in the nonbasic variables."""
        terms = defaultdict(Fraction, form)
        for r, weight in factors.solve_transposed(form).items():
            terms[self._n + r] = weight
            for j, a in self._program.rows[r].coefficients.items():
                terms[j] -= weight * a
        return {v: weight for v, weight in terms.items() if weight}

    def _values(self, factors: Elimination) -> list[Fraction]:
        n = self._n
        values = [_ZERO] * len(self._bounds)

        def place(x: Sparse) -> None:
            for j, value in x.items():
                values[j] = value
                for r, a in self._column[j].items():
                    values[n + r] += a * value

        place({j: _ONE for j in self._raised if j < n})
        targets = {r: self._bounds[n + r][n + r in self._raised] for r in factors.rows}
        place(factors.solve({r: target - values[n + r] for r, target in targets.items()}))
        return values

    def _optimum(self, factors: Elimination, values: list[Fraction], reduced: Sparse) -> Optimum:
        n = self._n
        return Optimum(
            value=sum((cost * values[j] for j, cost in self._cost.items()), _ZERO),
            x=tuple(values[:n]),
            duals=tuple(reduced.get(v, _ZERO) for v in range(n, len(values))),
            basis=Basis(factors.columns, factors.rows, frozenset(j for j in self._raised if j < n)),
        )

    def _ray(self, leaving: int, direction: int, slopes: Sparse) -> Infeasible:
        weights = {v: -direction * slope for v, slope in slopes.items()}
        weights[leaving] = Fraction(direction)
        ray = []
        for v in range(self._n, len(self._bounds)):
            weight = weights.get(v, _ZERO)
            # A negative weight leans on an inequality's upper bound, which the cube implies.
            ray.append(weight if self._is_equality(v) else max(weight, _ZERO))
        return Infeasible(tuple(ray))
