"""From SCADA files to the least starting charge, on the command line."""

import csv
import random
import unittest
from datetime import datetime, timedelta

from program import ROOT, SHARED, ProgramTest, main

STORE = ROOT / "configs" / "farm-store.toml"
FIT = "--rated-kw 2000 --levels 3 --hidden 2"


def scada():
    """Synthetic rows of a time and three powers, with a gap, a blank and stand-by power."""
    draw, wind = random.Random(1), 0.0
    for i in range(600):
        wind = 0.9 * wind + draw.gauss(0, 0.4)
        powers = [f"{min(2000, max(-5, 900 + 700 * wind + draw.gauss(0, 150))):.1f}" for _ in range(3)]
        if not 100 <= i < 110:
            yield datetime(2021, 3, 1) + timedelta(minutes=10 * i), powers if i != 300 else ["", *powers[1:]]


class Farms(ProgramTest):
    def setUp(self):
        super().setUp()
        wide = "".join(f"{time},{','.join(powers)},7\n" for time, powers in scada())
        (self.folder / "wide.csv").write_text("time,A power (kW),B power (kW),C power (kW),wind speed (m/s)\n" + wide)

    def test_three_layouts_give_one_fit(self):
        long = "Turbine,time,Active power (kW),Reactive power\n"
        for i, name in enumerate("ABC"):
            long += "".join(f"{name},{time},{powers[i]},3\n" for time, powers in scada())
            rows = "".join(f"{time},{powers[i]}\n" for time, powers in scada())
            (self.folder / f"{name}.csv").write_text("time,Power (kW)\n" + rows)
        (self.folder / "long.csv").write_text(long)
        fits = [self.result("fit farm", files, FIT) for files in ("wide.csv", "long.csv", "A.csv B.csv C.csv")]
        self.assertEqual({(fit["records"], fit["transitions"]) for fit in fits}, {(589, 586)})
        self.assertEqual(len({fit["log_likelihood"] for fit in fits}), 1)

    def test_a_stored_fit_feeds_simulate_and_passage(self):
        self.call("fit farm wide.csv", FIT, "--output farm.toml")
        rows = list(csv.DictReader(self.call("simulate farm.toml --paths 2").stdout.splitlines()))
        self.assertEqual(len(rows), 2 * 144)
        self.assertLessEqual({float(row["total_kw"]) for row in rows}, set(range(0, 6001, 1000)))
        least = self.result("passage", STORE, "farm.toml --target 0.01 --csv surface.csv")["minimum_initial_wh"]
        again = self.result("passage", STORE, f"farm.toml --set battery.initial_fraction={least / 20e6} --at 24")
        self.assertAlmostEqual(again["empty_probability"][0], 0.01, delta=0.002)
        self.assertEqual(len((self.folder / "surface.csv").read_text().splitlines()), 1 + 51 * 101)

    def test_bad_input_is_refused_by_name(self):
        self.refused("fit farm wide.csv --rated-kw 2", naming="the unit is probably wrong")
        self.refused("fit farm wide.csv --rated-kw 2000 --columns D", naming="A power (kW)")
        (self.folder / "holes.csv").write_text(
            "time,A power (kW),B power (kW)\n2021-03-01 00:00,5,\n2021-03-01 00:10,,6\n2021-03-01 00:20,7,\n"
        )
        self.refused("fit farm holes.csv --rated-kw 10", naming="no complete record")
        two = ROOT / "configs" / "store2.toml"
        self.refused("passage", two, "--set chain.net_w=[1,2,3]", naming="net_w has 3 entries")
        self.refused("passage", two, "--cells 100 --scheme upwind-rk4 --step-h 0.5", naming="unstable")
        self.refused("passage", ROOT / "configs" / "store1000.toml", "--cells 60000", naming="limit")
        self.refused("risk", two, naming="passage")

    @unittest.skipUnless((SHARED / "data").exists(), "there is no public data")
    def test_public_files_fit(self):
        data = SHARED / "data" / "farm"
        for files, rated_kw, turbines in (
            (sorted(data.glob("*dec2017.csv")), 2050, 4),
            ([data / "sdwpf_134_turbines_2days_long.csv"], 1500, 134),
            ([data / "gefcom2012_7_farms_wide.csv"], 1, 7),
        ):
            fit = self.result("fit farm", *files, f"--rated-kw {rated_kw} --hidden 1:2")
            self.assertEqual([fit["turbines"], fit["hidden"]], [turbines, 2])
        plain = self.result("fit farm", data / "la_haute_borne_wide_derived.csv", "--rated-kw 2050 --hidden 1")
        self.assertAlmostEqual(plain["log_likelihood"], -20159.422, delta=0.01)


if __name__ == "__main__":
    main()
