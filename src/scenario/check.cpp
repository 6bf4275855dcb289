// Hands a scenario to its own model.
#include "scenario/check.hpp"

namespace windtail::scenario {

void check(const Scenario& scenario) {
  std::visit([](const auto& given) { check_model(given); }, scenario);
}

}  // namespace windtail::scenario
