"""The topics of speed.py that concern adequacy on records."""

import json
import sys

from timing import ROOT, Bench, Run, peer, timed

OUESSANT = ROOT / "configs" / "ouessant.toml"


def speed(bench: Bench) -> None:
    """The file is that of Ouessant. The package loses 5% of what passes either way, and has no limit of power here."""
    battery = bench.scratch / "battery.toml"
    battery.write_text(f"[battery]\ncharge_efficiency = 0.95\ndischarge_efficiency = {1 / 1.05}\n")
    common = ["--set", f"records.file={bench.files[0]}", "--threads", "1"]
    designs = ["battery.capacity_kwh=2000:20000:2000", "solar.count=500:5000:500", "turbine.count=0.5:5:0.5"]
    words = [str(bench.binary), "sweep", str(OUESSANT), str(battery), *common, *(f"--vary={each}" for each in designs)]
    seconds = min(timed(words)[0] for _ in range(5 * bench.rounds))
    theirs, *unserved = peer("sweep_microgrids", bench.files[0])
    points = json.loads(timed([*words, "--json"])[1])["points"]
    worst = max(abs(point["unserved_kwh"] - kwh) for point, kwh in zip(points, unserved, strict=True))
    if worst > 1e-3:
        sys.exit(f"the unserved energy differs by {worst} kWh")
    print(f"1,000 designs: {seconds:.3f} s; microgrids {theirs:.1f} s, or {theirs / seconds:.0f} times")

    def resample() -> Run:
        seconds, output = timed(
            [str(bench.binary), "adequacy", str(OUESSANT), *common, "--method=resample", "--paths=50000", "--json"]
        )
        return Run(seconds, json.loads(output)["path_steps"])

    best = bench.best({"resample": resample}, 200_000)
    if "yardstick" in best:
        print(f"resample / yardstick, in steps a second: {best['resample'].rate / best['yardstick'].rate:.2f}")


PRICED = """[panels]
peak_kw = 1
[solar]
column = "Ppv1k"
unit = "W"
peak_w = 1000
[battery]
charge_efficiency = 0.95
discharge_efficiency = 0.9523809523809523
[costs]
discount_rate = 0.05
panels = { per_kw = 1200, life_years = 25, upkeep_fraction = 0.015 }
turbine = { each = 3.15e6, life_years = 25, upkeep_fraction = 0.03 }
battery = { per_kwh = 350, life_years = 15, upkeep_fraction = 0.02 }
"""


def design(bench: Bench) -> None:
    """The file is that of Ouessant. windtail is timed as a whole process on one thread, the peer without start-up."""
    priced = bench.scratch / "priced.toml"
    priced.write_text(PRICED)
    choices = ("turbine.count=0:8:1", "panels.peak_kw=0:15000", "battery.capacity_kwh=0:80000")
    words = [str(bench.binary), "design", str(OUESSANT), str(priced), f"--set=records.file={bench.files[0]}"]
    words += [*(f"--choose={each}" for each in choices), "--metric=unserved_fraction", "--target=0.01"]
    seconds, output = min(timed([*words, "--threads=1", "--json"]) for _ in range(bench.rounds))
    result = json.loads(output)
    print(
        f"windtail: {seconds:.3f} s for {result['plants_tried']} plants, and a cost of {result['cost']['per_year']:.0f}"
    )
    for name, tolerance in (("its default", 0.01), ("a tenth of that", 0.001)):
        theirs, cost, plants = peer("design_microgrids", bench.files[0], tolerance)
        print(f"microgrids, to {name}: {theirs:.1f} s for {plants:.0f} plants, and a cost of {cost:.0f}", end="")
        print(f"; that is {theirs / seconds:.0f} times as long")


def clinic(bench: Bench) -> None:
    """On all cores, with a seed for each round."""
    choices = ("panels.peak_kw=0:40", "battery.capacity_kwh=0:120", "backup.power_kw=0:6")
    words = [str(bench.binary), "design", str(ROOT / "configs" / "clinic.toml"), "--method=synthetic", "--json"]
    words += [*(f"--choose={each}" for each in choices), "--metric=shortfall_probability", "--target=0.1"]
    for seed in range(1, bench.rounds + 1):
        seconds, output = timed([*words, f"--seed={seed}"])
        result = json.loads(output)
        print(
            f"{seconds:.1f} s, {result['plants_tried']} plants: {result['cost']['per_year']:.0f} for {result['set']}",
            end="",
        )
        print(f", enlarged by {result['enlarged_fraction']:.1%}, with {len(result['alternatives'])} alternatives")
