// A program of a library's user. It fails unless the risk is the one that quadrature gives for gale.toml.
#include <iostream>
#include <windtail/output.hpp>

int main(int /*argc*/, char** argv) {
  const windtail::Scenario gale =
      windtail::ScenarioSource({argv[1]}).with("event.threshold_w", 1600).resolve();
  const windtail::Estimate chance = windtail::risk(gale).probability;
  std::cout << windtail::to_text(chance) << "\n";
  return chance.value > 3.3e-5 && chance.value < 4.1e-5 ? 0 : 1;
}
