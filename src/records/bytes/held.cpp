// Names are shared by all threads, as those of files are.
#include "records/bytes/held.hpp"

#include <fmt/format.h>
#include <pthread.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "core/calendar.hpp"
#include "core/contract.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

struct HeldNames {
  std::mutex mutex;
  std::map<std::string, std::weak_ptr<const Held>> contents;
};

/// It is never destroyed, since Python may let go of a content after this library's destructors have run.
HeldNames& held_names() {
  static HeldNames* const names = [] {
    // A process that is forked while another thread has the lock would wait for it for ever.
    const auto unlock = [] { held_names().mutex.unlock(); };
    pthread_atfork([] { held_names().mutex.lock(); }, unlock, unlock);
    return new HeldNames;
  }();
  return *names;
}

void check_columns(const std::string& name, const HeldColumns& columns) {
  const std::size_t rows = columns.values.empty() ? 0 : columns.values.front().size();
  WINDTAIL_EXPECT(columns.headings.size() == columns.values.size());
  WINDTAIL_EXPECT(columns.time_s.empty() || columns.time_s.size() == rows);
  if (rows == 0) throw InputError({name}, "", "has no records");
  if (rows > kMostRecords) throw InputError({name}, "", fmt::format("the limit is {} records", kMostRecords));
  const std::int64_t first_s = start_of_day(kFirstYear, 1, 1).value();
  const std::int64_t end_s = start_of_day(kLastYear + 1, 1, 1).value();
  const auto outside = std::ranges::find_if(
      columns.time_s, [&](std::int64_t time_s) { return time_s < first_s || time_s >= end_s; });
  if (outside != columns.time_s.end())
    throw InputError(
        {name}, fmt::format("row {}", outside - columns.time_s.begin()),
        fmt::format("its time is missing, or outside the years {} to {}", kFirstYear, kLastYear));
}

std::string quoted_heading(const std::string& heading) {
  std::string text = "\"";
  for (const char c : heading) text.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  return text + '"';
}

class HeldStream : public Stream {
 public:
  HeldStream(const std::string& name, std::shared_ptr<const Held> content)
      : Stream(name), content_(std::move(content)), columns_(std::get_if<HeldColumns>(content_.get())) {
    if (columns_ == nullptr) {
      unread_ = std::get<std::string>(*content_);
      return;
    }
    if (!columns_->time_s.empty()) rows_ = "time,";
    for (const std::string& heading : columns_->headings) rows_ += quoted_heading(heading) + ',';
    rows_.back() = '\n';
    unread_ = rows_;
  }

 private:
  std::size_t produce(std::span<char> buffer) override {
    if (unread_.empty() && columns_ != nullptr) {
      rows_.clear();
      while (rows_.size() < kChunkBytes && next_row_ < columns_->values.front().size()) add_row(next_row_++);
      unread_ = rows_;
    }
    const std::size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    return count;
  }

  void add_row(std::size_t row) {
    const auto end = std::back_inserter(rows_);
    if (!columns_->time_s.empty()) {
      const std::optional<int>& offset_s = columns_->utc_offset_s;
      rows_ += time_text(columns_->time_s[row] + offset_s.value_or(0));
      if (offset_s)
        fmt::format_to(end, "{}{:02}:{:02}", *offset_s < 0 ? '-' : '+', std::abs(*offset_s) / kHourS,
                       std::abs(*offset_s) / 60 % 60);
      rows_ += ',';
    }
    for (const std::vector<double>& column : columns_->values)
      std::isnan(column[row]) ? fmt::format_to(end, "NaN,") : fmt::format_to(end, "{},", column[row]);
    rows_.back() = '\n';
  }

  std::shared_ptr<const Held> content_;
  const HeldColumns* columns_;
  std::size_t next_row_ = 0;
  std::string rows_;
  std::string_view unread_;
};

}  // namespace

std::shared_ptr<const Held> hold(const std::string& name, Held content) {
  WINDTAIL_EXPECT(is_held_name(name));
  if (const auto* columns = std::get_if<HeldColumns>(&content)) check_columns(name, *columns);
  HeldNames& names = held_names();
  const std::scoped_lock lock(names.mutex);
  std::erase_if(names.contents, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<const Held> held = names.contents[name].lock();
  if (!held) names.contents[name] = held = std::make_shared<const Held>(std::move(content));
  return held;
}

std::shared_ptr<const Held> find_held(const std::filesystem::path& name) {
  if (!is_held_name(name)) return nullptr;
  HeldNames& names = held_names();
  const std::scoped_lock lock(names.mutex);
  const auto found = names.contents.find(name.string());
  return found != names.contents.end() ? found->second.lock() : nullptr;
}

bool is_held_name(const std::filesystem::path& name) {
  return name.native().starts_with('<') && name.native().ends_with('>');
}

bool is_file_or_held(const std::filesystem::path& name) {
  std::error_code ignored;
  return find_held(name) != nullptr || std::filesystem::exists(name, ignored);
}

std::unique_ptr<Stream> open_held(const std::string& name, std::shared_ptr<const Held> content) {
  return std::make_unique<HeldStream>(name, std::move(content));
}

}  // namespace windtail::records
