#!/usr/bin/env python3
"""Tests the error bars on random grids: how many 95% intervals hold the value of a long run on another seed?

The grids are synthetic: rings with chords, whose limits give risks from about 1e-3 to 1e-9.
"""

import argparse
import json
import math
import random
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from timing import ROOT


@dataclass(frozen=True)
class Result:
    value: float
    std_error: float
    low: float
    high: float
    path_steps: float
    steps: int
    splits: bool
    has_doubts: bool

    @property
    def gain(self) -> float:
        """Over CMC at equal error, in steps."""
        return self.value * (1 - self.value) / self.std_error**2 * self.steps / self.path_steps


def random_grid(draw: random.Random) -> str:
    """Without its limit."""
    buses = draw.randint(4, 20)
    ends = {(bus, bus % buses + 1) for bus in range(1, buses + 1)}
    ends |= {(bus, bus + draw.randint(2, 3)) for bus in draw.sample(range(1, buses - 2), buses // 4)}
    lines = ", ".join(f"{{ from = {a}, to = {b}, reactance_pu = {draw.uniform(0.05, 0.3)} }}" for a, b in sorted(ends))
    chosen = sorted(draw.sample(range(2, buses + 1), draw.randint(2, min(buses - 1, 8))))
    reversion_per_h = 10 ** draw.uniform(-1.3, -0.2)
    power = f"power_mw = {draw.uniform(3, 15)}" if draw.random() < 0.4 else ""
    return f"""model = "grid"
        [time]
        horizon_h = 24
        step_h = {draw.choice((0.25, 0.5, 1))}
        scheme = "exact"
        [network]
        lines = [{lines}]
        slack = 1
        [injections]
        buses = {chosen}
        mean_mw = {draw.choice((0, 0, 2))}
        std_mw = {[draw.uniform(5, 15) for _ in chosen]}
        reversion_per_h = {[reversion_per_h * draw.uniform(0.7, 1.4) for _ in chosen]}
        correlation = {draw.choice((0, 0, 0.3, 0.6))}
        initial = "{draw.choice(("stationary", "mean"))}"
        [battery]
        capacity_mwh = {draw.uniform(0, 8) * 10 / reversion_per_h}
        {power}
    """


def risk(binary: Path, file: Path, limit_mw: float, rel_error: float, most_steps: float, seed: int) -> Result:
    flags = f"--set network.limit_mw={limit_mw} --rel-error {rel_error} --max-steps {most_steps:g} --seed {seed}"
    words = [str(binary), "risk", str(file), *flags.split(), "--device", "cpu", "--threads", "1", "--json"]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode != 3:
        done.check_returncode()
    result = json.loads(done.stdout)
    time = result["scenario"]["time"]
    return Result(
        **result["probability"],
        path_steps=result["path_steps"],
        steps=round(time["horizon_h"] / time["step_h"]),
        splits="levels" in result,
        has_doubts=done.returncode == 3,
    )


def limit_for(binary: Path, file: Path, wanted: float) -> float:
    """A normal tail's log falls as the square of its limit, which leads from one rough estimate to the next."""
    limit_mw = 30.0
    for _ in range(6):
        found = risk(binary, file, limit_mw, 0.3, 3e6, seed=1000).value
        if wanted / 3 < found < wanted * 3:
            break
        limit_mw *= min(math.sqrt(math.log(wanted) / math.log(min(found, 0.5))), 1.6) if found > 0 else 0.8
    return limit_mw


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "windtail")
    parser.add_argument("--grids", type=int, default=50)
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--targets", type=float, nargs="+", default=[0.3, 0.05], help="values of --rel-error")
    parser.add_argument("--long-steps", type=float, default=3e8, help="the most that the long run may take")
    options = parser.parse_args()
    held = runs = 0
    gains = []
    print("grid, the long run, its gain over CMC, and at each target: intervals that hold, runs with a warning, splits")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for number in range(options.grids):
            draw = random.Random(number)
            file = Path(scratch) / "grid.toml"
            file.write_text(random_grid(draw))
            run = partial(risk, options.binary, file, limit_for(options.binary, file, 10 ** draw.uniform(-9, -3)))
            truth = run(0.006, options.long_steps, 2000)
            gains.append(truth.gain if truth.std_error > 0 else 0)
            cells = [f"{truth.value:.3g} ± {truth.std_error:.1g}", f"{gains[-1]:.2g}"]
            for target in options.targets:
                results = list(pool.map(partial(run, target, options.long_steps / 4), range(1, options.seeds + 1)))
                holding = sum(each.low <= truth.value <= each.high for each in results)
                doubts, splits = sum(each.has_doubts for each in results), sum(each.splits for each in results)
                cells.append(f"{holding}, {doubts}, {splits}")
                held, runs = held + holding, runs + len(results)
            print(number, *cells, sep=" | ", flush=True)
    print(f"{held} of {runs} intervals hold")
    print(f"the least gain is {min(gains):.2g}, and the median {statistics.median(gains):.2g}")


if __name__ == "__main__":
    main()
