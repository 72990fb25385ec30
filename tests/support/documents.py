"""JSON documents for holding a reader against its schema."""

import json
from importlib.resources import files

from jsonschema import Draft202012Validator


def schema(name):
    text = (files("refimpl.formats") / "schemas" / f"{name}.schema.json").read_text()
    Draft202012Validator.check_schema(json.loads(text))
    return Draft202012Validator(json.loads(text))


def edits(value, replacements):
    """Every document that differs from `value` in one place."""
    yield from replacements
    if isinstance(value, dict):
        yield value | {"extra": 1}
        for key in value:
            yield {k: v for k, v in value.items() if k != key}
            yield from (value | {key: edit} for edit in edits(value[key], replacements))
    if isinstance(value, list):
        for index, entry in enumerate(value):
            for edit in edits(entry, replacements):
                yield [*value[:index], edit, *value[index + 1 :]]
