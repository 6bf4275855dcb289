"""Threads, processes, progress and Ctrl-C."""

import multiprocessing
import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import windtail

ENDLESS = {"method": "cmc", "paths": 10**12, "max_seconds": 120}


def chance(scenario, seed=1):
    return windtail.risk(scenario, paths=3000, seed=seed, set={"battery.power_w": 20})


def unserved(level):
    demand = {"series": pd.Series(level, pd.date_range("2024", periods=24, freq="h")), "unit": "kW"}
    return windtail.adequacy({"model": "records", "demand": demand}).unserved_kwh


def test_threads_get_the_digits_of_one():
    house = windtail.Scenario("household")
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(lambda seed: chance(house, seed), range(12)))
        assert list(pool.map(unserved, [1, 2, 3] * 40)) == [24, 48, 72] * 40
        replay = windtail.adequacy("village")
        assert len(set(pool.map(lambda _: replay.to_html(), range(6)))) == 1
    assert [result.probability for result in results] == [chance(house, seed).probability for seed in range(12)]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_workers_of_multiprocessing_get_them_too(start):
    house = windtail.Scenario("household")
    expected = [chance(house, seed).probability for seed in range(4)]  # which also wakes the engine's threads
    with multiprocessing.get_context(start).Pool(2) as pool:
        results = pool.starmap_async(chance, [(house, seed) for seed in range(4)]).get(120)
        assert [result.probability for result in results] == expected
        with pytest.raises(windtail.InputError, match="no file or example"):
            pool.apply_async(windtail.risk, ["nothing"]).get(120)


def test_python_runs_on_meanwhile_and_ctrl_c_gives_the_result_so_far(tmp_path):
    has_begun = threading.Event()
    interrupter = threading.Thread(target=lambda: has_begun.wait(120) and os.kill(os.getpid(), signal.SIGINT))
    interrupter.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        windtail.risk("household", progress=lambda _: has_begun.set(), checkpoint=tmp_path / "a", **ENDLESS)
    interrupter.join()
    assert raised.value.result.status == "interrupted" and raised.value.result.paths > 0
    assert "tally" in (tmp_path / "a").read_text()
    assert chance("household").converged and "<svg" in raised.value.result.to_html()


def test_an_error_in_the_listener_stops_the_run():
    def listener(progress):
        if progress.estimate is not None:
            raise LookupError(progress)

    with pytest.raises(LookupError) as raised:
        windtail.risk("household", progress=listener, set={"battery.power_w": 20}, **ENDLESS)
    [progress] = raised.value.args
    assert 0 < progress.estimate.value < 1 and progress.activity in str(progress)
    assert raised.value.result.status == "interrupted"


@pytest.mark.parametrize("quiet", [False, True])
def test_a_terminal_sees_the_progress_unless_it_is_quiet(quiet):
    reader, writer = pty.openpty()
    script = f"import windtail; windtail.risk('gale', method='cmc', max_seconds=1.7, quiet={quiet})"
    subprocess.run([sys.executable, "-c", script], stderr=writer, check=True)
    assert os.read(reader, 10_000).startswith(b"\r") != quiet


def test_a_process_ends_cleanly_while_a_thread_still_runs():
    script = f"""import threading, windtail
has_begun = threading.Event()
keywords = dict({ENDLESS}, progress=lambda _: has_begun.set())
threading.Thread(target=windtail.risk, args=["household"], kwargs=keywords, daemon=True).start()
has_begun.wait()"""
    assert subprocess.run([sys.executable, "-c", script], timeout=100).returncode == 0


@pytest.mark.usefixtures("among_inputs")
def test_a_checkpoint_of_the_command_resumes_and_one_of_other_records_does_not(command, tmp_path):
    command(f"sweep household.toml --paths 500 --vary battery.power_w=20,40 --seed 2 --checkpoint {tmp_path}/a")
    windtail.sweep("household.toml", seed=2, vary={"battery.power_w": [20, 40]}, paths=500, checkpoint=tmp_path / "a")
    load = windtail.read("village.csv", kind="demand")
    effort = {"method": "resample", "paths": 32, "checkpoint": tmp_path / "b"}
    for same in (load, load.copy()):
        windtail.adequacy("village", {"demand": {"series": same}}, **effort)
    with pytest.raises(windtail.InputError, match="another scenario"):
        windtail.adequacy("village", {"demand": {"series": 2 * load}}, **effort)
