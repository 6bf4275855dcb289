"""Synthetic years from the command line, on synthetic records, and the battery's floor in every model."""

import csv
import math
import random
from datetime import datetime, timedelta

from program import HOUSEHOLD, ROOT, ProgramTest, main

CONFIGS = ROOT / "configs"
PLANT = """model = "records"
demand = {}
wind = {}
solar = {}
turbine = {rated_kw = 4, cut_in_m_s = 3, rated_m_s = 12, cut_out_m_s = 25}
panels = {peak_kw = 5}
battery = {capacity_kwh = 30}
"""
SYNTHETIC = "--method synthetic --paths 256"


def sun_height(time, latitude):
    """Its sine."""
    tilt = math.radians(-23.44) * math.cos(2 * math.pi * (time.timetuple().tm_yday + 10) / 365)
    hour = math.radians(15 * (time.hour - 11.5))
    return math.sin(latitude) * math.sin(tilt) + math.cos(latitude) * math.cos(tilt) * math.cos(hour)


class Years(ProgramTest):
    def write_site(self, years=1, latitude=50, growth=0.0, keep=lambda time: True, steady=False):
        draw, weather, rows = random.Random(1), 0, ["time,wind_speed_m_s,ghi_w_m2,load_kw"]
        for hour in range(8766 * years):
            time = datetime(2011, 1, 1) + timedelta(hours=hour)
            weather = 0 if steady else 0.95 * weather + draw.gauss(0, 0.31)
            sun = max(sun_height(time, math.radians(latitude)), 0) * draw.uniform(200, 1000)
            load = (1 + growth) ** (hour / 8766) * (1 if steady else draw.uniform(0.6, 1) + 0.3 * (time.weekday() < 5))
            if keep(time):
                rows.append(f"{time:%Y-%m-%d %H:%M},{6.5 * math.exp(0.4 * weather):.1f},{sun:.0f},{load:.3f}")
        (self.folder / "site.csv").write_text("\n".join(rows))
        (self.folder / "site.toml").write_text(PLANT + 'records = {file = "site.csv"}')

    def assert_has_the_measured_energies(self, result):
        replay = self.result("adequacy site.toml")
        for key in ("wind_kwh", "solar_kwh", "demand_kwh"):
            self.assertAlmostEqual(result[key] / replay[key], 1, delta=0.03, msg=key)

    def test_the_three_doubts_stand_apart(self):
        self.write_site(years=6)
        result = self.result("adequacy site.toml", SYNTHETIC, "--report years.html")
        simulated, of_records = (each["per_year"]["shortfall_hours"] for each in (result, result["of_records"]))
        self.assertGreater(of_records["std_error"], 2 * simulated["std_error"])
        self.assertEqual([result["agrees"], result["warnings"]], [True, []])
        for plot in ("the seasons", "the day", "autocorrelation", "Calms", "against the store"):
            self.assertIn(plot, (self.folder / "years.html").read_text())
        search = "--find battery.capacity_kwh --between 0,900 --metric per_year.shortfall_probability --target 0.2"
        found = self.result("size site.toml", SYNTHETIC, search)
        low, high = found["records_interval"]
        self.assertTrue(low < found["value"] < high, found["records_interval"])

    def test_a_model_that_is_wrong_is_told_so_by_the_replay(self):
        self.write_site(steady=True)
        self.call("fit years site.toml --output steady.toml")
        self.write_site(years=6, growth=0.02)
        result = self.result("adequacy site.toml --set records.fit=steady.toml", SYNTHETIC)
        self.assertFalse(result["agrees"])
        for words in ("disagrees with the replay", "only 1 year of records"):
            self.assertIn(words, " ".join(result["warnings"]))
        self.assertIn("rises by 2% a year", " ".join(result["notes"]))

    def test_a_stored_fit_needs_no_records(self):
        self.write_site()
        direct = self.result("adequacy site.toml", SYNTHETIC)
        self.call("fit years site.toml --output fit.toml")
        self.refused("fit years site.toml --output site.csv", naming="input")
        (self.folder / "site.csv").unlink()
        (self.folder / "site.toml").write_text(PLANT + 'records = {fit = "fit.toml"}')
        self.assertEqual(self.result("adequacy site.toml", SYNTHETIC)["per_year"], direct["per_year"])
        self.refused("adequacy site.toml", naming="--method synthetic")
        self.refused("adequacy site.toml", SYNTHETIC, "--csv fit.toml", naming="input")

        fit = self.folder / "fit.toml"
        good = fit.read_text()
        self.call("risk site.toml --paths 100 --checkpoint job")
        fit.write_text(good.replace("slow_share = [", f"slow_share = {[0.99] * 12} #"))
        self.refused("risk site.toml --paths 100 --checkpoint job", naming="another")
        for damaged, naming in {
            good.replace("format = 1", "format = 2"): "format",
            good.replace("fast_h = [", "fast_h = [1, "): "wind.fast_h",
            good.replace("slow_h = [", "slow_h = [-"): "slow_h",
            good[: len(good) // 2]: "fit.toml",
        }.items():
            fit.write_text(damaged)
            self.refused("adequacy site.toml", SYNTHETIC, naming=naming)

    def test_the_reader_takes_simulated_years(self):
        self.write_site()
        self.call("simulate site.toml --paths 3 --csv years.csv")
        rows = list(csv.DictReader((self.folder / "years.csv").read_text().splitlines()))
        self.assertEqual(len(rows), 3 * 8760)
        again = self.result("adequacy site.toml --set records.file=years.csv")
        for key, column in (("wind_kwh", "turbine_w"), ("solar_kwh", "panels_w"), ("demand_kwh", "demand_w")):
            self.assertAlmostEqual(sum(float(row[column]) for row in rows) / 1000 / again[key], 1, delta=0.005, msg=key)

    def test_every_year_given_the_event_has_one(self):
        self.write_site()
        text = self.call("simulate site.toml --set battery.capacity_kwh=250 --given-event --paths 3").stdout
        bad = {row["time"][:4] for row in csv.DictReader(text.splitlines()) if row["event"] == "1"}
        self.assertEqual(bad, {"2001", "2002", "2003"})

    def test_odd_climates_work(self):
        for name, site in {
            "southern": {"latitude": -35},
            "polar night": {"latitude": 78},
            "constant": {"steady": True},
            "long gaps": {"years": 2, "keep": lambda time: time.year != 2011 or not 3 <= time.month <= 8},
        }.items():
            with self.subTest(name):
                self.write_site(**site)
                self.assert_has_the_measured_energies(self.result("adequacy site.toml", SYNTHETIC))

    def test_a_missing_month_is_refused_unless_it_is_left_out(self):
        self.write_site(keep=lambda time: time.month != 4)
        self.refused("adequacy site.toml", SYNTHETIC, naming="April")
        result = self.result("adequacy site.toml --set records.months=[1,2,3,5,6,7,8,9,10,11,12]", SYNTHETIC)
        self.assert_has_the_measured_energies(result)


class Floor(ProgramTest):
    def test_a_battery_with_a_floor_is_a_smaller_one(self):
        """A quarter of the battery is never drawn, and half of the rest is charged at the start."""
        village = ("adequacy", CONFIGS / "village.toml", "--set records.months=[9,10,11]")
        for words, key, capacity, figure in (
            (("risk", HOUSEHOLD, "--paths 5000 --set event.threshold_w=400"), "capacity_wh", 3000, "probability"),
            (("risk", CONFIGS / "offgrid.toml", "--paths 5000"), "capacity_wh", 1500, "probability"),
            (("risk", CONFIGS / "ring.toml", "--paths 1000"), "capacity_mwh", 15, "probability"),
            (("passage", CONFIGS / "store3.toml"), "capacity_wh", 3, "empty_probability"),
            (village, "capacity_kwh", 300, "unserved_kwh"),
            ((*village, "--method chain"), "capacity_kwh", 300, "unserved_kwh"),
            ((*village, "--method resample --paths 64"), "capacity_kwh", 300, "unserved_kwh"),
            ((*village, SYNTHETIC), "capacity_kwh", 300, "unserved_kwh"),
        ):
            with self.subTest(words):
                floor = "--set battery.minimum_fraction=0.25 --set battery.initial_fraction=0.625"
                small = self.result(*words, f"--set battery.{key}={capacity} --set battery.initial_fraction=0.5")
                large = self.result(*words, f"--set battery.{key}={capacity / 0.75} {floor}")
                self.assertEqual(large[figure], small[figure])
                self.assertTrue(small[figure]["value"] if isinstance(small[figure], dict) else small[figure])

    def test_a_start_below_the_floor_is_refused(self):
        self.refused("risk", HOUSEHOLD, "--set battery.minimum_fraction=0.9", naming="initial_fraction")


if __name__ == "__main__":
    main()
