// Reads an importance function: a row for each node of a grid, in any order.
#include "windtail/importance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/bytes/held.hpp"
#include "records/importance.hpp"
#include "records/table/open.hpp"

namespace windtail {
namespace records {
namespace {

/// More than any model has.
constexpr std::size_t kMostAxes = 8;

/// A file that does not say is of the first format.
void check_format(const Table& table) {
  const std::string& preamble = table.layout().preamble.text;
  const std::size_t at = preamble.find(kImportanceBanner);
  if (at == std::string::npos) return;
  if (const long format = std::strtol(&preamble[at + kImportanceBanner.size()], nullptr, 10); format != 1) {
    throw InputError({table.file(), 1}, "",
                     fmt::format("is of format {}, and this windtail reads format 1", format));
  }
}

class ImportanceReader {
 public:
  explicit ImportanceReader(Table& table) : table_(table), value_column_(table.require_column("importance")) {
    check_format(table);
    if (table.columns().size() < 2 || table.columns().size() > kMostAxes)
      throw InputError({table.file()}, "",
                       "needs a column for each axis, such as charge_wh, and one named importance");
  }

  ImportanceGrid read() {
    read_rows();
    grid_.file = table_.file();
    std::vector<double> places(lines_.size());
    double nodes = 1;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (column == value_column_) continue;
      const ImportanceAxis& axis = grid_.axes.emplace_back(axis_of(column));
      nodes *= static_cast<double>(axis.nodes);
      for (std::size_t row = 0; row < places.size(); ++row)
        places[row] =
            places[row] * static_cast<double>(axis.nodes) + std::round(position(axis, columns_[column][row]));
    }
    if (nodes > kMaxImportanceNodes) {
      throw InputError(
          {grid_.file}, "",
          fmt::format("its axes make a grid of {} nodes, and the limit is {}", nodes, kMaxImportanceNodes));
    }
    fill(places, static_cast<std::size_t>(nodes));
    return std::move(grid_);
  }

 private:
  static double position(const ImportanceAxis& axis, double value) {
    return (value - axis.from) / (axis.to - axis.from) * static_cast<double>(axis.nodes - 1);
  }

  void read_rows() {
    columns_.resize(table_.columns().size());
    std::vector<std::size_t> all(columns_.size());
    std::iota(all.begin(), all.end(), 0);
    table_.expect_numbers(all);
    while (table_.next()) {
      table_.accept();
      if (lines_.size() == kMaxImportanceNodes)
        table_.fail(value_column_, fmt::format("the limit is {} nodes", kMaxImportanceNodes));
      for (const std::size_t column : all) {
        const double number = table_.number(column);
        if (!(std::abs(number) <= 1e25))
          table_.fail(column, "needs a number within ±1e25, not " + shown(table_.cell(column)));
        columns_[column].push_back(static_cast<float>(number));
      }
      lines_.push_back(table_.line());
    }
    table_.refuse_cut_record();
  }

  /// Its nodes are the different values of the column.
  [[nodiscard]] ImportanceAxis axis_of(std::size_t column) const {
    constexpr double kMostOffset = 0.02;  // in cells, for nodes that were written with few digits
    const std::vector<float>& values = columns_[column];
    std::vector<float> nodes;
    std::ranges::unique_copy(values, std::back_inserter(nodes));
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    const std::string name = lower_case(table_.columns()[column].name);
    if (nodes.size() < 2) {
      throw InputError({grid_.file}, name,
                       "has too few nodes: give two or more, or leave out an axis that does not matter");
    }
    ImportanceAxis axis{name, nodes.front(), nodes.back(), nodes.size()};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (std::abs(position(axis, nodes[i]) - static_cast<double>(i)) <= kMostOffset) continue;
      const auto row = static_cast<std::size_t>(std::ranges::find(values, nodes[i]) - values.begin());
      throw InputError(
          {grid_.file, lines_[row]}, name,
          fmt::format(
              "nodes must be evenly spaced: of {} from {:g} to {:g}, the one at {:g} would be at {:g}",
              axis.nodes, axis.from, axis.to, nodes[i], axis.node(i)));
    }
    return axis;
  }

  void fill(const std::vector<double>& places, std::size_t nodes) {
    grid_.values.assign(nodes, NAN);
    for (std::size_t row = 0; row < places.size(); ++row) {
      const auto place = static_cast<std::size_t>(places[row]);
      if (!std::isnan(grid_.values[place]))
        throw InputError({grid_.file, lines_[row]}, "", "is a second row for the node " + node_text(place));
      grid_.values[place] = columns_[value_column_][row];
    }
    const auto missing = std::ranges::find_if(grid_.values, [](float value) { return std::isnan(value); });
    if (missing == grid_.values.end()) return;
    throw InputError(
        {grid_.file}, "",
        fmt::format(
            "has too few nodes: its axes make {}, and it has rows for {}. The first without one is {}", nodes,
            places.size(), node_text(static_cast<std::size_t>(missing - grid_.values.begin()))));
  }

  [[nodiscard]] std::string node_text(std::size_t place) const {
    std::vector<std::string> parts;
    for (std::size_t axis = 0; axis < grid_.axes.size(); ++axis)
      parts.push_back(fmt::format("{} = {:g}", grid_.axes[axis].name, coordinate_at(grid_, place, axis)));
    return fmt::to_string(fmt::join(parts, ", "));
  }

  Table& table_;
  std::size_t value_column_;
  std::vector<std::vector<float>> columns_;
  std::vector<long> lines_;
  ImportanceGrid grid_;
};

}  // namespace

double coordinate_at(const ImportanceGrid& grid, std::size_t place, std::size_t axis) {
  for (std::size_t later = axis + 1; later < grid.axes.size(); ++later) place /= grid.axes[later].nodes;
  return grid.axes[axis].node(place % grid.axes[axis].nodes);
}

}  // namespace records

ImportanceGrid read_importance(const std::filesystem::path& file) {
  records::Log log;
  ImportanceGrid grid;
  records::for_each_table(file, {}, {}, log,
                          [&](records::Table& table) { grid = records::ImportanceReader(table).read(); });
  return grid;
}

Importance parse_importance(const std::string& text) {
  std::vector<std::string> names;
  for (const ImportanceKind kind :
       {ImportanceKind::kDefault, ImportanceKind::kPaper, ImportanceKind::kTable}) {
    if (text == names.emplace_back(importance_name({kind}))) return {kind};
  }
  if (!records::is_file_or_held(text))
    refuse("importance", "there is no file \"" + text + "\"; " + suggest(text, names));
  return {ImportanceKind::kGrid, std::make_shared<const ImportanceGrid>(read_importance(text))};
}

}  // namespace windtail
