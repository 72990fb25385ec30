"""The format cmils-result/1. Reading checks its shape; whether it is true is the checker's job."""

from typing import get_args

from refimpl.formats.certificate_json import certificate_from_json, certificate_to_json
from refimpl.formats.result_fields import read_each, read_integer, read_number
from refimpl.formats.strict_json import expect_format, fields
from refimpl.model import (
    InputError,
    Lot,
    Result,
    RoundingCounts,
)
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator, kind_of
from refimpl.model.result import Status
from refimpl.model.text import fraction_text

RESULT_FORMAT = "cmils-result/1"

_NUMBERS = ("cost", "lower_bound", "guarantee")


def result_to_json(result: Result) -> dict[str, object]:
    """The document for a result. Exact numbers are strings."""
    numbers = {key: getattr(result, key) for key in _NUMBERS}
    return {
        "format": RESULT_FORMAT,
        "status": result.status,
        **{key: None if value is None else fraction_text(value) for key, value in numbers.items()},
        "orders": list(result.orders),
        "allocation": [
            {
                "product" if isinstance(lot.of, str) else "item": lot.of,
                "period": lot.period,
                "quantity": fraction_text(lot.quantity),
            }
            for lot in result.allocation
        ],
        "rounding": dict(vars(result.rounding)),
        "certificate": certificate_to_json(result.certificate),
    }


def result_from_json(document: object) -> Result:
    """A result from parsed JSON."""
    expect_format(document, RESULT_FORMAT)
    keys = ("format", "status", *_NUMBERS, "orders", "allocation", "rounding", "certificate")
    top = fields(document, keys)
    if top["status"] not in get_args(Status):
        expected = ", ".join(get_args(Status))
        raise InputError("status", f"expected one of {expected}, found {kind_of(top['status'])}")
    cost, bound, factor = (None if top[k] is None else read_number(top[k], k) for k in _NUMBERS)
    with inside("rounding"):
        counts = fields(top["rounding"], ("cuts", "laminar_iterations"))
        rounding = RoundingCounts(
            **{key: read_integer(value, key) for key, value in counts.items()}
        )
    with inside("certificate"):
        certificate = certificate_from_json(top["certificate"])
    result = Result(
        status=top["status"],
        cost=cost,
        lower_bound=bound,
        guarantee=factor,
        orders=read_each(top["orders"], "orders", read_integer),
        allocation=read_each(top["allocation"], "allocation", _lot),
        rounding=rounding,
        certificate=certificate,
    )
    if common_denominator(result.numbers(), MAX_PROOF_DIGITS) is None:
        cause = f"their common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits"
        raise InputError("numbers", cause)
    return result


def _lot(value: object) -> Lot:
    given = fields(value, ("period", "quantity"), ("product", "item"))
    if ("product" in given) == ("item" in given):
        raise InputError("", "expected either product or item")
    of = read_integer(given["item"], "item") if "item" in given else given["product"]
    if "product" in given and type(of) is not str:
        raise InputError("product", f"expected a name, found {kind_of(of)}")
    return Lot(
        of, read_integer(given["period"], "period"), read_number(given["quantity"], "quantity")
    )
