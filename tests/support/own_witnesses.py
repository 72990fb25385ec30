"""Our own implementation of each statement, behind the protocol of `audit --statement`."""

from fractions import Fraction

from refimpl import beyond, paper
from refimpl.model import Instance, Item
from refimpl.oracle.auditing.statements.inputs import arguments_of
from refimpl.oracle.fixtures.values import FIELDS, to_json


def solver_for(statement):
    def solver(request):
        given = {name: FIELDS[name].read(value) for name, value in request.items()}
        arguments = arguments_of(statement, given)
        answer = _answer(statement, statement(*arguments), given)
        if isinstance(arguments[0], paper.LaminarFamily):
            answer["splits"] = arguments[0].splits
        return to_json(answer)

    return solver


def in_item_form(reduction):
    problem = reduction.problem
    items = [
        Item(item.quantity, item.due, [item.holding(s + 1) + cost for s in range(item.due)])
        for item, cost in zip(problem.items, reduction.due_costs, strict=True)
    ]
    bought = sum(item.demand * item.holding[-1] for item in items)
    instance = Instance(problem.order_cost, problem.capacity, items=items)
    return instance, reduction.fixed_cost - bought


_KEYS = {
    paper.interval_requirements: "requirements",
    paper.decide_mass_or_count: "case",
    paper.largest_requirement: "requirement",
    paper.find_carrying_node: "node",
    paper.find_carrying_nodes: "nodes",
    beyond.pair_sides: "table",
    beyond.choose_owners: "bought",
    beyond.round_by_blocks: "chosen",
    beyond.round_by_shifts: "chosen",
}


def _answer(statement, found, given):
    if statement in _KEYS:
        return {_KEYS[statement]: found}
    if statement is paper.knapsack_cover_inequality:
        return {"coefficients": _listed(found.effective, given["y"]), "right": found.right}
    if statement in (paper.covering_inequality, beyond.flow_cover_inequality):
        return {"left": found.left, "right": found.right}
    match found:
        case paper.Reduction():
            return dict(zip(("instance", "fixed_cost"), in_item_form(found), strict=True))
        case paper.LaminarState() if statement is paper.move_to_vertex:
            return {"y": found.y}
        case paper.LaminarState():
            return {"by_mass": found.by_mass, "by_count": found.by_count}
        case paper.LaminarFamily():
            return {"splits": found.splits}
        case beyond.Blocks():
            return {"pivots": [split.pivot for split in found.splits]}
        case paper.Selection() | paper.CoverSolution():
            return {"chosen": found.chosen}
        case paper.Inequality(cut=cut):
            return {
                "cut": {"s1": cut.s1, "s2": cut.s2, "items": cut.items, "flow_cover": cut.rounded}
            }
    plan = getattr(found, "plan", found)
    return {"x": [_listed(row, plan.y) for row in plan.x], "y": plan.y}


def _listed(by_period, like):
    return [by_period.get(s, Fraction(0)) for s in range(1, len(like) + 1)]
