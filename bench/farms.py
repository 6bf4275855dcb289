"""The topics of speed.py that concern farms and their stores."""

import json
import sys

from timing import ROOT, Bench, peer, result_of, timed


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
    """Fits to four turbines of 2,050 kW, each beside the replay of farm-store.toml on their records."""
    records, store, fit = str(bench.files[0]), str(ROOT / "configs" / "farm-store.toml"), bench.scratch / "farm.toml"
    for kind, levels, hidden in (("tied", 5, 6), ("tied", 5, 4), ("total", 15, 4), ("total", 161, 1)):
        flags = f"--rated-kw 2050 --kind {kind} --levels {levels} --hidden {hidden} --output {fit}"
        timed([str(bench.binary), "fit", "farm", records, *flags.split()])
        for mwh in (3, 6, 12):
            flags = f"--at 24 --tolerance 0.003 --set battery.initial_fraction={mwh / 20}"
            result, _ = result_of([str(bench.binary), "passage", store, str(fit), "--records", records, *flags.split()])
            modelled, measured = result["empty_probability"][0], result["replay"]["empty_probability"][0]
            verdict = "agrees" if result["agrees"] else "warns"
            print(f"{kind} {levels} {hidden}, {mwh} MWh: {modelled:.3f} {verdict}; {measured}")


def meshes(bench: Bench) -> None:
    """The thesis's Tables 6.1 to 6.4: each mesh's time, and its largest distance from exact paths."""
    times = "--at 0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1"
    for name, ways in (
        ("store100", ["upwind-rk4 --cells 10", "upwind-rk4 --cells 50", "upwind-rk4 --cells 500"]),
        ("store200", ["upwind-rk4 --cells 50"]),
        ("store1000", ["upwind-rk4 --cells 50"]),
        ("store-stiff", ["upwind-rk4 --cells 50", "upwind-bdf2 --cells 50 --step-h 0.001"]),
        ("store-dense", ["upwind-rk4 --cells 100", "limited-rk3 --cells 10"]),
    ):
        words = [str(bench.binary), "passage", str(ROOT / "configs" / f"{name}.toml"), *times.split()]
        exact = result_of([*words, "--paths", "1e6"])[0]["empty_probability"]
        for way in ways:
            runs = [result_of([*words, "--threads", "1", "--scheme", *way.split()])[0] for _ in range(bench.rounds)]
            off = max(abs(ours - true) for ours, true in zip(runs[0]["empty_probability"], exact, strict=True))
            print(f"{name}, {way}: {min(run['seconds'] for run in runs):.2g} s, off by {off:.2g}")
