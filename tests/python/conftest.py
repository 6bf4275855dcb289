"""The package under test is that of build/python, which ctest puts on the path."""

import os
import subprocess
import warnings
from pathlib import Path

import pytest
import tour

import windtail

PROGRAM = os.environ.get("WINDTAIL", str(Path(__file__).resolve().parents[2] / "build" / "windtail"))


@pytest.fixture(scope="session")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", windtail.ResultWarning)
        tour.write_inputs(folder)
    return folder


@pytest.fixture(scope="session")
def command(inputs):
    """Runs the built program among the inputs."""

    def run(words, program=(PROGRAM,)):
        return subprocess.run([*program, *words.split()], cwd=inputs, capture_output=True, text=True, timeout=300)

    return run


@pytest.fixture
def among_inputs(inputs, monkeypatch):
    monkeypatch.chdir(inputs)
