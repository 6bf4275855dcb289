#!/usr/bin/env python3
"""Tests the intervals of `risk` on random sites and grids: how many hold the value of a long run on another seed?

It fails if under 93% hold, or if under 80% of one scenario's runs either hold it or warn.
"""

import argparse
import itertools
import math
import random
import statistics
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from random_scenarios import RandomScenario, random_grid, random_site
from timing import ROOT, result_of


@dataclass(frozen=True)
class Result:
    value: float
    std_error: float
    low: float
    high: float
    path_steps: float
    steps: int
    technique: str
    has_doubts: bool

    @property
    def gain(self) -> float:
        """Over CMC at equal error, in steps."""
        return self.value * (1 - self.value) / self.std_error**2 * self.steps / self.path_steps

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True)
class Case:
    number: int
    kind: str
    words: list[str]
    """The command without its target, budget and seed."""

    def risk(self, rel_error: float, most_steps: float, seed: int, alone: bool = False) -> Result:
        flags = f"--rel-error {rel_error} --max-steps {most_steps:g} --seed {seed}"
        flags += "" if alone else " --threads 1"
        result, has_doubts = result_of([*self.words, *flags.split()])
        time = result["scenario"]["time"]
        return Result(
            **result["probability"],
            path_steps=result["path_steps"],
            steps=round(time["horizon_h"] / time["step_h"]),
            technique=result["choice"]["candidates"][0]["technique"] if "choice" in result else "cmc",
            has_doubts=has_doubts,
        )


def case_near(wanted: float, number: int, scenario: RandomScenario, words: list[str]) -> Case | None:
    """Bisects the scenario's key for a risk near the wanted one. None if it finds none from 1e-3 to 1e-9."""
    least, most = scenario.least, scenario.most
    for _ in range(12):
        middle = math.sqrt(least * most)
        case = Case(number, scenario.kind, [*words, "--set", f"{scenario.key}={middle}"])
        found = case.risk(0.3, 5e7, seed=1000, alone=True).value
        if max(wanted / 3, 1e-9) < found < min(wanted * 3, 1e-3):
            return case
        least, most = (middle, most) if found > wanted else (least, middle)
    return None


def cases(binary: Path, folder: Path, first: int) -> Iterator[Case]:
    """Two sites for every three grids."""
    for number in itertools.count(first):
        draw = random.Random(number)
        scenario = random_site(draw) if number % 5 < 2 else random_grid(draw)
        file = folder / f"{number}.toml"
        file.write_text(scenario.text)
        words = [str(binary), "risk", str(file), "--device", "cpu"]
        if case := case_near(10 ** draw.uniform(-9, -3), number, scenario, words):
            yield case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "windtail")
    parser.add_argument("--scenarios", type=int, default=50)
    parser.add_argument("--first", type=int, default=0, help="the number of the first scenario")
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--targets", type=float, nargs="+", default=[0.3, 0.05], help="values of --rel-error")
    parser.add_argument("--steps", type=float, default=1e8, help="the budget of a run; the long one has 20 times it")
    options = parser.parse_args()

    held = dict.fromkeys(options.targets, 0)
    ratios: dict[float, list[float]] = {target: [] for target in options.targets}
    warned = 0
    worst = 1.0
    gains = []
    print("scenario | the long run | its technique and gain | at each target: intervals that hold, warnings, neither")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for case in itertools.islice(cases(options.binary, Path(scratch), options.first), options.scenarios):
            truth = case.risk(0.006, 20 * options.steps, seed=2000, alone=True)
            gains.append(truth.gain)
            cells = [f"{truth.value:.3g} ± {truth.std_error / truth.value:.1%}", f"{truth.technique} {truth.gain:.2g}"]
            for index, target in enumerate(options.targets):
                first_seed = 1_000_000 * (1 + case.number) + index * options.seeds  # no two runs share their noise
                seeds = range(first_seed, first_seed + options.seeds)
                results = list(pool.map(partial(case.risk, target, options.steps), seeds))
                holding = sum(each.holds(truth.value) for each in results)
                doubts = sum(each.has_doubts for each in results)
                silent = sum(not each.holds(truth.value) and not each.has_doubts for each in results)
                cells.append(f"{holding}, {doubts}, {silent}")
                held[target] += holding
                ratios[target] += [each.value / truth.value for each in results if not each.has_doubts]
                warned += doubts
                worst = min(worst, 1 - silent / options.seeds)
            print(f"{case.kind} {case.number}", *cells, sep=" | ", flush=True)

    runs = options.scenarios * options.seeds
    for target in options.targets:
        mean = statistics.fmean(ratios[target])
        print(f"at {target}, {held[target]} of {runs} intervals hold, and the values are {mean:.3f} of the long run's")
    print(f"{warned} runs warn; in the worst scenario {worst:.1%} of the runs hold or warn")
    print(f"the least gain is {min(gains):.2g}, and the median {statistics.median(gains):.2g}")
    sys.exit(0 if sum(held.values()) >= 0.93 * runs * len(held) and worst >= 0.8 else 1)


if __name__ == "__main__":
    main()
