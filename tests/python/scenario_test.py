"""Scenarios from dicts, their copies, fits and importance functions."""

import math
import pickle
import tomllib

import numpy as np
import pandas as pd
import pytest

import windtail

pytestmark = pytest.mark.usefixtures("among_inputs")
SPLITTING = {"method": "fns", "replicas": 30, "successes": 30, "set": {"battery.power_w": 40}}


@pytest.mark.parametrize("name", ["household", "offgrid", "ring", "store3", "island", "clinic"])
def test_a_dict_is_the_file_that_it_was_read_from(name, inputs):
    tables = tomllib.loads((inputs / f"{name}.toml").read_text())
    echoed = windtail.Scenario(tables).to_dict()
    assert echoed == windtail.Scenario._for_one_call((f"{name}.toml",)).to_dict()
    assert windtail.Scenario(echoed).to_dict() == echoed == tomllib.loads(windtail.Scenario(tables).to_toml())


def test_a_copy_has_the_change_and_the_original_has_not():
    house = windtail.Scenario("household")
    changed = house.replace({"battery.power_kw": np.float32(0.5)}, event={"threshold_w": 700})
    assert (changed.to_dict()["battery"]["power_w"], changed.to_dict()["event"]["threshold_w"]) == (500, 700)
    assert house.to_dict() == windtail.Scenario("household").to_dict() != changed.to_dict()
    assert pickle.loads(pickle.dumps(changed)).to_dict() == changed.to_dict()


def test_a_later_table_replaces_an_earlier_one_with_its_changes():
    changed = windtail.Scenario("household").replace({"battery.reserve_fraction": 0.3})
    battery = windtail.Scenario(changed, {"battery": {"capacity_wh": 9}}).to_dict()["battery"]
    assert battery["capacity_wh"] == 9 and battery["reserve_fraction"] == 0


def test_a_scenario_finds_its_records_from_another_folder(tmp_path, monkeypatch):
    site = windtail.Scenario("years.toml")
    monkeypatch.chdir(tmp_path)
    assert windtail.adequacy(site).hours == 3 * 8766


def test_a_file_comes_before_an_example_which_stands_in_with_a_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.warns(windtail.ResultWarning, match="built-in"):
        assert windtail.Scenario("household.toml").to_dict()["model"] == "site"
    (tmp_path / "household.toml").write_text(windtail.example("ring").read_text())
    assert windtail.Scenario("household.toml").to_dict()["model"] == "grid"


def test_an_error_in_a_dict_names_the_key_and_no_line():
    with pytest.raises(windtail.InputError, match=r"^battery\.capacty_wh: .*capacity_wh"):
        windtail.risk("household", {"battery": {"capacty_wh": 1}})


def test_fits_go_into_a_scenario_as_their_files_do(tmp_path):
    files = [tmp_path / f"{kind}.toml" for kind in ("wind", "demand", "solar")]
    fits = [windtail.fit(file.stem, "years.csv", output=file) for file in files]
    plant = windtail.Scenario("own-site").replace(turbine={"hub_height_m": 10})
    pickled = pickle.loads(pickle.dumps(fits))
    assert windtail.Scenario(plant, *fits).to_dict() == windtail.Scenario(plant, *files).to_dict()
    assert windtail.Scenario(plant, *pickled).to_dict() == windtail.Scenario(plant, *files).to_dict()


@pytest.mark.filterwarnings("ignore:the model rests on only 3 years")
def test_a_fit_of_years_stands_in_for_the_records(inputs):
    plant = tomllib.loads((inputs / "years.toml").read_text()) | {"records": None}
    from_fit = windtail.risk(plant, windtail.fit_years("years.toml"), paths=300, set={"battery.capacity_kwh": 60})
    direct = windtail.risk("years.toml", paths=300, set={"battery.capacity_kwh": 60})
    assert 0 < direct.probability.value < 1 and from_fit.probability == direct.probability


def test_the_cheapest_plant_is_a_scenario_also_on_records_in_memory():
    def cheapest():
        load = pd.read_csv("years.csv", index_col=0, parse_dates=True).load_kw
        site = windtail.Scenario("years.toml", "prices.toml", {"demand": {"series": load}})
        return windtail.design(site, choose={"battery.capacity_kwh": (0, 80)}, metric="unserved_fraction", target=0.02)

    winner = cheapest()
    assert windtail.adequacy(winner).cost.per_year == winner.cost.per_year


def test_an_importance_function_is_called_once_and_is_the_file_of_its_values(tmp_path):
    calls = []

    def rising(wind_m_s, charge_wh):
        calls.append(pd.DataFrame({"wind_m_s": wind_m_s, "charge_wh": charge_wh}))
        return wind_m_s + charge_wh / 500

    result = windtail.risk("household", importance=rising, **SPLITTING)
    [nodes] = calls
    nodes.assign(importance=nodes.wind_m_s + nodes.charge_wh / 500).to_csv(tmp_path / "own.csv", index=False)
    assert result.probability == windtail.risk("household", importance=tmp_path / "own.csv", **SPLITTING).probability
    crude = windtail.risk("household", paths=40_000, set=SPLITTING["set"]).probability
    assert abs(result.probability.value - crude.value) < 4 * math.hypot(result.probability.std_error, crude.std_error)


def test_an_importance_function_need_not_take_arrays():
    one_by_one = windtail.risk("household", importance=lambda wind_m_s: max(wind_m_s, 4), **SPLITTING)
    at_once = windtail.risk("household", importance=lambda wind_m_s: np.maximum(wind_m_s, 4), **SPLITTING)
    assert one_by_one.probability == at_once.probability


def test_importance_functions_are_compared_along_vary():
    grid = windtail.importance("household", importance="paper", nodes=10_000, set=SPLITTING["set"])
    functions = ["paper", grid, lambda wind_m_s: wind_m_s]
    result = windtail.compare(
        "household", methods=["fns"], rel_error=0.3, vary={"importance": functions}, set=SPLITTING["set"]
    )
    assert len({point.methods[0].importance for point in result.points}) == 3


@pytest.mark.parametrize(
    ("function", "naming"),
    [(lambda wind: wind, "wind_m_s"), (lambda: 1, "by name"), (lambda charge_wh: charge_wh * np.nan, "finite")],
)
def test_a_wrong_importance_function_is_refused(function, naming):
    with pytest.raises(windtail.InputError, match=naming):
        windtail.risk("household", importance=function, **SPLITTING)
