"""Attributes, arrays and errors."""

import gc
import pickle
import subprocess
import sys

import numpy as np
import pytest

import windtail

pytestmark = pytest.mark.usefixtures("among_inputs")
EASY = {"battery.power_w": 40}


def test_an_estimate_is_the_share_of_the_simulated_paths_with_the_event():
    days = windtail.simulate("household", paths=300, set=EASY).paths
    assert days.charge_wh.shape == (300, 2400) and days.event.dtype == bool
    chance = windtail.risk("household", paths=300, set=EASY).probability
    assert float(chance) == chance.value == days.event.any(axis=1).mean() > 0
    assert chance.low < chance.value < chance.high and "±" in str(chance) and f"{chance:.4f}" == f"{chance.value:.4f}"


def test_a_surface_has_a_row_for_each_time_and_a_column_for_each_charge():
    # A store that only ever drains, by 2 W, is empty once 2 W × the time exceeds its charge.
    draining = {"chain": {"generator_per_h": np.array([[-1, 1], [1, -1]]), "net_w": [-2, -2]}}
    surface = windtail.passage("store3", draining, scheme="mc", paths=100).surface
    assert surface.empty_probability.shape == (51, 101)
    margin_wh = surface.initial_wh - 2 * surface.time_h
    assert (surface.empty_probability[margin_wh > 0.1] == 0).all()
    assert (surface.empty_probability[margin_wh < -0.1] == 1).all()


def test_the_steps_of_a_replay_add_up_to_its_figures():
    replay = windtail.adequacy("village")
    assert replay.steps.shortfall_w.sum() / 1000 == pytest.approx(replay.unserved_kwh) and replay.unserved_kwh > 0
    assert replay.steps.time[0] == np.datetime64("2021-09-06")
    assert replay.to_frame("months").unserved_kwh.sum() == pytest.approx(replay.unserved_kwh)
    assert "steps" not in windtail.adequacy("island", rel_error=0.5)


def test_a_result_outlives_its_scenario_and_an_array_its_result():
    def replay():
        return windtail.adequacy({"model": "records", "demand": {"series": [300] * 9, "unit": "W", "step_minutes": 60}})

    result = replay()
    gc.collect()
    assert "<svg" in result.to_html()
    demand_w = result.steps.demand_w
    del result
    gc.collect()
    assert list(demand_w) == [300] * 9


def test_what_is_changed_in_a_dict_stays_out_of_the_result():
    result = windtail.averages("offgrid", paths=1000)
    result.to_dict()["mean_spill_w"]["value"] = result.scenario["battery"] = -1
    assert result.mean_spill_w.value >= 0 and result.scenario["battery"] != -1


def test_a_mistyped_attribute_or_table_names_the_nearest():
    result = windtail.adequacy("village")
    with pytest.raises(AttributeError, match="unserved_kwh"):
        _ = result.unserved_kw
    with pytest.raises(windtail.InputError, match="months"):
        result.to_frame("month")
    assert "unserved_kwh" in dir(result)


def test_a_pickled_result_without_its_page_shows_its_text():
    copy = pickle.loads(pickle.dumps(windtail.adequacy("village")))
    assert copy._repr_html_().startswith("<pre>") and copy.unserved_kwh > 0
    with pytest.raises(windtail.InputError, match="pickled"):
        copy.to_html()


def test_the_users_text_stays_text():
    fleet = {"generators": {"name": '=<b>é\x7f"', "count": 3, "capacity_kw": 0.7, "mttf_h": 500, "mttr_h": 25}}
    result = windtail.adequacy("fleet.toml", fleet)
    assert result.generators.down[0].name.startswith('=<b>é\x7f"') and "<b>" not in result._repr_html_()


@pytest.mark.parametrize(
    ("words", "keywords"),
    [
        ("--set battery.capacty_wh=1", {"set": {"battery.capacty_wh": 1}}),
        ("--set battery.power_w=-1", {"set": {"battery.power_w": -1}}),
        ("--rel-error 7", {"rel_error": 7}),
        ("--rel-error nan", {"rel_error": float("nan")}),
        ("--paths 1.5", {"paths": 1.5}),
        ("--method fnz", {"method": "fnz"}),
        ("--device cuda:99", {"device": "cuda:99"}),
        ("--csv household.toml", {"csv": "household.toml"}),
    ],
)
def test_bad_input_has_the_message_of_the_command(words, keywords, command):
    with pytest.raises(windtail.InputError) as raised:
        windtail.risk("household.toml", **keywords)
    assert f"error: {raised.value}\n" == command("risk household.toml " + words).stderr


def test_an_error_has_its_file_and_line_also_after_pickle(tmp_path):
    (tmp_path / "a.toml").write_text("\n[battery]\ncapacity_wh = -1\n")
    with pytest.raises(ValueError) as raised:
        windtail.risk("household", tmp_path / "a.toml")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.file, error.line, error.key) == (str(tmp_path / "a.toml"), 3, "battery.capacity_wh")
    assert type(error) is windtail.InputError and str(error) == str(raised.value)


@pytest.mark.parametrize(
    ("call", "naming"),
    [
        (lambda: windtail.risk(), "no scenario"),
        (lambda: windtail.risk(3), "not int"),
        (lambda: windtail.risk("houshold"), "household"),
        (lambda: windtail.risk("a\0b.toml"), "null"),
        (lambda: windtail.risk("\udcff.toml"), "cannot be read"),
        (lambda: windtail.risk("household", rel_eror=0.1), "rel_error"),
        (lambda: windtail.risk("household", paths=[1, 2]), "paths: cannot be"),
        (lambda: windtail.risk("household", paths=True), "whole number"),
        (lambda: windtail.risk("household", paths=9, rel_error=0.1), "excludes"),
        (lambda: windtail.risk("household", quiet="no"), "True or False"),
        (lambda: windtail.risk("household", set={"battery.power_w": None}), "cannot be None"),
        (lambda: windtail.risk("household", set={3: 1}), "a key is text"),
        (lambda: windtail.risk("household", {"battery": {"capacity_wh": 1j}}), "battery.capacity_wh"),
        (lambda: windtail.risk("household", {"battery": {"capacity_wh": 10**30}}), "battery.capacity_wh"),
        (lambda: windtail.risk("household", windtail.averages("offgrid", paths=1000)), "no part of a scenario"),
        (lambda: windtail.sweep("household"), "vary is required"),
        (lambda: windtail.sweep("household", vary={"battery.power_w": []}), "empty"),
        (lambda: windtail.fit("wnd", "years.csv"), "wind"),
        (lambda: windtail.fit_wind(), "is required"),
        (lambda: windtail.inspect("years.csv", "curve.csv"), "one file"),
        (lambda: windtail.devices("cpu"), "only keywords"),
        (lambda: windtail.example("nothing.csv"), "no example"),
    ],
)
def test_a_wrong_call_is_refused(call, naming):
    with pytest.raises(windtail.InputError, match=naming):
        call()


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(windtail.ResultWarning) as caught:
        result = windtail.risk("gale", method="cmc", max_steps=1e6)
    assert caught[0].filename == __file__ and result.status == "out-of-budget"
    assert [str(warning.message) for warning in caught] == result.warnings


def test_a_full_disk_is_a_run_error_that_has_the_result():
    with pytest.raises(windtail.RunError, match="/dev/full") as raised:
        windtail.averages("offgrid", paths=1000, csv="/dev/full")
    assert raised.value.result.paths == 1000


def test_all_but_frames_works_without_pandas():
    script = """import sys; sys.modules["pandas"] = None
import numpy, windtail
result = windtail.adequacy({"model": "records", "demand": {"series": numpy.ones(48), "unit": "kW", "step_minutes": 30}})
print(result.unserved_kwh, result.steps.demand_w.shape, "<svg" in result._repr_html_())
result.to_frame()"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "24.0 (48,) True\n" and "pip install pandas" in done.stderr
