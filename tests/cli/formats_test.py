"""What users have stored opens in every later version. The files of tests/formats never change."""

import shutil

from program import ROOT, ProgramTest, main

STORED = ROOT / "tests" / "formats" / "1"


class Formats(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(STORED, self.folder, dirs_exist_ok=True)

    def test_a_site_with_its_three_fits(self):
        site = self.result("risk site.toml wind.toml demand.toml solar.toml --paths 100")["scenario"]
        self.assertEqual([len(site["demand"]["profile_w"]), len(site["solar"]["envelope"])], [24, 24])
        self.assertGreater(len(site["wind"]["speed_map_m_s"]), 2)

    def test_a_grid_with_its_placement(self):
        grid = self.result("risk grid.toml placed.toml --paths 100")["scenario"]
        self.assertEqual(sum(grid["battery"]["capacity_mwh"]), 400)

    def test_a_store_with_its_farm(self):
        self.assertEqual(self.result("passage store.toml farm.toml --cells 16")["states"], 2 * 10)

    def test_records(self):
        self.assertEqual(self.result("adequacy records.toml")["unserved_kwh"], 1)

    def test_a_fit_of_years(self):
        result = self.result("adequacy years.toml --method synthetic --paths 100")
        self.assertEqual(result["hours"], 24 * 31)
        self.assertGreater(min(result[key] for key in ("wind_kwh", "solar_kwh", "demand_kwh")), 1000)

    def test_a_checkpoint_gives_its_tally_back(self):
        result = self.result("risk site.toml --paths 1e9 --checkpoint site.ckpt --max-seconds 1e-6", status=3)
        self.assertEqual(result["paths"], 100_000)

    def test_generators_and_prices(self):
        cost = self.result("adequacy priced.toml")["cost"]
        self.assertAlmostEqual(cost["per_year"], (2 * 400 + 0.3 * 500) / 10)

    def test_checkpoints_of_outages_give_their_tallies_back(self):
        for method, paths, hours in (("cmc", 131_072, 0.85493), ("conditioned", 133_120, 0.85072)):
            job = f"adequacy priced.toml --outages {method} --paths 1e9 --checkpoint priced-{method}.ckpt"
            result = self.result(job, "--max-seconds 1e-6", status=3)
            self.assertEqual(result["paths"], paths)
            self.assertAlmostEqual(result["shortfall_hours"]["value"], hours, places=5)

    def resumed(self, job, name, status=0):
        """With no time to work anything out anew."""
        return self.result(job, f"--checkpoint {name}.ckpt --max-seconds 1e-6", status=status)

    def test_a_checkpoint_of_synthetic_years_gives_its_tally_back(self):
        result = self.resumed("adequacy years.toml --method synthetic --paths 1e9", "years", status=3)
        self.assertEqual(result["paths"], 18_176)
        self.assertAlmostEqual(result["shortfall_hours"]["value"], 44.32284, places=5)

    def test_checkpoints_of_credit_design_and_compare_give_their_results_back(self):
        credit = self.resumed("credit years.toml --of battery --method synthetic --paths 2000", "credit")
        self.assertAlmostEqual(credit["credit_kw"]["value"], 25.032, places=3)
        search = "--choose battery.capacity_kwh=0:5000 --metric unserved_fraction --target 0.01 --paths 512"
        design = self.resumed(f"design years.toml years-prices.toml --method synthetic {search}", "design")
        self.assertEqual((design["set"], design["plants_tried"]), ({"battery.capacity_kwh": 1250}, 142))
        job = "compare site.toml --methods fns,guided --rel-error 0.3 --repeats 2 --vary successes=20,30"
        fns = self.resumed(job, "compare")["points"][1]["methods"][0]
        self.assertAlmostEqual(fns["repeats"]["mean"]["value"], 0.05788, places=5)

    def test_a_plant_that_design_wrote(self):
        result = self.result("adequacy designed.toml --method synthetic --paths 100", status=(0, 3))
        self.assertAlmostEqual(result["cost"]["per_year"], 1250 * 400 / 10)

    def test_resampling_keeps_finished_sums_but_never_adds_to_those_of_another_reading(self):
        job = "adequacy resampled.toml --method resample --block-days 1 --paths 9000"
        stored_hours = 83  # as version 0.1 read the register
        self.assertEqual(
            self.result(job, "--checkpoint resampled-whole.ckpt")["shortfall_hours"]["value"], stored_hours
        )
        fresh = self.result(job)["shortfall_hours"]
        self.assertNotEqual(fresh["value"], stored_hours)
        self.assertEqual(self.result(job, "--checkpoint resampled-part.ckpt")["shortfall_hours"], fresh)


if __name__ == "__main__":
    main()
