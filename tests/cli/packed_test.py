"""Archives and workbooks as other programs write them, and those that are made to exhaust memory."""

import csv
import datetime
import gzip
import re
import subprocess
import zipfile

from program import ROOT, SKIPPED, ProgramTest, command, digits, main, strict_json

try:
    import xlsxwriter
except ImportError:
    print("skipped: this Python has no XlsxWriter")
    raise SystemExit(SKIPPED) from None

VILLAGE = ROOT / "configs" / "village.toml"
RECORDS = ROOT / "configs" / "village.csv"
SIZE = "--find battery.capacity_kwh --between 0,5000 --metric unserved_fraction --target 0.01"


def write_zip(source, target):
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "What this is\n")
        archive.write(source, f"data/{source.name}")


def write_gzip(source, target):
    target.write_bytes(gzip.compress(source.read_bytes()))


def write_workbook(source, target):
    """As a spreadsheet saves the text once it has opened it: with numbers, and dates as days."""
    with xlsxwriter.Workbook(target, {"strings_to_numbers": True, "default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        sheet = book.add_worksheet()
        for row, line in enumerate(source.read_text().splitlines()):
            for column, cell in enumerate(next(csv.reader([line], delimiter="\t" if "\t" in line else ","), [])):
                is_date = re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?", cell)
                sheet.write(row, column, datetime.datetime.fromisoformat(cell) if is_date else cell)


class Packed(ProgramTest):
    def test_a_battery_has_the_same_size_from_each(self):
        def sized(*words):
            return digits(
                {key: value for key, value in self.result("size", VILLAGE, SIZE, *words).items() if key != "scenario"}
            )

        for write in (write_zip, write_gzip, write_workbook):
            write(RECORDS, self.folder / "packed")
            self.assertEqual(sized("--set records.file=packed"), sized())

    def test_they_may_come_through_a_pipe(self):
        write_workbook(RECORDS, self.folder / "book")
        packed = gzip.compress((self.folder / "book").read_bytes())
        done = subprocess.run(command("inspect /dev/stdin --json"), input=packed, capture_output=True, check=True)
        self.assertEqual(strict_json(done.stdout)["series"], self.result("inspect", RECORDS)["series"])

    def refuses(self, name, naming):
        """Within 400 MB of addresses, of which the libraries take a part."""
        complaint = self.call("inspect", name, status=2, under=("prlimit", "--as=400000000")).stderr
        self.assertIn(f"{name}: ", complaint)
        self.assertIn(naming, complaint)

    def test_a_gzip_bomb_is_refused(self):
        rows = gzip.compress(b"2020-01-01 00:00,1\n" * 500_000)
        (self.folder / "bomb.gz").write_bytes(gzip.compress(b"time,kW\n") + rows * 600)  # 5.7 GB
        self.refuses("bomb.gz", "unpacks to more than the limit of 1024 MB")
        (self.folder / "small.gz").write_bytes(gzip.compress(b"time,kW\n") + rows * 6)
        self.refuses("small.gz", "unpacks to more than the limit of 32 MB")

    def replace_sheet(self, name, pieces):
        write_workbook(RECORDS, self.folder / "book")
        with (
            zipfile.ZipFile(self.folder / "book") as book,
            zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as bomb,
        ):
            for part in book.namelist():
                with bomb.open(part, "w") as out:
                    for piece in pieces if part.endswith("sheet1.xml") else [book.read(part)]:
                        out.write(piece)

    def test_a_workbook_bomb_is_refused(self):
        start = b"<worksheet><sheetData>"
        self.replace_sheet("large.xlsx", [start, *[b" " * (1 << 20)] * 100])
        self.refuses("large.xlsx", "unpacks to more than the limit")
        self.replace_sheet("wide.xlsx", [start, b'<row><c><v>1</v></c><c r="NTO1"><v>1</v></c></row>' * 100_000])
        self.refuses("wide.xlsx", "")
        self.replace_sheet("tag.xlsx", [start, b'<row r="', b"1" * (8 << 20), b'"/>'])
        self.refuses("tag.xlsx", "a tag is longer than the limit")

    def test_a_zip_that_understates_its_size_is_refused(self):
        with zipfile.ZipFile(self.folder / "liar.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("a.csv", "time,kW\n" + "2020-01-01 00:00,1\n" * 3_000_000)
            archive.getinfo("a.csv").file_size = 1000
        self.refuses("liar.zip", "damaged")


if __name__ == "__main__":
    main()
