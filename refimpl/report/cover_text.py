"""A cover's result as text: the chosen knapsacks, then cost, bound, gap and what was checked."""

from refimpl.model import IntervalCover, KnapsackCover, LaminarCover
from refimpl.model.cover_result import CoverResult
from refimpl.model.text import gap_text, number_text
from refimpl.report.text import table_text


def cover_result_text(cover: IntervalCover, result: CoverResult) -> str:
    """Only for a result that `verify_cover` has accepted, as `solve_cover` returns them."""
    rows = [
        (str(s), number_text(cover.capacity[s - 1]), number_text(cover.cost[s - 1]))
        for s in result.chosen
    ]
    chosen = table_text([("Knapsack", "Capacity", "Cost"), *rows], ">>>") + "\n\n" if rows else ""
    return chosen + cover_summary_text(cover, result)


def cover_summary_text(cover: IntervalCover, result: CoverResult) -> str:
    rows = [("Problem", problem_name(cover)), ("Status", result.status)]
    if result.cost is None or result.lower_bound is None:
        claims = ["infeasibility"]
        rows.append(("Cause", _cause(cover)))
    else:
        claims = ["cover", "cost", "lower bound"]
        claims += ["optimality"] if result.status == "optimal" else []
        claims += [f"factor {number_text(result.guarantee)}"] if result.guarantee else []
        rows += [
            ("Cost", number_text(result.cost)),
            ("Lower bound", number_text(result.lower_bound)),
            ("Gap", gap_text(result.gap)),
        ]
    return table_text([*rows, ("Checked", f"{', '.join(claims)} (in exact arithmetic)")], "<<")


def problem_name(cover: IntervalCover) -> str:
    if isinstance(cover, KnapsackCover):
        return "knapsack cover"
    return "Laminar-KC" if isinstance(cover, LaminarCover) else "Interval-KC"


def _cause(cover: IntervalCover) -> str:
    lacks = ((a, b, r - sum(cover.capacity[a:b])) for (a, b), r in cover.requirements.items())
    a, b, short = next(lack for lack in lacks if lack[2] > 0)
    return f"all the knapsacks of ({a}, {b}] hold {number_text(short)} less than it requires"
