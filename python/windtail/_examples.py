"""The scenarios and the synthetic records that come with the package."""

from __future__ import annotations

import os
from pathlib import Path
from typing import overload

from . import _engine
from ._errors import InputError, warn

# They are installed with the engine, which after `pip install --editable` lies apart from this file.
_FOLDER = Path(os.path.abspath(_engine.__file__)).parent / "examples"


@overload
def example() -> list[str]: ...
@overload
def example(name: str) -> Path: ...
def example(name: str | None = None) -> Path | list[str]:
    """The names of the built-in examples, or the file of one, such as "household" or "village.csv".

    Wherever a scenario is expected, its name alone will do.
    """
    names = sorted(file.name.removesuffix(".toml") for file in _FOLDER.iterdir())
    if name is None:
        return names
    if name.removesuffix(".toml") not in names:
        raise InputError(f'there is no example "{name}"; {_engine.suggest(name, names)}')
    return _FOLDER / (name if "." in name else name + ".toml")


def file_or_example(name: str | os.PathLike[str]) -> str:
    """A file of this name comes first. If there is neither, the engine will say so."""
    if not isinstance(name, str) or os.sep in name or os.path.isfile(name):
        return os.fsdecode(name)
    built_in = os.path.join(_FOLDER, name.removesuffix(".toml") + ".toml")
    if not os.path.isfile(built_in):
        if "." not in name and not os.path.exists(name):
            raise InputError(f'there is no file or example "{name}"; {_engine.suggest(name, example())}')
        return name
    if name.endswith(".toml"):
        warn(f"there is no file {name}, so the built-in example of that name is taken")
    return built_in
