// Reads through libzip. Nothing is written under a member's name, so a name can do no harm.
#include "records/bytes/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>

#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

constexpr zip_int64_t kMostMembers = 10'000;

std::string zip_fault(zip_error_t* error) {
  switch (zip_error_code_zip(error)) {
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP: return "is protected by a password; unpack it first";
    case ZIP_ER_COMPNOTSUPP: return "is packed by an unusual method, such as Deflate64; unpack it first";
    case ZIP_ER_NOZIP: return "is a damaged zip archive or workbook: its end is missing";
    default: return std::string("is a damaged zip archive or workbook: ") + zip_error_strerror(error);
  }
}

class MemberStream : public Stream {
 public:
  MemberStream(const std::string& file, std::shared_ptr<zip> archive, const Zip::Member& member,
               std::shared_ptr<Allowance> allowance)
      : Stream(file),
        archive_(std::move(archive)),
        member_(zip_fopen_index(archive_.get(), member.index, 0), zip_fclose),
        stated_bytes_(member.bytes),
        allowance_(std::move(allowance)) {
    if (!member_) fail(zip_fault(zip_get_error(archive_.get())));
    allowance_->require(stated_bytes_);
  }

  [[nodiscard]] std::optional<std::uint64_t> size() const override { return stated_bytes_; }

 private:
  std::size_t produce(std::span<char> buffer) override {
    const zip_int64_t result = zip_fread(member_.get(), buffer.data(), buffer.size());
    if (result < 0) fail(zip_fault(zip_file_get_error(member_.get())));
    const auto count = static_cast<std::size_t>(result);
    bytes_read_ += count;
    if (bytes_read_ > stated_bytes_)
      fail("is a damaged zip archive or workbook: it is longer than it states");
    allowance_->spend(count);
    return count;
  }

  std::shared_ptr<zip> archive_;
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member_;
  std::uint64_t stated_bytes_;
  std::shared_ptr<Allowance> allowance_;
  std::uint64_t bytes_read_ = 0;
};

std::shared_ptr<zip> open_archive(File packed, const std::string& file) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_filep_create(packed.get(), 0, -1, &error);
  if (source != nullptr) std::ignore = packed.release();  // the source closes it
  zip_t* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
  const std::string fault = archive == nullptr ? zip_fault(&error) : "";
  zip_error_fini(&error);
  if (archive != nullptr) return {archive, zip_discard};
  zip_source_free(source);
  throw InputError({file}, "", fault);
}

}  // namespace

Zip::Zip(File packed, std::string file, std::shared_ptr<Allowance> allowance)
    : file_(std::move(file)),
      allowance_(std::move(allowance)),
      archive_(open_archive(std::move(packed), file_)) {
  const zip_int64_t count = zip_get_num_entries(archive_.get(), 0);
  if (count > kMostMembers)
    throw InputError({file_}, "", fmt::format("holds more than the limit of {} files", kMostMembers));
  for (zip_int64_t index = 0; index < count; ++index) {
    zip_stat_t entry;
    if (zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(index), 0, &entry) != 0)
      throw InputError({file_}, "", zip_fault(zip_get_error(archive_.get())));
    std::string name = entry.name;
    std::ranges::replace(name, '\\', '/');
    if (!name.ends_with('/')) members_.push_back({name, entry.index, entry.size});
  }
}

const Zip::Member* Zip::find(std::string_view name) const {
  const auto found =
      std::ranges::find(members_, lower_case(name), [](const Member& each) { return lower_case(each.name); });
  return found == members_.end() ? nullptr : &*found;
}

std::unique_ptr<Stream> Zip::open(const Member& member, const std::string& file) const {
  return std::make_unique<MemberStream>(file, archive_, member, allowance_);
}

}  // namespace windtail::records
