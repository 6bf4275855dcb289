"""What Python adds to a call, and ten years of minutes from pandas beside the same from a file.

usage: PYTHONPATH=build/python build/venv/bin/python bench/python_calls.py
"""

import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import windtail

CALLS = 1000


def median_ms(call: Callable[[], Any]) -> tuple[float, float]:
    """By the clock, with one figure read from the result, and by the library's own count of that time."""
    whole, inner = [], []
    for _ in range(CALLS):
        start = time.perf_counter()
        seconds = call().seconds
        whole.append(time.perf_counter() - start)
        inner.append(seconds)
    return 1000 * statistics.median(whole), 1000 * statistics.median(inner)


def overheads() -> None:
    house, village = windtail.Scenario("household"), windtail.Scenario("village")
    short = {"time.horizon_h": 0.1, "event.threshold_w": 0}
    tables = house.replace(short).to_dict()
    calls: dict[str, Callable[[], Any]] = {
        "risk, on a Scenario": lambda: windtail.risk(house, set=short, paths=64, threads=1),
        "risk, on a file": lambda: windtail.risk("household", set=short, paths=64, threads=1),
        "risk, on a dict": lambda: windtail.risk(tables, paths=64, threads=1),
        "adequacy, on a Scenario": lambda: windtail.adequacy(village, set={"battery.capacity_kwh": 500}),
    }
    print(f"The median of {CALLS} calls, in ms: in all, the library's run, and the rest")
    for name, call in calls.items():
        whole, inner = median_ms(call)
        print(f"  {name:26}{whole:7.3f}{inner:7.3f}{whole - inner:7.3f}")


def ten_years() -> None:
    minutes = pd.date_range("2010-01-01", "2020-01-01", freq="min", tz="Europe/Berlin", inclusive="left")
    load = pd.Series(np.random.default_rng(1).gamma(4, 0.25, len(minutes)), minutes, name="load_kw")
    print(f"A replay of {len(load):,} minutes, in s")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "load.csv")
        load.to_csv(file, index_label="time")
        for name, demand in {"from pandas": {"series": load}, "from its CSV": {"file": file}}.items():
            start = time.perf_counter()
            unserved_kwh = windtail.adequacy({"model": "records", "demand": demand}).unserved_kwh
            print(f"  {name:26}{time.perf_counter() - start:7.2f}  for {unserved_kwh:.6f} kWh")


if __name__ == "__main__":
    overheads()
    ten_years()
