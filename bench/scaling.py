"""The topics of speed.py that run each command at its usual size, and at ten times that."""

import gzip
import math
import random
import shutil
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

from timing import HOUSEHOLD, ROOT, Bench, measure

CONFIGS = ROOT / "configs"


def write_weather(file: Path, days: int) -> Path:
    """Synthetic records of ten minutes each: wind, demand, sun, and three turbines."""
    draw, east, north, use, sky = random.Random(1), 0.0, 0.0, 0.0, 0.0
    with file.open("w") as out:
        out.write("time,wind_m_s,load_kw,ghi_w_m2,A power (kW),B power (kW),C power (kW)\n")
        for i in range(144 * days):
            east, north, use, sky = (0.98 * x + draw.gauss(0, 0.2) for x in (east, north, use, sky))
            wind = 4 * math.hypot(east, north)
            sun = max(0, -900 * math.cos(2 * math.pi * i / 144)) / (1 + math.exp(-sky))
            powers = ",".join(f"{min(2000, max(0, 200 * wind - 400 + draw.gauss(0, 150))):.0f}" for _ in range(3))
            moment = datetime(2001, 1, 1) + timedelta(minutes=10 * i)
            out.write(f"{moment},{wind:.2f},{0.3 * math.exp(0.4 * use):.3f},{sun:.0f},{powers}\n")
    return file


def write_mesh(file: Path, buses: int) -> Path:
    """A ladder of buses, as a MATPOWER case."""
    rows = "".join(f"{bus} {3 if bus == 1 else 1} 0 0 0 0 1 1 0 1 1 1 1;\n" for bus in range(1, buses + 1))
    ends = [(bus, bus + reach) for reach in (1, 2) for bus in range(1, buses + 1 - reach)]
    lines = "".join(f"{a} {b} 0 0.1 0 100 0 0 0 0 1 -360 360;\n" for a, b in ends)
    generator = "1 0 0 0 0 1 100 1 0 0;"
    file.write_text(f"mpc.baseMVA = 100;\nmpc.bus = [\n{rows}];\nmpc.gen = [{generator}];\nmpc.branch = [\n{lines}];\n")
    return file


def first_jobs(folder: Path) -> dict[str, Callable[[int], str]]:
    """What the first release could do. Each takes the size, which is 1 or 10."""
    weather = {size: write_weather(folder / f"weather{size}.csv", 365 * size) for size in (1, 10)}
    mesh = {size: write_mesh(folder / f"mesh{size}.m", 100 * size) for size in (1, 10)}
    records = folder / "records.toml"
    records.write_text(
        'model = "records"\n[demand]\ncolumn = "load_kw"\n[solar]\ncolumn = "ghi_w_m2"\n[panels]\npeak_kw = 3\n'
        "[battery]\ncapacity_kwh = 10\n"
    )
    grid, house = CONFIGS / "grid-example3.toml", f"{HOUSEHOLD} --set time.step_h=0.02"

    alike, store = f"{grid} --set injections.reversion_per_h=1", CONFIGS / "store"

    farm = "--rated-kw 2000 --hidden 2 --starts 4 --threads 1"
    threshold = "--find event.threshold_w --between 0,1500"

    def longer(size: int) -> str:
        return f"{house} --set time.horizon_h={24 * size}"

    def on_records(flags: str) -> Callable[[int], str]:
        return lambda size: f"{flags} {records} --set records.file={weather[size]}"

    def fit(kind: str, column: str) -> Callable[[int], str]:
        return lambda size: f"fit {kind} {weather[size]} --column {column}"

    return {
        "risk, cmc: paths": lambda size: f"risk {house} --paths {100_000 * size}",
        "risk, cmc: horizon": lambda size: f"risk {longer(size)} --paths 100000",
        "risk, fns: replicas": lambda size: f"risk {house} --method fns --replicas {30 * size}",
        "risk, guided: replicas": lambda size: f"risk {HOUSEHOLD} --method guided --replicas {100 * size}",
        "risk, cmc: buses": lambda size: f"risk {alike} --set network.case={mesh[size]} --paths 256",
        "compare: horizon": lambda size: f"compare {longer(size)} --methods fns,guided --rel-error 0.2",
        "averages: paths": lambda size: f"averages {house} --paths {50_000 * size}",
        "simulate: paths": lambda size: f"simulate {house} --paths {200 * size}",
        "sweep: points": lambda size: f"sweep {house} --vary battery.power_w=1:{50 * size}:1 --paths 2000",
        "size: horizon": lambda size: f"size {longer(size)} {threshold} --target 0.1 --paths 2000",
        "place: moves": lambda size: f"place {grid} --set placement.max_iterations={10 * size} --rel-error 0.2",
        "passage: states": lambda size: f"passage {store}{100 * size}.toml --scheme limited-rk3 --cells 32",
        "passage, bdf2: states": lambda size: f"passage {store}{100 * size}.toml --scheme upwind-bdf2 --cells 64",
        "inspect: records": lambda size: f"inspect {weather[size]} --as wind",
        "fit wind: records": fit("wind", "wind_m_s"),
        "fit demand: records": fit("demand", "load_kw"),
        "fit solar: records": fit("solar", "ghi_w_m2"),
        "fit farm: records": lambda size: f"fit farm {weather[size]} --columns 5,6,7 {farm}",
        "backtest: records": lambda size: f"backtest {house} --wind {weather[size]} --paths 1000",
        "adequacy, replay: records": on_records("adequacy"),
        "adequacy, resample: records": on_records("adequacy --method resample --paths 200"),
        "adequacy, chain: records": on_records("adequacy --method chain"),
        "adequacy, spectral: records": on_records("adequacy --method spectral"),
    }


def later_jobs(folder: Path) -> dict[str, Callable[[int], str]]:
    """The rest. It uses the files of first_jobs()."""
    house, island = f"{HOUSEHOLD} --set battery.power_w=40", CONFIGS / "island.toml"
    prices = folder / "prices.toml"
    prices.write_text(
        "[costs]\ndiscount_rate = 0.05\npanels = {per_kw = 900, life_years = 25}\n"
        "battery = {per_kwh = 400, life_years = 15}\n"
    )
    choices = "--choose panels.peak_kw=0:20 --choose battery.capacity_kwh=0:60 --metric unserved_fraction --target 0.01"
    years = f"{folder / 'records.toml'} --set records.file={folder / 'weather1.csv'}"
    loose = "--methods fns --rel-error 0.3"
    for size in (1, 10):
        with (folder / f"weather{size}.csv").open("rb") as plain, gzip.open(folder / f"{size}.gz", "wb", 1) as packed:
            shutil.copyfileobj(plain, packed)

    def on_records(flags: str) -> Callable[[int], str]:
        start, _, rest = flags.partition(" --")
        scenario = f"{folder / 'records.toml'} {prices}"
        return lambda size: f"{start} {scenario} --set records.file={folder}/weather{size}.csv --{rest}"

    def fleet(size: int) -> str:
        return f"{island} --set generators.count={30 * size} --set generators.capacity_kw={30 / size}"

    return {
        "inspect, gzip: records": lambda size: f"inspect {folder / f'{size}.gz'} --as wind",
        "compare: repeats": lambda size: f"compare {house} {loose} --repeats {2 * size}",
        "compare: points": lambda size: f"compare {HOUSEHOLD} {loose} --vary battery.power_w=21:{20 + 2 * size}:1",
        "importance: nodes": lambda size: f"importance {HOUSEHOLD} --nodes {300_000 * size}",
        "place: starts": lambda size: f"place {CONFIGS / 'ring.toml'} --rel-error 0.3 --starts {size} "
        "--set placement.max_iterations=20",
        "fit years: records": on_records("fit years --quiet"),
        "adequacy, synthetic: paths": lambda size: f"adequacy {years} --method synthetic --paths {2000 * size}",
        "adequacy, synthetic: records": on_records("adequacy --method synthetic --paths 500 --refits 0"),
        "simulate, years: paths": lambda size: f"simulate {years} --paths {10 * size}",
        "risk, years: replicas": lambda size: f"risk {years} --method fns --successes 10 --replicas {30 * size}",
        "outages, cmc: paths": lambda size: f"adequacy {island} --outages cmc --paths {2000 * size}",
        "outages, cmc: units": lambda size: f"adequacy {fleet(size)} --outages cmc --paths 1000",
        "outages, conditioned: paths": lambda size: f"adequacy {island} --outages conditioned --paths {50_000 * size}",
        "credit: paths": lambda size: f"credit {island} --of battery --paths {400 * size}",
        "credit: records": on_records("credit --of battery"),
        "design: records": on_records(f"design {choices}"),
    }


def on_one_thread(job: str) -> list[str]:
    is_threaded = not job.startswith(("fit", "inspect", "devices", "example"))
    return ["--device", "cpu", "--threads", "1"] if is_threaded else []


def run_all(bench: Bench, jobs: dict[str, Callable[[int], str]]) -> None:
    for name, job in jobs.items():
        (seconds, memory), (longer, more) = (
            min(
                measure([str(bench.binary), *job(size).split(), *on_one_thread(job(size))]) for _ in range(bench.rounds)
            )
            for size in (1, 10)
        )
        print(f"{name:30}{seconds:6.2f} s × {longer / seconds:4.1f}{memory:6.0f} MB × {more / memory:.1f}", flush=True)


def first(bench: Bench) -> None:
    run_all(bench, first_jobs(bench.scratch))


def later(bench: Bench) -> None:
    first_jobs(bench.scratch)
    run_all(bench, later_jobs(bench.scratch))
