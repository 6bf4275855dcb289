"""The topics of speed.py that concern generators that fail."""

import json
import math
import random
import sys

from timing import Bench, measure, peer, timed

STORE = "[battery]\ncapacity_mwh = {}\npower_mw = {}\ninitial_fraction = 1\n"


def scenario(load: object, units: object) -> str:
    demand = f'[demand]\nfile = "{load}"\ncolumn = "load_mw"\nstep_minutes = 60\n'
    return f'model = "records"\n{demand}[generators]\nfile = "{units}"\n'


def speed(bench: Bench) -> None:
    """The files are the load and the units of RTS-79. windtail is timed with its start-up, the peer without."""
    plain, stored = bench.scratch / "rts79.toml", bench.scratch / "stored.toml"
    plain.write_text(scenario(*(file.resolve() for file in bench.files)))
    stored.write_text(plain.read_text() + STORE.format(400, 100))
    years, their_years = 100_000, 1000
    adequacy = [str(bench.binary), "adequacy", "--threads=1", "--device=cpu", "--json"]
    crude = [*adequacy, str(plain), "--outages=cmc", f"--paths={years}"]
    rare = [*adequacy, str(stored), f"--set=demand.count={1700 / 2850}", "--rel-error=0.01"]
    turns = [(peer("outages_gen_adequacy", their_years), timed(crude), timed(rare)) for _ in range(bench.rounds)]
    (theirs, their_hours), (seconds, output), (rare_seconds, rare_output) = (
        min(turn[0] for turn in turns),
        min(turn[1] for turn in turns),
        min(turn[2] for turn in turns),
    )
    hours = json.loads(output)["shortfall_hours"]
    if abs(hours["value"] - their_hours) > 4 * hours["std_error"] * math.sqrt(1 + years / their_years):
        sys.exit(f"the hours short differ: {hours['value']} and {their_hours}")
    print(f"cmc: {years / seconds:.0f} years a second, and gen_adequacy {their_years / theirs:.0f}", end="")
    print(f", which is {years / seconds * theirs / their_years:.1f} times")
    print(f"{json.loads(rare_output)['shortfall_hours']['value']:.3g} h to 1%: {rare_seconds:.3f} s", end="")
    print(f", which is {rare_seconds / theirs:.2f} of gen_adequacy's {their_years} years")


def scaling(bench: Bench) -> None:
    """Random fleets with a store, on a load whose peak leaves each about as reliable."""
    draw = random.Random(1)
    print("units years   exact, no store       cmc, 256 paths  conditioned, 50,000")
    for units, years in ((100, 1), (100, 10), (1000, 1), (1000, 10)):
        sizes = [draw.randint(20, 400) for _ in range(units)]
        rows = (f"u{unit},{size},{draw.randint(700, 1300)},{draw.randint(30, 70)}\n" for unit, size in enumerate(sizes))
        (bench.scratch / "units.csv").write_text("name,capacity_mw,mttf_h,mttr_h\n" + "".join(rows))
        peak = 0.952 * sum(sizes) - 2.5 * math.sqrt(0.045 * sum(size**2 for size in sizes))
        shares = (
            0.8 + 0.1 * math.cos(hour * math.tau / 24) + 0.1 * math.cos(hour * math.tau / 8760)
            for hour in range(8760 * years)
        )
        (bench.scratch / "load.csv").write_text("load_mw\n" + "".join(f"{peak * share:.1f}\n" for share in shares))
        plain, stored = bench.scratch / "plain.toml", bench.scratch / "stored.toml"
        plain.write_text(scenario("load.csv", "units.csv"))
        stored.write_text(plain.read_text() + STORE.format(800, 200))
        print(f"{units:5} {years:5}", end="")
        for file, method, paths in ((plain, "exact", 4096), (stored, "cmc", 256), (stored, "conditioned", 50_000)):
            words = [str(bench.binary), "adequacy", str(file), f"--outages={method}", f"--paths={paths}", "--threads=1"]
            seconds, peak_mb = min(measure([*words, "--device=cpu"]) for _ in range(bench.rounds))
            print(f"{seconds:10.2f} s {peak_mb:4.0f} MB", end="")
        print()
