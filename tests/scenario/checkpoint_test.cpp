// A checkpoint's file gives back the very bits that were put in, or is refused.
#include "windtail/checkpoint.hpp"

#include <gmock/gmock.h>

#include <limits>

#include "core/checkpoint.hpp"
#include "support/sites.hpp"

namespace windtail {
namespace {

class CheckpointFile : public testing::Test {
 protected:
  CheckpointFile() {
    const std::shared_ptr<Checkpoint> checkpoint = open_checkpoint(file, job);
    checkpoint->within("point 1")->put("hits", numbers);
    save_checkpoint(*checkpoint);
  }

  [[nodiscard]] std::string text() const {
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
  }
  [[nodiscard]] std::string refusal_of(const std::string& content) const {
    return test::refusal([&] { open_checkpoint(scratch.write("other", content), job); });
  }

  test::Scratch scratch;
  std::filesystem::path file = scratch.folder() / "job.ckpt";
  JobIdentity job{.question = {"risk", "--seed", "1"}};
  Numbers numbers{0, -0.1, 1.0 / 3, 9007199254740991.0, 1e-300, std::numeric_limits<double>::max()};
};

TEST_F(CheckpointFile, KeepsEveryBitOfATallyInItsOwnScope) {
  const std::shared_ptr<Checkpoint> opened = open_checkpoint(file, job);
  EXPECT_THAT(opened->within("point 1")->find("hits"), testing::Pointee(numbers));
  EXPECT_EQ(opened->within("point 2")->find("hits"), nullptr);
  EXPECT_EQ(opened->find("hits"), nullptr);
}

TEST_F(CheckpointFile, IsRefusedIfAnyByteIsChangedOrItIsCutAnywhere) {
  const std::string whole = text();
  for (std::size_t at = 0; at < whole.size(); ++at) {
    std::string changed = whole;
    changed[at] ^= 1;
    EXPECT_THAT(refusal_of(changed), testing::HasSubstr("damaged")) << at;
    EXPECT_THAT(refusal_of(whole.substr(0, at)), testing::HasSubstr("damaged")) << at;
  }
}

TEST_F(CheckpointFile, OfAnotherJobIsRefusedAndLeftAsItIs) {
  const std::string before = text();
  job.question.back() = "2";
  EXPECT_THAT(test::refusal([&] { open_checkpoint(file, job); }), testing::HasSubstr("another command"));
  EXPECT_EQ(text(), before);
}

}  // namespace
}  // namespace windtail
