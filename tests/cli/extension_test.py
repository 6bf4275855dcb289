"""The model of docs/models.md, in a program that tests/extension/add has given it to."""

from statistics import NormalDist

from program import ROOT, ProgramTest, main

STEP = NormalDist(50, 10 * 2**0.5)


class Cable(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "cable.toml").write_text((ROOT / "tests" / "extension" / "cable.toml").read_text())

    def test_every_method_gives_the_closed_form(self):
        for method in ("auto", "cmc", "fns", "fixed-effort", "fixed-splitting", "guided"):
            found = self.result("risk cable.toml --method", method)["probability"]
            self.assertAlmostEqual(found["value"], 1 - STEP.cdf(90) ** 10, delta=4 * found["std_error"], msg=method)

    def test_its_keys_are_read_checked_and_written(self):
        result = self.result("risk cable.toml --set conductor.std_c=9 --paths 10 --report cable.html")
        expected = {"mean_c": 50, "std_c": 9, "reversion_per_h": 1, "limit_c": 90}
        self.assertEqual((result["scenario"]["model"], result["scenario"]["conductor"]), ("cable", expected))
        self.refused("risk cable.toml --set conductor.limit=1", naming="limit_c")
        self.refused("risk cable.toml --set conductor.reversion_per_h=2", naming="cable.toml:6: time.step_h")
        self.refused("simulate cable.toml", naming="model")

    def test_the_studies_take_it(self):
        found = self.result("size cable.toml --find conductor.limit_c --between 60,105 --target 0.01")
        self.assertAlmostEqual(found["value"], STEP.inv_cdf(0.99**0.1), delta=1)
        self.assertIn("an overheated cable", self.call("sweep cable.toml --vary conductor.limit_c=70,80").stdout)
        self.assertIn("fns", self.call("compare cable.toml").stdout)


if __name__ == "__main__":
    main()
