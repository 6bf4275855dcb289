// Digits, CSV cells and safe writing.
#include "windtail/output.hpp"

#include <gmock/gmock.h>

#include "output/csv.hpp"
#include "records/bytes/lines.hpp"
#include "support/sites.hpp"

namespace windtail {
namespace {

TEST(Text, AnEstimateHasTheDigitsThatItsErrorSupports) {
  EXPECT_EQ(to_text(Estimate{7.1234e-5, 2.149e-6}), "7.12e-05 ± 0.21e-05");
  EXPECT_EQ(to_text(Estimate{0.017923, 0.000176}), "0.01792 ± 0.00018");
  EXPECT_EQ(to_text(Estimate{1254.3, 31}), "1254 ± 31");
  EXPECT_EQ(to_text(Estimate{0, 4.6e-4}), "0 ± 4.6e-04");
  EXPECT_EQ(to_text(Estimate{1, 0}), "1");
}

TEST(Csv, TextStaysText) {
  EXPECT_EQ(output::Csv().text("=1+1").text("a,\"b\"").number(-2.5).end_row().content(),
            "'=1+1,\"a,\"\"b\"\"\",-2.5\n");
}

TEST(Files, AreReplacedWholeAndLinksStayLinks) {
  const test::Scratch scratch;
  const auto file = scratch.write("result.csv", "old and long");
  std::filesystem::create_symlink(file, scratch.folder() / "link");
  write_file(scratch.folder() / "link", "new");
  EXPECT_EQ(records::read_text(file), "new\n");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 2);
}

TEST(Files, AFailedWriteIsAnError) {
  const test::Scratch scratch;
  EXPECT_THROW(write_file("/dev/full", "text"), RunError);
  EXPECT_THROW(write_file(scratch.folder() / "absent" / "file", "text"), RunError);
  EXPECT_THROW(check_writable(scratch.folder() / "absent" / "file"), InputError);
}

}  // namespace
}  // namespace windtail
