"""compare along keys and devices, and importance functions in files."""

import csv
import re

from program import GALE, ROOT, ProgramTest, digits, main

QUICK = "--set time.step_h=0.5 --rel-error 0.2"
STORM = "--set event.threshold_w=1200"


class Compare(ProgramTest):
    def test_the_speed_up_is_the_ratio_of_the_times_at_the_target(self):
        words = ("compare", GALE, QUICK, "--methods cmc,fns --vary event.threshold_w=1000,1200 --repeats 3")
        points = self.result(*words, "--csv out.csv --report out.html")["points"]
        self.assertEqual([point["set"] for point in points], [{"event.threshold_w": w} for w in (1000, 1200)])
        for point in points:
            cmc, fns = point["methods"]
            self.assertAlmostEqual(fns["speedup"], cmc["seconds_at_target"] / fns["seconds_at_target"])
            self.assertEqual(fns["seconds_at_target"], fns["repeats"]["seconds_at_target"]["median"])
            self.assertEqual(len({value["value"] for value in fns["repeats"]["values"]}), 3)
        with (self.folder / "out.csv").open() as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([(row["method"], row["repeats_count"]) for row in rows], [("cmc", "3"), ("fns", "3")] * 2)
        self.assertIn("The gain over crude Monte Carlo", (self.folder / "out.html").read_text())

    def test_a_projected_count_is_marked_in_the_text_and_the_plot(self):
        words = ("compare", GALE, QUICK, "--methods cmc,guided --vary event.threshold_w=1200,2000 --report out.html")
        self.assertEqual(len(re.findall(r"cmc .* \* ", self.call(*words).stdout)), 1)
        self.assertIn(">projected<", (self.folder / "out.html").read_text())

    def test_devices_have_the_same_digits(self):
        names = [device["name"] for device in self.result("devices")["devices"] if device["name"].startswith("cpu")]
        points = self.result("compare", GALE, QUICK, STORM, "--methods fns --devices", ",".join(names))["points"]
        self.assertEqual([point["device"] for point in points], names)
        for point in points:
            self.assertEqual(digits(point), digits(points[0]))

    def test_the_written_table_splits_as_the_table_does(self):
        self.call("importance", GALE, "--set time.step_h=0.5", STORM, "--nodes 3e6 --csv table.csv")
        words = ("compare", GALE, QUICK, STORM, "--methods fns --seed 2 --importance")
        own, read = (self.result(*words, name)["methods"][0] for name in ("table", "table.csv"))
        self.assertEqual(read["importance"], "table.csv")
        self.assertAlmostEqual(read["levels"][0], own["levels"][0], places=4)
        self.refused("risk", GALE, "--importance table.csv --csv table.csv", naming="will not be overwritten")
        self.refused("compare", GALE, "--vary importance=paper,table.csv --csv table.csv", naming="not be overwritten")

    def test_the_stored_sample_of_an_importance_function_still_serves(self):
        sample = ROOT / "tests" / "formats" / "1" / "importance.csv"
        own, read = (self.result("risk", GALE, QUICK, STORM, "--importance", name) for name in ("paper", sample))
        error = (own["probability"]["std_error"] ** 2 + read["probability"]["std_error"] ** 2) ** 0.5
        self.assertAlmostEqual(own["probability"]["value"], read["probability"]["value"], delta=4 * error)

    def test_stages_survive_a_stop_and_a_checkpoint(self):
        words = ("risk", GALE, QUICK, STORM, "--method fns --successes 50")
        whole = self.result(*words)
        self.result(*words, f"--checkpoint kept --max-steps {whole['path_steps'] // 2}", status=3)
        for _ in range(2):
            self.assertEqual(digits(self.result(*words, "--checkpoint kept")), digits(whole))


if __name__ == "__main__":
    main()
