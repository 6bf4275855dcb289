"""risk, compare and devices, as a script or a person at a terminal meets them."""

import csv
import json
import os
import pty
import signal
import subprocess

from program import GALE, HOUSEHOLD, ProgramTest, command, main, strict_json

QUICK = "--set time.step_h=0.5 --set event.threshold_w=1300"


def as_toml(scenario):
    lines = [f"model = {json.dumps(scenario.pop('model'))}"]
    for name, table in scenario.items():
        lines += [f"[{name}]", *(f"{key} = {json.dumps(value)}" for key, value in table.items())]
    return "\n".join(lines)


class Engine(ProgramTest):
    def test_the_json_of_a_result_is_enough_to_repeat_it(self):
        first = self.result("risk", HOUSEHOLD.with_name("offgrid.toml"), "--paths 2e3 --seed 9")
        self.assertEqual((first["format"], first["command"], first["path_steps"]), (1, "risk", 2000 * 2400))
        (self.folder / "again.toml").write_text(as_toml(first["scenario"]))
        again = self.result(f"risk again.toml --paths {first['request']['paths']} --seed {first['seed']}")
        self.assertEqual(again["probability"], first["probability"])

    def test_csv_holds_the_numbers_of_the_json(self):
        result = self.result("compare", GALE, QUICK, "--methods fns,cmc --csv out.csv")
        with (self.folder / "out.csv").open() as file:
            rows = [(row["method"], float(row["probability"])) for row in csv.DictReader(file)]
        self.assertEqual(rows, [(each["method"], each["probability"]["value"]) for each in result["methods"]])

    def test_a_budget_that_runs_out_prints_the_result_and_exits_3(self):
        for budget in ("--max-steps 1e6", "--max-seconds 0.2"):
            result = self.result("risk", HOUSEHOLD, "--method cmc", budget, status=3)
            self.assertEqual((result["converged"], result["status"]), (False, "out-of-budget"))
            self.assertGreater(result["probability"]["high"], 7e-5)

    def test_progress_shows_on_a_terminal_and_ctrl_c_prints_the_result_so_far(self):
        ours, theirs = pty.openpty()
        words = command("risk", HOUSEHOLD, "--method cmc --paths 1e12 --max-steps 1e18 --max-seconds 60 --json")
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=theirs, text=True) as process:
            os.close(theirs)
            self.assertIn(b"left", os.read(ours, 200))
            process.send_signal(signal.SIGINT)
            result = strict_json(process.stdout.read())
        os.close(ours)
        self.assertEqual((process.returncode, result["status"]), (130, "interrupted"))
        self.assertGreater(result["paths"], 0)

    def test_bad_usage_exits_2_and_names_the_cause(self):
        for flags, naming in [
            ("--set battery.capacty_wh=1", "did you mean capacity_wh"),
            ("--set battery", "table.key=value"),
            ("--set time.step_h=2", "step_h"),
            ("--method fsn", "--method"),
            ("--paths -5", "--paths"),
            ("--paths 100 --rel-error 0.1", "--rel-error"),
            ("--rel-error nan", "--rel-error"),
            ("--device cuda:99", "cuda:99"),
            ("--methods cmc", "--methods"),
            ("--csv absent/out.csv", "absent/out.csv"),
            ("absent.toml", "absent.toml"),
        ]:
            with self.subTest(flags):
                self.refused("risk", HOUSEHOLD, flags, naming=naming)
        self.refused(naming="risk")

    def test_an_input_is_never_overwritten(self):
        (self.folder / "mine.toml").write_text(GALE.read_text())
        self.refused("risk mine.toml --csv ./mine.toml", naming="is an input")

    def test_every_listed_device_runs_and_gives_the_same_bits(self):
        devices = self.result("devices --check")["devices"]
        self.assertTrue(all(device["same_bits"] for device in devices))
        for device in devices:
            result = self.result("risk", GALE, QUICK, "--paths 10 --device", device["name"])
            self.assertEqual(result["device"], device["name"])


if __name__ == "__main__":
    main()
