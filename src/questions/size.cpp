// Gives the search its curve: a scenario's risk, or one of its mean powers.
#include "windtail/size.hpp"

#include <fmt/format.h>

#include <map>

#include "core/require.hpp"
#include "estimate/risk.hpp"
#include "questions/experiment.hpp"
#include "questions/metrics.hpp"
#include "questions/options.hpp"
#include "questions/search.hpp"
#include "questions/series_of_runs.hpp"
#include "questions/side_by_side.hpp"

namespace windtail {
namespace {

using questions::Precision;

void check_size(const SizeOptions& options) {
  questions::check(options.risk);
  if (options.metric == Metric::kProbability) {
    require_between("target", options.target, 1e-25, 1);
    return;
  }
  questions::mean_field(options.metric);
  require_positive("target", options.target, 1e13);
  questions::refuse_any(options.risk.splitting, "is for splitting, and a mean power comes from plain paths");
  if (options.risk.replicas ||
      (options.risk.method != Method::kAuto && options.risk.method != Method::kCmc)) {
    refuse("metric",
           "a mean power comes from plain paths, so it takes neither --replicas nor another method");
  }
}

/// A search takes about twenty looks. A mean power may take any number of paths.
questions::Workload workload_of(const Scenario& design, const SizeOptions& options) {
  if (options.metric != Metric::kProbability && !options.risk.paths) return {};
  return {20 * questions::adapter_of(design)->usual_work(options.risk)};
}

class Sizer {
 public:
  Sizer(const std::function<Scenario(double)>& design, const SizeOptions& options)
      : design_(design),
        options_(options),
        device_(options.risk.run, workload_of(design(options.between[1]), options)),
        runs_(options.risk.run) {}

  Sizing run() {
    scan();
    Sizing sizing = questions::search(std::bind_front(&Sizer::metric_at, this), options_);
    sizing.probability = sizing.metric;
    if (options_.metric != Metric::kProbability) {
      sizing.probability = estimate(sizing.value, Precision::kFresh, Metric::kProbability);
    }
    absorb(sizing.run, runs_.report(!stopped_));
    sizing.run.seed = options_.risk.run.seed;
    questions::complete_report(sizing.run, design_(sizing.value), device_);
    return sizing;
  }

 private:
  struct Look {
    double value;
    Precision precision;
    Metric metric;
    Scenario scenario;
  };

  struct Seen {
    Estimate metric;
    RunReport run;
  };

  /// Takes the search's first looks ahead of it, as GPUs can run them side by side.
  void scan() {
    const std::vector<double> values = questions::scanned_values(options_);
    for (std::size_t first = 0, count = 0; first < values.size() && !stopped_; first += count) {
      count = questions::next_batch(device_, values.size() - first);
      std::vector<Look> looks;  // the caller's function is called on the caller's thread
      for (const double value : std::span(values).subspan(first, count))
        looks.push_back({value, Precision::kRough, options_.metric, design_(value)});
      const std::vector<Seen> seen = side_by_side(
          device_, count, [&](std::size_t i, const questions::Device& part) { return take(looks[i], part); });
      for (std::size_t i = 0; i < count; ++i) {
        record(looks[i], seen[i], count);
        stopped_ = runs_.cut_short();
        // One that was cut short is dropped, unless there is no other to report.
        if (!stopped_ || scanned_.empty()) scanned_[looks[i].value] = seen[i].metric;
      }
    }
  }

  std::optional<Estimate> metric_at(double value, Precision precision) {
    if (const auto found = scanned_.find(value); precision == Precision::kRough && found != scanned_.end())
      return found->second;
    if (stopped_) return {};
    const Estimate metric = estimate(value, precision, options_.metric);
    stopped_ = runs_.cut_short();
    return stopped_ ? std::nullopt : std::optional(metric);
  }

  Estimate estimate(double value, Precision precision, Metric metric) {
    const Look look{value, precision, metric, design_(value)};
    const Seen seen = take(look, device_);
    record(look, seen, 1);
    return seen.metric;
  }

  [[nodiscard]] std::string label_of(const Look& look) const {
    return fmt::format("{}={:.6g}", options_.key, look.value);
  }

  [[nodiscard]] Seen take(const Look& look, const questions::Device& device) const {
    constexpr double kRoughError = 0.15;
    constexpr std::uint64_t kRoughSteps = 1'000'000'000;
    RiskOptions each = options_.risk;
    each.run = within(runs_.next(label_of(look)), fmt::to_string(look.value));
    if (look.precision == Precision::kRough) {
      each.rel_error = std::max(each.rel_error, kRoughError);
      each.run.max_steps = std::min(most_steps(each.run), kRoughSteps);
    }
    if (look.precision == Precision::kFresh) each.run.seed = questions::seed_of_round(each.run.seed, 0);

    if (look.metric == Metric::kProbability) {
      const RiskResult risk = questions::Experiment(look.scenario, device).risk(each);
      return {risk.probability, risk.run};
    }
    const Averages means = questions::adapter_of(look.scenario)
                               ->averages({each.rel_error, each.paths, each.run}, device, look.metric);
    return {means.means.*questions::mean_field(look.metric).member, means.run};
  }

  void record(const Look& look, const Seen& seen, std::size_t together) {
    // A doubtful estimate far from the target does not touch the answer.
    const bool near = seen.metric.value > options_.target / 100 ||
                      (seen.metric.value == 0 && look.precision == Precision::kFresh);
    runs_.record(seen.run, label_of(look),
                 look.precision != Precision::kRough && look.metric == options_.metric && near, together);
  }

  const std::function<Scenario(double)>& design_;
  const SizeOptions& options_;
  questions::Device device_;
  questions::SeriesOfRuns runs_;
  std::map<double, Estimate> scanned_;
  bool stopped_ = false;
};

}  // namespace

Sizing questions::Adapter::size(const std::function<Scenario(double)>& design,
                                const SizeOptions& options) const {
  check_size(options);
  return Sizer(design, options).run();
}

Averages questions::Adapter::averages(const AveragesOptions& /*options*/, const Device& /*device*/,
                                      Metric /*aim*/) const {
  refuse("model", "a mean power needs a scenario with model = \"site\"");
}

Sizing size(const std::function<Scenario(double)>& design, const SizeOptions& options) {
  if (!(options.between[0] < options.between[1]) || !std::isfinite(options.between[1] - options.between[0])) {
    refuse("between", fmt::format("the range from {:g} to {:g} is empty; give its lower end first",
                                  options.between[0], options.between[1]));
  }
  for (const double end : options.between) {
    scenario::check(design(end));
    if (options.whole && end != std::floor(end))
      refuse("between", fmt::format("needs whole numbers, not {:g}", end));
  }
  return questions::adapter_of(design(options.between[0]))->size(design, options);
}

}  // namespace windtail
