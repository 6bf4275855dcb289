// A cable's keys, and how the questions that suit any model reach it.
#include "questions/adapter.hpp"
#include "models/cable/model.hpp"
#include "questions/problem.hpp"
#include "scenario/model.hpp"
#include "scenario/plant_keys.hpp"

namespace windtail {

namespace scenario {
namespace {

Keys conductor_keys(Conductor& conductor) {
  return {required("mean_c", &conductor.mean_c, "Mean temperature").between(-100, 1000),
          required("std_c", &conductor.std_c, "Deviation of the temperature").between(0, 1000),
          required("reversion_per_h", &conductor.reversion_per_h, "Rate of reversion"),
          optional("limit_c", &conductor.limit_c, "Temperature limit").between(-100, 1000)};
}

}  // namespace

template <>
Keys tables_of(CableScenario& given) {
  return {table("time", &given.time, time_keys).needed(),
          table("conductor", &given.conductor, conductor_keys).needed()};
}

}  // namespace scenario

namespace cable {
namespace {

CableModel build(const CableScenario& given) {
  scenario::check_keys(given);
  const auto& [mean_c, std_c, reversion_per_h, limit_c] = given.conductor;
  return {{{plant::count_steps(given.time)},
           plant::build_reverting("conductor.reversion_per_h", mean_c, std_c, reversion_per_h, given.time),
           static_cast<float>(limit_c)}};
}

class CableAdapter final : public questions::Adapter {
 public:
  explicit CableAdapter(const CableScenario& given)
      : model_(std::make_shared<const CableModel>(build(given))) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& device) const override {
    return questions::problem_of(model_, device);
  }
  [[nodiscard]] std::string event_text() const override { return "an overheated cable"; }

 private:
  std::shared_ptr<const CableModel> model_;
};

}  // namespace
}  // namespace cable

template <>
void scenario::check_model(const CableScenario& given) {
  cable::build(given);
}

template <>
std::unique_ptr<questions::Adapter> questions::adapt(const CableScenario& given) {
  return std::make_unique<cable::CableAdapter>(given);
}

}  // namespace windtail
