// Only rank 0 touches files.
#include "cli/outputs.hpp"

#include <algorithm>

#include "windtail/error.hpp"

namespace windtail::cli {

using scenario::option;

Keys Outputs::flags() {
  return {scenario::optional("json", &json_, "Print one JSON object and nothing else"),
          option("report", "FILE.html", &report_, "Also write a page with the answer and its plots")};
}

Key Outputs::quiet_flag() { return scenario::custom("quiet", "", "Show no progress"); }

Key Outputs::csv_flag() { return option("csv", "FILE", &csv_, "Also write the result as CSV"); }

Key Outputs::toml_flag(const char* help) { return option("output", "FILE", &toml_, help); }

Key Outputs::checkpoint_flag() {
  return option("checkpoint", "FILE", &checkpoint_file_, "Save as it goes; the same command resumes");
}

void Outputs::protect(const std::vector<std::filesystem::path>& inputs) const {
  if (!console().leads()) return;
  std::vector<std::filesystem::path> taken;
  for (const File& file : {report_, csv_, toml_, checkpoint_file_}) {
    if (!file) continue;
    check_writable(*file);
    std::error_code ignored;
    for (const std::filesystem::path& input : inputs) {
      if (std::filesystem::equivalent(*file, input, ignored))
        throw InputError({file->string()}, "", "is an input of this command, and will not be overwritten");
    }
    taken.push_back(std::filesystem::weakly_canonical(std::filesystem::absolute(*file), ignored));
    if (std::ranges::count(taken, taken.back()) > 1 && !std::filesystem::is_other(*file, ignored))
      throw InputError({file->string()}, "", "is named for two outputs");
  }
}

void Outputs::start(JobIdentity job, RunOptions& options) {
  job.question.insert(job.question.end(), {"--seed", std::to_string(options.seed)});
  if (options.cluster) require_same_job(*options.cluster, job);
  if (checkpoint_file_)
    options.checkpoint = checkpoint_ = open_checkpoint(*checkpoint_file_, job, options.cluster);
}

Exit Outputs::deliver(const RunReport& report, const Sheet& sheet, const OwnForms& own) const {
  if (!console().leads()) return Exit::kDone;
  std::string failures;
  const auto attempt = [&](const std::function<void()>& action) {
    try {
      action();
    } catch (const RunError& error) {
      failures += (failures.empty() ? "" : "; ") + std::string(error.what());
    }
  };
  if (checkpoint_) attempt([&] { save_checkpoint(*checkpoint_); });
  attempt([&] { console().show(sheet, own, json_); });
  for (const std::string& warning : report.warnings) console().warn(warning);
  if (csv_)
    attempt([&] { write_file_in_pieces(*csv_, [&](const TextSink& sink) { write_csv(sink, sheet); }); });
  if (toml_) attempt([&] { write_file(*toml_, own.toml(std::filesystem::absolute(*toml_).parent_path())); });
  if (report_) attempt([&] { write_file(*report_, to_html(sheet, console().command_line())); });
  if (!failures.empty()) throw RunError(failures);
  if (report.status == Status::kInterrupted) return Exit::kInterrupted;
  return report.status == Status::kConverged ? Exit::kDone : Exit::kDoubtful;
}

bool names_file(const Key& option, const std::string& text) {
  const std::vector<std::string> words = scenario::words_of(option.placeholder);
  return option.name == "FILE" ||
         (words.back() == "FILE" && std::count(words.begin(), words.end() - 1, text) == 0);
}

void note_in_question(Keys& options, JobIdentity& job) {
  for (Key& key : options) {
    key = Key(key).parsing([plain = key, name = flag_of(key.name), &job](const std::string& text) {
      plain.parse(text);
      job.question.push_back(name);
      if (names_file(plain, text)) {
        job.files.emplace_back(text);
      } else {
        job.question.push_back(text);
      }
    });
  }
}

}  // namespace windtail::cli
