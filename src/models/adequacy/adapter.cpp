// How the questions that suit any model reach a scenario on records.
#include "questions/adapter.hpp"
#include "core/require.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "scenario/model.hpp"

namespace windtail {

namespace adequacy_model {
namespace {

class RecordsAdapter final : public questions::Adapter {
 public:
  explicit RecordsAdapter(const RecordsScenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& /*device*/) const override {
    refuse("model", "this command is for a site or a grid; records have `adequacy`");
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
