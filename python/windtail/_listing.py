"""A sheet's table of numbers, as arrays and as a frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _engine

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import NDArray


def import_pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("a frame needs pandas: pip install pandas") from error
    return pandas


@dataclass(frozen=True)
class Listing:
    """The columns of the command's CSV. Its rows may come in parts, such as the paths of a simulation."""

    columns: dict[str, NDArray[Any]]
    rows_of_part: list[int]
    part_column: str
    grid: list[int]

    @staticmethod
    def of(call: _engine.Call) -> Listing | None:
        listed = call.listing()
        if listed is None:
            return None
        columns: dict[str, NDArray[Any]] = {}
        for name, kind, values in listed[0]:
            if kind == "time":
                columns[name] = values.astype("int64").view("datetime64[s]")
            else:
                columns[name] = values != 0 if kind == "flag" else values
            columns[name].flags.writeable = False
        return Listing(columns, *listed[1:])

    def arrays(self, by_part: bool) -> dict[str, NDArray[Any]]:
        """With a row for each part, or with the axes of its grid."""
        shape = (len(self.rows_of_part), -1) if by_part else self.grid or (-1,)
        return {name: column.reshape(shape) for name, column in self.columns.items()}

    def by_part(self) -> list[dict[str, list[Any]]]:
        """As the JSON has it, with times in seconds since 1970."""
        arrays = self.arrays(by_part=True)
        plain = {name: rows.astype("int64") if rows.dtype.kind == "M" else rows for name, rows in arrays.items()}
        return [{name: rows[part].tolist() for name, rows in plain.items()} for part in range(len(self.rows_of_part))]

    def to_frame(self) -> pd.DataFrame:
        import numpy as np

        parts = np.arange(len(self.rows_of_part)).repeat(self.rows_of_part)
        return import_pandas().DataFrame(({self.part_column: parts} if self.part_column else {}) | self.columns)
