"""Python's values in TOML, which is how the engine takes a scenario and its changes."""

from __future__ import annotations

import datetime
import json
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._errors import ArgumentError, InputError
from ._held import Held, hold_records, is_array, is_pandas
from ._result import Result

_JSON = json.JSONEncoder(ensure_ascii=False)


def encoded(text: str | os.PathLike[str]) -> bytes:
    """As the system spells the names of files."""
    spelt = os.fsencode(text)
    if b"\0" in spelt:
        raise InputError(f"{text!r} has a null character in it")
    return spelt


def scalar_text(value: object) -> str | None:
    """A flag, a number or a date, with every digit. None for anything else."""
    if getattr(value, "ndim", None) == 0 and hasattr(value, "item"):  # one of NumPy's
        value = value.item()
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    return None


def engine_key(key: object) -> str:
    """To the engine, a series in memory is one more file."""
    if not isinstance(key, str):
        raise ArgumentError(f"a key is text, such as 'battery.power_w', and not {key!r}")
    table, dot, last = key.rpartition(".")
    return table + dot + "file" if last == "series" else key


def settings(changes: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Each as ("table.key", value). A table's name with a dict stands for the keys in that."""
    for key, value in changes.items():
        if "." not in engine_key(key) and isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", item) for inner, item in value.items())
        else:
            yield key, value


class Writer:
    """Records and fits among the values are handed to the engine, and their names are written in their place."""

    def __init__(self) -> None:
        self.held: list[Held] = []

    def hold(self, held: Held) -> str:
        self.held.append(held)
        return held.name

    def document(self, tables: Mapping[str, Any]) -> str:
        return "".join(entry + "\n" for entry in self._entries("", tables))

    def value(self, key: str, value: Any) -> str:
        if type(value) is float:  # nearly all are, so they are spared the questions below
            return repr(value)
        name = self.name_of(key, value)
        if name is not None:
            return _quoted(name)
        if isinstance(value, datetime.date):
            return _quoted(str(scalar_text(value)))
        # The engine has a scenario's numbers as doubles, and TOML's integers end at 63 bits.
        text = scalar_text(float(value) if type(value) is int and abs(value) >= 2**63 else value)
        if text is not None:
            return text
        if isinstance(value, Mapping):
            return "{" + ", ".join(self._entries(key + ".", value)) + "}"
        if is_array(value):
            import numpy as np

            value = np.asarray(value).tolist()
        if isinstance(value, Iterable) and not isinstance(value, bytes):
            return "[" + ", ".join(self.value(key, item) for item in value) + "]"
        raise ArgumentError(f"{key}: cannot be {value!r}")

    def name_of(self, key: str, value: Any) -> str | None:
        """A word, a file's name, or the name that the value is now held under. None if it is none of these."""
        if isinstance(value, str | os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, Result):
            return self.hold(value._as_file())
        last = key.rpartition(".")[2]
        is_numbers = isinstance(value, list | tuple) and bool(value) and isinstance(value[0], numbers.Real)
        if is_pandas(value, "DataFrame") or (last in ("series", "file") and (is_array(value) or is_numbers)):
            return self.hold(hold_records(key, value))
        return None

    def _entries(self, prefix: str, table: Mapping[str, Any]) -> Iterator[str]:
        if "series" in table and table.get("file") is not None and table["series"] is not None:
            raise InputError(f"{prefix}series: cannot go with {prefix}file")
        for key, value in table.items():
            if value is not None:
                yield f"{_quoted(engine_key(key))} = {self.value(prefix + key, value)}"


def _quoted(text: str) -> str:
    """TOML's strings are JSON's, except that DEL must be escaped too."""
    return _JSON.encode(text).replace("\x7f", "\\u007f")
