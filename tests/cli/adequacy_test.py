"""Adequacy from the command line."""

import csv
import unittest

from program import GALE, ROOT, SHARED, ProgramTest, main

VILLAGE = ROOT / "configs" / "village.toml"
DATA = SHARED / "data"


class Adequacy(ProgramTest):
    def test_the_trace_adds_up_to_the_figures(self):
        result = self.result("adequacy", VILLAGE, "--set backup.power_kw=20 --csv trace.csv")
        rows = list(csv.DictReader((self.folder / "trace.csv").read_text().splitlines()))
        self.assertEqual([len(rows), rows[0]["time"]], [84 * 24, "2021-09-06 00:00"])
        for column, key in (("shortfall_w", "unserved_kwh"), ("backup_w", "backup_kwh"), ("spill_w", "spilled_kwh")):
            self.assertGreater(result[key], 0)
            self.assertAlmostEqual(sum(float(row[column]) for row in rows) / 1000, result[key], places=4)

    def test_sweep_and_size_agree_for_every_method(self):
        for method in ("replay", "resample --paths 200", "chain --classes 4", "spectral"):
            with self.subTest(method):
                flags = f"--method {method} --metric unserved_kwh"
                points = self.result("sweep", VILLAGE, flags, "--vary panels.peak_kw=50,100,200")["points"]
                figure = points[1]["unserved_kwh"]
                target = figure["value"] if isinstance(figure, dict) else figure
                found = self.result("size", VILLAGE, flags, f"--find panels.peak_kw --between 0,410 --target {target}")
                self.assertAlmostEqual(found["value"], 100, delta=1)

    def test_bad_input_is_refused_by_name(self):
        (self.folder / "bare.csv").write_text("time,load\n2021-09-06 00:00,1\n2021-09-06 01:00,2\n")
        for words, naming in {
            "--set demand.column=lode": "load (kW)",
            "--set demand.file=bare.csv": "demand.unit",
            "--set records.months=[]": "records.months",
            "--set records.months=[3]": "leaves no records",
            "--set records.months=[13]": "records.months",
            "--set records.from=yesterday": "records.from",
            "--set wind.unit=W/m2": "wind.unit",
            "--classes 4": "--method chain",
            "--device cuda": "CPU",
        }.items():
            with self.subTest(words):
                self.refused("adequacy", VILLAGE, words, naming=naming)
        self.refused("adequacy", VILLAGE, "--csv", VILLAGE.with_suffix(".csv"), naming="input")
        self.refused("averages", VILLAGE, naming='model = "site"')
        self.refused("sweep", GALE, "--vary event.threshold_w=1,2 --classes 2", naming="records")
        self.refused("sweep", VILLAGE, "--vary base.power_kw=1,2 --metric store_kwh", naming="replay does not give")

    @unittest.skipUnless(DATA.exists(), "there is no public data")
    def test_public_files_run_unedited(self):
        ouessant = self.result(
            "adequacy", ROOT / "configs" / "ouessant.toml", f"--set records.file={DATA}/system/ouessant_2016.csv"
        )
        self.assertEqual([ouessant["shortfall_hours"], ouessant["shortfall_events"]], [413, 30])
        rts, germany = f"{DATA}/system/rts_gmlc_day_ahead_", f"{DATA}/system/opsd_germany_2019.csv"
        sydney = f"{DATA}/demand/ausgrid_customer12_2011-2012.csv"
        for unit, hours, columns in (
            (
                "MW",
                8784,
                {
                    "demand": (f"{rts}load.csv", "*", 4286.86e3),
                    "wind": (f"{rts}wind.csv", "*", 813.910e3),
                    "solar": (f"{rts}pv.csv", "*", 427.097e3),
                },
            ),
            (
                "MW",
                8760,
                {
                    "demand": (germany, "DE_load_actual_entsoe_transparency", 55990.3e3),
                    "wind": (germany, "DE_wind_onshore_generation_actual", 11373.9e3),
                },
            ),
            ("kW", 8784, {"demand": (sydney, "GC", 0.676044), "solar": (sydney, "GG", 0.147587)}),
        ):
            tables = (
                f'[{name}]\nfile = "{file}"\ncolumn = "{column}"\nunit = "{unit}"\n'
                for name, (file, column, _) in columns.items()
            )
            (self.folder / "public.toml").write_text('model = "records"\n' + "".join(tables))
            result = self.result("adequacy public.toml")
            self.assertEqual(result["hours"], hours)
            for name, (_, _, mean_kw) in columns.items():
                self.assertAlmostEqual(result[f"{name}_kwh"] / hours / mean_kw, 1, delta=1e-5)


if __name__ == "__main__":
    main()
