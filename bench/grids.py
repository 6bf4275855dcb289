"""The topics of speed.py that concern grids."""

import json
from functools import partial

from timing import ROOT, STEPS, Bench, Run, timed

GRID14 = ROOT / "configs" / "grid-example3.toml"


def speed(bench: Bench) -> None:
    best = bench.best(
        {"household": lambda: bench.risk("--paths 200000"), "grid": lambda: bench.risk("--paths 40000", GRID14)},
        200_000,
    )
    print(f"grid / household, in normals a second: {13 * best['grid'].rate / (3 * best['household'].rate):.2f}")


def importance(bench: Bench) -> None:
    """Both functions at a risk near 1e-6. Costs at equal error go with steps times variance."""
    flags = "--set battery.capacity_mwh=330 --rel-error 0.1 --max-steps 2e9 --method "
    thesis, ours = (bench.risk(flags + method, GRID14) for method in ("fns", "guided"))
    for name, run in (("the thesis's", thesis), ("guided", ours)):
        print(
            f"  {name:14}{run.probability:.3g} ± {run.std_error:.2g}, {run.path_steps:.3g} steps, {run.seconds:.0f} s"
        )
    variances = (thesis.std_error / ours.std_error) ** 2
    print(f"the thesis's over guided, in steps: {variances * thesis.path_steps / ours.path_steps:.1f}")
    print(f"the thesis's over guided, by the clock: {variances * thesis.seconds / ours.seconds:.1f}")


def place(bench: Bench) -> None:
    """Bus 3 fluctuates five times as much as the others."""

    def run() -> Run:
        words = [str(bench.binary), "place", str(GRID14), "--set", f"injections.std_mw={[5, 25] + 11 * [5]}"]
        seconds, output = timed([*words, "--device", "cpu", "--threads", "1", "--json"])
        result = json.loads(output)
        print(f"  {result['capacity_mwh']} MWh: {result['probability']['value']:.3g}")
        return Run(seconds, result["path_steps"])

    best = bench.best({"place": run}, 200_000)
    if "yardstick" in best:
        print(
            f"place takes the yardstick's time for {best['place'].seconds * best['yardstick'].rate / STEPS:.2g} paths"
        )


def example(bench: Bench) -> None:
    """`place` on the thesis's first example, on two threads, with a seed for each round."""
    for seed in range(1, bench.rounds + 1):
        words = [str(bench.binary), "place", str(ROOT / "configs" / "grid-example1.toml"), "--rel-error", "0.1"]
        seconds, output = timed([*words, "--seed", str(seed), "--device", "cpu", "--threads", "2", "--json"])
        result = json.loads(output)
        found = result["probability"]
        print(f"{seconds:.0f} s: {found['value']:.3g} ± {found['std_error']:.2g} with {result['capacity_mwh']} MWh")


def buses(bench: Bench) -> None:
    """The files are MATPOWER cases with ratings. Every bus but the slack fluctuates, and has a battery."""
    for case in bench.files:
        count = (
            json.loads(timed([str(bench.binary), "inspect", str(case), "--as", "network", "--json"])[1])["buses"] - 1
        )
        flags = (
            f"--set network.case={case.resolve()} --set network.limit_mw=ratings --set injections.reversion_per_h=1.5"
        )
        run = partial(bench.risk, f"{flags} --paths {64 * max(1, 5000 // count)}", GRID14)
        rate = min((run() for _ in range(bench.rounds)), key=lambda each: each.seconds).rate
        print(f"{count + 1:5} buses: {1e9 / rate:8.0f} ns a step, {1e9 / rate / count:.1f} for each bus")
