#!/usr/bin/env python3
"""Prints the share of some jobs that stays on the host when they run on a GPU, as the table of docs/performance.md.

Each job runs on one core under Linux's perf. A sample within a call to the CPU's back end is work that a GPU would
take over, and any other is the host's. By Amdahl's law, no GPU gains more than 1 over that share.
"""

import argparse
import collections
import re
import subprocess
import tempfile
from pathlib import Path

from timing import ROOT

BACK_END = re.compile(r"windtail::cpu::(?!targets)|CpuEnergySampler")
POWERS = ",".join(str(power) for power in range(40, 100, 2))
JOBS = {
    "risk": "risk household.toml --rel-error 0.002",
    "sweep": f"sweep household.toml --vary battery.power_w={POWERS}",
    "place": "place grid-example3.toml",
    "rare-place": "place grid-example3.toml --set network.limit_mw=75 --max-seconds 30",
}


def stacks_of(words: list[str], hertz: int) -> list[list[str]]:
    """The functions on the stack at each sample, innermost first."""
    with tempfile.TemporaryDirectory() as scratch:
        data = str(Path(scratch) / "perf.data")
        record = ["perf", "record", "--quiet", "--call-graph", "dwarf,8192", "--freq", str(hertz), "--output", data]
        subprocess.run([*record, *words], stdout=subprocess.DEVNULL, check=False)  # a budget may run out
        script = ["perf", "script", "--input", data, "--fields", "ip,sym", "--no-inline"]
        listing = subprocess.run(script, capture_output=True, text=True, check=True).stdout
    samples = (sample.strip() for sample in listing.split("\n\n"))
    return [[line.split(maxsplit=1)[-1] for line in sample.splitlines()] for sample in samples if sample]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"some of {', '.join(JOBS)}, or a command in quotes")
    parser.add_argument("--binary", default=str(ROOT / "build" / "windtail"))
    parser.add_argument("--hertz", type=int, default=500, help="samples a second, of 8 kB each")
    options = parser.parse_args()
    for name in options.jobs or JOBS:
        command, file, *flags = JOBS.get(name, name).split()
        words = [options.binary, command, str(ROOT / "configs" / file), *flags, "--device", "cpu", "--threads", "1"]
        stacks = stacks_of(words, options.hertz)
        host = [stack for stack in stacks if not any(BACK_END.search(function) for function in stack)]
        share = max(len(host), 1) / len(stacks)
        print(f"{name} | {len(stacks) / options.hertz:.1f} s | {100 * share:.2f}% | {1 / share:.0f} ×")
        ours = (next((function for function in stack if "windtail::" in function), stack[0]) for stack in host)
        for function, count in collections.Counter(ours).most_common(8):
            print(f"  {count:6} of {len(stacks)}: {function[:100]}")


if __name__ == "__main__":
    main()
