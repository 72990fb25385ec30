"""An adapter for `cmils audit`: the MIP with stock balances, in HiGHS (`pip install highspy`).

cmils audit --form products -- python highs_mip.py
"""

import json
import sys

import highspy


def solve(instance):
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("mip_rel_gap", 0)  # by default it stops at 0.01%
    order = [model.addBinary(obj=cost) for cost in instance["order_cost"]]
    lots = [[] for _ in order]
    for product in instance["products"]:
        stock = 0
        for s, (demand, rate) in enumerate(
            zip(product["demand"], product["holding_cost"], strict=True)
        ):
            lot, left = model.addVariable(), model.addVariable(obj=rate)
            model.addConstr(stock + lot - left == demand)
            lots[s].append(lot)
            stock = left
    for made, capacity, y in zip(lots, instance["capacity"], order, strict=True):
        model.addConstr(sum(made) <= capacity * y)
    model.run()
    if (status := model.modelStatusToString(model.getModelStatus())) != "Optimal":
        return {"status": status}
    orders = [s for s, y in enumerate(model.vals(order), 1) if y > 0.5]
    return {"status": status, "orders": orders, "cost": model.getObjectiveValue()}


for line in sys.stdin:
    print(json.dumps(solve(json.loads(line))), flush=True)
