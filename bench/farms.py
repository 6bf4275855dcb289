"""The topics of speed.py that concern farms and their stores."""

import csv
import json
import sys
from itertools import accumulate

from timing import ROOT, Bench, peer, timed


def passage(bench: Bench) -> None:
    """windtail is timed as a whole process, with the two coarser meshes that its error needs."""
    for name, cells in (("store100", 500), ("store1000", 50)):
        file = str(ROOT / "configs" / f"{name}.toml")
        words = [str(bench.binary), "passage", file, "--scheme", "upwind-rk4", "--cells", str(cells), "--at", "1"]
        theirs, chance = min(peer("passage_scipy", file, cells) for _ in range(bench.rounds))
        for threads in ("1", "2"):
            flags = ["--device", "cpu", "--threads", threads, "--json"]
            seconds, output = min(timed([*words, *flags]) for _ in range(bench.rounds))
            if abs(json.loads(output)["empty_probability"][0] - chance) > 1e-9:
                sys.exit(f"the answers differ: {output} and {chance}")
            print(f"{name}, {threads} threads: {seconds:.2f} s; SciPy {theirs:.2f} s, or {theirs / seconds:.1f} times")


def em(bench: Bench) -> None:
    program = bench.binary.parent / "windtail_bench"
    for hidden in (3, 6):
        words = [str(program), f"--benchmark_filter=em_iteration/14250/{hidden}", "--benchmark_format=json"]
        turns = [
            (json.loads(timed(words)[1])["benchmarks"][0]["real_time"] / 1e9, peer("em_hmmlearn", 14250, hidden)[0])
            for _ in range(bench.rounds)
        ]
        ours, theirs = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
        print(f"{hidden} states: {1e3 * ours:.2f} ms; hmmlearn {1e3 * theirs:.2f} ms, or {theirs / ours:.1f} times")


def replay(bench: Bench) -> None:
    """Each unbroken day of a file with a time and four powers in kW goes through farm-store.toml."""
    with bench.files[0].open() as file:
        rows = [row[1:5] for row in list(csv.reader(file))[1:]]
    net_kwh = [(sum(map(float, row)) - 600) / 6 if all(row) else None for row in rows]
    lows = []
    for first in range(len(rows) - 143):
        day = [kwh for kwh in net_kwh[first : first + 144] if kwh is not None]
        if len(day) == 144:
            lows.append(-min(accumulate(day)))  # a day cannot drain the store from full, so its top does not matter
    for levels, kind in ((5, "tied"), (15, "total"), (41, "total")):
        fit = bench.scratch / "farm.toml"
        flags = f"--rated-kw 2050 --levels {levels} --kind {kind} --hidden 4 --output {fit}"
        timed([str(bench.binary), "fit", "farm", str(bench.files[0]), *flags.split()])
        for mwh in (3, 6, 12):
            words = [
                str(bench.binary),
                "passage",
                str(ROOT / "configs" / "farm-store.toml"),
                str(fit),
                "--at",
                "24",
                "--json",
            ]
            result = json.loads(
                timed([*words, "--set", f"battery.initial_fraction={mwh / 20}", "--tolerance", "0.003"])[1]
            )
            measured = sum(low >= 1000 * mwh for low in lows) / len(lows)
            print(f"{kind} {levels}, {mwh} MWh: {result['empty_probability'][0]:.3f}; {measured:.3f} of {len(lows)}")
