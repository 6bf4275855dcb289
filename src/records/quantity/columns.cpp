// What the options say comes first, then what the publisher usually does, then what the headings say.
#include "records/quantity/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/quantity/column_unit.hpp"
#include "records/quantity/vocabulary.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

using Indices = std::vector<std::size_t>;

std::vector<std::string> names_of(const Table& table, const Indices& columns) {
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(table.columns()[column].name);
  return names;
}

Indices numeric_columns(const Table& table, std::span<const std::size_t> taken) {
  Indices found;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (std::ranges::count(taken, i) == 0 &&
        std::ranges::count(table.conditions(), i, &Condition::column) == 0 && table.is_numeric(i))
      found.push_back(i);
  }
  return found;
}

bool has_role(const KnownColumn& known, Quantity quantity) {
  switch (known.role) {
    case Role::kWind: return quantity == Quantity::kWind;
    case Role::kSolar: return quantity == Quantity::kSolar;
    case Role::kWindPower: return quantity == Quantity::kWindPower;
    case Role::kDemand: return quantity == Quantity::kDemand;
    default: return known.role == Role::kAny;
  }
}

std::optional<double> number_after(const std::string& preamble, const char* label) {
  const std::size_t at = label == nullptr ? std::string::npos : preamble.find(label);
  const std::size_t start = at == std::string::npos ? at : preamble.find_first_of("0123456789\n", at);
  if (start == std::string::npos) return {};
  std::string text = preamble.substr(start, preamble.find_first_not_of("0123456789.,", start) - start);
  text.erase(text.find_last_not_of(',') + 1);
  std::ranges::replace(text, ',', '.');
  const std::optional<double> number = to_number<double>(text);
  return number > 0 ? number : std::nullopt;
}

std::optional<double> height_of(const Table& table, std::size_t column) {
  const KnownColumn* known = table.known_as(column);
  if (known != nullptr && known->height_m) return known->height_m;
  const std::optional<double> own = height_in(table.columns()[column].name);
  return own ? own : height_in(table.columns()[column].other_name);
}

/// Of these speeds, those whose height is nearest to the wanted one. Shear goes by the ratio of heights.
Indices nearest_in_height(const Table& table, Indices speeds, double wanted_m) {
  const auto distance = [&](std::size_t column) {
    const std::optional<double> height_m = height_of(table, column);
    return height_m ? std::abs(std::log(*height_m / wanted_m)) : HUGE_VAL;
  };
  const double least = speeds.empty() ? 0 : distance(std::ranges::min(speeds, {}, distance));
  std::erase_if(speeds, [&](std::size_t column) { return distance(column) > least; });
  return speeds;
}

/// The only direction, or the only one nearest to the speed's height.
std::optional<std::size_t> find_direction(const Table& table, std::optional<double> height_m) {
  Indices found;
  for (const KnownColumn& known : table.publisher().columns) {
    if (const auto column = known.role == Role::kDirection ? table.find_column(known.name) : std::nullopt)
      found.push_back(*column);
  }
  for (std::size_t i = 0, known = found.size(); known == 0 && i < table.columns().size(); ++i) {
    if (is_direction(table.columns()[i]) && table.is_numeric(i)) found.push_back(i);
  }
  if (height_m) found = nearest_in_height(table, found, *height_m);
  if (!height_m && found.size() > 1)
    std::erase_if(found, [&](std::size_t i) { return height_of(table, i).has_value(); });
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

struct Picked {
  Indices columns;
  std::string reason;
};

Picked named_columns(const Table& table, std::string_view name, std::span<const std::size_t> taken) {
  Indices found = name == "*" ? numeric_columns(table, taken) : table.find_sum(name);
  for (const std::string& part :
       found.empty() ? split_outside_brackets(name, '+') : std::vector<std::string>{})
    found.push_back(table.require_column(part));
  return {found, "given by --column"};
}

/// The speed nearest to the hub, if it is nearer than the one that would be read otherwise.
std::optional<Picked> speed_near_hub(const Table& table, const ReadOptions& options, const Indices& usual,
                                     Indices speeds) {
  // A given height is that of the usual column. Without one, it can only pick a column that has that height.
  if (options.height_m ? !usual.empty() : !options.hub_height_m) return {};
  speeds.insert(speeds.begin(), usual.begin(), usual.end());
  speeds = nearest_in_height(table, speeds, options.height_m.value_or(options.hub_height_m.value_or(0)));
  const std::optional<double> height_m = speeds.empty() ? std::nullopt : height_of(table, speeds.front());
  if (!height_m || (options.height_m && options.height_m != height_m)) return {};
  if (usual.empty() ? speeds.size() > 1 : speeds.front() == usual.front()) return {};
  return {{{speeds.front()},
           options.height_m ? "it has the height of --height-m" : "its height is nearest to the hub's"}};
}

Picked evident_columns(const Table& table, Quantity quantity, const ReadOptions& options,
                       std::span<const std::size_t> taken, Log& log) {
  const Publisher& publisher = table.publisher();
  Indices usual;
  Indices fitting = candidates(table, quantity, taken);
  for (const KnownColumn& known : publisher.columns) {
    if (usual.empty() && has_role(known, quantity)) usual = table.find_sum(known.name);
  }
  if (usual.empty() && publisher.year_by_height && !fitting.empty()) usual = {fitting.front()};
  if (quantity == Quantity::kWind) {
    if (auto nearest = speed_near_hub(table, options, usual, fitting)) return *nearest;
  }
  if (!usual.empty()) return {usual, fmt::format("the usual one in this format, {}", publisher.name)};
  if (fitting.size() == 1) return {fitting, "no other heading fits as well"};

  const Indices numeric = numeric_columns(table, taken);
  const bool lone = fitting.empty() && numeric.size() == 1;
  if (lone && !(is_export(table.columns()[numeric.front()]) && quantity != Quantity::kWind)) {
    const Column& column = table.columns()[numeric.front()];
    if (fit_of(column, quantity) == Fit::kOther)
      log.warn(
          fmt::format("the only column of numbers is {}, which does not sound like {}; --column confirms it",
                      column.name, quantity_name(quantity)));
    return {numeric, "it is the only one of numbers"};
  }
  const std::string cause =
      fitting.empty() ? fmt::format("no column is clearly {}", quantity_name(quantity))
                      : fmt::format("{} columns could be {}", fitting.size(), quantity_name(quantity));
  throw InputError({table.file()}, "",
                   fmt::format("{}{}; choose with --column: {}", cause,
                               lone ? ", as an export is only what was left over" : "",
                               suggest("", names_of(table, fitting.empty() ? numeric : fitting))));
}

void settle_height(const Table& table, const ReadOptions& options, Choice& choice, Log& log) {
  choice.height_m = height_of(table, choice.columns.front());
  choice.direction = find_direction(table, choice.height_m);
  const bool in_heading = height_in(choice.name).has_value();
  if (!choice.height_m)
    choice.height_m = number_after(table.layout().preamble.text, table.publisher().height_label);
  if (options.height_m) choice.height_m = options.height_m;
  log.explain("height", choice.height_m ? fmt::format("{:g} m", *choice.height_m) : "unknown",
              options.height_m  ? "given by --height-m"
              : in_heading      ? "it is in the heading"
              : choice.height_m ? "the file or its format gives it"
                                : "the file gives none; --height-m would");
}

}  // namespace

std::vector<std::size_t> candidates(const Table& table, Quantity quantity,
                                    std::span<const std::size_t> taken) {
  Indices best;
  Fit best_fit = Fit::kAllowed;
  for (const std::size_t column : numeric_columns(table, taken)) {
    const Fit fit = fit_of(table.columns()[column], quantity);
    if (fit > best_fit) best.clear();
    best_fit = std::max(best_fit, fit);
    if (fit == best_fit) best.push_back(column);
  }
  return best;
}

Choice choose(const Table& table, Quantity quantity, const ReadOptions& options,
              std::span<const std::size_t> taken, Log& log) {
  const Picked picked = options.column && !table.publisher().is_library
                            ? named_columns(table, *options.column, taken)
                            : evident_columns(table, quantity, options, taken, log);
  Choice choice{picked.columns, fmt::format("{}", fmt::join(names_of(table, picked.columns), " + "))};
  log.explain("column", choice.name, picked.reason);
  settle_unit(table, quantity, options, choice, log);
  settle_period(table, options, choice);
  if (quantity == Quantity::kWind) settle_height(table, options, choice, log);
  const std::optional<double> peak_kw =
      number_after(table.layout().preamble.text, table.publisher().peak_kw_label);
  choice.peak_w = options.peak_w || !peak_kw ? options.peak_w : 1000 * *peak_kw;
  return choice;
}

}  // namespace windtail::records
