#!/usr/bin/env python3
"""Prints the table of docs/fitting.md, from the three files of docs/tutorial.md."""

import argparse
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Event:
    text: str
    tables: str


@dataclass(frozen=True)
class Study:
    name: str
    kind: str
    flags: str
    tables: str
    events: list[Event]


def shortfall(text: str, capacity_kwh: float, more: str = "") -> Event:
    battery = f"battery = {{capacity_kwh = {capacity_kwh}, initial_fraction = 1}}"
    tables = f"{battery}\nevent = {{kind = 'shortfall', threshold_w = 0}}\n{more}"
    return Event(f"A full {capacity_kwh:g} kWh falls short{text}", tables)


def overflow(capacity_kwh: float, threshold_w: float) -> Event:
    battery = f"battery = {{capacity_kwh = {capacity_kwh}, initial_fraction = 0}}"
    text = f"An empty {capacity_kwh:g} kWh spills" + (f" {threshold_w:g} W" if threshold_w else "")
    return Event(text, f"{battery}\nevent = {{kind = 'spill', threshold_w = {threshold_w}}}")


def peak(text: str, kind: str, threshold_w: float) -> Event:
    return Event(text, f"event = {{kind = '{kind}', threshold_w = {threshold_w}}}")


def gale(speed: float) -> Event:
    turbine = "turbine = {rated_w = 4000, cut_in_m_s = 0, rated_m_s = 40, cut_out_m_s = 99}"
    event = f"event = {{kind = 'spill', threshold_w = {100 * speed - 300}}}"
    return Event(f"The wind passes {speed:g} m/s", f"{turbine}\n{event}")


HOURLY = "time = {horizon_h = 24, step_h = 1}\ndemand = {constant_w = 300}\n"
STUDIES = [
    Study(
        "Schiphol: the paper's turbine, 300 W",
        "wind",
        "",
        HOURLY + "turbine = {rated_w = 1100, cut_in_m_s = 2, rated_m_s = 10, cut_out_m_s = 18}",
        [gale(12.5), gale(15.5), *(shortfall("", kwh) for kwh in (4, 5.5, 6.5)), overflow(12, 700)],
    ),
    Study(
        "Ausgrid: one house",
        "demand",
        "--column GC --unit kW",
        "time = {horizon_h = 24, step_h = 0.5}",
        [
            *(peak(f"Demand reaches {kw:g} kW", "shortfall", 1000 * kw) for kw in (1.5, 2, 2.5, 3)),
            *(shortfall("", kwh) for kwh in (16, 19, 21)),
            *(shortfall(" beside a 1 kW supply", kwh, "base = {power_kw = 1}") for kwh in (1, 2, 3)),
        ],
    ),
    Study(
        "Lyon: 3 kW of panels, 300 W",
        "solar",
        "",
        HOURLY + "panels = {peak_kw = 3}",
        [
            *(shortfall("", kwh) for kwh in (3, 4, 5, 6)),
            *(peak(f"The surplus reaches {kw:g} kW", "spill", 1000 * kw) for kw in (1.5, 2, 2.2)),
            *(overflow(kwh, 0) for kwh in (8, 12, 15)),
        ],
    ),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for study in STUDIES:
        parser.add_argument(study.kind, type=Path)
    parser.add_argument("--binary", default=str(ROOT / "build" / "windtail"))
    options = parser.parse_args()
    print("| Records and plant | Event | Measured (95% interval) | Modelled | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        base, fit, extra = (Path(scratch) / f"{name}.toml" for name in ("base", "fit", "extra"))
        for study in STUDIES:
            records = [getattr(options, study.kind), *study.flags.split()]
            subprocess.run(
                [options.binary, "fit", study.kind, *records, "--output", fit], check=True, capture_output=True
            )
            base.write_text(f"model = 'site'\n{study.tables}")
            for event in study.events:
                extra.write_text(event.tables)
                words = ["backtest", base, fit, extra, f"--{study.kind}", *records, "--paths", "1e6", "--json"]
                result = json.loads(subprocess.run([options.binary, *words], check=True, capture_output=True).stdout)
                seen, ratio = result["measured"], result["ratio"]
                cells = [
                    study.name if event is study.events[0] else "",
                    event.text,
                    f"{seen['value']:.3f} ({seen['low']:.3f} to {seen['high']:.3f})",
                    f"{result['modelled']['value']:.3f}",
                    f"{ratio:.2f}" if 1 / 1.5 <= ratio <= 1.5 else f"**{ratio:.2f}**",
                ]
                print("| " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
