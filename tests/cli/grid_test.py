"""Grids from the command line."""

import csv
import unittest

from program import ROOT, SHARED, ProgramTest, main

RING = ROOT / "configs" / "ring.toml"
SHORT = "--set time.horizon_h=2 --set battery.capacity_mwh=10"


class Grids(ProgramTest):
    def test_bad_input_is_refused_by_name(self):
        for setting, naming in {
            "injections.buses=[2,3,4,9]": "no bus 9",
            "injections.buses=[1,2,3,4]": "bus 1 is a slack",
            "injections.std_mw=[1,2]": "injections.std_mw: has 2 entries",
            "battery.power_kw=[1,2,3]": "battery.power_kw: has 3 entries",
            "injections.correlation=-0.5": "from -0.3333 to 1",
            "injections.correlation=[[1,1,0,0],[1,1,1,0],[0,1,1,0],[0,0,0,1]]": "impossible",
            "network.limit_mw={1-3=5}": "no line 1-3",
            'network.limit_mw={"1-2#2"=5}': "no line 1-2#2",
            "network.limit_mw={}": "no line has a limit",
            "network.slack=6": "no line reaches bus 6",
            "network.peak_factor=1": "goes only with",
            "placement.total_mwh=410": "no whole number of blocks",
            "event.kind=spill": '"grid" has no such table',
        }.items():
            with self.subTest(setting):
                self.refused("risk", RING, "--set", setting, naming=naming)
        self.refused("averages", RING, naming='model = "site"')
        self.refused("place", ROOT / "configs" / "gale.toml", naming='model = "grid"')

    def test_an_overloaded_base_case_names_its_line_and_the_way_out(self):
        words = ("risk", ROOT / "configs" / "grid-example3.toml", "--set network.base_flow=true")
        self.refused(*words, naming="line 1-2, with 147.84 MW")
        self.refused(*words, naming="network.base_flow = false")

    def test_a_written_placement_gives_its_risk_again(self):
        small = "--set time.horizon_h=2 --set placement.total_mwh=120 --set placement.block_mwh=15"
        placed = self.result(
            "place",
            RING,
            small,
            "--set injections.std_mw=[1,20,1,1] --set placement.max_iterations=30 --output placed.toml",
        )
        self.assertEqual(sum(placed["capacity_mwh"]), 120)
        again = self.result("risk", RING, "placed.toml --set time.horizon_h=2 --set injections.std_mw=[1,20,1,1]")
        self.assertEqual(again["scenario"]["battery"]["capacity_mwh"], placed["capacity_mwh"])
        self.assertEqual(again["scenario"]["battery"]["charge_efficiency"], 0.95)
        error = again["probability"]["std_error"] + placed["probability"]["std_error"]
        self.assertAlmostEqual(again["probability"]["value"], placed["probability"]["value"], delta=3 * error)

    def test_size_finds_the_limit_that_a_sweep_shows(self):
        points = self.result("sweep", RING, SHORT, "--vary network.limit_mw=30,35,40")["points"]
        risks = [point["probability"]["value"] for point in points]
        self.assertEqual(risks, sorted(risks, reverse=True))
        found = self.result("size", RING, SHORT, f"--find network.limit_mw --between 20,50 --target {risks[1]}")
        self.assertAlmostEqual(found["value"], 35, delta=1)

    def test_compare_runs_every_method_to_one_answer(self):
        for method in (methods := self.result("compare", RING, SHORT)["methods"]):
            self.assertAlmostEqual(method["probability"]["value"] / methods[0]["probability"]["value"], 1, delta=0.28)

    def test_starts_each_search_and_the_risk_falls_with_the_total(self):
        flags = "--starts 3 --totals-mwh 0,30,60 --rel-error 0.2 --set placement.max_iterations=20"
        small = "--set placement.total_mwh=60 --set placement.block_mwh=5"
        result = self.result("place", RING, SHORT, small, flags, "--report out.html")
        searches = result["searches"]
        self.assertEqual(len({tuple(search["initial_capacity_mwh"]) for search in searches}), 3)
        self.assertEqual({search["stopped_by"] for search in searches}, {"max_iterations"})
        best = min(searches, key=lambda search: search["probability"]["value"])
        self.assertEqual(result["capacity_mwh"], best["capacity_mwh"])
        risks = [total["probability"]["value"] for total in result["totals"]]
        self.assertEqual(risks, sorted(risks, reverse=True))
        self.assertIn("The risk against the total of storage", (self.folder / "out.html").read_text())

    def test_days_given_the_event_pass_a_limit(self):
        rows = list(csv.DictReader(self.call("simulate", RING, SHORT, "--given-event --paths 3").stdout.splitlines()))
        limits = {"1-2": 48, "2-3": 42, "3-4": 32, "4-5": 35, "5-1": 50}
        over = [row for row in rows if any(abs(float(row[f"flow_{line}_mw"])) >= mw for line, mw in limits.items())]
        self.assertEqual({row["path"] for row in over}, {"0", "1", "2"})
        self.assertEqual(over, [row for row in rows if row["event"] == "1"])

    @unittest.skipUnless((SHARED / "data").exists(), "there is no public data")
    def test_published_cases_load_with_their_check_values(self):
        for name, (buses, lines, rated, slack, load_mw) in {
            "case9": (9, 9, 9, 1, 315),
            "case14": (14, 20, 0, 1, 259),
            "case30": (30, 41, 41, 1, 189.2),
            "case118": (118, 186, 0, 69, 4242),
            "case300": (300, 411, 0, 7049, 23525.85),
            "case33bw": (33, 32, 0, 1, 3.715),
            "case_RTS_GMLC": (73, 120, 120, 113, 8550),
            "pglib_opf_case14_ieee": (14, 20, 20, 1, 259),
            "pglib_opf_case118_ieee": (118, 186, 186, 69, 4242),
            "pglib_opf_case1354_pegase": (1354, 1991, 1991, 4231, 73059.67),
        }.items():
            with self.subTest(name):
                got = self.result("inspect", SHARED / "data" / "grid" / f"{name}.m", "--as network")
                self.assertEqual([got[key] for key in ("buses", "lines", "rated_lines")], [buses, lines, rated])
                self.assertEqual(got["slack"], [slack])
                self.assertAlmostEqual(got["load_mw"], load_mw)


if __name__ == "__main__":
    main()
