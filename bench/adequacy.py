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
