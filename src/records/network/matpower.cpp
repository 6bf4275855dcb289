// Takes from a MATPOWER case, of format 1 or 2, what a DC power flow needs.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/islands.hpp"
#include "core/text.hpp"
#include "records/bytes/foreign.hpp"
#include "records/bytes/lines.hpp"
#include "records/network/matlab.hpp"
#include "windtail/network.hpp"

namespace windtail {
namespace records {
namespace {

/// MATPOWER's names for bus types and columns. Each list counts from 1.
Variables case_constants() {
  Variables constants;
  for (const char* names :
       {"PQ PV REF NONE", "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN",
        "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX",
        "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN"}) {
    for (double number = 1; const std::string& name : split_outside_brackets(names, ' '))
      constants[name] = {1, 1, {number++}};
  }
  return constants;
}

std::string text_of_case(const std::filesystem::path& file) {
  std::string text = read_text(file);
  // A converted case may tell in its comments where it came from.
  const auto advice = text.find("mpc.") == std::string::npos ? foreign_text(text) : std::nullopt;
  if (advice) throw InputError({file.string()}, "", std::string(*advice));
  return text;
}

/// One row of a case's matrix, with columns counted from 1.
struct CaseRow {
  const Matrix& matrix;
  std::size_t index;
  const std::string& file;
  const char* field;

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({file, index < matrix.lines.size() ? matrix.lines[index] : 0},
                     fmt::format("mpc.{}", field), cause);
  }

  [[nodiscard]] double raw(std::size_t column) const { return matrix.at(index, column - 1); }

  [[nodiscard]] double number(std::size_t column) const {
    if (!std::isfinite(raw(column))) fail(fmt::format("column {} must be a finite number", column));
    return raw(column);
  }

  [[nodiscard]] std::int64_t whole(std::size_t column, double least, double most) const {
    const double value = number(column);
    if (value < least || value > most || value != std::floor(value))
      fail(fmt::format("column {} must be a whole number from {:g} to {:g}, not {:g}", column, least, most,
                       value));
    return static_cast<std::int64_t>(value);
  }
};

class CaseReader {
 public:
  explicit CaseReader(const std::filesystem::path& file)
      : network_{.file = file.string()},
        script_(run_script(text_of_case(file), network_.file, case_constants(),
                           {"baseMVA", "bus", "gen", "branch", "dcline"})) {}

  Network read() {
    for (const CaseRow& row : rows("bus", 13)) add_bus(row);
    const std::vector<CaseRow> base = rows("baseMVA", 1);
    if (base.size() != 1 || !(base.front().number(1) > 0))
      throw InputError({network_.file}, "mpc.baseMVA", "must be one number above 0");
    network_.base_mva = base.front().number(1);
    for (const CaseRow& row : rows("gen", 10)) {
      Bus* bus = bus_in(row, 1);
      if (bus == nullptr || row.number(8) <= 0) continue;
      bus->generation_mw += row.number(2);
      generating_.insert(bus->number);
    }
    const std::vector<CaseRow> branches = rows("branch", 11);
    for (const CaseRow& row : branches) add_branch(row);
    if (script_.fields.contains("dcline")) {
      for (const CaseRow& row : rows("dcline", 17)) add_dc_line(row);
    }
    move_idle_slacks();
    note("buses have no load, generator or line in service, and are left out", drop_dead_buses());
    note("lines are out of service, and left out", branches.size() - network_.lines.size());
    note("buses are marked as isolated, and left out", isolated_.size());
    if (!script_.changing_lines.empty())
      network_.notes.push_back(
          fmt::format("applied the statements in lines {}", fmt::join(script_.changing_lines, ", ")));
    return network_;
  }

 private:
  void note(const char* what, std::size_t count) {
    if (count > 0) network_.notes.push_back(fmt::format("{} of the {}", count, what));
  }

  [[nodiscard]] std::vector<CaseRow> rows(const char* field, std::size_t least_columns) const {
    const auto found = script_.fields.find(field);
    if (found == script_.fields.end())
      throw InputError({network_.file}, "",
                       fmt::format("is no MATPOWER case: it does not set mpc.{}", field));
    const Matrix& matrix = found->second;
    std::vector<CaseRow> rows;
    for (std::size_t i = 0; i < matrix.rows; ++i) rows.push_back({matrix, i, network_.file, field});
    if (!rows.empty() && matrix.columns < least_columns)
      rows.front().fail(fmt::format("has {} columns, and needs at least {}", matrix.columns, least_columns));
    return rows;
  }

  void add_bus(const CaseRow& row) {
    const std::int64_t number = row.whole(1, 0, 1e15);
    if (positions_.contains(number) || isolated_.contains(number))
      row.fail(fmt::format("bus {} is listed twice", number));
    const std::int64_t type = row.whole(2, 1, 4);
    if (type == 4) {
      isolated_.insert(number);
      return;
    }
    if (type == 2) voltage_controlled_.insert(number);
    positions_[number] = network_.buses.size();
    network_.buses.push_back(
        {.number = number, .slack = type == 3, .load_mw = row.number(3), .shunt_mw = row.number(5)});
  }

  /// None for an isolated one.
  Bus* bus_in(const CaseRow& row, std::size_t column) {
    const std::int64_t number = row.whole(column, 0, 1e15);
    if (isolated_.contains(number)) return nullptr;
    if (!positions_.contains(number)) row.fail(fmt::format("there is no bus {} in mpc.bus", number));
    return &network_.buses[positions_[number]];
  }

  void add_branch(const CaseRow& row) {
    const Bus* from = bus_in(row, 1);
    const Bus* to = bus_in(row, 2);
    if (from == nullptr || to == nullptr || row.number(11) <= 0) return;
    if (row.number(4) == 0)
      row.fail(fmt::format("line {}-{} has zero reactance; give it a small one, or merge its buses",
                           from->number, to->number));
    const bool rated = row.raw(6) != 0 && row.raw(6) != HUGE_VAL;
    network_.lines.push_back({.from = from->number,
                              .to = to->number,
                              .reactance_pu = row.number(4),
                              .tap = row.number(9) == 0 ? 1 : row.number(9),
                              .shift_deg = row.number(10),
                              .rating_mw = rated ? std::optional(row.number(6)) : std::nullopt});
  }

  /// It keeps to its set flow, and delivers that less its losses.
  void add_dc_line(const CaseRow& row) {
    Bus* from = bus_in(row, 1);
    Bus* to = bus_in(row, 2);
    if (from == nullptr || to == nullptr || row.number(3) <= 0) return;
    from->generation_mw -= row.number(4);
    to->generation_mw += row.number(4) * (1 - row.number(17)) - row.number(16);
    network_.notes.push_back(
        fmt::format("the DC line {}-{} keeps to its {:g} MW", from->number, to->number, row.number(4)));
  }

  /// A slack without a generator in service cannot balance anything. As MATPOWER does, its island's first bus
  /// of type PV with one takes its place.
  void move_idle_slacks() {
    std::vector<Bus>& buses = network_.buses;
    Islands islands(buses.size());
    for (const windtail::Line& line : network_.lines)
      islands.join(positions_[line.from], positions_[line.to]);
    std::map<std::size_t, std::size_t> deputies;  // for each island
    for (std::size_t i = 0; i < buses.size(); ++i) {
      if (voltage_controlled_.contains(buses[i].number) && generating_.contains(buses[i].number))
        deputies.emplace(islands.of(i), i);
    }
    for (std::size_t i = 0; i < buses.size(); ++i) {
      if (!buses[i].slack || generating_.contains(buses[i].number) || !deputies.contains(islands.of(i)))
        continue;
      Bus& deputy = buses[deputies[islands.of(i)]];
      buses[i].slack = false;
      deputy.slack = true;
      network_.notes.push_back(
          fmt::format("the slack, bus {}, has no generator in service, so bus {} takes its place",
                      buses[i].number, deputy.number));
    }
  }

  /// Returns how many there were.
  std::size_t drop_dead_buses() {
    std::set<std::int64_t> live = generating_;
    for (const windtail::Line& line : network_.lines) live.insert({line.from, line.to});
    return std::erase_if(network_.buses, [&](const Bus& bus) {
      return !bus.slack && !live.contains(bus.number) && bus.load_mw == 0 && bus.generation_mw == 0;
    });
  }

  Network network_;
  Script script_;
  std::map<std::int64_t, std::size_t> positions_;
  std::set<std::int64_t> isolated_;
  std::set<std::int64_t> voltage_controlled_;
  std::set<std::int64_t> generating_;
};

}  // namespace
}  // namespace records

Network read_network(const std::filesystem::path& file) { return records::CaseReader(file).read(); }

}  // namespace windtail
