"""Costs and the cheapest plant, from the command line."""

import csv
import re
import unittest

from program import ROOT, SHARED, ProgramTest, main

CONFIGS = ROOT / "configs"
VILLAGE = (CONFIGS / "village.toml", "costs.toml")
COSTS = """[costs]
discount_rate = 0.05
panels = { per_kw = 1200, life_years = 25, upkeep_fraction = 0.015 }
turbine = { each = 3e5, life_years = 20 }
battery = { per_kwh = 350, life_years = 15 }
"""
CHOICES = "--choose turbine.count=0:5 --choose panels.peak_kw=0:900 --choose battery.capacity_mwh=0:9"
SUN = SHARED / "data" / "weather" / "pvgis_hourly_lyon_2018-2020.csv"


class Design(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "costs.toml").write_text(COSTS)

    def test_the_written_winner_gives_its_figures_again_from_another_folder(self):
        (self.folder / "out").mkdir()
        found = self.result(
            "design", *VILLAGE, CHOICES, "--target 0.01,0.05,0.002 --output out/best.toml --csv all.csv"
        )
        again = self.result("adequacy out/best.toml")
        self.assertEqual([again["cost"], again["unserved_kwh"]], [found["cost"], found["adequacy"]["unserved_kwh"]])
        rows = sorted(csv.DictReader((self.folder / "all.csv").read_text().splitlines()), key=lambda row: row["target"])
        costs = [float(row["cost.per_year"]) for row in rows]
        self.assertTrue(costs[0] > costs[1] == found["cost"]["per_year"] > costs[2], costs)

    def test_every_method_gives_costs_and_a_design(self):
        for method in ("resample --paths 64", "chain --classes 1 --quantum-kwh 100", "spectral"):
            with self.subTest(method):
                words = f"--choose panels.peak_kw=0:3000:250 --metric unserved_fraction --target 0.1 --method {method}"
                found = self.result("design", *VILLAGE, words)
                self.assertEqual([found["target_met"], found["cost"]], [True, found["adequacy"]["cost"]])

    def test_a_cost_is_a_metric_and_a_price_can_be_varied_in_any_unit(self):
        points = self.result("sweep", *VILLAGE, "--vary costs.battery.per_mwh=1e5,2e5 --metric cost.initial")["points"]
        self.assertEqual([point["cost"]["initial"] for point in points], [840e3, 900e3])
        self.refused("sweep", VILLAGE[0], "--vary panels.peak_kw=1,2 --metric cost.per_year", naming="[costs]")

    def test_a_search_that_is_cut_short_gives_the_plant_so_far(self):
        for steps in ("1", "3e5"):
            found = self.result("design", *VILLAGE, CHOICES, f"--target 0.01 --max-steps {steps}", status=3)
            self.assertEqual([found["status"], found["target_met"]], ["out-of-budget", True])

    def test_the_clinic_needs_no_outside_file(self):
        for name in ("clinic.toml", "clinic-years.toml"):
            (self.folder / name).write_text(self.call("example", name).stdout)
        words = "--choose panels.peak_kw=5:40:5 --choose battery.capacity_kwh=10:60:10 --paths 256"
        found = self.result("design clinic.toml --method synthetic --metric shortfall_probability --target 0.1", words)
        self.assertLessEqual(found["adequacy"]["per_year"]["shortfall_probability"]["value"], 0.1)
        self.assertGreater(found["cost"]["fuel_std_error"], 0)

    def test_bad_input_is_refused_by_name(self):
        for words, naming in {
            "--choose backup.power_kw=0:50": "would be free",
            "--choose battery.power_kw=0:50": "costs.battery.per_kw",
            "--choose panels.peak_kw=50:0": "lower end first",
            "--choose panels.peak_kw=0:50:0": "step",
            "--choose panels.peak_kw=50": "from:to",
            "--choose battery.charge_efficiency=0.5:1": "cannot be chosen",
            f"{CHOICES} --choose panels.peak_mw=0:1": "twice",
            f"{CHOICES} --set panels.peak_w=5": "--set",
            f"{CHOICES} --set costs.discount_rate=5": "write 0.05",
            f"{CHOICES} --set costs.panels.upkeep_fraction=2": "write 0.02",
            f"{CHOICES} --set costs.panels.each=2": "costs.panels.each",
        }.items():
            with self.subTest(words):
                self.refused("design", *VILLAGE, words, "--target 0.01", naming=naming)
        self.refused("design", *VILLAGE, CHOICES, "--target 5", naming="write 0.05")
        self.refused("design", VILLAGE[0], CHOICES, "--target 0.01", naming="[costs]")
        for life, naming in ((", life_years = 0", "costs.toml:5: costs.battery.life_years"), ("", "is missing")):
            (self.folder / "costs.toml").write_text(COSTS.replace(", life_years = 15", life))
            self.refused("adequacy", *VILLAGE, naming=naming)

    @unittest.skipUnless(SUN.exists(), "there is no public data")
    def test_the_tutorial_ends_in_the_cost_that_it_shows(self):
        page = (ROOT / "docs" / "tutorial.md").read_text().replace("\\\n", "")
        (self.folder / "sun.csv").symlink_to(SUN)
        example, design = re.findall(r"^    windtail (.*)$", page.split("## A clinic")[1], re.MULTILINE)[:2]
        (self.folder / "clinic.toml").write_text(self.call(example.split(">")[0]).stdout)
        ours, shown = (re.search(r"([\d,]+) a year in all", text)[1] for text in (self.call(design).stdout, page))
        self.assertAlmostEqual(float(ours.replace(",", "")) / float(shown.replace(",", "")), 1, delta=0.02)
        self.assertIn("How far to trust it", (self.folder / "clinic.html").read_text())


if __name__ == "__main__":
    main()
