"""What a command answers. The engine keeps its sheet, and each form of that is made when it is first asked for."""

from __future__ import annotations

import html
import json
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _engine
from ._errors import InputError
from ._figures import Figures, is_estimate
from ._held import Held, HeldColumns, HeldText
from ._listing import Listing, import_pandas
from ._running import Runner

if TYPE_CHECKING:
    import pandas as pd

# The attribute under which a command has the columns of its CSV as arrays.
ARRAYS_OF = {"simulate": "paths", "passage": "surface", "adequacy": "steps", "importance": "grid"}


def _cells(figures: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """One row of a frame. An estimate takes four columns, as in the CSV."""
    for key, value in figures.items():
        if is_estimate(value):
            yield from ((f"{prefix}{key}_{part}".removesuffix("_value"), value[part]) for part in value)
        elif isinstance(value, dict):
            yield from _cells(value, "" if key == "set" else f"{prefix}{key}.")
        else:
            yield prefix + key, value


class Result(Figures):
    """The answer of a command. It prints as the command does, and a notebook shows its report.

    Each key of the command's JSON is an attribute: see `Figures`, and docs/output.md for the keys.
    """

    def __init__(self, runner: Runner, inputs: tuple[Held, ...]) -> None:
        self._runner: Runner | None = runner
        self._inputs = inputs

    @property
    def _live(self) -> Runner:
        if self._runner is None:
            raise InputError("this result was pickled before that was asked of it; ask first, or run it again")
        return self._runner

    @cached_property
    def _members(self) -> dict[str, Any]:  # type: ignore[override]
        members: dict[str, Any] = json.loads(self._live.call.figures_json())
        return members

    @cached_property
    def _text(self) -> str:
        return self._live.wait_for(self._live.call.text)

    @cached_property
    def _table(self) -> list[list[Any]]:
        rows: list[list[Any]] = json.loads(self._live.call.table_json())
        return rows

    @cached_property
    def _listing(self) -> Listing | None:
        call = self._live.call
        return self._live.wait_for(lambda: Listing.of(call))

    @cached_property
    def _toml(self) -> str | None:
        return self._live.call.toml()

    @cached_property
    def _fragment(self) -> str:
        call = self._live.call
        return self._live.wait_for(lambda: call.html(False))

    @cached_property
    def _page(self) -> str:
        call = self._live.call
        return self._live.wait_for(lambda: call.html(True))

    @property
    def _arrays_key(self) -> str | None:
        """Of `adequacy`, only the replay without outages has steps."""
        members = self._members
        is_plain_replay = members.get("method") == "replay" and "outages" not in members
        return None if members["command"] == "adequacy" and not is_plain_replay else ARRAYS_OF.get(members["command"])

    def keys(self) -> list[str]:
        return [*self._members, *filter(None, [self._arrays_key])]

    def __getitem__(self, key: str) -> Any:
        if key != self._arrays_key or self._listing is None:
            return super().__getitem__(key)
        return Figures(self._listing.arrays(by_part=key == "paths"))

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --json."""
        paths = self._listing if self._arrays_key == "paths" else None
        return super().to_dict() | ({"paths": paths.by_part()} if paths else {})

    def to_frame(self, key: str | None = None) -> pd.DataFrame:
        """What the command writes with --csv, as a frame of pandas; if it writes none, one row of its figures.

        With a `key`, it is the table of that name in the result, such as "months" or "stages".
        """
        pandas = import_pandas()
        if key is not None:
            tables = [name for name, rows in self._members.items() if rows and isinstance(rows, list)]
            tables = [name for name in tables if isinstance(self._members[name][0], dict)]
            if key not in tables and self._members.get(key) != []:
                raise InputError(f'this result has no table "{key}"; {_engine.suggest(key, tables)}')
            return pandas.DataFrame([dict(_cells(row)) for row in self._members[key]])
        if self._listing is not None:
            return self._listing.to_frame()
        headings, *rows = self._table
        if headings:
            return pandas.DataFrame(rows, columns=headings)
        return pandas.DataFrame([{name: cell for name, cell in _cells(self._members) if not isinstance(cell, list)}])

    def to_html(self) -> str:
        """The page that the command writes with --report."""
        return self._page

    def to_toml(self) -> str:
        """The file that a fit, `place` or `design` writes with --output."""
        if self._toml is None:
            raise InputError(f"the result of {self['command']} is no part of a scenario")
        return self._toml

    def _as_file(self) -> Held:
        if self["command"] == "importance" and self._listing is not None:
            return HeldColumns("importance", list(self._listing.columns), list(self._listing.columns.values()))
        return HeldText(self["command"], self.to_toml())

    def __str__(self) -> str:
        return self._text.removesuffix("\n")

    __repr__ = __str__

    def _repr_html_(self) -> str:
        if self._runner is None and "_fragment" not in vars(self):
            return f"<pre>{html.escape(str(self))}</pre>"
        return self._fragment

    def __getstate__(self) -> dict[str, Any]:
        """The engine's sheet cannot be pickled. So all that is quick to make is made, and the rest goes if it is."""
        if self._runner is not None:
            is_quick = self._arrays_key not in ("surface", "steps") and self["command"] != "fit years"
            for form in ("_members", "_text", "_table", "_toml", *(["_listing"] if is_quick else [])):
                getattr(self, form)
        return vars(self) | {"_runner": None, "_inputs": self._inputs if self._toml else ()}
