"""Writes python/windtail/_commands.pyi: keywords from the engine's lists, and attributes from the tour's results.

After a change to either: PYTHONPATH=build/python build/venv/bin/python tests/python/stubs.py
"""

import os
import subprocess
import sys
import tempfile
import warnings
from collections import defaultdict
from pathlib import Path

import numpy as np
import tour

import windtail
from windtail._figures import attribute_name
from windtail._function import COMMANDS, PROGRESS_ANNOTATION, subcommands

STUB = Path(__file__).resolve().parents[2] / "python" / "windtail" / "_commands.pyi"
HEAD = """# Written by tests/python/stubs.py from the engine's lists of options and from its results. Do not edit it.
#
# A figure that does not apply to a result is absent. One that is a number by some methods and an Estimate by others is
# Any, as is result["key"].
import datetime
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, overload

import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._figures import Estimate, Figures
from ._result import Result
from ._running import Progress
from ._scenario import ScenarioLike

Records: TypeAlias = str | os.PathLike[str] | ArrayLike
ImportanceLike: TypeAlias = str | os.PathLike[str] | Callable[..., Any] | ImportanceResult | pd.DataFrame
"""
# The figures under these depend on the machine, or are named by the user's keys, buses and metrics.
OPEN = {"DevicesResult": "Any", "_SimulatePaths": "NDArray[Any]", "_ImportanceGrid": "NDArray[Any]"}
# Groups under one key share a class, but for these, which hold other figures in each command.
OWN_TO_EACH = ("candidates", "grid", "months", "paths", "points", "replay")
# What only several devices, long records or special inputs bring out.
UNSEEN = {
    "AdequacyResult": {"of_records": "Any"},
    "InspectResult": {"packing": "str"},
    "SizeResult": {"records_interval": "Any"},
    "SweepResult": {"skipped": "list[Any]"},
    "_Methods": {"over_first_device": "float"},
}


class Classes:
    """The types that each attribute of each class was seen to have."""

    def __init__(self):
        self.types = {}

    def see(self, name, figures):
        self.types.setdefault(name, defaultdict(set, {key: {kind} for key, kind in UNSEEN.get(name, {}).items()}))
        if name in OPEN:
            return
        for key in figures:
            owner = name.strip("_").removesuffix("Result") if key in OWN_TO_EACH else ""
            inner = "_" + owner + key.title().replace("_", "")
            self.types[name][key] |= self.type_of(inner, figures[key])
        if "device" in figures and "seed" in figures:
            self.types[name] |= {"device_note": {"str"}, "max_seconds": {"float"}, "max_steps": {"int"}}

    def type_of(self, name, value):
        if isinstance(value, windtail.Figures):
            self.see(name, value)
            return {name}
        if isinstance(value, list):
            items = set().union(*(self.type_of(name, item) for item in value))
            return {f"list[{item}]" for item in items}
        if isinstance(value, np.ndarray):
            return {"NDArray[Any]"}
        return {"dict[str, Any]" if isinstance(value, dict) else type(value).__name__}

    def text(self):
        lines = []
        for name, attributes in self.types.items():
            lines.append(f"class {name}({'Figures' if name.startswith('_') else 'Result'}):")
            for key, types in sorted(attributes.items()):
                known = {"warnings": {"list[str]"}, "notes": {"list[str]"}}.get(key, types)
                lines.append(f"    {attribute_name(key)}: {next(iter(known)) if len(known) == 1 else 'Any'}")
            if not attributes:
                lines.append(f"    def __getattr__(self, name: str) -> {OPEN.get(name, 'Any')}: ...")
        return "\n".join(lines)


def parameters(command):
    words = []
    if first := command.positional:
        words += (
            [f"*{first.keyword}: {first.annotation}"]
            if first.repeats
            else [f"{first.keyword}: {first.annotation}", "/"]
        )
    if not (first and first.repeats):
        words.append("*")
    for keyword, option in command.keywords.items():
        default = "" if option.is_required else " | None = None" if option.placeholder else " = False"
        words.append(f"{keyword}: {option.annotation}{default}")
    return ", ".join([*words, f"progress: {PROGRESS_ANNOTATION} | None = None"])


def function_text(command):
    if names := subcommands(command):
        return "\n".join(
            f'@overload\ndef {command.name}(what: Literal["{name}"], /, *given: Any, **keywords: Any)'
            f" -> {COMMANDS[f'{command.name} {name}'].class_name}: ..."
            for name in names
        )
    returns = "pd.DataFrame" if command.name == "read" else command.class_name
    summary = "".join(command.summary.partition("?")[:2])
    return f'def {command.function_name}({parameters(command)}) -> {returns}:\n    """{summary}"""'


def stub_text(results):
    classes = Classes()
    for result in results:
        classes.see(type(result).__name__, result)
    names = f"__all__ = {sorted(windtail._commands.__all__)}"
    text = "\n\n".join([HEAD, names, *map(function_text, COMMANDS.values()), classes.text()])
    ruff = [sys.executable, "-m", "ruff", "format", "--stdin-filename", STUB]
    return subprocess.run(ruff, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


if __name__ == "__main__":
    warnings.simplefilter("ignore", windtail.ResultWarning)
    with tempfile.TemporaryDirectory() as folder:
        tour.write_inputs(Path(folder))
        os.chdir(folder)
        STUB.write_text(stub_text([stop.run() for stop in tour.TOUR]))
