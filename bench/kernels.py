#!/usr/bin/env python3
"""Prints what can be counted of each CUDA kernel without a GPU, as the table of docs/performance.md."""

import argparse
import json
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

from timing import ROOT, timed

HOUSEHOLD = "household.toml --set time.horizon_h=4 --set wind.initial_m_s=[6,5]"
GRID = "grid-example3.toml --set time.horizon_h=0.5 --set battery.capacity_mwh=2 --set injections.initial=stationary"
JOBS = (
    ("cmc", "count_hits", f"risk {HOUSEHOLD} --paths 8192"),
    ("fns", "trials_kernel", f"risk {HOUSEHOLD} --set event.threshold_w=700 --method fns --replicas 32"),
    ("guided", "populations_kernel", f"risk {HOUSEHOLD} --method guided --replicas 32"),
    ("averages", "energy_kernel", f"averages {HOUSEHOLD} --paths 4096"),
    ("cmc, 14 buses", "count_hits", f"risk {GRID} --paths 4096"),
    ("fns, 14 buses", "trials_kernel", f"risk {GRID} --set network.limit_mw=30 --method fns --replicas 32"),
    ("passage", "stage_kernel", "passage store100.toml --at 0.002 --scheme limited-rk3 --cells 64"),
)


def print_registers(build: Path) -> None:
    for unit in json.loads((build / "compile_commands.json").read_text()):
        if unit["file"].endswith("cuda_kernels.cu"):
            words = [*shlex.split(unit["command"])[:-2], "--resource-usage", "-o", "/dev/null"]
            usage = subprocess.run(words, cwd=unit["directory"], capture_output=True, text=True, check=True).stderr
            for name, registers in re.findall(r"entry function '(\S+)'.*?Used (\d+) registers", usage, re.DOTALL):
                print(registers, "registers:", timed(["c++filt", "--no-params", name])[1].strip()[:110])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ptxrun", help="an interpreter of PTX with the flag --stats")
    parser.add_argument("--binary", default=str(ROOT / "build" / "windtail"))
    options = parser.parse_args()
    print_registers(Path(options.binary).parent)
    print("job, instructions a step, lane utilisation, launches, synchronisations, bytes to and from the GPU")
    for label, kernel_name, job in JOBS:
        command, file, *flags = job.split()
        with tempfile.TemporaryDirectory() as scratch:
            stats = Path(scratch) / "stats.json"
            words = [options.binary, command, str(ROOT / "configs" / file), *flags, "--device", "cuda", "--json"]
            steps = json.loads(timed([options.ptxrun, "--stats", str(stats), "--", *words])[1])["path_steps"]
            counts = json.loads(stats.read_text())
        (kernel,) = (each for each in counts["kernels"] if kernel_name in each["name"])
        keys = ("launches", "synchronisations", "bytes_host_to_device", "bytes_device_to_host")
        print(
            label,
            f"{kernel['thread_instructions'] / steps:.0f}",
            f"{kernel['lane_utilisation']:.2f}",
            *(counts[key] for key in keys),
            sep=" | ",
        )


if __name__ == "__main__":
    main()
