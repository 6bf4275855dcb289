"""A job that is stopped and resumed ends in the digits of an unbroken run."""

import random
import resource
import signal
import subprocess
import time

from program import GALE, HOUSEHOLD, ROOT, ProgramTest, command, digits, main, strict_json

CONFIGS = ROOT / "configs"
SHORT_RING = (CONFIGS / "ring.toml", "--set time.horizon_h=2 --set battery.capacity_mwh=10")
KEEP = "--checkpoint job.ckpt"


class Checkpoints(ProgramTest):
    def start(self, *words, **more):
        return subprocess.Popen(
            command(*words), cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **more
        )

    def test_twenty_kills_change_no_digit(self):
        words = ("sweep", GALE, "--vary event.threshold_w=1000:2000:100 --threads 1")
        whole = self.result(*words)
        draw = random.Random(1)
        for _ in range(20):
            with self.start(*words, KEEP) as job:
                time.sleep(draw.uniform(0, 0.8))
                job.kill()
        self.assertEqual(digits(self.result(*words, KEEP)), digits(whole))
        self.assertEqual([file.name for file in self.folder.iterdir()], ["job.ckpt"])

    def test_every_kind_of_job_resumes_where_its_budget_ended(self):
        placing = "--set placement.total_mwh=40 --set placement.block_mwh=5 --set placement.max_iterations=30"
        for words in (
            ("risk", HOUSEHOLD, "--paths 20000"),
            ("risk", *SHORT_RING, "--method fixed-effort --replicas 200"),
            ("compare", GALE, "--methods fns,guided --set event.threshold_w=1200"),
            ("averages", HOUSEHOLD, "--paths 20000"),
            ("size", GALE, "--find event.threshold_w --between 400,1000 --target 0.1"),
            ("place", *SHORT_RING, placing, "--set injections.std_mw=[1,20,1,1]"),
            ("passage", CONFIGS / "store100.toml", "--scheme limited-rk3 --cells 48"),
            ("passage", CONFIGS / "store3.toml", "--scheme upwind-bdf2 --cells 1000"),
            ("passage", CONFIGS / "store3.toml", "--paths 1000000"),
            ("adequacy", CONFIGS / "village.toml", "--method resample --paths 50000"),
            ("adequacy", CONFIGS / "village.toml", "--method synthetic --set records.months=[9,10,11] --paths 40000"),
            ("adequacy", CONFIGS / "island.toml", "--outages cmc --paths 40000"),
            ("adequacy", CONFIGS / "island.toml", "--outages conditioned --rel-error 0.004"),
            ("credit", CONFIGS / "island.toml", "--of battery --rel-error 0.007"),
            (
                "design",
                CONFIGS / "clinic.toml",
                "--method synthetic --paths 128 --choose panels.peak_kw=5:40 --target 1e-4",
            ),
        ):
            with self.subTest(words[0]):
                (self.folder / "job.ckpt").unlink(missing_ok=True)
                whole = self.result(*words)
                for share in (0.3, 0.3):
                    with self.start(*words, KEEP, f"--max-seconds {share * whole['seconds']}") as job:
                        job.communicate()
                    self.assertIn(job.returncode, (0, 3))
                self.assertEqual(digits(self.result(*words, KEEP, "--threads 1")), digits(whole))
                self.assertIn("tally", (self.folder / "job.ckpt").read_text())
                self.assertEqual(digits(self.result(*words, KEEP)), digits(whole))

    def test_sigterm_saves_and_another_device_goes_on(self):
        words = ("risk", HOUSEHOLD, "--paths 1e12 --max-steps 1e17 --json", KEEP)
        with self.start(*words) as job:
            while job.poll() is None and not (self.folder / "job.ckpt").exists():
                time.sleep(0.05)
            job.send_signal(signal.SIGTERM)
            stopped = strict_json(job.communicate()[0])
        self.assertEqual(job.returncode, 130)
        resumed = strict_json(self.call(*words, "--device cpu:scalar --max-seconds 1e-6", status=3).stdout)
        self.assertEqual([resumed["paths"], resumed["probability"]], [stopped["paths"], stopped["probability"]])

    def test_a_foreign_or_damaged_file_is_refused_and_left_alone(self):
        words, file = ("risk", GALE, "--paths 1000", KEEP), self.folder / "job.ckpt"
        self.call(*words)
        good = file.read_bytes()
        self.refused(
            *words, "--set event.threshold_w=7", naming="job.ckpt: belongs to another scenario: event.threshold_w"
        )
        self.refused(*words, "--seed 2", naming="belongs to another command")
        self.assertEqual(file.read_bytes(), good)
        for bad in (b"", good[:30], good[:-20], good.replace(b"1000", b"1001"), good.replace(b"format 1", b"format 2")):
            file.write_bytes(bad)
            self.refused(*words, naming="damaged")
            self.assertEqual(file.read_bytes(), bad)

    def test_the_files_that_a_job_reads_count_by_their_content_and_no_others_do(self):
        records = (ROOT / "configs" / "village.csv").read_text()
        (self.folder / "records").write_text(records)
        words = ("backtest", GALE, "--wind records --paths 1000", KEEP)
        self.call(*words)
        (self.folder / "0.05").write_text("a file that a flag's value happens to name")
        rough = ("risk", GALE, "--rel-error 0.05 --checkpoint other.ckpt")
        self.call(*rough)
        (self.folder / "0.05").unlink()
        self.call(*rough)
        (self.folder / "records").write_text(records[: records.rindex("\n", 0, -1) + 1])
        self.refused(*words, naming="belongs to another command: files")

    def test_so_do_the_files_among_the_values_of_a_sweep_which_are_never_overwritten(self):
        records = (CONFIGS / "village.csv").read_text()
        for name in ("a.csv", "b.csv"):
            (self.folder / name).write_text(records)
        words = ("sweep", CONFIGS / "village.toml", "--vary records.file=a.csv,b.csv")
        self.refused(*words, "--csv b.csv", naming="b.csv: is an input")
        self.call(*words, KEEP)
        (self.folder / "b.csv").write_text(records[: records.rindex("\n", 0, -1) + 1])
        self.refused(*words, KEEP, naming="belongs to another command: files")

    def test_a_full_disk_keeps_the_previous_file_and_prints_the_result(self):
        words = ("risk", GALE, "--method fns --replicas 100 --set event.threshold_w=1200 --json", KEEP)
        self.call(*words, "--max-steps 1000", status=3)
        before = (self.folder / "job.ckpt").read_bytes()
        with self.start(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))) as job:
            output, errors = job.communicate()
        self.assertEqual([job.returncode, strict_json(output)["converged"]], [1, True])
        self.assertIn("job.ckpt: cannot be written", errors)
        self.assertEqual((self.folder / "job.ckpt").read_bytes(), before)


if __name__ == "__main__":
    main()
