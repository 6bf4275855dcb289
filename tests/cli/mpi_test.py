"""Ranks share a job, and give the digits of one process."""

import shutil
from pathlib import Path

from program import BINARY, GALE, HOUSEHOLD, ROOT, ProgramTest, command, digits, main

SHORT_RING = (ROOT / "configs" / "ring.toml", "--set time.horizon_h=2 --set battery.capacity_mwh=10")
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe"]


def ranks(count):
    return [*MPIRUN, "-n", str(count)]


class Ranks(ProgramTest):
    def test_one_two_and_three_ranks_give_the_same_digits(self):
        placing = "--set placement.total_mwh=40 --set placement.block_mwh=5 --set placement.max_iterations=10"
        for words in (
            ("risk", GALE),
            ("compare", *SHORT_RING),
            ("sweep", GALE, "--vary event.threshold_w=600,1400"),
            ("size", GALE, "--find event.threshold_w --between 400,1000 --target 0.1"),
            ("place", *SHORT_RING, placing),
            ("adequacy", ROOT / "configs" / "village.toml", "--method synthetic --set records.months=[9,10,11]"),
            ("adequacy", ROOT / "configs" / "island.toml", "--outages conditioned --rel-error 0.03"),
            ("adequacy", ROOT / "configs" / "island.toml", "--outages cmc --paths 999"),
            ("credit", ROOT / "configs" / "island.toml", "--of battery --rel-error 0.05"),
            (
                "design",
                ROOT / "configs" / "clinic.toml",
                "--method synthetic --paths 128 --choose panels.peak_kw=5:40:5 --target 1e-4",
            ),
        ):
            alone = self.result(*words)
            for count in (1, 2, 3) if words[0] != "size" else (2,):
                with self.subTest(f"{words[0]} on {count}"):
                    shared = self.result(*words, under=ranks(count))
                    self.assertEqual(digits(shared), digits(alone))
                    self.assertEqual(shared.get("cluster", {"ranks": 1})["ranks"], count)

    def test_a_checkpoint_resumes_on_other_ranks(self):
        words = ("risk", GALE, "--method fns --replicas 300 --set event.threshold_w=1200")
        whole = self.result(*words)
        for count, share in ((2, 0.3), (3, 0.6)):
            self.result(
                *words, f"--checkpoint job --max-steps {int(share * whole['path_steps'])}", under=ranks(count), status=3
            )
        self.assertEqual(digits(self.result(*words, "--checkpoint job")), digits(whole))

    def test_the_clock_of_rank_0_ends_the_job(self):
        for method in ("cmc", "fns", "guided"):
            cut = self.result(
                "risk", HOUSEHOLD, f"--method {method} --rel-error 0.001 --max-seconds 0.4", under=ranks(2), status=3
            )
            self.assertIn("--max-seconds", " ".join(cut["warnings"]))

    def test_a_failing_rank_ends_the_job_with_its_message(self):
        (self.folder / "other.toml").write_text('[event]\nkind = "spill"\nthreshold_w = 5\n')
        for words, naming in (("absent.toml", "rank 1: absent.toml"), ("other.toml", "rank 1 has another scenario")):
            done = self.call("risk", GALE, words, under=[*ranks(1), *command("risk", GALE), ":", "-n", "1"], status=2)
            self.assertIn(naming, done.stderr)
        done = self.call("risk", GALE, "--set time.step_h=0", under=ranks(3), status=2)
        self.assertEqual(done.stderr.count("error:"), 1)

    def test_other_commands_run_on_rank_0_alone(self):
        self.assertEqual(self.call("example gale", under=ranks(2)).stdout, GALE.read_text())

    def test_tasks_of_a_foreign_launcher_work_alone_and_say_so(self):
        words = ("risk", GALE, "--paths 100")
        for variables in ("PMI_SIZE=2 PMI_RANK=1", "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1"):
            done = self.call(*words, under=["env", *variables.split()])
            self.assertRegex(done.stderr, "each of the 2 tasks does the whole job alone.*--mpi=pmix")
            self.assertIn("probability", done.stdout)
        self.assertEqual(self.call(*words, under=["env", "SLURM_NTASKS=2"]).stderr, "")  # a batch script


if __name__ == "__main__":
    main(needs=Path(BINARY).with_name("libwindtail_mpi.so") if shutil.which("mpirun") else Path("mpirun"))
