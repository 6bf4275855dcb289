#!/usr/bin/env python3
"""Measures the ratios of docs/performance.md."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import adequacy
import farms
import field
import grids
import outages
import releases
import scaling
import sharing
import years
from timing import HOUSEHOLD, ROOT, STEPS, Bench, measure, timed


def engine(bench: Bench) -> None:
    paths = 200_000
    best = bench.best(
        {
            "cmc": lambda: bench.risk(f"--paths {paths}"),
            "cmc, 2 threads": lambda: bench.risk(f"--paths {paths}", threads=2),
            "fns": lambda: bench.risk("--method fns --replicas 100"),
        },
        paths,
    )
    for ours, other in (("cmc", "yardstick"), ("fns", "cmc"), ("cmc, 2 threads", "cmc")):
        if other in best:
            print(f"{ours} / {other}, in path-steps a second: {best[ours].rate / best[other].rate:.2f}")


def rare(bench: Bench) -> None:
    """Costs at equal error go with seconds times variance, so CMC need not run to the end."""
    best = bench.best(
        {
            "cmc": lambda: bench.risk("--paths 200000"),
            "fns, 3%": lambda: bench.risk("--method fns --rel-error 0.03"),
            "guided, 1%": lambda: bench.risk("--method guided --rel-error 0.01"),
            "auto, 5%": lambda: bench.risk(""),
        },
        300_000,
    )
    guided, fns = best["guided, 1%"], best["fns, 3%"]
    crude_steps = guided.probability * (1 - guided.probability) / guided.std_error**2 * STEPS
    print(f"guided over cmc, in steps: {crude_steps / guided.path_steps:.0f}")
    print(f"guided over cmc, by the clock: {crude_steps / best['cmc'].rate / guided.seconds:.0f}")
    over_fns = fns.seconds / guided.seconds * (fns.std_error / guided.std_error) ** 2
    print(f"guided over fns, by the clock: {over_fns:.1f}")
    print(f"guided / cmc, in path-steps a second: {guided.rate / best['cmc'].rate:.2f}")
    if "yardstick" in best:
        print(f"auto at 5% / the yardstick's 300,000 paths: {best['auto, 5%'].seconds / best['yardstick'].seconds:.2f}")


def table(bench: Bench) -> None:
    """FNS on each importance function. Rare, heavy replicas set the gain, so it takes long runs to see it."""
    for importance in ("paper", "table"):
        job = f"--importance {importance} --successes 300 --replicas 400"
        runs = [bench.risk(f"{job} --seed {seed}", threads=2) for seed in range(1, bench.rounds + 1)]
        cost = sum(run.std_error**2 * run.path_steps / run.probability for run in runs) / len(runs)
        rate = max(run.rate for run in runs)
        print(f"{importance}: {STEPS / cost:.0f} times fewer steps than CMC, at {rate:.2g} path-steps a second")


def choice(bench: Bench) -> None:
    """`auto` beside CMC, where CMC is the best or nearly so."""
    jobs = [("household.toml", f"--set battery.power_w={power_w}") for power_w in (40, 60, 75)]
    jobs += [(f"{name}.toml", "") for name in ("offgrid", "ring", "grid-example1", "grid-example2")]
    for name, flags in jobs:
        for rel_error in (0.3, 0.1, 0.05):
            job = f"{flags} --rel-error {rel_error}"
            file = ROOT / "configs" / name
            best = bench.best(
                {way: partial(bench.risk, f"{job} --method {way}", file) for way in ("auto", "cmc")}, 1000
            )
            print(f"{name} {job}: auto takes {best['auto'].seconds / best['cmc'].seconds:.2f} of CMC's time")


def fitted(bench: Bench) -> None:
    """Fits to the synthetic village replace the tables of the household, singly and all at once."""
    tables = {}
    for kind in ("wind", "demand", "solar"):
        tables[kind] = bench.scratch / f"{kind}.toml"
        timed([str(bench.binary), "fit", kind, str(ROOT / "configs" / "village.csv"), "--output", str(tables[kind])])
    with tables["solar"].open("a") as solar:
        solar.write("[panels]\npeak_w = 500\n")
    choices = {"household": [], **{kind: [file] for kind, file in tables.items()}, "all": list(tables.values())}
    best = bench.best(
        {name: partial(bench.risk, "--paths 100000", HOUSEHOLD, *files) for name, files in choices.items()}, 100_000
    )
    print(", ".join(f"{name} {best[name].rate / best['household'].rate:.2f}" for name in choices))


def write_minutes(file: Path, year_count: int) -> None:
    """Synthetic one-minute records."""
    start = datetime(2010, 1, 1)
    with file.open("w") as out:
        out.write("time,load_kw,voltage\n")
        for day in range(365 * year_count):
            date = (start + timedelta(days=day)).strftime("%Y-%m-%d")
            for minute in range(1440):
                load = 0.2 + (day * 1440 + minute) * 7919 % 3000 / 1000
                out.write(f"{date} {minute // 60:02}:{minute % 60:02}:00,{load:.3f},{228 + minute % 50 / 10:.2f}\n")


PANDAS = """
import sys, time, pandas
start = time.perf_counter()
table = pandas.read_csv(sys.argv[1], usecols=["time", "load_kw"], parse_dates=["time"], date_format="ISO8601")
print(time.perf_counter() - start, 1000 * table["load_kw"].mean())
"""


def reader(bench: Bench) -> None:
    """windtail is timed as a whole process, and pandas without its start-up."""
    year, decade = bench.scratch / "year.csv", bench.scratch / "decade.csv"
    write_minutes(year, 1)
    write_minutes(decade, 10)

    def ours(file: Path) -> tuple[float, float]:
        seconds, output = timed([str(bench.binary), "inspect", str(file), "--as", "demand", "--json"])
        return seconds, json.loads(output)["series"]["mean"]

    def theirs(file: Path) -> tuple[float, float]:
        seconds, mean = timed([sys.executable, "-c", PANDAS, str(file)])[1].split()
        return float(seconds), float(mean)

    words = [str(bench.binary), "inspect", str(decade), "--as", "demand"]
    ten_years, peak_mb = min(measure(words) for _ in range(bench.rounds))
    turns = [(ours(year), theirs(year)) for _ in range(bench.rounds)]
    one_year, mean = min(turn[0] for turn in turns)
    pandas, their_mean = min(turn[1] for turn in turns)
    if not math.isclose(mean, their_mean):
        raise SystemExit(f"the means differ: {mean} and {their_mean}")
    print(f"one year: {one_year:.3f} s, and pandas {pandas:.3f} s, which is {pandas / one_year:.1f} times as long")
    columns_mb = 3650 * 1440 * 16 / 2**20
    print(f"ten years: {ten_years / one_year:.1f} times one, in {peak_mb:.0f} MB for {columns_mb:.0f} MB of columns")


TOPICS: dict[str, Callable[[Bench], None]] = {
    "field": field.everything,
    "engine": engine,
    "fitted": fitted,
    "ranks": sharing.ranks,
    "checkpoint": sharing.checkpoint,
    "rare": rare,
    "choice": choice,
    "table": table,
    "scaling": scaling.first,
    "scaling-later": scaling.later,
    "releases": releases.against_earlier,
    "reader": reader,
    "grid": grids.speed,
    "importance": grids.importance,
    "place": grids.place,
    "place-example": grids.example,
    "buses": grids.buses,
    "passage": farms.passage,
    "meshes": farms.meshes,
    "em": farms.em,
    "farm-replay": farms.replay,
    "adequacy": adequacy.speed,
    "design": adequacy.design,
    "clinic": adequacy.clinic,
    "outages": outages.speed,
    "outages-scaling": outages.scaling,
    "years": years.speed,
    "years-rare": years.rare,
    "years-backtest": years.backtest,
    "years-dependence": years.dependence,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topic", choices=TOPICS)
    parser.add_argument("files", nargs="*", type=Path, help="public data, for the topics that need it")
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "windtail")
    parser.add_argument("--yardstick", type=Path, help="the source of a hand-tuned kernel to measure against")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--avx2", action="store_true", help="keep `risk` and the yardstick to AVX2")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        yardstick = Path(scratch) / "yardstick" if options.yardstick else None
        if yardstick:
            flags = ["-std=c++20", "-O3", "-march=haswell" if options.avx2 else "-march=native"]
            subprocess.run(["g++", *flags, str(options.yardstick), "-o", str(yardstick)], check=True)
        device = "cpu:avx2" if options.avx2 else "cpu"
        TOPICS[options.topic](Bench(options.binary, yardstick, options.rounds, Path(scratch), options.files, device))


if __name__ == "__main__":
    main()
