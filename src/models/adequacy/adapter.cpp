// How the questions that suit any model reach a scenario on records.
#include "questions/adapter.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/story.hpp"
#include "models/adequacy/synthetic/questions.hpp"
#include "scenario/model.hpp"

namespace windtail {

namespace adequacy_model {
namespace {

class RecordsAdapter final : public questions::Adapter {
 public:
  explicit RecordsAdapter(const RecordsScenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& device) const override {
    return synthetic::problem_of(scenario_, device);
  }

  [[nodiscard]] std::string event_text() const override { return "any shortfall in a synthetic year"; }

  /// A question that has a choice of methods says itself how far to trust it.
  [[nodiscard]] sheet::Story story() const override {
    return {assumptions_of(scenario_), caveats_of(AdequacyMethod::kSynthetic, scenario_)};
  }

  [[nodiscard]] Simulation simulate(const SimulateOptions& options) const override {
    return synthetic::simulate(scenario_, options);
  }

  [[nodiscard]] questions::Days days(const Simulation& result) const override {
    return synthetic::listed_years(result.years.value());
  }

  [[nodiscard]] Sizing size(const std::function<Scenario(double)>& design,
                            const SizeOptions& options) const override {
    return size_on_records(design, options);
  }

  [[nodiscard]] questions::SizeTerms size_terms(const Sizing& result,
                                                const SizeOptions& options) const override {
    return adequacy_model::size_terms(scenario_, result, options);
  }

 private:
  const RecordsScenario& scenario_;
};

}  // namespace
}  // namespace adequacy_model

template <>
std::unique_ptr<questions::Adapter> questions::adapt(const RecordsScenario& given) {
  return std::make_unique<adequacy_model::RecordsAdapter>(given);
}

template <>
void scenario::check_model(const RecordsScenario& given) {
  adequacy_model::check(given);
}

}  // namespace windtail
