"""Hands the engine what is in memory, under a name that serves wherever a file's does."""

from __future__ import annotations

import hashlib
import re
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _engine
from ._errors import ArgumentError, InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def _name(label: str, parts: Iterable[Any]) -> str:
    """Such as <demand 3fa2c1d0e5b7>. The checksum tells contents apart, for the engine and for a checkpoint."""
    checksum = hashlib.sha256()
    for part in parts:
        checksum.update(part)
    return f"<{re.sub(r'[^A-Za-z0-9_.]+', '_', label)} {checksum.hexdigest()[:12]}>"


class Held:
    """The engine knows `name` for as long as this object lives."""

    name: str


class HeldText(Held):
    def __init__(self, label: str, text: str) -> None:
        self._label, self._text = label, text
        content = text.encode(errors="surrogateescape")
        self.name = _name(label, [content])
        self._content = _engine.hold_text(self.name, content)

    def __reduce__(self) -> tuple[Any, ...]:
        return HeldText, (self._label, self._text)


class HeldColumns(Held):
    """With `utc_offset_s` the times are in UTC, and without it as a clock showed them."""

    def __init__(
        self,
        label: str,
        headings: list[str],
        columns: list[NDArray[np.float64]],
        time_s: NDArray[np.int64] | None = None,
        utc_offset_s: int | None = None,
        height_m: float | None = None,
        peak_w: float | None = None,
    ) -> None:
        self._label, self._headings, self._facts = label, headings, (utc_offset_s, height_m, peak_w)
        described = repr((headings, time_s is None, self._facts)).encode()
        self.name = _name(label, [described, *columns, b"" if time_s is None else time_s])
        self._content = _engine.hold_columns(self.name, headings, columns, time_s, *self._facts)

    def __reduce__(self) -> tuple[Any, ...]:
        return HeldColumns, (self._label, self._headings, *self._content.columns(), *self._facts)


def is_pandas(value: object, *kinds: str) -> bool:
    """It never imports pandas: whoever has one of its objects has done so."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, tuple(getattr(pandas, kind) for kind in kinds))


def is_array(value: object) -> bool:
    """Of NumPy, pandas or any library whose arrays NumPy can take."""
    return hasattr(value, "__array__") and getattr(value, "ndim", 1) > 0


def hold_records(label: str, records: Any) -> Held:
    """A series or a frame of pandas, an array or a list of numbers. The engine takes a copy."""
    if is_pandas(records, "Series", "DataFrame"):
        return _hold_pandas(label, records)
    import numpy as np

    numbers = np.ma.asarray(records)
    if numbers.dtype.kind not in "biuf" or numbers.ndim not in (1, 2):
        raise ArgumentError(f"{label}: must be real numbers, with a row for each record")
    columns = np.atleast_2d(np.ma.filled(numbers.astype(float), np.nan).T)
    headings = ["values"] if numbers.ndim == 1 else [f"values {i + 1}" for i in range(len(columns))]
    return HeldColumns(label, headings, [np.ascontiguousarray(column) for column in columns])


def _hold_pandas(label: str, records: Any) -> Held:
    import numpy as np

    index = records.index.to_timestamp() if is_pandas(records.index, "PeriodIndex") else records.index
    is_timed = is_pandas(index, "DatetimeIndex")
    if not is_timed and not _only_counts_rows(label, records):
        return _hold_as_csv(label, records, with_index=True)
    if records.ndim == 1:
        named = [("values" if records.name is None else records.name, records)]
    else:
        named = list(records.items())
    if any(column.dtype.kind not in "biuf" for _, column in named):
        return _hold_as_csv(label, records.set_axis(index), with_index=is_timed)

    headings = [_heading(name) for name, _ in named]
    columns = [np.ascontiguousarray(column.to_numpy(float, na_value=np.nan)) for _, column in named]
    time_s = _seconds_of(index) if is_timed else None
    # windtail.read leaves these two with a frame, and pandas passes them on to its columns.
    height_m, peak_w = (float(records.attrs[key]) if key in records.attrs else None for key in ("height_m", "peak_w"))
    return HeldColumns(label, headings, columns, time_s, _standard_offset_s(index), height_m, peak_w)


def _heading(name: object) -> str:
    return " ".join(map(str, name)) if isinstance(name, tuple) else str(name)


def _only_counts_rows(label: str, records: Any) -> bool:
    """Whether the index says nothing. A series whose numbered rows have gaps would be read as if it had none."""
    index = records.index
    if index.name is not None or index.dtype.kind not in "iu":
        return False
    if records.ndim == 1 and not (index[1:] - index[:-1] == 1).all():
        raise InputError(f"{label}: its rows are numbered with gaps, and have no times; index it by its times")
    return True


def _hold_as_csv(label: str, records: Any, with_index: bool) -> Held:
    """Words, and times that pandas has not parsed, are left to the engine's reader."""
    frame = records.to_frame("values" if records.name is None else records.name) if records.ndim == 1 else records
    frame = frame.set_axis([_heading(name) for name in frame.columns], axis=1)
    is_unnamed = frame.index.names == [None] and frame.index.dtype.kind in "MO"
    return HeldText(label, frame.to_csv(index=with_index, index_label="time" if with_index and is_unnamed else None))


def _seconds_of(times: Any) -> NDArray[np.int64]:
    """Since 1970: in UTC if they have a zone."""
    import numpy as np

    plain = times if times.tz is None else times.tz_convert(None)
    return np.ascontiguousarray(plain.to_numpy().astype("datetime64[s]")).view(np.int64)


def _standard_offset_s(index: Any) -> int | None:
    """How far the zone is ahead of UTC without summer time, which is in January or in July."""
    import pandas as pd

    if getattr(index, "tz", None) is None or len(index) == 0 or index[0] is pd.NaT:
        return None
    days = (pd.Timestamp(index[0].year, month, 15, 12, tz="UTC").tz_convert(index.tz) for month in (1, 7))
    return min(int(day.utcoffset().total_seconds()) for day in days)
