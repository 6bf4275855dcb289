"""A scenario as a value, which gives changed copies of itself."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _engine
from ._errors import ArgumentError, InputError
from ._examples import file_or_example
from ._held import Held, HeldText
from ._result import Result
from ._toml import Writer, encoded, engine_key, settings

ScenarioLike: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any] | Scenario | Result"


@dataclass(frozen=True)
class _Layer:
    """A file's tables, or without a file one key and its value in TOML. It keeps alive what those name."""

    file: str = ""
    key: str = ""
    value: str = ""
    held: tuple[Held, ...] = ()

    def laid_over(self, source: _engine.Source | None) -> _engine.Source:
        if self.file:
            return source.with_file(encoded(self.file)) if source else _engine.Source(encoded(self.file))
        if source is None:
            raise InputError("a fit of years comes after the scenario that it is for")
        return source.with_key(encoded(self.key), encoded(self.value))

    def __str__(self) -> str:
        return self.file or f"{self.key} = {self.value}"


def _setting(key: str, value: Any) -> _Layer:
    writer = Writer()
    return _Layer(key=engine_key(key), value=writer.value(key, value), held=tuple(writer.held))


def _layers_of(part: ScenarioLike, absolute: bool) -> tuple[_Layer, ...]:
    if isinstance(part, Scenario):
        return part._layers
    if isinstance(part, str | os.PathLike):
        file = file_or_example(part)
        return (_Layer(os.path.abspath(file) if absolute else file or "."),)
    if isinstance(part, Result) and part["command"] == "fit years":
        return (_setting("records.fit", part),)
    if isinstance(part, Result):
        tables = part._as_file()
        return (_Layer(tables.name, held=(tables, *part._inputs)),)
    if isinstance(part, Mapping):
        writer = Writer()
        name = writer.hold(HeldText("dict", writer.document(part)))
        return (_Layer(name, held=tuple(writer.held)),)
    if isinstance(part, list | tuple):
        return tuple(layer for inner in part for layer in _layers_of(inner, absolute))
    raise ArgumentError(f"a scenario is a file, an example's name, a dict or a fit, and not {type(part).__name__}")


class Scenario:
    """A system to ask questions about. It never changes.

    Each part is a TOML file, the name of an example, a dict of tables, another scenario, or the result of a fit,
    of `place` or of `design`. The first names the model, and a table in a later one replaces that of an earlier
    one. In a dict, `series` stands in for `file`, with a series of pandas or an array.

    The parts are read at once, and checked when the scenario is used. Files of records are read on the first use,
    and then shared with the copies from `replace`.
    """

    def __init__(self, *parts: ScenarioLike) -> None:
        self._layers: tuple[_Layer, ...] = ()
        self._source: _engine.Source | None = None
        self._add_parts(parts, absolute=True)

    @classmethod
    def _for_one_call(cls, parts: tuple[ScenarioLike, ...]) -> Scenario:
        """Files keep their names as given, so that the result reads as that of the command."""
        scenario = cls.__new__(cls)
        scenario._layers, scenario._source = (), None
        scenario._add_parts(parts, absolute=False)
        return scenario

    def _add_parts(self, parts: tuple[ScenarioLike, ...], absolute: bool) -> None:
        for part in parts:
            if isinstance(part, Scenario) and not self._layers:
                self._layers, self._source = part._layers, part._source
            else:
                self._add(_layers_of(part, absolute))
        if not self._layers:
            raise InputError("no scenario was given")

    def _add(self, layers: tuple[_Layer, ...]) -> None:
        for layer in layers:
            self._source = layer.laid_over(self._source)
            # A setting that is overridden at once has no more effect, and may hold a long series.
            is_spent = bool(layer.key) and self._layers[-1].key == layer.key
            self._layers = (*self._layers[: -1 if is_spent else None], layer)

    def replace(self, changes: Mapping[str, Any] | None = None, /, **tables: Mapping[str, Any]) -> Scenario:
        """A copy with some keys changed, as by `set`. These two are the same:

        >>> scenario.replace({"battery.power_w": 75})
        >>> scenario.replace(battery={"power_w": 75})
        """
        changed = Scenario(self)
        for given in (changes or {}, tables):
            changed._add(tuple(_setting(key, value) for key, value in settings(given)))
        return changed

    def to_dict(self) -> dict[str, Any]:
        """Checks it, and gives its tables with every default filled in, as a result's `scenario` has them."""
        assert self._source is not None
        tables: dict[str, Any] = json.loads(self._source.json())
        return tables

    def to_toml(self) -> str:
        """The same as a scenario file. Of records in memory it has only the names."""
        assert self._source is not None
        return self._source.toml()

    def __repr__(self) -> str:
        return f"<windtail.Scenario: {'; '.join(map(str, self._layers))}>"

    def __getstate__(self) -> tuple[_Layer, ...]:
        return self._layers

    def __setstate__(self, layers: tuple[_Layer, ...]) -> None:
        self._layers, self._source = (), None
        self._add(layers)
