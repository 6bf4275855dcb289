// A checkpoint's file: lines of text that name the job, hold its tallies, and end in a checksum.
#include "windtail/checkpoint.hpp"

#include <fmt/format.h>

#include <fstream>
#include <ranges>
#include <sstream>

#include "core/checkpoint.hpp"
#include "core/checksum.hpp"
#include "core/cluster.hpp"
#include "core/text.hpp"
#include "scenario/model.hpp"
#include "scenario/toml_writer.hpp"
#include "windtail/cluster.hpp"
#include "windtail/files.hpp"
#include "windtail/version.hpp"

namespace windtail {
namespace {

namespace fs = std::filesystem;
/// Each "table.key" of a job, with its value as TOML.
using JobKeys = std::map<std::string, std::string>;

constexpr std::string_view kBanner = "windtail checkpoint, format ";

std::string checksum(std::string_view text) { return fmt::format("crc32 {:08x}", crc32_of(text)); }

std::string content_of(const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return std::move(content).str();
}

/// A file counts by its content, so that a job resumes in another folder.
sheet::Value by_content(const sheet::Value& value) {
  if (const auto* list = value.as<sheet::List>()) {
    sheet::List items;
    for (const sheet::Value& item : *list) items.push_back(by_content(item));
    return items;
  }
  const auto* file = value.as<fs::path>();
  std::error_code ignored;
  return file != nullptr && fs::is_regular_file(*file, ignored) ? "a file with " + checksum(content_of(*file))
                                                                : value;
}

void add_keys(JobKeys& keys, const std::string& prefix, const sheet::Group& figures) {
  for (const sheet::Figure& figure : figures) {
    if (const auto* table = figure.value.as<sheet::Group>()) {
      add_keys(keys, prefix + figure.key + ".", *table);
    } else if (!figure.value.absent()) {
      keys[prefix + figure.key] = scenario::toml_value(by_content(figure.value));
    }
  }
}

JobKeys keys_of(const JobIdentity& job) {
  JobKeys keys;
  if (job.scenario) add_keys(keys, "", scenario::describe(*job.scenario));
  add_keys(keys, "", {{"question", job.question}, {"files", sheet::if_any(job.files)}});
  return keys;
}

std::string text_of(const JobKeys& job, const Tallies& tallies) {
  std::string text = fmt::format("{}1\nversion\t\t{}\n", kBanner, version());
  for (const auto& [key, value] : job) text += fmt::format("job\t{}\t{}\n", key, value);
  for (const auto& [name, numbers] : tallies)
    text += fmt::format("tally\t{}\t{}\n", name, fmt::join(numbers, " "));
  return text + checksum(text) + "\n";
}

class Reader {
 public:
  explicit Reader(const fs::path& file) : origin_{file.string()} {}

  Tallies read(std::string_view text, const JobKeys& job) {
    if (!text.starts_with(kBanner)) fail("is no checkpoint of windtail, or is damaged");
    if (!text.substr(kBanner.size()).starts_with("1\n"))
      fail("is damaged, or of a later format than 1, which this version reads");
    const std::string_view body = text.substr(0, text.rfind('\n', text.size() - 2) + 1);
    if (text.substr(body.size()) != checksum(body) + "\n") fail("is damaged: its checksum is wrong");
    for (const auto line : std::views::split(body, '\n')) read_line({line.begin(), line.end()});
    for (const auto& [key, value] : job_) compare(key, value, job.contains(key) ? job.at(key) : "nothing");
    // A later version may describe the same job by more keys.
    for (const auto& [key, value] : job) {
      if (version_ == version() && !job_.contains(key)) compare(key, "nothing", value);
    }
    return std::move(tallies_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(origin_, "", cause + "; it is left as it is, so remove it or name another --checkpoint");
  }

  void compare(const std::string& key, const std::string& kept, const std::string& now) const {
    if (kept != now)
      fail(fmt::format("belongs to another {}: {} is {:.120} there, and {:.120} here",
                       key == "question" || key == "files" ? "command" : "scenario", key, kept, now));
  }

  void read_line(std::string_view line) {
    const std::size_t first = line.find('\t');
    const std::size_t last = line.rfind('\t');
    if (first == last) return;
    const std::string name(line.substr(first + 1, last - first - 1));
    const std::string_view value = line.substr(last + 1);
    if (line.starts_with("version")) version_ = value;
    if (line.starts_with("job")) job_[name] = value;
    if (!line.starts_with("tally")) return;
    Numbers& numbers = tallies_[name];
    for (const auto word : std::views::split(value, ' ')) {
      const std::optional<double> number = to_number<double>({word.begin(), word.end()});
      if (!number) fail("is damaged: a tally holds something that is no number");
      numbers.push_back(*number);
    }
  }

  Origin origin_;
  std::string version_;
  JobKeys job_;
  Tallies tallies_;
};

/// What write_file() leaves of a save that was killed.
void remove_drafts(const fs::path& file) {
  std::error_code ignored;
  const std::string start = file.filename().string() + ".part";
  for (const fs::directory_entry& entry :
       fs::directory_iterator(fs::absolute(file, ignored).parent_path(), ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(start) && to_number<unsigned>(name.substr(start.size())) &&
        content_of(entry.path()).starts_with(kBanner))
      fs::remove(entry.path(), ignored);
  }
}

}  // namespace

std::shared_ptr<Checkpoint> open_checkpoint(const fs::path& file, const JobIdentity& job,
                                            const std::shared_ptr<Cluster>& cluster) {
  const JobKeys keys = keys_of(job);
  if (cluster && !cluster->leads())
    return std::make_shared<Checkpoint>(
        Reader(file).read(windtail::text_of(cluster->exchange({}).value().front()), keys), nullptr);

  check_writable(file);
  std::error_code ignored;
  const bool resumes = fs::exists(file, ignored);
  if (resumes && !fs::is_regular_file(file, ignored))
    throw InputError({file.string()}, "", "is no plain file, so it cannot be a checkpoint");
  const std::string text = resumes ? content_of(file) : text_of(keys, {});
  Tallies tallies = Reader(file).read(text, keys);
  if (cluster) cluster->exchange(numbers_of(text));
  remove_drafts(file);
  return std::make_shared<Checkpoint>(
      std::move(tallies), [file, keys](const Tallies& now) { write_file(file, text_of(keys, now)); });
}

void require_same_job(Cluster& cluster, const JobIdentity& job) {
  const Numbers own = numbers_of(checksum(text_of(keys_of(job), {})));
  for (std::size_t rank = 0; const Numbers& other : cluster.exchange(own).value_or(std::vector<Numbers>{})) {
    if (other != own)
      throw InputError(fmt::format("rank {} has another scenario, command or version of windtail", rank));
    ++rank;
  }
}

}  // namespace windtail
