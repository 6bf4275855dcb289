"""Each parallel loop gives the digits of one thread. CI runs this under ThreadSanitizer too."""

from farm_test import scada
from program import GALE, HOUSEHOLD, ROOT, ProgramTest, digits, main

CONFIGS = ROOT / "configs"
SHORT_DAY = (HOUSEHOLD, "--set time.horizon_h=4 --set wind.initial_m_s=[6,5]")
MINUTES = (HOUSEHOLD, "--set time.horizon_h=0.2 --set wind.initial_m_s=[6,5] --set battery.initial_fraction=0.99")
BREEZE = (GALE, "--set event.threshold_w=1200 --set time.step_h=0.5")
RING = (CONFIGS / "ring.toml", "--set time.horizon_h=0.4 --set network.limit_mw=20 --set battery.capacity_mwh=2")
VILLAGE = CONFIGS / "village.toml"
PLACEMENT = "--set placement.total_mwh=8 --set placement.block_mwh=2 --set placement.max_iterations=3"
JOBS = (
    ("risk", *SHORT_DAY, "--paths 5000"),
    ("risk", *MINUTES, "--method guided --replicas 30"),
    ("risk", *BREEZE, "--method fns --replicas 30"),
    ("risk", *RING, "--method guided --replicas 30"),
    ("averages", *SHORT_DAY, "--paths 1000"),
    ("simulate", *BREEZE, "--paths 4 --given-event"),
    ("sweep", *SHORT_DAY, "--vary battery.power_w=10:200:10 --paths 256"),
    ("place", *RING, PLACEMENT, "--rel-error 0.3"),
    ("passage", CONFIGS / "store3.toml", "--scheme lst"),
    ("passage", CONFIGS / "store3.toml", "--scheme mc --paths 20000"),
    ("passage", CONFIGS / "store1000.toml", "--scheme upwind-rk4 --cells 32 --at 0.005"),
    ("adequacy", VILLAGE, "--method resample --paths 128"),
    ("adequacy", VILLAGE, "--method synthetic --set records.months=[9,10,11] --paths 256"),
    ("adequacy", CONFIGS / "island.toml", "--outages cmc --paths 128"),
    ("adequacy", CONFIGS / "island.toml", "--outages conditioned --paths 2048"),
    (
        "design",
        VILLAGE,
        "--choose panels.peak_kw=0:900 --target 0.05 --set costs.discount_rate=0"
        " --set costs.panels={per_kw=1,life_years=1}",
    ),
    ("sweep", VILLAGE, "--vary battery.capacity_kwh=1:100:1"),
    ("fit farm scada.csv --rated-kw 2000 --levels 3 --hidden 2 --starts 4",),
)


class Threads(ProgramTest):
    def test_two_threads_give_the_digits_of_one(self):
        rows = "".join(f"{time},{','.join(powers)}\n" for time, powers in scada())
        (self.folder / "scada.csv").write_text("time,A power (kW),B power (kW),C power (kW)\n" + rows)
        for job in JOBS:
            with self.subTest(job):
                device = "" if job[0].startswith("fit") else "--device cpu"
                one, two = (digits(self.result(*job, device, f"--threads {threads}")) for threads in (1, 2))
                self.assertEqual(one, two)


if __name__ == "__main__":
    main()
