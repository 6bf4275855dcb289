// How the questions that suit any model reach a site.
#include "questions/adapter.hpp"
#include <fmt/format.h>
#include "core/require.hpp"
#include "estimate/guided.hpp"
#include "estimate/risk.hpp"
#include "models/site/averages.hpp"
#include "models/site/model.hpp"
#include "models/site/sheets/days.hpp"
#include "models/site/sheets/story.hpp"
#include "models/site/simulate.hpp"
#include "questions/problem.hpp"
#include "scenario/model.hpp"

namespace windtail {

namespace site {
namespace {

class SiteAdapter final : public questions::Adapter {
 public:
  explicit SiteAdapter(const SiteScenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& device) const override {
    return questions::problem_of(std::make_shared<const SiteModel>(scenario_), device);
  }

  [[nodiscard]] double usual_work(const RiskOptions& options) const override {
    const double steps = scenario_.time.horizon_h / scenario_.time.step_h;
    if (options.paths) return static_cast<double>(*options.paths) * steps;
    const bool is_guided = (options.method == Method::kAuto && !estimate::is_given(options.splitting)) ||
                           options.method == Method::kGuided;
    return is_guided ? estimate::Guided::usual_work(steps, options) : HUGE_VAL;
  }

  [[nodiscard]] std::string event_text() const override {
    const char* kind = scenario_.event.kind == EventKind::kSpill ? "spill" : "shortfall";
    const std::string event = scenario_.event.threshold_w > 0
                                  ? fmt::format("a {} of {:.7g} W or more", kind, scenario_.event.threshold_w)
                                  : fmt::format("any {}", kind);
    return fmt::format("{} within {:g} h", event, scenario_.time.horizon_h);
  }

  [[nodiscard]] std::vector<std::string> remarks() const override {
    std::vector<std::string> found;
    const auto pair = [&](bool has_weather, const char* weather, bool has_plant, const char* plant) {
      if (has_weather == has_plant) return;
      found.push_back(fmt::format("[{}] has no effect without a [{}] table", has_plant ? plant : weather,
                                  has_plant ? weather : plant));
    };
    pair(scenario_.wind.has_value(), "wind", scenario_.turbine.has_value(), "turbine");
    pair(scenario_.solar.has_value(), "solar", scenario_.panels.has_value(), "panels");
    if (scenario_.wind && scenario_.turbine && std::ranges::max(scenario_.wind->std_m_s) > 0) {
      if (const auto warning =
              inflation_warning("wind.reversion_per_h", scenario_.wind->reversion_per_h, scenario_.time))
        found.push_back(*warning);
    }
    const auto* curve = scenario_.turbine ? std::get_if<MeasuredCurve>(&scenario_.turbine->curve) : nullptr;
    if (curve != nullptr && !curve->cut_out_m_s && curve->points.back()[0] < 24.5 &&
        curve->points.back()[1] > 0) {
      found.push_back(
          fmt::format("the power curve ends at {:g} m/s, and the turbine is taken to stop there; "
                      "turbine.cut_out_m_s holds its last power up to a higher speed",
                      curve->points.back()[0]));
    }
    return found;
  }

  [[nodiscard]] Simulation simulate(const SimulateOptions& options) const override {
    return site_days(scenario_, options);
  }

  [[nodiscard]] Averages averages(const AveragesOptions& options, const questions::Device& device,
                                  Metric aim) const override {
    return site::averages(scenario_, options, device, aim);
  }

  [[nodiscard]] std::vector<questions::HeadStart> run_together(
      std::span<const Design> designs, const RiskOptions& options,
      const questions::Device& device) const override {
    return site::run_together(designs, options, device);
  }

  [[nodiscard]] sheet::Story story() const override { return story_of(scenario_); }

  [[nodiscard]] sheet::Pictures risk_pictures(const RiskResult& /*result*/,
                                              const RunOptions& options) const override {
    return sample_pictures(scenario_, sample_days(scenario_, options));
  }

  [[nodiscard]] questions::Days days(const Simulation& result) const override {
    return listed_days(scenario_, result);
  }

  [[nodiscard]] std::optional<Metric> mean_of_event() const override {
    return scenario_.event.kind == EventKind::kSpill ? Metric::kMeanSpillW : Metric::kMeanUnservedW;
  }

 private:
  const SiteScenario& scenario_;
};

}  // namespace
}  // namespace site

template <>
std::unique_ptr<questions::Adapter> questions::adapt(const SiteScenario& given) {
  return std::make_unique<site::SiteAdapter>(given);
}

template <>
void scenario::check_model(const SiteScenario& given) {
  const site::SiteModel model(given);
}

}  // namespace windtail
