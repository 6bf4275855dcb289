"""The options of the engine's commands, and Python's values as the command line would spell them."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ._errors import ArgumentError
from ._figures import attribute_name
from ._held import Held, hold_records, is_array, is_pandas
from ._toml import Writer, engine_key, scalar_text, settings

_PYTHON_ALSO_TAKES = {
    "SCENARIO": "An example's name, a dict, a `Scenario` or a fit will do for a file",
    "set": 'As a dict: {"battery.power_w": 40}',
    "vary": 'As a dict: {"battery.power_w": [40, 75]}',
    "choose": 'As a dict: {"battery.capacity_kwh": (0, 500)}, or with a step (0, 500, 10)',
    "where": 'As a dict: {"station": "A*"}',
    "importance": "That may be a function whose parameters name axes, such as lambda wind_m_s, charge_wh: ...",
}


@dataclass(frozen=True)
class Option:
    name: str
    # What --help calls its value, such as "N", "A,B" or "dmy|mdy". It is empty for a switch.
    placeholder: str
    help: str
    is_required: bool
    repeats: bool

    @property
    def is_positional(self) -> bool:
        return self.name.isupper()

    @property
    def keyword(self) -> str:
        return {"as": "kind", "FILE": "records"}.get(self.name) or attribute_name(self.name.lower())

    @property
    def takes_records(self) -> bool:
        return self.name == "FILE" or (self.placeholder == "FILE" and self.repeats)

    @property
    def description(self) -> str:
        """The help of its flag, and what else Python may give."""
        if self.takes_records:
            return f"{self.help}. A series or a frame of pandas, or an array, will do for a file"
        also = _PYTHON_ALSO_TAKES.get(self.name if self.placeholder != "paper|table" else "")
        return f"{self.help}. {also}" if also else self.help

    @property
    def annotation(self) -> str:
        """In the words of the stubs."""
        words = self.placeholder.split("|")
        if self.name == "SCENARIO":
            return "ScenarioLike"
        if self.takes_records:
            return "Records | Sequence[Records]" if self.repeats and not self.is_positional else "Records"
        if "=" in self.placeholder:
            return "Mapping[str, Any] | Sequence[str] | str"
        if "," in self.placeholder or ":" in self.placeholder:
            return "Iterable[Any] | float | str"
        if len(words) > 1:
            choices = ", ".join(f'"{word}"' for word in words if word != "FILE")
            return f"Literal[{choices}]" + (" | ImportanceLike" if "FILE" in words else "")
        if self.placeholder.startswith("FILE"):
            return "str | os.PathLike[str]"
        if len(self.placeholder) == 1 and self.placeholder != "U":
            return "float"
        return {"": "bool", "DATE": "str | datetime.date", "NAME": "str | int"}.get(self.placeholder, "str")


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping) and scalar_text(value) is None


class Speller(Writer):
    """Gives an option's value as the texts that would follow its flag, one for each time that it is given."""

    def __init__(self, tabulate: Callable[[Callable[..., Any]], Held]) -> None:
        super().__init__()
        self._tabulate = tabulate

    def texts(self, option: Option, value: Any) -> list[str]:
        if option.takes_records:
            return self._records(option, value)
        if not option.placeholder:
            switch = scalar_text(value)
            if switch not in ("true", "false"):
                raise ArgumentError(f"{option.keyword}: must be True or False, and not {value!r}")
            return [""] if switch == "true" else []
        if "=" in option.placeholder:
            if isinstance(value, Mapping):
                return self._assignments(option, value)
            return [self._word(option.keyword, item) for item in (value if _is_list(value) else [value])]
        if ":" in option.placeholder and _is_list(value):
            ends = (value[0], value[-1]) if isinstance(value, range) and value else value
            return [self._joined(option.keyword, ends, ":")]
        if "," in option.placeholder:
            return [self._joined(option.keyword, value, ",")]
        return [self._word(option.keyword, value)]

    def _records(self, option: Option, value: Any) -> list[str]:
        is_several = isinstance(value, list | tuple) and not (value and isinstance(value[0], numbers.Real))
        if is_several:
            return [text for item in value for text in self._records(option, item)]
        if isinstance(value, str | os.PathLike):
            return [os.fsdecode(value)]
        if is_array(value) or isinstance(value, list | tuple):
            return [self.hold(hold_records(option.keyword, value))]
        raise ArgumentError(f"{option.keyword}: must be a file, a series, a frame or an array, and not {value!r}")

    def _assignments(self, option: Option, given: Mapping[str, Any]) -> list[str]:
        if option.name == "set":
            return [f"{engine_key(key)}={self.value(key, value)}" for key, value in settings(given)]
        if option.name == "where":
            patterns = {column: value if _is_list(value) else [value] for column, value in given.items()}
            return [f"{column}={self._word(column, item)}" for column, items in patterns.items() for item in items]
        separator = ":" if ":" in option.placeholder else ","
        return [f"{engine_key(key)}={self._joined(key, values, separator)}" for key, values in settings(given)]

    def _joined(self, key: str, values: Any, separator: str) -> str:
        is_several = _is_list(values) and not is_pandas(values, "DataFrame") and not hasattr(values, "to_toml")
        return separator.join(self._word(key, item, True) for item in (values if is_several else [values]))

    def _word(self, key: str, value: Any, may_nest: bool = False) -> str:
        if key == "importance" and callable(value):
            return self.hold(self._tabulate(value))
        text = self.name_of(key, value)
        if text is None:
            text = scalar_text(value)
        if text is None and not may_nest:
            raise ArgumentError(f"{key}: cannot be {value!r}")
        return self.value(key, value) if text is None else text
