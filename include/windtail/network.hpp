// A power network in the DC approximation, and reading one from a MATPOWER case.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct Bus {
  std::int64_t number = 0;
  bool slack = false;  ///< It takes up the imbalance of its island.
  double load_mw = 0;
  double shunt_mw = 0;
  double generation_mw = 0;  ///< With what DC lines deliver, less what they take.
};

/// A line or a transformer in service.
struct Line {
  std::int64_t from = 0;
  std::int64_t to = 0;
  double reactance_pu = 0;
  double tap = 1;
  double shift_deg = 0;
  std::optional<double> rating_mw;
};

struct Network {
  std::vector<Bus> buses;
  std::vector<Line> lines;
  double base_mva = 100;
  /// The case that it was read from, if any, and what was left out or converted.
  std::string file;
  std::vector<std::string> notes;
};

/// Applies the case's statements of arithmetic, and refuses any other with an InputError.
Network read_network(const std::filesystem::path& file);

/// Such as "1-2". Parallel circuits are "1-2#1", "1-2#2" and so on, in the network's order.
std::vector<std::string> line_names(const Network& network);

/// Each line's flow from its first bus to its second, under the network's own dispatch.
std::vector<double> base_flows_mw(const Network& network);

/// A column of the PTDF: the share of a power that enters at this bus, and leaves at the slack, in each line.
std::vector<double> distribution_factors(const Network& network, std::int64_t bus);

struct NetworkInspection {
  Network network;
  std::vector<std::string> line_names;
  std::vector<double> base_flows_mw;
  double load_mw = 0;
  double generation_mw = 0;
  std::size_t rated_lines = 0;
  /// The line whose base flow takes the largest share of its rating, and that share.
  std::optional<std::size_t> busiest_line;
  double busiest_loading = 0;
};

/// Refuses a network that has no solution, such as one with an island without a slack.
NetworkInspection inspect(const Network& network);
Sheet to_sheet(const NetworkInspection& result);

}  // namespace windtail
#pragma GCC visibility pop
