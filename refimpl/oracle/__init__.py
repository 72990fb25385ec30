"""Reference solvers, strategies, fixtures, and the judging of other solvers.

The names here load on first use, so that importing one subpackage does not load the others.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from refimpl.oracle.auditing.entry import audit
    from refimpl.oracle.auditing.report import AuditReport, Fault
    from refimpl.oracle.auditing.spread import Spread
    from refimpl.oracle.judging.answers import judge
    from refimpl.oracle.judging.rulings import Judgement, Ruling
    from refimpl.oracle.judging.statements import judge_statement

__all__ = [
    "AuditReport",
    "Fault",
    "Judgement",
    "Ruling",
    "Spread",
    "audit",
    "judge",
    "judge_statement",
]

_MODULES = {
    "AuditReport": "auditing.report",
    "Fault": "auditing.report",
    "Judgement": "judging.rulings",
    "Ruling": "judging.rulings",
    "Spread": "auditing.spread",
    "audit": "auditing.entry",
    "judge": "judging.answers",
    "judge_statement": "judging.statements",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
