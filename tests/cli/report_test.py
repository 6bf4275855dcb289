"""Every command writes a page that stands alone, and in which users' names stay text."""

import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from program import GALE, ROOT, ProgramTest, main

CONFIGS = ROOT / "configs"
VILLAGE = CONFIGS / "village.toml"
RECORDS = CONFIGS / "village.csv"
SHORT_RING = (CONFIGS / "ring.toml", "--set time.horizon_h=2 --set battery.capacity_mwh=10")
CLINIC = "--method synthetic --paths 64 --choose panels.peak_kw=5:40:5 --target 0.001,0.01"


class Reports(ProgramTest):
    def report(self, *words, status=0):
        self.call(*words, "--report page.html", status=status)
        page = (self.folder / "page.html").read_text()
        for absent in ("<script", "http", "src=", "NaN", "inf,"):
            self.assertNotIn(absent, page)
        self.assertNotRegex(page, r"(?<!mainte)nan")
        pictures = [ElementTree.fromstring(f"<svg{part.split('</svg>')[0]}</svg>") for part in page.split("<svg")[1:]]
        return page, [" ".join(picture.itertext()) for picture in pictures]

    def test_each_kind_has_its_plot(self):
        self.call("fit wind", RECORDS, "--output wind.toml")
        placing = "--set placement.total_mwh=40 --set placement.block_mwh=5 --set placement.max_iterations=5"
        for words, expected in (
            (("risk", GALE), "bad day 1"),
            (("risk", GALE, "--set event.threshold_w=1e9"), "ordinary days"),
            (("risk", *SHORT_RING), "10 MWh"),
            (("compare", *SHORT_RING), "Standard error"),
            (("averages", GALE), "mean spill"),
            (("simulate", *SHORT_RING), "Flow, MW"),
            (("sweep", GALE, "--vary event.threshold_w=500,800,1e9 --vary time.horizon_h=12,24"), "Over both keys"),
            (("sweep", VILLAGE, "--vary battery.reserve_release=hold,dump"), "dump"),
            (("size", VILLAGE, "--find battery.capacity_kwh --between 0,9000 --target 0.01"), "Battery capacity, kWh"),
            (("place", *SHORT_RING, placing), "accepted moves"),
            (("passage", CONFIGS / "store2.toml"), "Starting charge, Wh"),
            (("adequacy", VILLAGE), "shortfall"),
            (("adequacy", VILLAGE, "--method chain --classes 1"), "Beside the replay"),
            (("fit demand", RECORDS), "daily profile"),
            (("fit solar", RECORDS), "How often each value comes"),
            (("fit years", VILLAGE, "--set records.months=[9,10,11]"), "Wind: how often each value comes"),
            (("credit", CONFIGS / "island.toml", "--of panels --rel-error 0.1"), "rating"),
            (("design", CONFIGS / "clinic.toml", CLINIC), "The price of reliability"),
            (("backtest", CONFIGS / "calm.toml", "wind.toml --wind", RECORDS), "modelled"),
            (("inspect", CONFIGS / "ieee14.m"), "slack"),
        ):
            with self.subTest(words[0]):
                page, pictures = self.report(*words)
                self.assertIn(expected, " ".join(pictures))
                self.assertIn(f"windtail {words[0]} ", page)
                self.assertIn("<table>", page)
                parts = ("?</h1>", "class='answer'", "<svg", "What was assumed", "How far to trust it", "Details")
                self.assertEqual(sorted(parts, key=page.index), list(parts))

    def test_a_backtest_opens_with_how_well_the_model_agrees(self):
        self.call("fit wind", RECORDS, "--output wind.toml")
        words = ("backtest", CONFIGS / "calm.toml", "wind.toml --wind", RECORDS)
        self.assertIn("class='answer'>Yes, ", self.report(*words)[0])
        self.assertIn(
            "class='answer'>No: it is too hopeful", self.report(*words, "--set wind.mean_m_s=[7,0]", status=(0, 3))[0]
        )

    def test_the_scenario_on_the_page_gives_the_result_again(self):
        words = (*SHORT_RING, "--set network.limit_mw={1-2=30}")
        page = self.report("risk", *words)[0]
        scenario = ElementTree.fromstring(page[page.rindex("<pre") : page.rindex("</pre>") + 6]).text
        (self.folder / "again.toml").write_text(scenario)
        self.assertEqual(self.result("risk again.toml")["probability"], self.result("risk", *words)["probability"])

    def odd_names(self):
        rows = RECORDS.read_text().splitlines()[2:]
        (self.folder / "odd.csv").write_text("\n".join(["time,<b>,=1+1,sun", *rows]))
        (self.folder / "odd.toml").write_text(
            'model = "records"\n[demand]\nfile = "odd.csv"\ncolumn = "<b>"\nunit = "kW"\n'
        )

    def test_names_stay_text(self):
        self.odd_names()
        for words in (
            "inspect odd.csv --as demand --column <b> --unit kW",
            "sweep odd.toml --vary demand.column=<b>,=1+1 --csv out.csv",
        ):
            page, pictures = self.report(words)
            self.assertNotIn("<b>", page)
            self.assertIn("<b>", pictures[0])
        self.assertIn("\n'=1+1,", (self.folder / "out.csv").read_text().replace('"', ""))

    @unittest.skipUnless(shutil.which("chromium"), "there is no chromium")
    def test_a_browser_finds_the_pictures_and_no_markup_in_a_name(self):
        self.odd_names()
        pictures = self.report("adequacy odd.toml")[1]
        flags = [
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            f"--user-data-dir={self.folder / 'profile'}",
        ]
        page = subprocess.run(
            ["chromium", *flags, "--dump-dom", (self.folder / "page.html").as_uri()],
            capture_output=True,
            text=True,
            timeout=300,
            check=True,
        ).stdout
        self.assertEqual([page.count("</svg>"), page.count("<b>")], [len(pictures), 0])
        self.assertIn("column &lt;b&gt; of", page)


if __name__ == "__main__":
    main()
