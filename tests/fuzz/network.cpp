// libFuzzer's entry: any bytes are either refused, or read as a network with finite flows.
#include "windtail/network.hpp"

#include <algorithm>
#include <cmath>

#include "fuzz/input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace windtail;
  fuzz::read_or_refuse(data, size, [](const std::string& file) {
    const Network network = read_network(file);
    const std::vector<double> flows = base_flows_mw(network);
    fuzz::require(flows.size() == line_names(network).size());
    fuzz::require(std::all_of(flows.begin(), flows.end(), [](double flow) { return std::isfinite(flow); }));
  });
  return 0;
}
