"""averages, simulate, sweep and size from the command line."""

import csv
import io

from program import GALE, HOUSEHOLD, ProgramTest, main

HOURLY = "--set time.step_h=1"


class Studies(ProgramTest):
    def test_simulate_prints_csv_and_every_day_has_the_event(self):
        rows = list(csv.DictReader(io.StringIO(self.call("simulate", GALE, HOURLY, "--paths 3 --given-event").stdout)))
        self.assertEqual(len(rows), 3 * 24)
        self.assertEqual({row["path"] for row in rows if float(row["spill_w"]) >= 2000}, {"0", "1", "2"})

    def test_a_sweep_names_its_points_in_json_and_csv(self):
        flags = "--vary event.threshold_w=800:1000:200 --vary wind.initial_m_s=[0,0],stationary --csv out.csv"
        points = self.result("sweep", GALE, HOURLY, flags)["points"]
        self.assertEqual(points[2]["set"], {"event.threshold_w": 1000, "wind.initial_m_s": [0, 0]})
        with (self.folder / "out.csv").open() as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["wind.initial_m_s"] for row in rows], ["[0,0]", "stationary"] * 2)
        self.assertEqual(float(rows[3]["mean_spill_w"]), points[3]["mean_spill_w"]["value"])

    def test_a_target_that_nothing_meets_prints_the_nearest_and_exits_3(self):
        result = self.result("size", GALE, HOURLY, "--find event.threshold_w --between 100,900 --target 1e-9", status=3)
        self.assertEqual((result["value"], result["status"]), (900, "target-unmet"))

    def test_a_study_that_runs_out_of_time_prints_what_it_has(self):
        vary = "--vary battery.power_w=60:100:1 --max-seconds 0.5"
        self.assertLess(len(self.result("sweep", HOUSEHOLD, vary, status=3)["points"]), 41)
        find = "--find battery.power_w --between 40,85 --target 1e-3 --max-seconds 0.3"
        self.assertFalse(self.result("size", HOUSEHOLD, find, status=3)["converged"])

    def test_bad_studies_are_refused(self):
        self.refused("sweep", GALE, "--vary event.treshold_w=1,2", naming="threshold_w")
        self.refused("sweep", GALE, "--vary event.threshold_w=1,2 --set event.threshold_w=3", naming="no effect")
        self.refused("size", GALE, "--find event.threshold_w --between 5,1 --target 0.1", naming="empty")
        self.refused("size", GALE, "--find event.threshold_w --between 1,5 --target 7", naming="target")
        self.refused("simulate", GALE, "--paths 1e7", naming="paths")
        self.refused("simulate", GALE, "--given-event --set event.threshold_w=9999", naming="reach")
        self.refused("averages", GALE, "--method fns", naming="--method")


if __name__ == "__main__":
    main()
