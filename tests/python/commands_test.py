"""Every function gives what its command does, and the stubs say so."""

import inspect
import io
import json
import pickle
import re
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
import stubs
from tour import TOUR

import windtail

pytestmark = pytest.mark.usefixtures("among_inputs")
TIMES = re.compile("seconds|speedup")


def timeless(figures):
    if isinstance(figures, dict):
        return {key: timeless(value) for key, value in figures.items() if not TIMES.search(key)}
    return [timeless(item) for item in figures] if isinstance(figures, list) else figures


@pytest.fixture(scope="module")
def answers(inputs):
    """For each stop of the tour, its result and the warnings that came with it."""
    found = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(inputs)
        for stop in TOUR:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                found[str(stop)] = stop.run(), [f"warning: {warning.message}" for warning in caught]
    return found


@pytest.mark.parametrize("words", [str(stop) for stop in TOUR])
def test_a_function_has_the_digits_and_the_warnings_of_its_command(words, answers, command):
    result, warned = answers[words]
    printed = command(words + " --json")
    assert timeless(result.to_dict()) == timeless(json.loads(printed.stdout))
    assert warned == printed.stderr.splitlines()


@pytest.mark.parametrize("words", [str(stop) for stop in TOUR])
def test_a_result_shows_its_plots_and_survives_pickle(words, answers):
    result, _ = answers[words]
    assert ("<svg" in result._repr_html_()) == (not words.startswith(("devices", "risk years")))
    assert len(result.to_frame()) > 0
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy) is type(result) and str(copy) == str(result) and copy.to_dict() == result.to_dict()
    assert copy.to_frame().equals(result.to_frame()) and copy._repr_html_() == result._repr_html_()


@pytest.mark.parametrize("start", ["sweep household", "simulate ring", "adequacy years", "passage store3", "credit v"])
def test_a_frame_is_the_csv(start, answers, command, tmp_path):
    words = next(words for words in answers if words.startswith(start))
    command(f"{words} --csv {tmp_path}/out.csv")
    frame, written = answers[words][0].to_frame(), pd.read_csv(tmp_path / "out.csv")
    assert list(frame) == list(written)
    for name in (name for name in frame if not TIMES.search(name)):
        if name == "time":
            assert list(frame[name]) == list(pd.to_datetime(written[name]))
        elif frame[name].dtype.kind in "biuf":  # the CSV has 3 digits of an error, and 6 or more of all else
            assert np.allclose(frame[name], written[name], rtol=1e-2 if "error" in name else 1e-5, atol=0), name
        else:
            assert list(frame[name]) == list(written[name])


@pytest.mark.parametrize("words", ["inspect years.csv --as wind --height-m 10", "fit solar years.csv"])
def test_a_result_prints_as_its_command(words, answers, command):
    print(answers[words][0], file=(printed := io.StringIO()))
    assert printed.getvalue() == command(words).stdout


def test_every_command_and_flag_has_its_function_and_keyword(command):
    names = re.findall(r"^  ([a-z]+)  ", command("--help").stdout, re.M)
    names += ["fit " + name for name in re.findall(r"^  ([a-z]+)  ", command("fit --help").stdout, re.M)]
    assert len(names) >= 21
    for name in set(names) - {"example", "fit"}:
        function = getattr(windtail, name.replace(" ", "_"))
        for flag in set(re.findall(r"^  --([a-z-]+)", command(name + " --help").stdout, re.M)) - {"json"}:
            keyword = {"as": "kind", "from": "from_"}.get(flag, flag.replace("-", "_"))
            assert keyword in inspect.signature(function).parameters and f"\n{keyword} : " in function.__doc__


def test_the_stubs_are_current(answers):
    assert stubs.stub_text(result for result, _ in answers.values()) == stubs.STUB.read_text(), stubs.__doc__


def test_mypy_knows_the_keywords_and_the_attributes(tmp_path):
    (tmp_path / "user.py").write_text(
        """import windtail
house = windtail.Scenario("household", windtail.fit("wind", "a.csv")).replace(battery={"power_w": 40})
result = windtail.risk(house, method="cmc", paths=1e6, importance=lambda charge_wh: charge_wh)
chance: float = result.probability.value + windtail.compare("gale", methods=["cmc"]).methods[0].probability.high
unserved: float = windtail.adequacy({"model": "records"}).unserved_kwh - 8
text: str = result.probability.value
result.probabilty
windtail.risk(house, rel_eror=0.1)
windtail.credit(house, of="batery")
"""
    )
    package = stubs.STUB.parents[1]
    check = [sys.executable, "-m", "mypy", "--strict", "--config-file", package.parent / "pyproject.toml"]
    check += ["--cache-dir", package.parent / "build" / "mypy", tmp_path / "user.py"]
    said = subprocess.run(check, env={"MYPYPATH": str(package)}, capture_output=True, text=True).stdout
    assert re.findall(r"(\w+\.pyi?:\d+): error", said) == [f"user.py:{line}" for line in (6, 7, 8, 9)], said


def test_the_package_brings_the_command(command):
    for words in ("inspect curve.csv", "risk household.toml --rel-eror 1", "--version"):
        own, built = command(words, (sys.executable, "-m", "windtail")), command(words)
        assert (own.returncode, own.stdout, own.stderr) == (built.returncode, built.stdout, built.stderr)
