"""Puts an importance function of Python's on a grid, which the kernels of every device can read."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

from . import _engine
from ._errors import InputError
from ._held import Held, HeldColumns

# Finer grids make splitting no cheaper, and take longer to hand over.
_MOST_NODES = 250_000
_MOST_NODES_OF_AXIS = 1001


def _axes_taken(function: Callable[..., Any], names: list[str]) -> list[str]:
    parameters = inspect.signature(function).parameters.values()
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        return names
    for parameter in parameters:
        if parameter.name not in names and parameter.default is parameter.empty:
            hint = _engine.suggest(parameter.name, names)
            raise InputError(f"importance: its parameter {parameter.name} is no axis of this scenario; {hint}")
    taken = [name for name in names if any(parameter.name == name for parameter in parameters)]
    if not taken:
        raise InputError(f"importance: it must take some of these by name: {', '.join(names)}")
    return taken


def tabulate(function: Callable[..., Any], axes: list[dict[str, Any]]) -> Held:
    """`axes` are those of a result of `importance`. The function's parameters name the ones that it depends on."""
    import numpy as np

    ranges = {axis["name"]: (axis["from"], axis["to"]) for axis in axes}
    names = _axes_taken(function, list(ranges))
    count = min(int(_MOST_NODES ** (1 / len(names))), _MOST_NODES_OF_AXIS)
    grids = np.meshgrid(*(np.linspace(*ranges[name], count) for name in names), indexing="ij")
    nodes = {name: grid.ravel() for name, grid in zip(names, grids, strict=True)}
    try:
        values = np.asarray(function(**{name: column.copy() for name, column in nodes.items()}), float)
    except (TypeError, ValueError):  # it has an `if`, or uses `math`
        values = np.empty(0)
    if values.shape != (count ** len(names),):
        values = np.vectorize(function, otypes=[float])(**nodes)
    for place in np.flatnonzero(~np.isfinite(values))[:1]:
        where = ", ".join(f"{name} = {column[place]:g}" for name, column in nodes.items())
        raise InputError(f"importance: it must be finite, and is {values[place]} at {where}")
    return HeldColumns("importance", [*names, "importance"], [*nodes.values(), np.ascontiguousarray(values)])
