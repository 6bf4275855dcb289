// Text and columns in memory, which stand in for files.
#include "records/bytes/held.hpp"

#include "support/reader.hpp"

namespace windtail::test {
namespace {

using records::HeldColumns;

class HeldRecords : public Reader {
 protected:
  /// Two days of half hours, with one that is missing and one that has a code for that.
  static HeldColumns half_hours() {
    HeldColumns columns{.headings = {"load (kW)"}, .values = {{}}, .utc_offset_s = 5 * kHourS + 1800};
    for (std::int64_t i = 0; i < 96; ++i) {
      columns.time_s.push_back(day(2024, 6, 1) + 1800 * i);
      columns.values[0].push_back(1 + static_cast<double>(i % 7) / 3);
    }
    columns.values[0][10] = NAN;
    columns.values[0][20] = -9999;
    return columns;
  }
};

TEST_F(HeldRecords, ColumnsAreReadAsTheirTextIs) {
  const auto held = records::hold("<load>", half_hours());
  const Series direct = read_series({"<load>"}, Quantity::kDemand);
  const Series parsed = read_series({"<load>"}, Quantity::kDemand, {.time_column = "time"});
  ASSERT_EQ(direct.values.size(), 94U);
  EXPECT_EQ(direct.time_s.front(), day(2024, 6, 1) + 5 * kHourS + 1800);
  EXPECT_DOUBLE_EQ(direct.values[1], 4000.0 / 3);
  EXPECT_EQ(std::tie(direct.time_s, direct.values, direct.utc_offset_s),
            std::tie(parsed.time_s, parsed.values, parsed.utc_offset_s));
}

TEST_F(HeldRecords, ANameLastsAsLongAsAnyOfItsHolders) {
  auto first = records::hold("<text>", std::string("time,kW\n2024-01-01 00:00,1\n2024-01-01 01:00,2\n"));
  auto second = records::hold("<text>", *first);
  first.reset();
  EXPECT_THAT(read_series({"<text>"}, Quantity::kDemand).values, testing::ElementsAre(1000, 2000));
  second.reset();
  EXPECT_FALSE(records::is_file_or_held("<text>"));
  EXPECT_THROW(read_series({"<text>"}, Quantity::kDemand), InputError);
}

TEST_F(HeldRecords, EmptyColumnsAndMissingTimesAreRefused) {
  EXPECT_THROW(records::hold("<none>", HeldColumns{}), InputError);
  HeldColumns columns = half_hours();
  columns.time_s[3] = INT64_MIN;  // as pandas has it
  EXPECT_THROW(records::hold("<bad>", columns), InputError);
}

}  // namespace
}  // namespace windtail::test
