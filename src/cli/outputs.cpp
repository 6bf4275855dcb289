// Only rank 0 touches files.
#include "cli/outputs.hpp"

#include <algorithm>

#include "windtail/error.hpp"

namespace windtail::cli {

using Text = const std::string&;

std::vector<Argument> Outputs::flags() {
  return {{"--json", "", "Print one JSON object and nothing else", [this](Text) { json_ = true; }},
          {"--report", "FILE.html", "Also write a page with the answer and its plots",
           [this](Text text) { report_ = text; }}};
}

Argument Outputs::quiet_flag() {
  return {"--quiet", "", "Show no progress", [](Text) {}};
}

Argument Outputs::csv_flag() {
  return {"--csv", "FILE", "Also write the result as CSV", [this](Text text) { csv_ = text; }};
}

Argument Outputs::toml_flag(Text help) {
  return {"--output", "FILE", help, [this](Text text) { toml_ = text; }};
}

Argument Outputs::checkpoint_flag() {
  return {"--checkpoint", "FILE", "Save as it goes; the same command resumes",
          [this](Text text) { checkpoint_file_ = text; }};
}

void Outputs::protect(const std::vector<std::filesystem::path>& inputs) const {
  if (!leads()) return;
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

Exit Outputs::deliver(const RunReport& report, const Forms& forms) const {
  if (!leads()) return Exit::kDone;
  std::string failures;
  const auto attempt = [&](const std::function<void()>& action) {
    try {
      action();
    } catch (const RunError& error) {
      failures += (failures.empty() ? "" : "; ") + std::string(error.what());
    }
  };
  if (checkpoint_) attempt([&] { save_checkpoint(*checkpoint_); });
  attempt([&] { (json_ ? forms.json : forms.text)(print); });
  const Exit status = conclude(report);
  if (csv_) attempt([&] { write_file_in_pieces(*csv_, forms.csv); });
  if (toml_) attempt([&] { write_file_in_pieces(*toml_, forms.toml); });
  if (report_) attempt([&] { write_file_in_pieces(*report_, forms.html); });
  clear_progress();
  if (!failures.empty()) throw RunError(failures);
  return status;
}

void note_in_question(std::vector<Argument>& arguments, JobIdentity& job) {
  for (Argument& argument : arguments) {
    const bool is_file = argument.name == "FILE" || argument.value == "FILE";
    argument.take = [take = argument.take, name = argument.name, is_file, &job](Text text) {
      take(text);
      job.question.push_back(name);
      if (is_file) {
        job.files.emplace_back(text);
      } else {
        job.question.push_back(text);
      }
    };
  }
}

}  // namespace windtail::cli
