// MATPOWER cases, as they are published and as people change them. These are synthetic.
#include <gmock/gmock.h>

#include "support/sites.hpp"

namespace windtail {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kCase = R"(function mpc = small
% It's a comment, with [ a bracket.
mpc.version = '2';
mpc.baseMVA = 50;
%{
mpc.baseMVA = 1;
%}
mpc.bus = [ % kW
  10 1 3000 0 0 0 1 1 0 10 1 1 1;
  7, 3, 0, 0, 0, 0, 1, 1, 0, 10, 1, 1, 1
  30 1 -1e3 0 0.5 0 1 1 0 10 1 1 1; 40 4 9 0 0 0 1 1 0 10 1 1 1;
];
mpc.gen = [10 2 0 Inf -Inf 1 1 1 0 0; 10 1/2 0 0 0 1 1 1 0 0; 30 99 0 0 0 1 1 0 0 0];
mpc.branch = [
  7 10 0 .4 0 25 0 0 0 0 1;
  10 7 0 0.4 0 0 0 0 ...
    1.1 -2 1;
  10 30 0 0 0 0 0 0 0 0 0;
  7 30 0 0.2 0 0 0 0 0 0 1;
  30 40 0 0.2 0 0 0 0 0 0 1;
];
mpc.bus_name = {'a; b%'; 'it''s ]'};
)";

class Case : public testing::Test {
 protected:
  [[nodiscard]] Network read(const std::string& text) const {
    return read_network(scratch.write("small.m", text));
  }
  [[nodiscard]] std::string refusal(const std::string& text) const {
    return test::refusal([&] { std::ignore = read(text); });
  }
  test::Scratch scratch;
};

TEST_F(Case, LeavesOutWhatIsNotInService) {
  std::string windows = "\xEF\xBB\xBF";
  for (const char c : kCase) windows += c == '\n' ? "\r\n" : std::string{c};
  for (const std::string& text : {kCase, windows}) {
    const Network network = read(text);
    EXPECT_EQ(network.base_mva, 50);
    EXPECT_THAT(network.buses,
                ElementsAre(testing::FieldsAre(10, false, 3000, 0, 2.5), testing::FieldsAre(7, true, 0, 0, 0),
                            testing::FieldsAre(30, false, -1000, 0.5, 0)));
    EXPECT_THAT(network.lines, ElementsAre(testing::FieldsAre(7, 10, 0.4, 1, 0, 25),
                                           testing::FieldsAre(10, 7, 0.4, 1.1, -2, std::nullopt),
                                           testing::FieldsAre(7, 30, 0.2, 1, 0, std::nullopt)));
    EXPECT_THAT(line_names(network), ElementsAre("7-10#1", "10-7#2", "7-30"));
  }
}

TEST_F(Case, AppliesItsConversions) {
  const Network network = read(kCase + R"([PQ, PV, REF, ...
    NONE] = idx_bus;
volts = mpc.bus(1, BASE_KV) * 1e3;
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (volts^2 / (mpc.baseMVA * 1e6));
mpc.bus(:, PD:QD) = mpc.bus(:, [3, 4]) * cos(acos(0.5)) ./ 10^+3;
mpc.branch(1, RATE_A) = -2^2 + 10;
mpc.gencost(:, 1) = anything(at, all);
)");
  EXPECT_DOUBLE_EQ(network.lines[0].reactance_pu, 0.2);
  EXPECT_DOUBLE_EQ(network.buses[0].load_mw, 1.5);
  EXPECT_EQ(network.lines[0].rating_mw, 6);
}

TEST_F(Case, RefusesAStatementThatItCannotApplyAtItsLine) {
  for (const char* statement :
       {"mpc = scale_load(2, mpc);", "if 1, mpc.baseMVA = 1; end", "mpc.bus(9, 3) = 1;",
        "mpc.bus(1, :) = [];", "mpc.bus = mpc.bus';", "mpc.bus = mpc.bus * mpc.bus;",
        "mpc.bus(:, 3) = unknown;", "loadcase('other')"}) {
    EXPECT_THAT(refusal(kCase + statement), HasSubstr("small.m:23: cannot apply this statement"))
        << statement;
  }
}

TEST_F(Case, ASlackWithoutAGeneratorGivesWayToABusOfTypePv) {
  const auto slack_of = [](const Network& network) {
    return std::ranges::find(network.buses, true, &Bus::slack)->number;
  };
  EXPECT_EQ(slack_of(read(kCase)), 7);  // there is no such bus
  EXPECT_EQ(slack_of(read(kCase + "mpc.bus(1, BUS_TYPE) = PV;")), 10);
  EXPECT_EQ(slack_of(read(kCase + "mpc.bus(1, BUS_TYPE) = PV; mpc.gen(2, GEN_BUS) = 7;")), 7);
}

TEST_F(Case, ABusWithNothingInServiceIsLeftOut) {
  const std::string unmarked = kCase + "mpc.bus(4, BUS_TYPE) = PQ; mpc.branch(5, BR_STATUS) = 0;";
  EXPECT_EQ(read(unmarked).buses.size(), 4);  // its load must not vanish
  EXPECT_EQ(read(unmarked + "mpc.bus(4, PD) = 0;").buses.size(), 3);
}

TEST_F(Case, OtherFormatsAreNamedWithTheWayOut) {
  EXPECT_THAT(refusal("0, 100.00, 33, 0, 0, 60.00 / made up\n\n\n1,'A',138.0,3\n"),
              HasSubstr("PSS/E raw file; convert it"));
  EXPECT_THAT(refusal("Made up\nBUS DATA FOLLOWS  1 ITEMS\n"), HasSubstr("cdf2mpc"));
}

TEST_F(Case, NamesTheLineOfABadRow) {
  EXPECT_THAT(refusal(kCase + "mpc.branch(3, BR_STATUS) = 1;"),
              HasSubstr("small.m:18: mpc.branch: line 10-30 has zero reactance"));
  EXPECT_THAT(refusal(kCase + "mpc.branch(4, T_BUS) = 31;"),
              HasSubstr("small.m:19: mpc.branch: there is no bus 31"));
  EXPECT_THAT(refusal(kCase + "mpc.bus(1, PD) = NaN;"), HasSubstr("small.m:9: mpc.bus: column 3"));
  EXPECT_THAT(refusal("mpc.bus = [1 2 3\n4 5];"), HasSubstr("small.m:2: the row has 2 numbers"));
  EXPECT_THAT(refusal("mpc.bus = [\n1 2.5.1 3];"), HasSubstr("small.m:2: \".1\" runs into"));
  EXPECT_THAT(refusal(kCase.substr(0, kCase.find("7, 3"))), HasSubstr("small.m:8: a bracket opens here"));
  EXPECT_THAT(refusal(""), HasSubstr("is no MATPOWER case"));
}

}  // namespace
}  // namespace windtail
