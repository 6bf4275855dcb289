"""Public files, unedited, against the counts and means that were computed for them independently."""

from program import HOUSEHOLD, SHARED, ProgramTest, main

DATA = SHARED / "data"

# file, flags, values present, their mean, and the step in hours
SERIES = [
    ("wind/knmi_240_schiphol_2011-2017_tab.txt", "--as wind", 54000, 4.93013, 1),
    ("wind/knmi_240_schiphol_2011-2017_tab.txt", "--column FF --from 2013-01-01 --to 2013-12-31", 8760, 4.98288, 1),
    ("wind/knmi_260_debilt_2000_uurgeg.txt", "", 8784, 3.78586, 1),
    ("wind/knmi_209_ijmond_2017_old_header.txt", "", 120, 9.58333, 1),
    ("weather/pvgis_tmy_45N_8E.epw", "--as wind", 8760, 1.21006, 1),
    ("weather/pvgis_tmy_45N_8E.epw", "--as solar", 8760, 163.911, 1),
    ("weather/tmy3_703165_sand_point.csv", "--as wind", 8760, 5.072, 1),
    ("weather/tmy3_703165_sand_point.csv", "--as solar", 8760, 94.6624, 1),
    ("weather/nsrdb_psm3_2017.csv", "--as wind", 17520, 2.64525, 0.5),
    ("weather/nsrdb_psm3_2017.csv", "--as solar", 17520, 199.641, 0.5),
    ("weather/pvgis_hourly_lyon_2018-2020.csv", "--as wind", 26304, 2.46228, 1),
    ("weather/pvgis_hourly_lyon_2018-2020.csv", "--as solar", 26304, 150.826, 1),
    ("weather/pvgis_hourly_lyon_2018-2020.csv", "--as solar --column G(i)", 26304, 194.439, 1),
    ("weather/windtoolkit_texas_2012_80m_100m.srw", "--as wind", 8760, 8.2304, 1),
    ("weather/windtoolkit_texas_2012_80m_100m.srw", "--as wind --column speed_100m", 8760, 8.64851, 1),
    ("weather/nasa_power_malta_2025-2026.csv", "--as wind", 12312, 5.53388, 1),
    ("weather/nasa_power_malta_2025-2026.csv", "--as solar", 8760, 216.236, 1),
    ("weather/open_meteo_berlin_2020_head.csv", "", 8784, 3.831, 1),
    ("demand/ausgrid_customer12_2011-2012.csv", "--as demand --column GC --unit kW", 17568, 676.044, 0.5),
    ("demand/ausgrid_customer12_2011-2012.csv", "--as solar --column GG --unit kW", 17568, 147.587, 0.5),
    ("demand/uci_household_power_26days.txt", "--as demand --unit kW", 37283, 1712.06, 1 / 60),
    ("demand/dsmr_reader_hourly_2024.csv", "--as demand --column 2+3 --unit kWh", 8754, 427.591, 1),
    ("system/ouessant_2016.csv", "--as demand --unit kW", 8760, 773399, 1),
    ("system/ouessant_2016.csv", "--as solar --column Ppv1k --unit W", 8760, 118.256, 1),
    ("system/ouessant_2016.csv", "--as wind --unit m/s", 8760, 7.58096, 1),
    ("system/rts_gmlc_day_ahead_load.csv", "--as demand --column 1+2+3 --unit MW", 8784, 4286.86e6, 1),
    ("system/rts_gmlc_day_ahead_wind.csv", "--as demand --column * --unit MW", 8784, 813.910e6, 1),
    ("system/rts_gmlc_day_ahead_pv.csv", "--as solar --column * --unit MW", 8784, 427.097e6, 1),
    ("system/opsd_germany_2019.csv", "--as demand --column 3 --unit MW", 8760, 55990.3e6, 1),
    ("system/opsd_germany_2019.csv", "--as solar --column 4 --unit MW --time-column 2", 8760, 4784.79e6, 1),
    ("turbine/BergeyExcel10_8.9kW_7.csv", "", 41, 6920.73, None),
    ("turbine/NPS100C-24_95kW_24.4.csv", "--as turbine", 25, 63944, None),
    ("turbine/EWT_DW61_1MW_60.9.csv", "--as turbine", 23, 746174, None),
    ("turbine/DOE_GE_1.5MW_77.csv", "--as turbine", 42, 976640, None),
]


class PublicData(ProgramTest):
    def test_every_file_gives_its_check_values(self):
        for file, flags, present, mean, step_h in SERIES:
            with self.subTest(file=file, flags=flags):
                series = self.result("inspect", DATA / file, flags)["series"]
                self.assertEqual((series["present"], series.get("step_h")), (present, step_h))
                self.assertAlmostEqual(series["mean"] / mean, 1, delta=2e-5)

    def test_schiphol_gives_the_papers_wind(self):
        fit = self.result("fit wind", DATA / SERIES[0][0], "--from 2013-01-01 --to 2013-12-31 --output wind.toml")
        for ours, published in zip(fit["mean_m_s"] + fit["std_m_s"], [0.59, 0.56, 4.04, 3.85], strict=True):
            self.assertAlmostEqual(ours, published, delta=0.01)
        self.assertTrue(self.result("risk", HOUSEHOLD, "wind.toml")["converged"])


if __name__ == "__main__":
    main(needs=DATA)
