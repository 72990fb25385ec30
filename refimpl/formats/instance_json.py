"""The format cmils-instance/1."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.formats.strict_json import NumberText, expect_format, fields, json_number
from refimpl.model import InputError, Instance, Item, Product
from refimpl.model.errors import inside
from refimpl.model.instance import check_demand_count
from refimpl.model.limits import MAX_DEMANDS, MAX_PERIODS
from refimpl.model.numbers import entries

INSTANCE_FORMAT = "cmils-instance/1"


def instance_from_json(document: object) -> Instance:
    """An instance from parsed JSON."""
    expect_format(document, INSTANCE_FORMAT)
    optional = ("capacity", "products", "items", "period_labels")
    top = fields(document, ("format", "order_cost"), optional)
    horizon = Instance(top["order_cost"]).horizon
    products = entries(top.get("products", ()), "products", MAX_DEMANDS)
    items = entries(top.get("items", ()), "items", MAX_DEMANDS)
    for label in entries(top.get("period_labels", ()), "period_labels", MAX_PERIODS):
        _expect_no_number(label, "period_labels")
    check_demand_count(horizon, len(products), len(items))
    return Instance(
        top["order_cost"],
        top.get("capacity"),
        [_product(number, entry) for number, entry in enumerate(products, 1)],
        [_item(number, entry) for number, entry in enumerate(items, 1)],
        top.get("period_labels"),
    )


def instance_to_json(instance: Instance) -> dict[str, object]:
    """The document that `instance_from_json` reads back as the same instance."""
    document: dict[str, object] = {"format": INSTANCE_FORMAT}
    if instance.period_labels is not None:
        document["period_labels"] = list(instance.period_labels)
    document["order_cost"] = _numbers(instance.order_cost)
    if any(limit is not None for limit in instance.capacity):
        document["capacity"] = [None if c is None else json_number(c) for c in instance.capacity]
    if instance.products:
        document["products"] = [
            {
                "name": product.name,
                "demand": _numbers(product.demand),
                "holding_cost": _one_or_each(product.holding_cost),
                "unit_cost": _one_or_each(product.unit_cost),
                "initial_stock": json_number(product.initial_stock),
            }
            | ({} if product.size == 1 else {"size": json_number(product.size)})
            for product in instance.products
        ]
    if instance.items:
        document["items"] = [
            {"demand": json_number(item.demand), "due": item.due, "holding": _numbers(item.holding)}
            for item in instance.items
        ]
    return document


def _product(number: int, entry: object) -> Product:
    with inside(f"product {number}"):
        optional = ("name", "unit_cost", "initial_stock", "size")
        given = fields(entry, ("demand", "holding_cost"), optional)
        _expect_no_number(given.get("name"), "name")
        return Product(**{"name": f"product {number}", **given})


def _item(number: int, entry: object) -> Item:
    with inside(f"item {number}"):
        given = fields(entry, ("demand", "due", "holding"))
        if type(given["due"]) is str:
            raise InputError("due", "expected a period's number, without quotation marks")
        return Item(**given)


def _expect_no_number(value: object, place: str) -> None:
    """The model would take a number that is still in its written form for text."""
    if isinstance(value, NumberText):
        raise InputError(place, "expected text in quotation marks, found a number")


def _numbers(numbers: Sequence[Fraction]) -> list[int | str]:
    return [json_number(number) for number in numbers]


def _one_or_each(numbers: Sequence[Fraction]) -> object:
    return json_number(numbers[0]) if len(set(numbers)) == 1 else _numbers(numbers)
