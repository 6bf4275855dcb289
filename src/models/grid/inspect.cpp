// Sums up a network.
#include "windtail/network.hpp"

#include <cmath>

#include "windtail/error.hpp"

namespace windtail {

NetworkInspection inspect(const Network& network) {
  NetworkInspection result{network, line_names(network)};
  try {
    result.base_flows_mw = base_flows_mw(network);
  } catch (const InputError& error) {
    throw InputError({network.file}, "", error.cause());
  }
  for (const Bus& bus : network.buses) {
    result.load_mw += bus.load_mw;
    result.generation_mw += bus.generation_mw;
  }
  for (std::size_t i = 0; i < network.lines.size(); ++i) {
    const std::optional<double> rating_mw = network.lines[i].rating_mw;
    if (!rating_mw) continue;
    ++result.rated_lines;
    const double loading = std::abs(result.base_flows_mw[i]) / *rating_mw;
    if (loading < result.busiest_loading) continue;
    result.busiest_line = i;
    result.busiest_loading = loading;
  }
  return result;
}

}  // namespace windtail
