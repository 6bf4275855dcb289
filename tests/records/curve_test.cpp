// Power curves: their jumps, libraries of them, and WAsP's files. All turbines here are made up.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

class Curves : public Reader {
 protected:
  [[nodiscard]] std::vector<Pair> points(const std::string& content, const ReadOptions& options = {}) const {
    return read_curve(scratch.write("curve", content), options).points;
  }
};

TEST_F(Curves, ASpeedGivenTwiceIsTheCutInOrTheCutOut) {
  EXPECT_THAT(points("speed,kW\n0,0\n3,0\n3,5\n12,100\n25,100\n25,0\n30,0\n"),
              ElementsAre(Pair{3, 5e3}, Pair{12, 1e5}, Pair{25, 1e5}));
  EXPECT_THAT(refusal("speed,kW\n3,5\n8,0\n8,50\n12,100\n", kTurbine),
              HasSubstr("in.csv:4: column 1 (speed): this speed already"));
  EXPECT_THAT(refusal("model,speed,kW\nA,3,5\nA,9,50\nB,3,6\nB,9,60\n", kTurbine),
              HasSubstr("--where 'model=VALUE', with one of: A, B"));
}

TEST_F(Curves, ALibraryGivesTheTurbineThatIsNamed) {
  const std::string wide =
      "turbine_type,0,1,2,3,3.5,4,5,6,7\nA-50/800,0,,,1,,2,3,,\nB-80/2000,,,,10,15,20,30,40,40\n";
  EXPECT_THAT(points(wide, {.column = "A-50/800", .unit = "kW"}),
              ElementsAre(Pair{0, 0}, Pair{3, 1e3}, Pair{4, 2e3}, Pair{5, 3e3}));
  EXPECT_EQ(points(wide, {.unit = "W", .where = {"turbine_type=B*"}}).size(), 6);
  EXPECT_THAT(refusal(wide, kTurbine), HasSubstr("choose with --column: A-50/800, B-80/2000"));
  EXPECT_THAT(refusal(wide, kTurbine, {.column = "B-80/200"}), HasSubstr("did you mean B-80/2000?"));
  const std::string listed =
      "Name,kW Rating,Wind Speed Array,Power Curve "
      "Array\nUnits,kW,m/s,kW\nSmall,2,3|6|12,0|0.5|2\nOdd,9,3|6|9,1|2\n";
  EXPECT_THAT(points(listed, {.column = "small"}), ElementsAre(Pair{3, 0}, Pair{6, 500}, Pair{12, 2000}));
  EXPECT_THAT(refusal(listed, kTurbine, {.column = "Odd"}), HasSubstr("in.csv:4"));
}

TEST_F(Curves, WaspsFileGivesItsCurveForStandardAirUpToTheCutOut) {
  const auto table = [](double density, double watts) {
    return fmt::format(
        R"(<PerformanceTable AirDensity="{}"><StartStopStrategy HighSpeedCutOut="20"/><DataTable>)"
        "\n"
        R"(<DataPoint WindSpeed="4.125" PowerOutput="{}"/><DataPoint WindSpeed="12" PowerOutput="9000"/>)"
        R"(<DataPoint WindSpeed="22" PowerOutput="9000"/></DataTable></PerformanceTable>)",
        density, watts);
  };
  const std::string wtg = "<?xml version=\"1.0\"?>\n<WindTurbineGenerator>" + table(1.06, 100) +
                          table(1.225, 120) + "</WindTurbineGenerator>";
  EXPECT_THAT(points(wtg), ElementsAre(Pair{4.125, 120}, Pair{12, 9000}, Pair{20, 9000}));
  EXPECT_EQ(points(wtg, {.where = {"Air density=1.06"}})[0][1], 100);
  EXPECT_THAT(refusal(wtg.substr(0, 300), kTurbine), HasSubstr("in.csv: is damaged"));
}

}  // namespace
}  // namespace windtail::test
