"""The tutorial's three files give the same fits, and so the size that docs_test.py checks, however they are packed."""

import re

from packed_test import write_workbook, write_zip
from pages import PUBLIC, examples_in
from program import ROOT, SHARED, ProgramTest, main


class Tutorial(ProgramTest):
    def fitted(self, pack):
        for name in ("wind.txt", "meter.csv", "sun.csv"):
            pack(PUBLIC[name], self.folder / name)
        fits = [each.words for each in examples_in(ROOT / "docs" / "tutorial.md") if each.words[0] == "fit"]
        self.assertEqual([words[1] for words in fits], ["wind", "demand", "solar"])
        for words in fits:
            self.call(*words)
        return [re.sub(r"#.*\n", "", (self.folder / f"{words[1]}.toml").read_text()) for words in fits]

    def test_archives_and_workbooks_give_the_fits_of_the_plain_files(self):
        plain = self.fitted(lambda source, target: target.write_bytes(source.read_bytes()))
        self.assertEqual(self.fitted(write_zip), plain)
        self.assertEqual(self.fitted(write_workbook), plain)


if __name__ == "__main__":
    main(needs=SHARED / "data")
