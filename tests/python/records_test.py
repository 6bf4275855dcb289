"""Series, frames and arrays as records, and files as frames."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tour

import windtail

pytestmark = pytest.mark.usefixtures("among_inputs")
HOURS = pd.date_range("2024-06-01", periods=48, freq="h")
DATA = Path(__file__).resolve().parents[3] / "shared" / "data"


def replay(demand, unit="kW", **keys):
    return windtail.adequacy({"model": "records", "demand": {"series": demand, "unit": unit, **keys}})


def figures(result):
    return {
        key: value for key, value in result.to_dict().items() if key not in ("scenario", "seconds", "file", "notes")
    }


@pytest.mark.parametrize(
    "zones",
    [
        ("Asia/Tokyo", "UTC"),
        ("Asia/Kolkata", "UTC"),
        ("UTC", "Asia/Kolkata"),
        ("America/St_Johns", "Asia/Kolkata"),
        ("Europe/Dublin",) * 2,
    ],
)
def test_series_in_two_zones_meet_at_the_same_moments(zones):
    hours = HOURS.tz_localize(zones[0])
    sun = pd.Series(2.0 * ((hours.hour >= 6) & (hours.hour < 18)), hours).tz_convert(zones[1])
    tables = {"demand": {"series": pd.Series(1, hours), "unit": "kW"}, "solar": {"series": sun, "unit": "kW"}}
    result = windtail.adequacy({"model": "records", **tables, "battery": {"capacity_kwh": 10, "initial_fraction": 0}})
    assert result.hours == 48 and result.unserved_kwh == pytest.approx(6 + 2)  # the first night, and the second's end


@pytest.mark.parametrize("zone", ["Europe/Amsterdam", "Australia/Lord_Howe"])
@pytest.mark.parametrize("resolution", ["s", "ms", "ns"])
def test_a_year_with_summer_time_is_put_on_standard_time(zone, resolution):
    hours = pd.date_range("2023-01-01", "2024-01-01", freq="h", tz=zone, inclusive="left").as_unit(resolution)
    result = replay(pd.Series(np.arange(8760) % 24, hours))
    assert result.hours == 8760 and result.unserved_kwh == pytest.approx(365 * 23 * 24 / 2)
    assert result.first == {"Europe/Amsterdam": "2023-01-01 00:00", "Australia/Lord_Howe": "2022-12-31 23:30"}[zone]


@pytest.mark.parametrize("seed", range(20))
def test_a_series_is_read_as_the_file_that_pandas_writes_of_it(seed, tmp_path):
    draw = np.random.default_rng(seed)
    step, zone = draw.choice(["10min", "15min", "1h"]), [None, "UTC", "Europe/Paris"][seed % 3]
    times = pd.date_range("2022-10-20", periods=2000, freq=step, tz=zone)
    series = pd.Series(draw.gamma(2, 0.3, len(times)), times, name=draw.choice(["load (kW)", "energy_kwh"]))
    series.iloc[draw.integers(0, len(times), 30)] = draw.choice([np.nan, -9999])
    series = series[draw.random(len(times)) > 0.02].iloc[:: draw.choice([1, -1])]
    series.to_csv(tmp_path / "a.csv", index_label="time")
    held, written = (windtail.read(records, kind="demand") for records in (series, tmp_path / "a.csv"))
    assert list(held.index) == list(written.index) and list(held.demand_w) == list(written.demand_w)


@pytest.mark.parametrize(
    "form",
    [
        lambda s: s.astype("Int64"),
        lambda s: s.astype("float32"),
        lambda s: s.astype(object),
        lambda s: s.astype(str),
        lambda s: s.to_period("h"),
        lambda s: s.to_frame(),
        lambda s: s.rename("load").rename_axis("date").reset_index(),
        lambda s: s.rename('a "b",\nc'),
        lambda s: s.set_axis(s.index.astype(str)),
        lambda s: s.sample(frac=1, random_state=1),
        lambda s: [s[:20], s[20:]],
    ],
)
def test_every_form_of_a_series_gives_its_energy(form):
    result = replay(form(pd.Series(np.arange(48), HOURS)))
    assert (result.first, result.hours, result.unserved_kwh) == ("2024-06-01 00:00", 48, 47 * 48 / 2)


@pytest.mark.parametrize("form", [np.array, list, pd.Series, lambda values: np.repeat(values, 2)[::2], np.ma.array])
def test_an_array_takes_its_step(form):
    assert replay(form([1.0, 2.0, 6.0]), step_minutes=20).unserved_kwh == pytest.approx(3)


def test_what_is_masked_is_missing_and_later_changes_are_not_seen():
    values = np.ma.array([1.0, 50.0, 3.0], mask=[False, True, False])
    site = windtail.Scenario({"model": "records", "demand": {"series": values, "unit": "kW", "step_minutes": 60}})
    values[0] = 9
    assert windtail.adequacy(pickle.loads(pickle.dumps(site))).unserved_kwh == 1 + 2 + 3


def test_one_series_after_another_is_each_its_own():
    site = windtail.Scenario({"model": "records", "demand": {"unit": "kW"}})
    for level in range(1, 6):
        assert windtail.adequacy(site, set={"demand.series": pd.Series(level, HOURS)}).unserved_kwh == 48 * level


@pytest.mark.parametrize(
    ("records", "keys", "naming"),
    [
        (np.ones(48), {}, "step_minutes"),
        (pd.Series(1.0, HOURS), {"unit": None}, "unit"),
        (pd.Series(1.0, HOURS), {"step_minutes": 10}, "without times"),
        (pd.Series(1.0, HOURS), {"file": "years.csv"}, "cannot go with"),
        (pd.Series(1.0, HOURS), {"column": "laod"}, "laod"),
        (pd.Series([], dtype=float), {}, "no records"),
        (pd.Series(np.nan, HOURS), {}, "every one is missing"),
        (pd.Series([1.0, np.inf], HOURS[:2]), {}, "row 1 .* not possible"),
        (pd.Series(1.0, pd.DatetimeIndex(["2024-01-01", None])), {}, "row 1: its time is missing"),
        (pd.Series(1.0, pd.to_datetime(range(48))), {}, "two different times"),
        (pd.Series(1.0, [0, 1, 5]), {"step_minutes": 60}, "gaps"),
        (pd.DataFrame({"a": 1.0, "b": 2.0}, HOURS), {}, "column"),
        (pd.DataFrame(index=HOURS), {}, "no records"),
        (np.ones((2, 2, 2)), {}, "real numbers"),
        (np.array(["a", "b"]), {}, "real numbers"),
    ],
)
def test_bad_records_are_refused(records, keys, naming):
    with pytest.raises(windtail.InputError, match=naming):
        replay(records, **keys)


def test_ten_years_of_minutes_need_no_file():
    minutes = pd.date_range("2010-01-01", "2020-01-01", freq="min", tz="Europe/Berlin", inclusive="left")
    result = replay(pd.Series(1.5, minutes))
    assert result.hours == 3652 * 24 and result.unserved_kwh == pytest.approx(1.5 * 3652 * 24)


def test_a_frame_and_a_curve_are_their_files():
    tables = {"records": {"series": tour.weather_and_load()}, "turbine": {"curve": pd.read_csv("curve.csv")}}
    from_files = windtail.adequacy("years.toml", {"turbine": {"curve": "curve.csv"}})
    assert figures(windtail.adequacy("years.toml", tables)) == figures(from_files)


@pytest.mark.filterwarnings("ignore::windtail.ResultWarning")
@pytest.mark.parametrize("zone", [None, "Asia/Kolkata", "Pacific/Marquesas"])
def test_a_farm_is_fitted_to_a_frame(zone):
    model = {"rated_kw": 2000, "levels": 3, "hidden": 1}
    assert figures(windtail.fit_farm(tour.scada().tz_localize(zone), **model)) == figures(
        windtail.fit_farm("scada.csv", **model)
    )


@pytest.mark.parametrize(("kind", "keywords"), [("wind", {"height_m": 40}), ("demand", {}), ("solar", {})])
def test_a_frame_from_read_is_fitted_as_its_file(kind, keywords):
    frame = windtail.read("years.csv", kind=kind, **keywords)
    direct, handed_back = figures(windtail.fit(kind, "years.csv", **keywords)), figures(windtail.fit(kind, frame))
    assert handed_back | {"column": ""} == direct | {"column": ""}


def test_read_gives_base_units_and_the_zone():
    written = tour.weather_and_load()
    frame = windtail.read("years.csv", kind="demand", time_zone="UTC+2", **{"from": "2013-01-01"})
    assert np.allclose(frame.demand_w, 1000 * written.load_kw["2013":]) and frame.attrs["step_s"] == 3600
    assert frame.index[0] == pd.Timestamp("2012-12-31 22:00", tz="UTC")
    assert list(windtail.read("years.csv")) == ["wind_m_s", "direction_deg"]


def test_the_output_of_panels_keeps_its_peak_through_a_frame():
    frame = windtail.read(pd.Series(2.0 * (abs(HOURS.hour - 12) < 6), HOURS), kind="solar", unit="kW", peak_kw=4)
    tables = {"demand": {"constant_w": 0}, "solar": {"series": frame.solar_w}, "panels": {"peak_kw": 10}}
    assert windtail.adequacy({"model": "records", **tables}).solar_kwh == pytest.approx(2 * 11 * 5)


def test_read_takes_a_curve_and_a_network():
    assert windtail.read("curve.csv").power_w.tolist() == [0, 1000, 3000, 4000, 4000]
    assert len(windtail.read("ieee14.m")) == 20


@pytest.mark.skipif(not DATA.exists(), reason="there are no public records")
def test_read_takes_a_publishers_file():
    wind = windtail.read(DATA / "wind" / "knmi_260_debilt_2000_uurgeg.txt", kind="wind")
    assert len(wind) == 8784 and wind.wind_m_s.mean() == pytest.approx(3.78586, abs=1e-5)
