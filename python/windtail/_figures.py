"""The JSON of a result as attributes."""

from __future__ import annotations

import keyword
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _engine

# What the user gave, under keys that are no names, such as "battery.power_w".
_PLAIN_DICTS = ("request", "scenario", "set")


@dataclass(frozen=True)
class Estimate:
    """A simulated figure, with its standard error and a 95% interval from `low` to `high`.

    If the event was never seen, `value` is 0 and `high` an upper bound.
    """

    value: float
    std_error: float
    low: float
    high: float

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return _engine.estimate_text(self.value, self.std_error, self.low, self.high)

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)


def attribute_name(key: str) -> str:
    """A word that Python reserves, such as `from`, gets an underscore."""
    return key + "_" if keyword.iskeyword(key) else key


def is_estimate(value: object) -> bool:
    return isinstance(value, dict) and value.keys() == {"value", "std_error", "low", "high"}


def holds_numbers(value: object) -> bool:
    """Whether it is a list of numbers, or a list of such lists that are equally long."""
    if not isinstance(value, list) or not value:
        return False
    if isinstance(value[0], list):
        return all(holds_numbers(row) and len(row) == len(value[0]) for row in value)
    return all(item is None or type(item) in (int, float) for item in value)


def typed(key: str, value: Any) -> Any:
    if is_estimate(value):
        return Estimate(**{part: math.nan if number is None else number for part, number in value.items()})
    if isinstance(value, dict):
        return copied(value) if key in _PLAIN_DICTS else Figures(value)
    if holds_numbers(value):
        import numpy as np

        numbers = np.array(value)
        return numbers.astype(float) if numbers.dtype == object else numbers
    return [typed(key, item) for item in value] if isinstance(value, list) else value


def copied(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: copied(item) for key, item in value.items()}
    return [copied(item) for item in value] if isinstance(value, list) else value


class Figures:
    """A group of figures, each of which is an attribute under its key in the command's JSON.

    An estimate is an `Estimate`, a list of numbers a NumPy array, and a group within is `Figures` again. A figure
    that does not apply is absent, which `"key" in figures` tells.
    """

    def __init__(self, members: dict[str, Any]) -> None:
        self._members = members

    def keys(self) -> list[str]:
        return list(self._members)

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __contains__(self, key: object) -> bool:
        return key in self.keys()

    def __getitem__(self, key: str) -> Any:
        return typed(key, self._members[key])

    if not TYPE_CHECKING:  # the stubs name the attributes, so that a checker finds a mistyped one

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            key = name.removesuffix("_")
            if key not in self:
                raise AttributeError(f"there is no figure {name} here; {_engine.suggest(name, self.keys())}")
            return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(attribute_name, self.keys())]

    def __repr__(self) -> str:
        return f"Figures({', '.join(f'{key}={self[key]!r}' for key in self)})"

    def to_dict(self) -> dict[str, Any]:
        """As plain dicts, lists and numbers."""
        return {key: copied(value) for key, value in self._members.items()}
