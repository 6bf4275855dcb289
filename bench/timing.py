"""Times whole processes in turns, and keeps the best of each."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
HOUSEHOLD = ROOT / "configs" / "household.toml"
STEPS = 2400


@dataclass(frozen=True)
class Run:
    seconds: float
    path_steps: float
    probability: float = 0
    std_error: float = 0

    @property
    def rate(self) -> float:
        return self.path_steps / self.seconds


def timed(command: list[str]) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    if done.returncode != 3:  # a budget ran out, which it has said
        done.check_returncode()
    return time.perf_counter() - start, done.stdout


def result_of(words: list[str], folder: Path | None = None) -> tuple[dict[str, Any], bool]:
    """A command's JSON, and whether it ended with doubts. Its warnings are not shown."""
    done = subprocess.run([*words, "--json"], cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(done.stderr)
    return json.loads(done.stdout), done.returncode == 3


def measure(words: list[str]) -> tuple[float, float]:
    """Seconds, and the peak of memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        sys.exit(f"{' '.join(words)} ended with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def peer(name: str, *arguments: object) -> list[float]:
    """The numbers that a program of peers/ prints. The first is its seconds, without its start-up."""
    words = [sys.executable, str(ROOT / "bench" / "peers" / f"{name}.py"), *map(str, arguments)]
    return [float(word) for word in timed(words)[1].split()]


@dataclass(frozen=True)
class Bench:
    binary: Path
    yardstick: Path | None
    rounds: int
    scratch: Path
    files: list[Path]
    device: str = "cpu"

    def risk(self, flags: str, *files: Path, threads: int = 1) -> Run:
        words = [str(self.binary), "risk", *map(str, files or [HOUSEHOLD]), *flags.split()]
        seconds, output = timed([*words, "--device", self.device, "--threads", str(threads), "--json"])
        result = json.loads(output)
        return Run(seconds, result["path_steps"], result["probability"]["value"], result["probability"]["std_error"])

    def best(self, runs: dict[str, Callable[[], Run]], yardstick_paths: int) -> dict[str, Run]:
        """Also runs the yardstick, if there is one."""
        if self.yardstick:
            command = [str(self.yardstick), str(yardstick_paths), "85"]
            runs = {"yardstick": lambda: Run(timed(command)[0], yardstick_paths * STEPS), **runs}
        rounds = [{name: run() for name, run in runs.items()} for _ in range(self.rounds)]
        best = {name: min((each[name] for each in rounds), key=lambda run: run.seconds) for name in runs}
        for name, run in best.items():
            print(f"  {name:24}{run.seconds:8.2f} s {run.path_steps:10.3g} path-steps {run.rate:10.3g} a second")
        return best
