"""Runs the commands of docs/tutorial.md as they stand there."""

import re

from packed_test import write_workbook, write_zip
from program import ROOT, SHARED, ProgramTest, main

DATA = SHARED / "data"
FILES = {
    "configs": ROOT / "configs",
    "wind.txt": DATA / "wind/knmi_240_schiphol_2011-2017_tab.txt",
    "meter.csv": DATA / "demand/ausgrid_customer12_2011-2012.csv",
    "sun.csv": DATA / "weather/pvgis_hourly_lyon_2018-2020.csv",
}
PAGE = (ROOT / "docs" / "tutorial.md").read_text()
SIZE = re.compile(r"^battery.capacity_kwh +([\d.]+)$", re.MULTILINE)


class Tutorial(ProgramTest):
    def follow(self, pack=None):
        """The size that its commands end in, with each file as it is or as `pack` writes it."""
        for name, source in FILES.items():
            (self.folder / name).unlink(missing_ok=True)
            if pack is None or source.is_dir():
                (self.folder / name).symlink_to(source)
            else:
                pack(source, self.folder / name)
        commands = re.findall(r"^    windtail (.*)$", PAGE, re.MULTILINE)
        self.assertEqual(len(commands), 10)
        wanted = [words for words in commands if pack is None or words.startswith(("fit", "size"))]
        return SIZE.search("".join(self.call(words).stdout for words in wanted))[0]

    def fitted(self):
        return [
            re.sub(r"#.*\n", "", (self.folder / f"{kind}.toml").read_text()) for kind in ("wind", "demand", "solar")
        ]

    def test_its_commands_end_in_the_size_that_it_shows_however_the_files_are_packed(self):
        size = self.follow()
        self.assertAlmostEqual(float(size.split()[1]), float(SIZE.search(PAGE)[1]), delta=0.5)
        fits = self.fitted()
        for pack in (write_zip, write_workbook):
            self.assertEqual(self.follow(pack), size)
            self.assertEqual(self.fitted(), fits)


if __name__ == "__main__":
    main(needs=DATA)
