"""An adapter for `cmils audit`: the Wagner-Whitin algorithm of stockpyl (`pip install stockpyl`).

cmils audit --form products --one-product --uncapacitated -- python stockpyl_wagner_whitin.py
"""

import json
import sys

from stockpyl.wagner_whitin import wagner_whitin

for line in sys.stdin:
    instance = json.loads(line)
    (product,) = instance["products"]
    periods, costs = len(product["demand"]), instance["order_cost"]
    quantities, cost, *_ = wagner_whitin(periods, product["holding_cost"], costs, product["demand"])
    orders = [s for s in range(1, periods + 1) if quantities[s] > 0]
    print(json.dumps({"status": "optimal", "orders": orders, "cost": float(cost)}), flush=True)
