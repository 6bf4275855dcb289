// The files in a zip archive, which is also what a workbook is.
#pragma once

#include <vector>

#include "records/bytes/stream.hpp"

struct zip;

namespace windtail::records {

class Zip {
 public:
  struct Member {
    std::string name;
    std::uint64_t index = 0;
    std::uint64_t bytes = 0;  ///< Unpacked.
  };

  Zip(File packed, std::string file, std::shared_ptr<Allowance> allowance);

  /// Without folders.
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// By its whole name in any case, or null.
  [[nodiscard]] const Member* find(std::string_view name) const;
  /// The stream may outlive this object. Its messages name `file`.
  [[nodiscard]] std::unique_ptr<Stream> open(const Member& member, const std::string& file) const;

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const std::shared_ptr<Allowance>& allowance() const { return allowance_; }

 private:
  std::string file_;
  std::shared_ptr<Allowance> allowance_;
  std::shared_ptr<zip> archive_;
  std::vector<Member> members_;
};

}  // namespace windtail::records
