#!/usr/bin/env python3
"""Prints what can be counted of each CUDA kernel without a GPU, as the tables of docs/performance.md.

The machine code gives the instructions of each inner loop. The runtime gives the occupancy. An interpreter of PTX
gives the rest, from short jobs: all instructions with those outside the loop, idle lanes, launches and copies.
"""

import argparse
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from machine_code import instructions_per_step, kernels_of
from timing import ROOT, timed

HOUSEHOLD = "household.toml --set time.horizon_h=4 --set wind.initial_m_s=[6,5]"
GRID = "grid-example3.toml --set time.horizon_h=1 --set injections.reversion_per_h=1.5"
RARE_GRID = f"{GRID} --set battery.capacity_mwh=2 --set injections.initial=stationary --set network.limit_mw=30"
JOBS = (
    ("cmc", "count_hits_kernel", f"risk {HOUSEHOLD} --paths 8192"),
    ("fns", "::trials_kernel", f"risk {HOUSEHOLD} --set event.threshold_w=700 --method fns --replicas 32"),
    ("guided", "populations_kernel", "risk household.toml --method guided --replicas 30"),
    ("averages", "energy_kernel", f"averages {HOUSEHOLD} --paths 4096"),
    ("cmc, 14 buses", "count_hits_kernel", f"risk {GRID} --paths 1024"),
    ("fns, 14 buses", "::trials_kernel", f"risk {RARE_GRID} --method fns --replicas 32"),
    ("passage", "stage_kernel", "passage store100.toml --at 0.002 --scheme limited-rk3 --cells 64"),
)
SITE_KERNELS = ("count_hits_kernel", "trials_kernel", "populations_kernel", "energy_kernel")
FORMS = {"0": "household", "1": "with losses", "2": "fitted", "-1": "any other"}


@dataclass(frozen=True)
class Counts:
    """Of one job, and of one kernel in it."""

    instructions_per_step: float
    lane_utilisation: float
    launches: int
    synchronisations: int
    bytes_to_gpu: int
    bytes_back: int

    @property
    def lane_slots_per_step(self) -> float:
        return self.instructions_per_step / self.lane_utilisation


def site_loops(binary: Path, architecture: str) -> dict[tuple[str, str], float]:
    """The machine instructions for each step, by kernel and form."""
    code = kernels_of(binary, architecture)
    loops = {}
    for kernel in SITE_KERNELS:
        for form, label in FORMS.items():
            names = (f"::{kernel}<windtail::site::Site, {form}>", f"::{kernel}<{form}>")
            (found,) = (each for name, each in code.items() if any(wanted in name for wanted in names))
            loops[kernel, label] = instructions_per_step(found)
    return loops


def interpreted(ptxrun: str, binary: Path, kernel_name: str, job: str) -> Counts:
    command, file, *flags = job.split()
    with tempfile.TemporaryDirectory() as scratch:
        stats = Path(scratch) / "stats.json"
        words = [str(binary), command, str(ROOT / "configs" / file), *flags, "--device", "cuda", "--json"]
        steps = json.loads(timed([ptxrun, "--stats", str(stats), "--", *words])[1])["path_steps"]
        counts = json.loads(stats.read_text())
    (kernel,) = (each for each in counts["kernels"] if kernel_name in each["name"])
    keys = ("launches", "synchronisations", "bytes_host_to_device", "bytes_device_to_host")
    return Counts(kernel["thread_instructions"] / steps, kernel["lane_utilisation"], *(counts[key] for key in keys))


def slots_for_each_bus(ptxrun: str, binary: Path, case: Path) -> tuple[int, float]:
    """The buses of a MATPOWER case, and the lane slots of a step for each that fluctuates."""
    buses = json.loads(timed([str(binary), "inspect", str(case), "--as", "network", "--json"])[1])["buses"]
    job = f"risk {GRID} --set network.case={case.resolve()} --paths {1024 if buses < 100 else 256}"
    return buses, interpreted(ptxrun, binary, "count_hits_kernel", job).lane_slots_per_step / (buses - 1)


def print_occupancy(under: list[str], binary: Path) -> None:
    device = json.loads(timed([*under, str(binary), "devices", "--check", "--json"])[1])["devices"][0]
    if "gpu" not in device:
        print("\nThe rest needs a GPU, or --ptxrun.")
        return
    print(f"\njob, registers, occupancy on {device['gpu']['architecture']}")
    for speed in device["speeds"]:
        if "occupancy" in speed:
            print(speed["job"], speed["registers"], f"{speed['occupancy']:.2f}", sep=" | ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", type=Path, help="MATPOWER cases, whose cost for each bus it compares")
    parser.add_argument("--ptxrun", help="an interpreter of PTX with the flag --stats; without it, a GPU is needed")
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "windtail")
    parser.add_argument("--architecture", default="sm_75", help="one for which the binary has machine code")
    options = parser.parse_args()

    loops = site_loops(options.binary, options.architecture)
    print("kernel, machine instructions a step for each form:", ", ".join(FORMS.values()))
    for kernel in SITE_KERNELS:
        print(kernel, *(f"{loops[kernel, form]:.1f}" for form in FORMS.values()), sep=" | ")
    print_occupancy([options.ptxrun, "--"] if options.ptxrun else [], options.binary)
    if not options.ptxrun:
        return

    print("\njob, PTX instructions a step, lane utilisation, launches, synchronisations, bytes to and from the GPU")
    for label, kernel_name, job in JOBS:
        counts = interpreted(options.ptxrun, options.binary, kernel_name, job)
        rates = (f"{counts.instructions_per_step:.0f}", f"{counts.lane_utilisation:.2f}")
        print(
            label, *rates, counts.launches, counts.synchronisations, counts.bytes_to_gpu, counts.bytes_back, sep=" | "
        )
    print("\nbuses, lane slots a step for each")
    for case in (ROOT / "configs" / "ieee14.m", *options.cases):
        print("{} | {:.0f}".format(*slots_for_each_bus(options.ptxrun, options.binary, case)))


if __name__ == "__main__":
    main()
