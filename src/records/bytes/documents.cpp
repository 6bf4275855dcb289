// Publishers pack a table with its read-me, and people pack workbooks, so one file may lie within another.
#include "records/bytes/documents.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/bytes/gzip.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

using Members = std::vector<Zip::Member>;

constexpr int kMostNesting = 3;

/// What comes with records in an archive, and holds none.
constexpr std::array<std::string_view, 18> kCompanions{
    ".*",       "thumbs.db", "*readme*",       "*read_me*", "*licen*", "notice*",
    "copying*", "*metadat*", "*beschreibung*", "*.pdf",     "*.htm*",  "*.md",
    "*.doc*",   "*.png",     "*.jpg",          "*.json",    "*.xml",   "*sums"};

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::vector<std::string> member_names(const Members& members) {
  std::vector<std::string> names;
  for (const Zip::Member& member : members) names.push_back(member.name);
  return names;
}

/// Leaves the largest, if the others together are no more than a page of remarks beside it.
void drop_remarks(Members& members) {
  constexpr std::uint64_t kPageBytes = 4000;
  const Zip::Member largest = std::ranges::max(members, {}, &Zip::Member::bytes);
  std::uint64_t others = 0;
  for (const Zip::Member& member : members)
    others += member.index == largest.index ? 0 : std::min(member.bytes, kPageBytes);
  if (others < kPageBytes && 20 * others < largest.bytes) members = {largest};
}

Members choose_members(const Zip& zip, const std::optional<std::string>& pattern) {
  Members all = zip.members();
  std::erase_if(all, [](const Zip::Member& member) { return member.name.starts_with("__MACOSX/"); });
  if (all.empty()) throw InputError({zip.file()}, "", "is an empty archive");
  Members chosen = all;
  std::erase_if(chosen, [&](const Zip::Member& member) {
    const auto is = [&](std::string_view name) { return matches_pattern(base_name(member.name), name); };
    return pattern ? !is(*pattern) && !matches_pattern(member.name, *pattern)
                   : std::ranges::any_of(kCompanions, is);
  });
  if (pattern && chosen.empty()) {
    throw InputError({zip.file()}, "",
                     fmt::format("holds no file \"{}\"; {}", *pattern, suggest(*pattern, member_names(all))));
  }
  if (pattern) return chosen;
  if (chosen.empty()) chosen = all;  // reading it will tell what it is
  drop_remarks(chosen);
  if (chosen.size() == 1) return chosen;
  throw InputError(
      {zip.file()}, "",
      fmt::format("holds {} files; choose with --member, where * is any text and several are joined: {}",
                  chosen.size(), listed(member_names(chosen))));
}

class Unpacker {
 public:
  Unpacker(const std::optional<std::string>& member, Log& log, const std::function<void(Document)>& take)
      : member_(member), log_(log), take_(take) {}

  void unpack(std::unique_ptr<Stream> stream, const std::string& outer_packing, int depth) {
    const bool gzip = stream->start().starts_with("\x1F\x8B");
    const bool zip = stream->start().starts_with("PK\3\4") || stream->start().starts_with("PK\5\6");
    if (!gzip && !zip) return hand_over({outer_packing, std::move(stream)});
    if (depth == kMostNesting) stream->fail("is packed too many times over; unpack it first");
    const auto within = [&](const std::string& kind) {
      return outer_packing.empty() ? kind : kind + " in " + outer_packing;
    };
    File packed = stream->to_file();
    if (!allowance_) allowance_ = std::make_shared<Allowance>(stream->file(), size_of(packed));
    if (gzip)
      return unpack(open_gzip(std::move(packed), stream->file(), allowance_), within("gzip"), depth + 1);

    Zip archive(std::move(packed), stream->file(), allowance_);
    if (Workbook::is_in(archive))
      return hand_over({within("workbook"), nullptr, std::make_shared<const Workbook>(std::move(archive))});
    const Members members = choose_members(archive, std::exchange(member_, std::nullopt));
    std::uint64_t bytes = 0;
    for (const Zip::Member& member : members) {
      allowance_->require(member.bytes);
      allowance_->require(bytes += member.bytes);
    }
    const bool alone = archive.members().size() == 1;
    if (!alone) log_.note("read from the archive: " + listed(member_names(members)));
    for (const Zip::Member& member : members)
      unpack(archive.open(member, archive.file() + (alone ? "" : "/" + member.name)), within("zip"),
             depth + 1);
  }

 private:
  static std::uint64_t size_of(const File& file) {
    struct stat status {};
    return fstat(fileno(file.get()), &status) == 0 ? static_cast<std::uint64_t>(status.st_size) : 0;
  }

  void hand_over(Document document) const {
    if (member_) refuse("member", "is for zip archives, and this file is none");
    take_(std::move(document));
  }

  /// Until the outermost archive has used it.
  std::optional<std::string> member_;
  Log& log_;
  const std::function<void(Document)>& take_;
  std::shared_ptr<Allowance> allowance_;
};

}  // namespace

void for_each_document(const std::filesystem::path& file, std::uint64_t most_bytes,
                       const std::optional<std::string>& member, Log& log,
                       const std::function<void(Document)>& take) {
  Unpacker(member, log, take).unpack(open_file(file, most_bytes), "", 0);
}

}  // namespace windtail::records
