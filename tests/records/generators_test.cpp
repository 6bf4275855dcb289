// Tables of generators, as people write them.
#include "windtail/generators.hpp"

#include <gmock/gmock.h>

#include "support/sites.hpp"

namespace windtail::test {
namespace {

GeneratorFile generators_in(const std::string& text, const ReadOptions& options = {}) {
  const Scratch scratch;
  return read_generators(scratch.write("units.csv", text), options);
}

TEST(GeneratorFile, IsReadInEachUsualSpelling) {
  for (const char* text :
       {"name,capacity_mw,count,mttr_h,forced_outage_rate\nGT,1.5,2,48,0.025\n",
        "Unit;Capacity (kW);Number of units;MTTR [days];FOR (%)\r\nGT;1500;2;2;2,5\r\n",
        "\xEF\xBB\xBFGenerator\tPMax MW\tQty\tMean time to repair (h)\tEFORd\nGT\t1.5\t2\t48\t2.5%\n",
        "# a fleet\nName,Rating kW,Units,MTTR,forced_outage_percent,Fuel\n\"GT\",1500,2,48,2.5,gas\n\n"}) {
    SCOPED_TRACE(text);
    const std::vector<Generator> units = generators_in(text).units;
    ASSERT_EQ(units.size(), 1);
    EXPECT_EQ(units[0].name, "GT");
    EXPECT_EQ(units[0].capacity_w, 1.5e6);
    EXPECT_EQ(units[0].count, 2);
    EXPECT_EQ(units[0].mttr_h, 48);
    EXPECT_EQ(units[0].mttf_h, std::nullopt);
    EXPECT_EQ(units[0].forced_outage_rate, 0.025);
  }
}

std::string two_kinds(const std::string& heading, int first, int second) {
  return "name,capacity_mw,mttf_h,mttr_h," + heading + "\na,5,100,10," + std::to_string(first) +
         "\nb,5,100,10," + std::to_string(second) + "\n";
}

TEST(GeneratorFile, FindsItsCountsUnderEachUsualHeading) {
  for (const char* heading : {"No. of units", "num_units", "Unit count", "# of generators", "Sets"})
    EXPECT_EQ(generators_in(two_kinds(heading, 4, 2)).units.at(0).count, 4) << heading;
}

TEST(GeneratorFile, NeverTakesLabelsForCountsNorDropsCountsInSilence) {
  for (const char* heading : {"Number", "No.", "Unit no.", "Anzahl"}) {
    const GeneratorFile file = generators_in(two_kinds(heading, 1, 2));
    EXPECT_EQ(file.units.at(1).count, 1) << heading;
    EXPECT_THAT(file.notes, testing::Contains(testing::AllOf(testing::HasSubstr("each row is one unit"),
                                                             testing::HasSubstr(heading))));
  }
  EXPECT_THAT(
      refusal([] { generators_in(two_kinds("No.", 1, 4)); }),
      testing::AllOf(testing::HasSubstr("units.csv:3"), testing::HasSubstr("a count of units or a label")));
}

TEST(GeneratorFile, OfRtsGmlcSaysWhichRowsAreNoFirmPower) {
  const GeneratorFile file = generators_in(
      "GEN UID,Unit Type,MW Inj,PMax MW,FOR,MTTF Hr,MTTR Hr,VOM\n1_CT,CT,8,20,0.1,450,50,NA\n"
      "2_WIND,WIND,0,700,0,0,0,NA\n3_HYDRO,HYDRO,50,50,0.01,1980,20,0\n");
  ASSERT_EQ(file.units.size(), 2);
  EXPECT_EQ(file.units[0].capacity_w, 2e7);
  ASSERT_EQ(file.left_out.size(), 1);
  EXPECT_EQ(file.left_out[0].line, 3);
  EXPECT_THAT(file.left_out[0].reason, testing::HasSubstr("[wind]"));
  EXPECT_THAT(file.notes, testing::Contains(testing::HasSubstr("HYDRO")));
}

TEST(GeneratorFile, AsksForWhatItCannotTell) {
  const std::string bare = "name,capacity,mttf,mttr\na,5,100,10\n";
  EXPECT_THAT(refusal([&] { generators_in(bare); }), testing::HasSubstr("needs a unit"));
  EXPECT_EQ(generators_in(bare, {.unit = "kW"}).units.at(0).capacity_w, 5000);
  EXPECT_THAT(refusal([] { generators_in("name,capacity_kw,mttf_h\na,5,100\n"); }),
              testing::HasSubstr("mttr_h"));
  EXPECT_THAT(refusal([] { generators_in("name,capacity_kw,mttf_h,mttr_h\na,5,100,10\nb,big,100,10\n"); }),
              testing::HasSubstr("units.csv:3"));
}

}  // namespace
}  // namespace windtail::test
