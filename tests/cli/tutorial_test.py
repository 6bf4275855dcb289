"""Runs the commands of docs/tutorial.md as they stand there."""

import re

from program import ROOT, SHARED, ProgramTest, main

DATA = SHARED / "data"
FILES = {
    "configs": ROOT / "configs",
    "wind.txt": DATA / "wind/knmi_240_schiphol_2011-2017_tab.txt",
    "meter.csv": DATA / "demand/ausgrid_customer12_2011-2012.csv",
    "sun.csv": DATA / "weather/pvgis_hourly_lyon_2018-2020.csv",
}
SIZE = re.compile(r"^battery.capacity_kwh +([\d.]+)$", re.MULTILINE)


class Tutorial(ProgramTest):
    def test_its_commands_end_in_the_size_that_it_shows(self):
        for name, target in FILES.items():
            (self.folder / name).symlink_to(target)
        page = (ROOT / "docs" / "tutorial.md").read_text()
        commands = re.findall(r"^    windtail (.*)$", page, re.MULTILINE)
        self.assertEqual(len(commands), 10)
        output = "".join(self.call(words).stdout for words in commands)
        self.assertAlmostEqual(float(SIZE.search(output)[1]), float(SIZE.search(page)[1]), delta=0.5)


if __name__ == "__main__":
    main(needs=DATA)
