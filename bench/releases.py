"""The topic of speed.py that times every command of an earlier release on that and on today's program."""

import json
import subprocess
import sys
import time
from pathlib import Path

import scaling
from timing import ROOT, Bench

CONFIGS = ROOT / "configs"


def jobs(folder: Path) -> dict[str, str]:
    """Those of the topic `scaling` that the first release has, and some that run to a target error."""
    fixed = {name: job(1) for name, job in scaling.first_jobs(folder).items()}
    house = CONFIGS / "household.toml"
    village = f"{CONFIGS / 'village.toml'} --find battery.capacity_kwh --between 0,5000 --target 0.05"
    return fixed | {
        "risk, auto to 5%": f"risk {house}",
        "risk, guided to 1%": f"risk {house} --method guided --rel-error 0.01",
        "risk, a gale": f"risk {CONFIGS / 'gale.toml'}",
        "risk, a grid to 5%": f"risk {CONFIGS / 'grid-example2.toml'}",
        "fit farm, 1 to 6 states": f"fit farm {folder / 'weather1.csv'} --columns 5,6,7 --rated-kw 2000 --threads 1",
        "passage, lst": f"passage {CONFIGS / 'store3.toml'}",
        "sweep on records": f"sweep {CONFIGS / 'village.toml'} --vary battery.capacity_kwh=10:5000:10",
        "size on records": f"size {village}",
        "inspect a network": f"inspect {CONFIGS / 'ieee14.m'}",
        "devices": "devices",
        "example": "example household",
    }


def seconds_of(words: list[str]) -> float:
    start = time.perf_counter()
    done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(f"{json.dumps(words)}: {done.stderr}")
    return time.perf_counter() - start


def against_earlier(bench: Bench) -> None:
    """The first file is the earlier program. Jobs of a few milliseconds get ten times the rounds."""
    programs = (str(bench.files[0]), str(bench.binary))
    print(f"{'':30}{'earlier':>9}{'today':>9}{'ratio':>7}")
    for name, job in jobs(bench.scratch).items():
        words = [*job.split(), *scaling.on_one_thread(job)]
        rounds = [[seconds_of([program, *words]) for program in programs]]
        while len(rounds) < bench.rounds * (10 if max(rounds[0]) < 0.1 else 1):
            rounds.append([seconds_of([program, *words]) for program in programs])
        earlier, today = map(min, zip(*rounds, strict=True))
        print(f"{name:30}{earlier:9.4f}{today:9.4f}{today / earlier:7.2f}", flush=True)
