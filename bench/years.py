"""The topics of speed.py that concern synthetic years."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from timing import Bench, Run, result_of, timed

TURBINE = "turbine = {rated_kw = 1, cut_in_m_s = 3, rated_m_s = 12, cut_out_m_s = 25, hub_height_m = 30}"
PATH_STEPS = 8760 + 6 * 168


@dataclass(frozen=True)
class Site:
    """A steady 1 kW, with 1 kW of turbines or panels to be multiplied."""

    name: str
    tables: str
    first_day_of_second_half: str
    last_day_of_first_half: str

    def write(self, bench: Bench, file: Path) -> Path:
        scenario = bench.scratch / "years.toml"
        scenario.write_text(
            f"model = 'records'\nrecords = {{file = '{file.resolve()}'}}\ndemand = {{constant_kw = 1}}\n"
            f"battery = {{capacity_kwh = 48, initial_fraction = 1}}\n{self.tables}\n"
        )
        return scenario


WIND = f"wind = {{height_m = 10}}\n{TURBINE}"
SUN = "solar = {}\npanels = {peak_kw = 1}"
SITES = [
    Site("De Kooy", f"{WIND}\n{SUN}", "2011-01-01", "2010-12-31"),
    Site("Schiphol", WIND, "2014-01-01", "2013-12-31"),
    Site("Lyon", SUN, "2019-07-01", "2019-06-30"),
]


def settings(values: Mapping[str, object]) -> list[str]:
    return [f"--set={key}={value}" for key, value in values.items()]


def plants(whole: dict[str, Any]) -> Iterator[dict[str, object]]:
    """They make 1.5 to 4 times the demand, from wind, sun or both, and store 1 to 4 days of it."""
    keys = {"wind_kwh": "turbine.rated_kw", "solar_kwh": "panels.peak_kw"}
    yields = {key: whole[energy] / whole["demand_kwh"] for energy, key in keys.items() if whole.get(energy)}
    mixes = [*([key] for key in yields), *([list(yields)] if len(yields) > 1 else [])]
    for mix, surplus, days in itertools.product(mixes, (1.5, 2.5, 4), (1, 2, 4)):
        ratings = {key: max(surplus / len(mix) / each * (key in mix), 1e-6) for key, each in yields.items()}
        yield {**ratings, "battery.capacity_kwh": 24 * days}


def hours_short(bench: Bench, scenario: Path, flags: list[str]) -> float:
    """In a year, by the replay or by the method that the flags name."""
    hours = result_of([str(bench.binary), "adequacy", str(scenario), *flags])[0]["per_year"]["shortfall_hours"]
    return float(hours["value"] if isinstance(hours, dict) else hours)


def summary(pairs: list[tuple[float, float]]) -> str:
    """Of the pairs of a prediction and a replay in which the replay has over 100 h."""
    ratios = [predicted / replayed for predicted, replayed in pairs if replayed > 100]
    within = sum(1 / 1.35 <= ratio <= 1.35 for ratio in ratios)
    typical = math.exp(math.sqrt(sum(math.log(ratio) ** 2 for ratio in ratios) / len(ratios)))
    return (
        f"{within} of {len(ratios)} within 1.35, from {min(ratios):.2f} to {max(ratios):.2f}, typically {typical:.2f}"
    )


def backtest(bench: Bench) -> None:
    """The files are those of SITES. Each half is fitted and judged on the other, and on itself.

    One half's replay as a prediction of the other's shows how much of a miss is the weather's own.
    """
    for site, file in zip(SITES, bench.files, strict=True):
        scenario = site.write(bench, file)
        halves = [
            settings({"records.to": site.last_day_of_first_half}),
            settings({"records.from": site.first_day_of_second_half}),
        ]
        whole = result_of([str(bench.binary), "adequacy", str(scenario)])[0]
        synthetic = ["--method=synthetic", "--paths=1024", "--refits=0"]
        other, own, replays = [], [], []
        for plant in map(settings, plants(whole)):
            modelled = [hours_short(bench, scenario, plant + half + synthetic) for half in halves]
            replayed = [hours_short(bench, scenario, plant + half) for half in halves]
            other += list(zip(modelled, reversed(replayed), strict=True))
            own += list(zip(modelled, replayed, strict=True))
            replays += list(zip(replayed, reversed(replayed), strict=True))
        print(f"{site.name}\n  the model on the other half:  {summary(other)}")
        print(f"  the replay on the other half: {summary(replays)}\n  the model on its own half:    {summary(own)}")


def dependence(bench: Bench) -> None:
    """The file is that of De Kooy. The fit to all years is run as it is, and with wind and sun independent."""
    scenario = SITES[0].write(bench, bench.files[0])
    fit, independent = bench.scratch / "fit.toml", bench.scratch / "independent.toml"
    timed([str(bench.binary), "fit", "years", str(scenario), "--output", str(fit)])
    zeros = rf"\1 = {[[0, 0, 0]] * 12}"
    independent.write_text(re.sub(r"(\w+_correlations) = \[.*?\]\s*,?\s*\]", zeros, fit.read_text(), flags=re.DOTALL))
    whole = result_of([str(bench.binary), "adequacy", str(scenario)])[0]
    mixed = [settings(plant) for plant in plants(whole) if 1e-6 not in plant.values()]
    replayed = [hours_short(bench, scenario, plant) for plant in mixed]
    print("replay:     ", *(f"{hours:7.1f}" for hours in replayed))
    for name, file in (("dependent:  ", fit), ("independent:", independent)):
        flags = ["--method=synthetic", "--paths=4096", f"--set=records.fit={file}"]
        print(name, *(f"{hours_short(bench, scenario, plant + flags):7.1f}" for plant in mixed))


def rare(bench: Bench) -> None:
    """The file is that of De Kooy. Each plant falls short about once in 10,000 years."""
    scenario = SITES[0].write(bench, bench.files[0])
    for turbine_kw, panels_kw, battery_kwh in ((4.6, 12, 265), (8, 1e-6, 390), (1e-6, 80, 195)):
        plant = {"turbine.rated_kw": turbine_kw, "panels.peak_kw": panels_kw, "battery.capacity_kwh": battery_kwh}
        words = [str(bench.binary), "risk", str(scenario), *settings(plant), "--method=fixed-effort"]
        result = result_of(words)[0]
        chance = result["probability"]
        gain = chance["value"] / chance["std_error"] ** 2 * PATH_STEPS / result["path_steps"]
        print(
            f"{plant}: {chance['value']:.2g} in {result['seconds']:.1f} s, with {gain:.0f} times fewer steps than CMC"
        )


def speed(bench: Bench) -> None:
    """The file is that of De Kooy. The time of the fit includes reading it."""
    scenario = SITES[0].write(bench, bench.files[0])
    plant = [str(scenario), *settings({"turbine.rated_kw": 4, "panels.peak_kw": 12})]
    adequacy = [
        str(bench.binary),
        "adequacy",
        *plant,
        "--method=synthetic",
        "--refits=0",
        "--device=cpu",
        "--threads=1",
    ]
    years = 100_000
    best = bench.best(
        {
            "fit": lambda: Run(timed([*adequacy, "--paths=2"])[0], 2 * PATH_STEPS),
            "years": lambda: Run(timed([*adequacy, f"--paths={years}"])[0], years * PATH_STEPS),
        },
        200_000,
    )
    rate = years / (best["years"].seconds - best["fit"].seconds)
    print(
        f"{rate:.0f} years a second; reading, fitting and the replay take as long as {best['fit'].seconds * rate:.0f}"
    )
    if "yardstick" in best:
        print(f"synthetic / yardstick, in steps a second: {rate * PATH_STEPS / best['yardstick'].rate:.2f}")
