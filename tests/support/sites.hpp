// Scenarios and helpers that several tests share.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>
#include <random>
#include <string>

#include "windtail/error.hpp"
#include "windtail/risk.hpp"

namespace windtail {

inline std::ostream& operator<<(std::ostream& stream, Method method) { return stream << method_name(method); }

}  // namespace windtail

namespace windtail::test {

inline std::filesystem::path config_file(const std::string& name) {
  return std::filesystem::path(WINDTAIL_CONFIGS) / name;
}

inline SiteScenario config(const std::string& name) {
  return std::get<SiteScenario>(ScenarioSource({config_file(name)}).resolve());
}

/// A short site with every part, whose steps are no multiple of four.
SiteScenario busy_site();

/// Any scale, horizon, losses and event, with some parts missing. Its threshold is left at 0.
SiteScenario random_site(std::mt19937& random);

/// Demand alone: x' = keep x + z from x = 0, in watts, with the event x >= threshold.
SiteScenario chain_site(double keep, int steps, double threshold);
/// Its probability, by quadrature.
double chain_probability(double keep, int steps, double threshold);

/// Within four joint standard errors.
testing::AssertionResult agrees(const Estimate& estimate, double expected, double expected_error = 0);

/// The message of the InputError that the action throws.
std::string refusal(const std::function<void()>& action);

/// A folder that is removed with its files.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] std::filesystem::path write(const std::string& name, const std::string& content) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace windtail::test
