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
  if (options.risk.replicas ||
      (options.risk.method != Method::kAuto && options.risk.method != Method::kCmc)) {
    refuse("metric",
           "a mean power comes from plain paths, so it takes neither --replicas nor another method");
  }
}

class Sizer {
 public:
  Sizer(const std::function<Scenario(double)>& design, const SizeOptions& options)
      : design_(design), options_(options), device_(options.risk.run), runs_(options.risk.run) {}

  Sizing run() {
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
  std::optional<Estimate> metric_at(double value, Precision precision) {
    const Estimate metric = estimate(value, precision, options_.metric);
    stopped_ = runs_.cut_short();
    // One that was cut short is dropped, unless there is no other to report.
    const bool first = looks_++ == 0;
    return stopped_ && !first ? std::nullopt : std::optional(metric);
  }

  Estimate estimate(double value, Precision precision, Metric metric) {
    constexpr double kRoughError = 0.15;
    constexpr std::uint64_t kRoughSteps = 1'000'000'000;
    const std::string label = fmt::format("{}={:.6g}", options_.key, value);
    RiskOptions each = options_.risk;
    each.run = within(runs_.next(label), fmt::to_string(value));
    if (precision == Precision::kRough) {
      each.rel_error = std::max(each.rel_error, kRoughError);
      each.run.max_steps = std::min(most_steps(each.run), kRoughSteps);
    }
    if (precision == Precision::kFresh) each.run.seed = questions::seed_of_round(each.run.seed, 0);

    RunReport run;
    Estimate result;
    if (metric == Metric::kProbability) {
      const RiskResult risk = questions::Experiment(design_(value), device_).risk(each);
      std::tie(result, run) = std::tie(risk.probability, risk.run);
    } else {
      const Averages means = questions::adapter_of(design_(value))
                                 ->averages({each.rel_error, each.paths, each.run}, device_, metric);
      std::tie(result, run) = std::tie(means.means.*questions::mean_field(metric).member, means.run);
    }
    // A doubtful estimate far from the target does not touch the answer.
    const bool near =
        result.value > options_.target / 100 || (result.value == 0 && precision == Precision::kFresh);
    runs_.record(run, label, precision != Precision::kRough && metric == options_.metric && near);
    return result;
  }

  const std::function<Scenario(double)>& design_;
  const SizeOptions& options_;
  questions::Device device_;
  questions::SeriesOfRuns runs_;
  int looks_ = 0;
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
  for (const double end : options.between) scenario::check(design(end));
  return questions::adapter_of(design(options.between[0]))->size(design, options);
}

}  // namespace windtail
