#!/usr/bin/env python3
"""Tests every 95% interval that error_bars.py does not, each on one example, against a long run or a second method.

It fails if one holds so rarely that chance would do so less than once in 700 times.
"""

import argparse
import math
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from timing import ROOT, result_of

Json = dict[str, Any]
Interval = tuple[float, float]

GUSTS = "gale.toml --set time.step_h=1 --set time.scheme=exact --set wind.initial_m_s=stationary"
HOUSEHOLD = "household.toml --set time.step_h=0.02"
STORE = "passage store3.toml --at 5 --target 0.7"
RESAMPLE = "adequacy village.toml --method resample"
SIZE = f"size {GUSTS} --find event.threshold_w --between 1000,3000 --target 1e-6"


@dataclass(frozen=True)
class Check:
    name: str
    truth: float
    command: str
    """Without its seed, unless it has {seed} in it."""
    interval: Callable[[Json], Interval]


def run(binary: Path, command: str) -> Json:
    return result_of([str(binary), *command.split(), "--device", "cpu"], ROOT / "configs")[0]


def of_estimate(key: str) -> Callable[[Json], Interval]:
    return lambda result: (result[key]["low"], result[key]["high"])


def of_keys(low: str, high: str) -> Callable[[Json], Interval]:
    return lambda result: (result[low], result[high])


def of_share(line: str) -> Callable[[Json], Interval]:
    return lambda result: next(of_estimate("share")(each) for each in result["lines"] if each["line"] == line)


def of_passage(result: Json) -> Interval:
    value, error = result["empty_probability"][0], result["empty_probability_error"][0]
    return value - error, value + error


def write_wind(file: Path, seed: int) -> None:
    """Two years of synthetic hourly speeds, from the wind of gale.toml."""
    draw = random.Random(seed)
    keep = math.exp(-0.025)
    east, north = draw.gauss(0, 4), draw.gauss(0, 4)
    rows = ["time,wind speed (m/s)"]
    for hour in range(2 * 8760):
        rows.append(f"{datetime(2021, 1, 1) + timedelta(hours=hour)},{math.hypot(east, north):.4f}")
        east, north = (keep * part + draw.gauss(0, 4 * math.sqrt(1 - keep**2)) for part in (east, north))
    file.write_text("\n".join(rows))


def checks(binary: Path, folder: Path) -> Iterator[Check]:
    exact = run(binary, f"{STORE} --scheme lst")
    counted = f"{STORE} --scheme mc --tolerance 0.01"
    yield Check("passage, mc", exact["empty_probability"][0], counted, of_passage)
    least = of_keys("minimum_initial_low_wh", "minimum_initial_high_wh")
    yield Check(
        "passage, mc: the least charge", exact["minimum_initial_wh"], f"{STORE} --scheme mc --paths 2000", least
    )

    for command, keys in (
        (f"averages {HOUSEHOLD}", ("mean_spill_w", "mean_unserved_w", "mean_dumped_w")),
        (RESAMPLE, ("shortfall_hours", "unserved_kwh")),
    ):
        long = run(binary, f"{command} --paths 400000 --seed 9999")
        for key in keys:
            name = f"{command.split()[0]}: {key}"
            yield Check(name, long[key]["value"], f"{command} --rel-error 0.1", of_estimate(key))

    long = run(binary, "risk ring.toml --paths 20000000 --seed 9999")
    second = long["lines"][1]
    for method in ("cmc", "fns", "fixed-effort", "fixed-splitting", "guided"):
        command = f"risk ring.toml --method {method} --rel-error 0.1"
        yield Check(f"risk, {method}", long["probability"]["value"], command, of_estimate("probability"))
        if not method.startswith("fixed"):
            yield Check(f"risk, {method}: a line's share", second["share"]["value"], command, of_share(second["line"]))

    long = run(binary, f"{SIZE} --rel-error 0.002 --seed 9999")
    yield Check("size", long["value"], f"{SIZE} --rel-error 0.1", of_keys("value_low", "value_high"))

    windy = f"{GUSTS} --set event.threshold_w=1200"
    long = run(binary, f"risk {windy} --paths 20000000 --seed 9999")
    command = f"backtest {windy} --wind {folder}/{{seed}}.csv"
    yield Check("backtest: measured", long["probability"]["value"], command, of_estimate("measured"))


def holds(binary: Path, check: Check, seed: int) -> bool:
    low, high = check.interval(run(binary, f"{check.command.format(seed=seed)} --seed {seed} --threads 1"))
    return low <= check.truth <= high


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "windtail")
    parser.add_argument("--seeds", type=int, default=200)
    options = parser.parse_args()
    seeds = range(1, options.seeds + 1)
    least = 0.95 * options.seeds - 3 * math.sqrt(0.95 * 0.05 * options.seeds)
    failed = False
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for seed in seeds:
            write_wind(Path(scratch) / f"{seed}.csv", seed)
        for check in checks(options.binary, Path(scratch)):
            held = sum(pool.map(holds, [options.binary] * len(seeds), [check] * len(seeds), seeds))
            print(f"{check.name} | {held} of {options.seeds}", flush=True)
            failed = failed or held < least
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
