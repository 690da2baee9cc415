"""A small vocabulary for saying what a piece of JSON must look like.

A shape takes a value and the path to it, and yields one sentence for each thing that is wrong.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from bot.sandbox.state import Json

Shape = Callable[[Any, str], Iterator[str]]
Rule = Callable[[Json], Iterator[str]]


def string(most: float = math.inf, least: int = 1) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, str):
            yield f"{path} must be a string"
        elif len(value) < least:
            yield f"{path} is empty"
        elif len(value) > most:
            yield f"{path} has {len(value)} characters, over {most}"

    return check


def number(value: Any, path: str) -> Iterator[str]:
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        yield f"{path} must be a number"


def among(*allowed: object) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if value not in allowed:
            yield f"{path} must be one of {allowed}"

    return check


def list_of(item: Shape, most: float = math.inf, least: int = 1) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, list):
            yield f"{path} must be a list"
            return
        if len(value) < least:
            yield f"{path} is empty"
        if len(value) > most:
            yield f"{path} has {len(value)} items, over {most}"
        for index, child in enumerate(value):
            yield from item(child, f"{path}/{index}")

    return check


def record(required: Mapping[str, Shape] | None = None, *, rules: Sequence[Rule] = (), **optional: Shape) -> Shape:
    """An object. Its `rules` span several fields, and run only once every field is sound."""
    fields = {**(required or {}), **optional}

    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, dict):
            yield f"{path} must be an object"
            return
        problems = [f"{path}/{name} is missing" for name in required or {} if name not in value]
        for name, child in value.items():
            if child is None:
                problems.append(f"{path}/{name} is null")
            elif name in fields:
                problems += fields[name](child, f"{path}/{name}")
        yield from problems or (f"{path} {problem}" for rule in rules for problem in rule(value))

    return check


def by_type(shapes: Mapping[str, Shape]) -> Shape:
    """An object whose `type` says which shape it has."""

    def check(value: Any, path: str) -> Iterator[str]:
        kind = value.get("type") if isinstance(value, dict) else None
        if isinstance(kind, str) and kind in shapes:
            yield from shapes[kind](value, path)
        else:
            yield f"{path} has type {kind!r}, and must be one of: {', '.join(shapes)}"

    return check
