// Writing files so that a failure loses nothing.
#include "windtail/files.hpp"

#include <gmock/gmock.h>

#include "records/bytes/lines.hpp"
#include "support/sites.hpp"

namespace windtail {
namespace {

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
