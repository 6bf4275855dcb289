// `compare` along keys of the scenario, options of splitting and devices. Nothing runs side by side, as every
// run is timed.
#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/text.hpp"
#include "estimate/importance.hpp"
#include "questions/compare/contest.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace {

std::optional<scenario::Key> splitting_option(SplittingOptions& options, const std::string& name) {
  for (const scenario::Key& key : scenario::options_of(options)) {
    if (scenario::dashed(key.name) == scenario::dashed(lower_case(name))) return key;
  }
  return {};
}

/// One combination of the varied options.
struct Tuning {
  std::vector<Setting> set;
  CompareOptions options;
};

Tuning with_value(Tuning tuning, const std::string& name, const std::string& value) {
  const std::optional<scenario::Key> key = splitting_option(tuning.options.splitting, name);
  if (!key) refuse(name, "is no option of splitting");
  if (!key->get().absent() || std::ranges::count(tuning.set, key->name, &Setting::key) > 0)
    refuse(name, "is varied, and given a second time");
  try {
    key->parse(value);
  } catch (const InputError& error) {
    if (!error.origin().file.empty()) throw;
    refuse(name, error.cause());
  }
  tuning.set.push_back({key->name, value});
  return tuning;
}

std::vector<Tuning> tunings_of(const CompareSweepOptions& options, std::size_t designs) {
  auto points = static_cast<double>(designs * std::max<std::size_t>(options.devices.size(), 1));
  for (const Variation& variation : options.variations)
    points *= static_cast<double>(variation.values.size());
  require_between("points", points, 1, kMaxSweepPoints);
  std::vector<Tuning> tunings{{{}, options.compare}};
  for (const auto& [name, values] : options.variations) {
    std::vector<Tuning> longer;
    for (const Tuning& tuning : tunings) {
      for (const std::string& value : values) longer.push_back(with_value(tuning, name, value));
    }
    tunings = std::move(longer);
  }
  for (const Tuning& tuning : tunings) questions::check(tuning.options);
  return tunings;
}

std::vector<questions::Device> devices_of(const CompareSweepOptions& options) {
  RunOptions run = options.compare.run;
  if (options.devices.empty()) return {questions::Device(run)};
  if (run.device != RunOptions{}.device) refuse("devices", "cannot go with --device");
  std::vector<questions::Device> devices;
  for (const std::string& name : options.devices) {
    run.device = name;
    const std::string found = devices.emplace_back(run).name();
    if (std::ranges::count(devices, found, &questions::Device::name) > 1)
      refuse("devices", found + " is named twice");
  }
  return devices;
}

class CompareSweeper {
 public:
  CompareSweeper(const std::vector<Design>& designs, const CompareSweepOptions& options)
      : designs_(designs),
        options_(options.compare.run),
        tunings_(tunings_of(options, designs.size())),
        devices_(devices_of(options)),
        runs_(unlimited(options_)) {}

  ComparisonSweep run() {
    for (const Design& design : designs_) scenario::check(design.scenario);
    const questions::Experiment first(designs_.front().scenario, devices_.front());
    for (const Tuning& tuning : tunings_)
      estimate::check(tuning.options.splitting.importance, first.problem());

    for (const Design& design : designs_) {
      if (!stopped()) run_design(design);
    }
    sweep_.run = runs_.report(sweep_.points.size() == points());
    questions::complete_report(sweep_.run, designs_.front().scenario, devices_.front());
    return sweep_;
  }

 private:
  /// The budget of seconds is each run's, so the job as a whole has none.
  static RunOptions unlimited(RunOptions options) {
    options.max_seconds.reset();
    return options;
  }

  [[nodiscard]] std::size_t points() const { return designs_.size() * tunings_.size() * devices_.size(); }
  [[nodiscard]] bool stopped() const { return runs_.cut_short() && !sweep_.points.empty(); }

  void run_design(const Design& design) {
    std::vector<questions::Contest> contests;
    for (const questions::Device& device : devices_) contests.emplace_back(design.scenario, device);
    for (std::size_t i = 0; i < tunings_.size() * devices_.size() && !stopped(); ++i) {
      const Tuning& tuning = tunings_[i / devices_.size()];
      CompareOptions each = tuning.options;
      each.run = runs_.next_point(sweep_.points.size(), points());
      each.run.max_seconds = options_.max_seconds;
      ComparisonPoint point{design.set,
                            contests[i % devices_.size()].run(each, sweep_.points.size() / devices_.size())};
      point.set.insert(point.set.end(), tuning.set.begin(), tuning.set.end());
      std::vector<Setting> label = point.set;
      if (devices_.size() > 1 || label.empty()) label.push_back({"device", point.comparison.run.device});
      runs_.record(point.comparison.run, questions::label_of(label));
      sweep_.points.push_back(std::move(point));
    }
  }

  const std::vector<Design>& designs_;
  const RunOptions& options_;
  std::vector<Tuning> tunings_;
  std::vector<questions::Device> devices_;
  questions::SeriesOfRuns runs_;
  ComparisonSweep sweep_;
};

}  // namespace

bool is_splitting_option(const std::string& key) {
  SplittingOptions options;
  return splitting_option(options, key).has_value();
}

ComparisonSweep compare_sweep(const std::vector<Design>& designs, const CompareSweepOptions& options) {
  return CompareSweeper(designs, options).run();
}

}  // namespace windtail
