"""A call of every command in each of its forms, beside the same on the command line. The inputs are synthetic."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

import windtail

YEARS = """model = "records"
records = {file = "years.csv"}
demand = {}
wind = {}
solar = {}
turbine = {rated_kw = 4, cut_in_m_s = 3, rated_m_s = 12, cut_out_m_s = 25}
panels = {peak_kw = 5}
battery = {capacity_kwh = 20}
"""
PRICES = """[costs]
discount_rate = 0.05
panels = {per_kw = 1000, life_years = 25}
battery = {per_kwh = 400, life_years = 15}
turbine = {per_kw = 2500, life_years = 20}
backup = {per_kw = 500, life_years = 12, fuel_per_l = 1.5}
[backup]
power_kw = 0.3
"""
FLEET = """model = "records"
demand = {file = "years.csv"}
generators = {count = 3, capacity_kw = 0.7, mttf_h = 500, mttr_h = 25}
"""


def slow_noise(draw, count, memory):
    """A first-order autoregression with a variance of 1."""
    values = draw.normal(0, np.sqrt(1 - memory**2), count)
    for i in range(1, count):
        values[i] += memory * values[i - 1]
    return values


def weather_and_load(years=3):
    draw = np.random.default_rng(1)
    time = pd.date_range("2011-01-01", periods=8766 * years, freq="h", name="time")
    tilt = np.radians(-23.44) * np.cos(2 * np.pi * (time.day_of_year.to_numpy() + 10) / 365)
    hour, latitude = np.radians(15 * (time.hour.to_numpy() - 11.5)), np.radians(45)
    height = np.sin(latitude) * np.sin(tilt) + np.cos(latitude) * np.cos(tilt) * np.cos(hour)
    columns = {
        "wind_speed_m_s": 6.5 * np.exp(0.4 * slow_noise(draw, len(time), 0.95)),
        "wind_direction_deg": (230 + 50 * slow_noise(draw, len(time), 0.9)) % 360,
        "ghi_w_m2": np.maximum(height, 0) * draw.uniform(200, 1000, len(time)),
        "load_kw": draw.uniform(0.6, 1, len(time)) + 0.3 * (time.day_of_week < 5),
    }
    return pd.DataFrame(columns, time).round(3)


def scada():
    draw = np.random.default_rng(2)
    time = pd.date_range("2021-03-01", periods=24 * 6 * 40, freq="10min", name="time")
    wind = slow_noise(draw, len(time), 0.9)
    powers = {f"{name} power (kW)": 900 + 600 * wind + draw.normal(0, 150, len(time)) for name in "ABC"}
    return pd.DataFrame(powers, time).clip(0, 2000).round(1)


def write_inputs(folder: Path):
    shutil.copytree(windtail.example("household").parent, folder, dirs_exist_ok=True)
    weather_and_load().to_csv(folder / "years.csv")
    scada().to_csv(folder / "scada.csv")
    (folder / "curve.csv").write_text("wind speed (m/s),power (kW)\n3,0\n6,1\n9,3\n12,4\n25,4\n")
    for name, text in {"years": YEARS, "prices": PRICES, "fleet": FLEET}.items():
        (folder / f"{name}.toml").write_text(text)
    windtail.fit_farm(folder / "scada.csv", rated_kw=2000, levels=3, hidden=2, output=folder / "farm.toml")


@dataclass
class Stop:
    """`words` are the command and its files, and `flags` say what `keywords` do."""

    words: str
    flags: str = ""
    keywords: dict | None = None

    def run(self):
        words = self.words.split()
        count = 2 if words[0] == "fit" else 1
        return getattr(windtail, "_".join(words[:count]))(*words[count:], **(self.keywords or {}))

    def __str__(self):
        return f"{self.words} {self.flags}".strip()


def stop(words, flags="", /, **keywords):
    return Stop(words, flags, keywords)


EASY = {"battery.power_w": 40}
TOUR = [
    stop("risk household.toml", "--set battery.power_w=40 --seed 3", set=EASY, seed=3),
    stop(
        "risk gale.toml",
        "--rel-error 0.2 --max-seconds 100 --max-steps 1e10",
        rel_error=0.2,
        max_seconds=100,
        max_steps=1e10,
    ),
    stop(
        "risk household.toml",
        "--method fns --levels -0.5,-0.3 --successes 20 --replicas 30 --set battery.power_w=40",
        method="fns",
        levels=np.array([-0.5, -0.3]),
        successes=20,
        replicas=30,
        set={"battery": {"power_w": 40}},
    ),
    stop("risk ring.toml", "--rel-error 0.2", rel_error=0.2),
    stop("risk years.toml", "--paths 200", paths=200),
    stop(
        "compare household.toml",
        "--methods cmc,fns,guided --rel-error 0.3 --repeats 2 --set battery.power_w=40",
        methods=["cmc", "fns", "guided"],
        rel_error=0.3,
        repeats=2,
        set=EASY,
    ),
    stop(
        "compare gale.toml",
        "--methods cmc,guided --rel-error 0.3",
        methods=("cmc", "guided"),
        rel_error=0.3,
    ),
    stop(
        "compare household.toml",
        "--methods cmc,fns --rel-error 0.3 --vary battery.power_w=20,40 --devices cpu",
        methods="cmc,fns",
        rel_error=0.3,
        vary={"battery.power_w": range(20, 41, 20)},
        devices=["cpu"],
    ),
    stop("importance household.toml", "--importance paper --nodes 10000", importance="paper", nodes=10_000),
    stop("averages offgrid.toml", "--paths 200", paths=200),
    stop("simulate household.toml", "--paths 3", paths=3),
    stop("simulate ring.toml", "--paths 2 --given-event", paths=2, given_event=True),
    stop("simulate farm.toml", "--paths 2", paths=2),
    stop("simulate years.toml", "--paths 2", paths=2),
    stop(
        "sweep household.toml",
        "--vary battery.power_w=20:40:10 --paths 500",
        vary={"battery.power_w": "20:40:10"},
        paths=500,
    ),
    stop(
        "sweep ring.toml", "--vary network.out_of_service=all --paths 100", vary="network.out_of_service=all", paths=100
    ),
    stop(
        "sweep village.toml", "--vary battery.capacity_kwh=0.5,600", vary={"battery.capacity_kwh": np.array([0.5, 600])}
    ),
    stop(
        "size household.toml",
        "--find battery.power_w --between 0,60 --target 0.05 --rel-error 0.2",
        find="battery.power_w",
        between=(0, 60),
        target=0.05,
        rel_error=0.2,
    ),
    stop(
        "size years.toml",
        "--find battery.capacity_kwh --between 0,500 --metric unserved_kwh --target 100",
        find="battery.capacity_kwh",
        between=(0, 500),
        metric="unserved_kwh",
        target=100,
    ),
    stop("place ring.toml", "--rel-error 0.2 --totals-mwh 200,400", rel_error=0.2, totals_mwh=[200, 400]),
    stop("place ring.toml", "--rel-error 0.2 --starts 1", rel_error=0.2, starts=1),
    stop("passage store3.toml", "--at 2,5.5 --tolerance 0.01", at=[2, 5.5], tolerance=0.01),
    stop(
        "passage farm-store.toml farm.toml", "--target 0.01 --records scada.csv", target=0.01, records=Path("scada.csv")
    ),
    stop("adequacy years.toml prices.toml"),
    stop(
        "adequacy years.toml prices.toml",
        "--method synthetic --paths 64 --refits 5",
        method="synthetic",
        paths=64,
        refits=5,
    ),
    stop("adequacy village.toml", "--method resample --paths 32", method="resample", paths=32),
    stop(
        "adequacy village.toml",
        "--method chain --classes 2 --quantum-kwh 10",
        method="chain",
        classes=2,
        quantum_kwh=10,
    ),
    stop("adequacy village.toml", "--method spectral", method="spectral"),
    stop("adequacy island.toml", "--rel-error 0.2", rel_error=0.2),
    stop("adequacy fleet.toml"),
    stop("adequacy clinic.toml", "--method synthetic --paths 64", method="synthetic", paths=64),
    stop("credit island.toml", "--of battery --rel-error 0.2", of="battery", rel_error=0.2),
    stop(
        "credit village.toml",
        "--of panels --vary panels.peak_kw=100,200",
        of="panels",
        vary={"panels.peak_kw": [100, 200]},
    ),
    stop(
        "design years.toml prices.toml",
        "--choose battery.capacity_kwh=0:80 --choose panels.peak_kw=0:20:0.5 "
        "--metric unserved_fraction --target 0.01,0.05",
        choose={"battery.capacity_kwh": (0, 80), "panels.peak_kw": (0, 20, 0.5)},
        metric="unserved_fraction",
        target=[0.01, 0.05],
    ),
    stop(
        "fit wind years.csv",
        "--height-m 10 --from 2012-01-01 --months 6,7",
        height_m=10,
        from_=pd.Timestamp("2012"),
        months=[6, 7],
    ),
    stop("fit demand years.csv"),
    stop("fit demand years.csv", "--form potential", form="potential"),
    stop("fit solar years.csv"),
    stop("fit farm scada.csv", "--rated-kw 2000 --levels 3 --hidden 1:2", rated_kw=2000, levels=3, hidden=range(1, 3)),
    stop("fit years years.toml"),
    stop(
        "backtest household.toml",
        "--wind years.csv --to 2011-03-31 --paths 500",
        wind="years.csv",
        to="2011-03-31",
        paths=500,
    ),
    stop("inspect years.csv", "--as wind --height-m 10", kind="wind", height_m=10),
    stop("inspect curve.csv"),
    stop("inspect ieee14.m"),
    stop("devices"),
]
