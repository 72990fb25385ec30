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
    CurveProof,
    Cut,
    Lot,
    LowerBoundProof,
    Overload,
    OverloadedLeaf,
    PricedLeaf,
    Pricing,
    Result,
    RoundingCounts,
    SweepProof,
    TreeNode,
)
from refimpl.model.work import Work

__all__ = [
    "BoundProof",
    "Branch",
    "CmilsError",
    "ContractError",
    "CurveProof",
    "Cut",
    "InputError",
    "Instance",
    "Interval",
    "IntervalCover",
    "Item",
    "KnapsackCover",
    "LaminarCover",
    "Lot",
    "LowerBoundProof",
    "Overload",
    "OverloadedLeaf",
    "PostconditionError",
    "PreconditionError",
    "PricedLeaf",
    "Pricing",
    "Product",
    "Result",
    "RoundingCounts",
    "SweepProof",
    "TreeNode",
    "Work",
]
