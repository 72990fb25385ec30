"""Problems, results and exact numbers. Standard library only."""

from refimpl.model.covers import Interval, IntervalCover, KnapsackCover, LaminarCover
from refimpl.model.errors import (
    CmilsError,
    ContractError,
    InputError,
    PostconditionError,
    PreconditionError,
)
from refimpl.model.instance import Instance, Item, Product
from refimpl.model.result import (
    BoundProof,
    Branch,
    Cut,
    Lot,
    Overload,
    OverloadedLeaf,
    PricedLeaf,
    Pricing,
    Result,
    RoundingCounts,
    TreeNode,
)

__all__ = [
    "BoundProof",
    "Branch",
    "CmilsError",
    "ContractError",
    "Cut",
    "InputError",
    "Instance",
    "Interval",
    "IntervalCover",
    "Item",
    "KnapsackCover",
    "LaminarCover",
    "Lot",
    "Overload",
    "OverloadedLeaf",
    "PostconditionError",
    "PreconditionError",
    "PricedLeaf",
    "Pricing",
    "Product",
    "Result",
    "RoundingCounts",
    "TreeNode",
]
