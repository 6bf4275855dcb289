"""The topics of speed.py that concern farms and their stores."""

import json
import sys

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
