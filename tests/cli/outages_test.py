"""Generators that fail, and capacity credit, from the command line."""

import csv
import unittest

from program import ROOT, SHARED, ProgramTest, main

ISLAND = ROOT / "configs" / "island.toml"
DATA = SHARED / "data"
STEADY = 'model = "records"\n[demand]\nconstant_kw = 100\n[generators]\n'
HEADINGS = "name,capacity_kw,mttf_h,mttr_h,forced_outage_rate\nfine,100,900,100,0.1\n"


class Outages(ProgramTest):
    def test_the_text_and_the_report_speak_the_planners_words(self):
        text = self.call("adequacy", ISLAND, "--report island.html").stdout
        for words in ("(LOLE)", "(LOLH)", "(LOLF)", "(EUE)", "by conditioned, as deficits are rare", "diesel 2"):
            self.assertIn(words, text)
        for title in ("When it falls short", "most often down"):
            self.assertIn(title, (self.folder / "island.html").read_text())

    def test_a_sweep_lines_up_the_columns_of_different_methods(self):
        points = self.result("sweep", ISLAND, "--vary generators.count=4,1 --rel-error 0.05 --csv out.csv")["points"]
        self.assertEqual([point["outages"] for point in points], ["conditioned", "cmc"])
        rows = list(csv.DictReader((self.folder / "out.csv").read_text().splitlines()))
        for row, point in zip(rows, points, strict=True):
            self.assertEqual(float(row["generated_kwh"]), point["generated_kwh"]["value"])
        self.assertEqual([row["full_time_fraction"] == "" for row in rows], [True, False])

    def test_without_wind_or_sun_nothing_is_spilled(self):
        fleet = "count = 3\ncapacity_kw = 60\nmttf_h = 900\nmttr_h = 10\n[battery]\ncapacity_kwh = 100"
        (self.folder / "fleet.toml").write_text(STEADY + fleet)
        for method in ("cmc", "conditioned"):
            self.assertEqual(self.result("adequacy fleet.toml --outages", method)["spilled_kwh"]["high"], 0)

    def test_size_counts_whole_generators(self):
        found = self.result("size", ISLAND, "--find generators.count --between 0,9 --metric unserved_kwh --target 50")
        self.assertEqual([found["value"], found["adequacy"]["generators"]["units"]], [4, 4])

    def test_the_credit_falls_as_more_is_built(self):
        points = self.result("credit", ISLAND, "--of panels --vary panels.peak_kw=0,100,1600 --rel-error 0.03")[
            "points"
        ]
        self.assertEqual(points[0]["credit_kw"]["value"], 0)
        self.assertLess(points[1]["credit_kw"]["high"], points[2]["credit_kw"]["low"])
        self.assertGreater(points[1]["credit_fraction"]["low"], points[2]["credit_fraction"]["high"])

    def test_a_budget_ends_each_method_with_what_it_has(self):
        for job in ("adequacy --outages cmc", "adequacy --outages conditioned", "credit --of battery"):
            command, flags = job.split(" ", 1)
            for steps in ("1", "3e6"):
                result = self.result(command, ISLAND, flags, f"--rel-error 1e-4 --max-steps {steps}", status=3)
                self.assertEqual(result["status"], "out-of-budget")

    def test_a_bad_row_is_refused_by_name_and_line(self):
        (self.folder / "fleet.toml").write_text(STEADY + 'file = "units.csv"')
        for row, naming in {
            "bad,0,900,100,": "capacity",
            "bad,-5,900,100,": "capacity",
            "bad,100,0,100,": "mttf_h",
            "bad,100,900,-1,": "mttr_h",
            "bad,100,900,0.5,": "shorter than the step",
            "bad,100,900,,5": "percent",
            "bad,100,9950,50,0.5": "percent",
            "bad,100,900,,": "give two",
        }.items():
            with self.subTest(row):
                (self.folder / "units.csv").write_text(HEADINGS + row + "\n")
                for words in (naming, "units.csv:3", "bad"):
                    self.refused("adequacy fleet.toml", naming=words)

    def test_a_bad_key_is_refused_by_name_and_line(self):
        kind = "capacity_kw = 60\nmttf_h = 900\nmttr_h = 100\n"
        for keys, naming in {
            "": "fleet.toml:4: generators.file",
            kind + "count = 2.5": "fleet.toml:8: generators.count",
            kind + "count = 1e6": "fleet.toml:8: generators.count",
            kind + "forced_outage_rate = 10": "fleet.toml:8: generators.forced_outage_rate",
            kind + "sheet = 2": "fleet.toml:8: generators.sheet",
            "units = [{capacity_kw = 60, mttf_h = 900, mtr_h = 9}]": "mttr_h?",
            kind + 'maintenance = [{unit = "x", from = "01-01", to = "01-02"}]': "fleet.toml:8",
            kind + 'maintenance = [{unit = "*", from = "02-30", to = "03-02"}]': "maintenance.from",
            kind + 'maintenance = [{unit = "*", from = 1999-01-01, to = 1999-01-02}]': "start in 2001",
            kind + "[backup]\npower_kw = 5\nmttf_h = 9": "backup.mttr_h",
            kind + "[backup]\npower_kw = 5\nmttf_h = 9\nmttr_h = 0.1": "fleet.toml:11: backup.mttr_h",
            kind + "[backup]\npower_kw = 5\nstart_failure_probability = 2": "percent",
            kind + "[backup]\npower_kw = 5\ntank_l = 9": "backup.delivery_days",
        }.items():
            with self.subTest(keys):
                (self.folder / "fleet.toml").write_text(STEADY + keys)
                self.refused("adequacy fleet.toml", naming=naming)
        self.refused("adequacy", ISLAND, "--method synthetic --outages conditioned", naming="use cmc")
        self.refused("adequacy", ROOT / "configs" / "village.toml", "--outages cmc", naming="[generators]")

    @unittest.skipUnless(DATA.exists(), "there is no public data")
    def test_rts_79_has_its_published_figures(self):
        result = self.result("adequacy", SHARED / "reference" / "rts79.toml")
        self.assertAlmostEqual(result["shortfall_hours"]["value"], 9.39418, places=5)
        self.assertAlmostEqual(result["peak_shortfall_days"], 1.36886, places=5)
        self.assertAlmostEqual(result["unserved_kwh"]["value"], 1176e3, delta=500)

    @unittest.skipUnless(DATA.exists(), "there is no public data")
    def test_rts_gmlc_runs_on_its_files_as_published(self):
        series = {"demand": "load", "wind": "wind", "solar": "pv"}
        files = [f"--set {table}.file={DATA}/system/rts_gmlc_day_ahead_{name}.csv" for table, name in series.items()]
        files.append(f"--set generators.file={DATA}/fleet/rts_gmlc_gen.csv")
        fleet = self.result("adequacy", ROOT / "configs" / "rts-gmlc.toml", *files)["generators"]
        self.assertEqual([fleet["units"], fleet["capacity_kw"], len(fleet["left_out"])], [94, 9276e3, 64])


if __name__ == "__main__":
    main()
