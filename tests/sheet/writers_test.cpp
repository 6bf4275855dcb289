// One small sheet through each of the four writers.
#include <gmock/gmock.h>

#include "sheet/sheet.hpp"
#include "windtail/version.hpp"

namespace windtail::sheet {
namespace {

using testing::HasSubstr;
using testing::Not;

Sheet made_of(Group figures) { return sheet_of({.command = "test", .figures = std::move(figures)}); }

Group two_towns() {
  const auto row = [](const char* name, std::uint64_t people) {
    return Group{
        Figure{"name", name, "town"}.csv(), Figure{"people", people, "people"}.csv(), {"secret", true}};
  };
  return {paragraph("Two towns"), table("towns", {row("Åre", 3200), row("<b>", 45)}).csv()};
}

TEST(Text, AnEstimateHasTheDigitsThatItsErrorSupports) {
  EXPECT_EQ(to_text(Estimate{7.1234e-5, 2.149e-6}), "7.12e-05 ± 0.21e-05");
  EXPECT_EQ(to_text(Estimate{0.017923, 0.000176}), "0.01792 ± 0.00018");
  EXPECT_EQ(to_text(Estimate{1254.3, 31}), "1254 ± 31");
  EXPECT_EQ(to_text(Estimate{0, 4.6e-4}), "0 ± 4.6e-04");
  EXPECT_EQ(to_text(Estimate{1, 0}), "1");
}

TEST(Sheet, AKeyIsForProgramsAndALabelForPeople) {
  const Sheet sheet = made_of(
      {{"hidden", 1}, Figure{"power_w", 2.5, "power"}.in("W"), line("remark", "none"), {"absent", Value()}});
  EXPECT_EQ(to_text(sheet), "power   2.5 W\nremark  none\n");
  EXPECT_EQ(to_json(sheet), "{\n  \"format\": 1,\n  \"version\": \"" + version() +
                                "\",\n  \"command\": \"test\",\n  \"hidden\": 1,\n  \"power_w\": 2.5\n}\n");
}

TEST(Sheet, ATableSetsNumbersFlushRightAndCountsLettersNotBytes) {
  EXPECT_EQ(to_text(made_of(two_towns())), "Two towns\n\ntown  people\nÅre    3,200\n<b>       45\n");
}

TEST(Sheet, APageHasRealTablesInWhichNamesStayText) {
  const std::string page = to_html(made_of(two_towns()), "run <it>");
  EXPECT_THAT(page, HasSubstr("<thead><tr><th>town</th><th class='number'>people</th></tr></thead>"));
  EXPECT_THAT(page, HasSubstr("<tr><td>&#60;b&#62;</td><td class='number'>45</td></tr>"));
  EXPECT_THAT(page, HasSubstr("run &#60;it&#62;"));
  EXPECT_THAT(page, Not(HasSubstr("secret")));
}

TEST(Sheet, TheMarkedTableGivesTheRowsOfTheCsv) {
  EXPECT_EQ(to_csv(made_of(two_towns())), "name,people\nÅre,3200\n<b>,45\n");
}

TEST(Sheet, AnEstimateTakesFourColumnsAndTextStartsNoFormula) {
  const Sheet sheet = made_of({Figure{"p", Estimate{0.5, 0.125, 0.25, 0.75}}.csv(),
                               Figure{"a", "=1+1"}.csv(),
                               Figure{"b", "a,\"b\""}.csv("renamed"),
                               Figure{"c", -2.5}.csv(),
                               Figure{"d", Value()}.csv(),
                               {"e", 1}});
  EXPECT_EQ(to_csv(sheet),
            "p,p_std_error,p_low,p_high,a,renamed,c,d\n0.5,0.125,0.25,0.75,'=1+1,\"a,\"\"b\"\"\",-2.5,\n");
}

TEST(Sheet, WhatAUserTypedIsANumberOrAListOnlyIfItReadsAsOne) {
  const Sheet sheet = made_of(
      {Figure{"a", Typed{".5"}}.csv(), Figure{"b", Typed{"[1]"}}.csv(), Figure{"c", Typed{"-x"}}.csv()});
  EXPECT_THAT(to_json(sheet), HasSubstr("\"a\": 0.5,\n  \"b\": [\n    1\n  ],\n  \"c\": \"-x\""));
  EXPECT_EQ(to_csv(sheet), "a,b,c\n0.5,[1],'-x\n");
}

TEST(Sheet, WhatIsDearIsMadeOnlyForTheWriterThatNeedsIt) {
  int values = 0;
  int pictures = 0;
  const Sheet sheet = sheet_of({.figures = {{"dear", Deferred{[&] { return ++values; }}}}, .pictures = [&] {
                                  ++pictures;
                                  return Pictures{};
                                }});
  to_text(sheet);
  to_csv(sheet);
  EXPECT_EQ(std::pair(values, pictures), std::pair(0, 0));
  to_json(sheet);
  EXPECT_EQ(std::pair(values, pictures), std::pair(1, 0));
  to_html(sheet);
  EXPECT_EQ(std::pair(values, pictures), std::pair(1, 1));
}

TEST(Sheet, AListingIsWrittenAPartAtATime) {
  const auto part = [](std::size_t index) {
    return Listing::Part{2, [=](std::size_t row, std::size_t column) {
                           return static_cast<double>(column == 0 ? index + 1 : row) / (column == 0 ? 3 : 1);
                         }};
  };
  const Sheet sheet =
      sheet_of({.listing = Listing{{{"x", 2}, {"hit", 0, Listing::Kind::kFlag}}, part, 3, "paths", "path"}});
  EXPECT_EQ(to_csv(sheet), "path,x,hit\n0,0.33,0\n0,0.33,1\n1,0.67,0\n1,0.67,1\n2,1,0\n2,1,1\n");
  std::vector<std::string> pieces;
  write_json([&](std::string_view piece) { pieces.emplace_back(piece); }, sheet);
  EXPECT_THAT(pieces,
              testing::Contains("\n    {\n      \"x\": [1.0, 1.0],\n      \"hit\": [false, true]\n    }"));
}

}  // namespace

}  // namespace windtail::sheet
