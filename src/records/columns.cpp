// Recognises columns by their units and by words in English, German, Dutch and French.
#include "records/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail::records {
namespace {

using Indices = std::vector<std::size_t>;

constexpr std::string_view kDirectionWords =
    " direction dir wd wdir winddirection winddir windrichtung richtung windrichting richting dd drct ";
constexpr std::string_view kSideFigures =
    " gust gusts max min std sd stdev dev maximum minimum flag quality source uncert reactive clearsky "
    "forecast price cost ";
constexpr std::string_view kSolarWords =
    " ghi irradiance radiation solar pv irradiation globalstrahlung straling poa gti insolation ";
constexpr std::string_view kMadeWords =
    " generation generated production export exported returned feed erzeugung einspeisung teruglevering ";

struct Vocabulary {
  /// Words that name the quantity, and words that only allow it.
  std::string_view strong;
  std::string_view weak;
};

Vocabulary vocabulary_of(Quantity quantity) {
  switch (quantity) {
    case Quantity::kWind:
      return {" wind windspeed speed ws wspd windgeschwindigkeit windsnelheid vent vitesse sknt ",
              " v velocity "};
    case Quantity::kDemand:
      return {" load demand consumption usage import consumed verbrauch last bezug verbruik consommation ",
              " power energy electricity leistung vermogen "};
    case Quantity::kSolar: return {kSolarWords, kMadeWords};
    case Quantity::kWindPower: return {" wind windpower turbine ", " power generation output "};
    default: return {" power leistung vermogen puissance output ", " p "};
  }
}

/// 2 if the heading names the quantity, 1 if it allows it, and 0 if not.
int fitness(const Column& column, Quantity quantity) {
  const auto says = [&](std::string_view words) { return has_word(column.name, words); };
  if ((column.unit != nullptr && !suits(*column.unit, quantity)) || says(kSideFigures) ||
      says(kDirectionWords) || says(" coefficient cp "))
    return 0;
  if (quantity == Quantity::kDemand && (says(kSolarWords) || says(kMadeWords) || says(" wind gas ")))
    return 0;
  if (quantity == Quantity::kWind && column.unit == nullptr && (says(kMadeWords) || says(" power ")))
    return 0;
  if (says(vocabulary_of(quantity).strong)) return 2;
  const bool by_unit =
      column.unit != nullptr && (quantity != Quantity::kSolar || column.unit->dimension != Dimension::kPower);
  return by_unit || says(vocabulary_of(quantity).weak) ? 1 : 0;
}

std::vector<std::string> names_of(const Table& table, const Indices& columns) {
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(table.columns()[column].name);
  return names;
}

Indices numeric_columns(const Table& table, std::span<const std::size_t> taken) {
  Indices found;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (std::ranges::count(taken, i) == 0 && table.is_numeric(i)) found.push_back(i);
  }
  return found;
}

/// All the columns of a name such as "a+b", or none if one is missing.
Indices find_sum(const Table& table, std::string_view name) {
  if (const auto whole = find_column(table, name)) return {*whole};
  Indices found;
  for (const std::string& part : split_outside_brackets(name, '+')) {
    const auto column = find_column(table, part);
    if (!column) return {};
    found.push_back(*column);
  }
  return found;
}

/// As in "WS10M" or "wind_speed_100m".
std::optional<double> height_in(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading.substr(0, heading.find('/')));
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const bool starts_a_unit =
        i + 2 == words.size() ? heading.find('/') != std::string_view::npos : words[i + 2] == "s";
    const double height = to_number<double>(words[i]).value_or(0);
    if (words[i + 1] == "m" && !starts_a_unit && height >= 1 && height <= 1000) return height;
  }
  return {};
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

/// The only direction, or the only one at the speed's height.
std::optional<std::size_t> find_direction(const Table& table, std::optional<double> height_m) {
  Indices found;
  for (const KnownColumn& known : table.layout().format->columns) {
    if (const auto column = known.role == Role::kDirection ? find_column(table, known.name) : std::nullopt)
      found.push_back(*column);
  }
  for (std::size_t i = 0, known = found.size(); known == 0 && i < table.columns().size(); ++i) {
    const std::string& name = table.columns()[i].name;
    if (has_word(name, kDirectionWords) && !has_word(name, kSideFigures) && table.is_numeric(i))
      found.push_back(i);
  }
  if (found.size() > 1)
    std::erase_if(found, [&](std::size_t i) { return height_in(table.columns()[i].name) != height_m; });
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

Indices named_columns(const Table& table, std::string_view name, std::span<const std::size_t> taken) {
  Indices found = name == "*" ? numeric_columns(table, taken) : find_sum(table, name);
  if (!found.empty()) return found;
  for (const std::string& part : split_outside_brackets(name, '+'))
    found.push_back(require_column(table, part));
  return found;
}

Indices default_columns(const Table& table, Quantity quantity, std::span<const std::size_t> taken) {
  for (const KnownColumn& known : table.layout().format->columns) {
    if (quantity != (known.role == Role::kWind ? Quantity::kWind : Quantity::kSolar) ||
        known.role == Role::kDirection)
      continue;
    if (Indices found = find_sum(table, known.name); !found.empty()) return found;
  }
  Indices found = candidates(table, quantity, taken);
  Indices numeric = numeric_columns(table, taken);
  if (found.size() == 1 || (found.size() > 1 && table.layout().format->year_by_height))
    return {found.front()};
  if (found.empty() && numeric.size() == 1) return numeric;
  const std::string cause =
      found.empty() ? fmt::format("no column is clearly {}", quantity_name(quantity))
                    : fmt::format("{} columns could be {}", found.size(), quantity_name(quantity));
  throw InputError(
      {table.file()}, "",
      cause + "; choose with --column: " + suggest("", names_of(table, found.empty() ? numeric : found)));
}

void settle_unit(const Table& table, Quantity quantity, const ReadOptions& options, Choice& choice) {
  choice.unit = table.columns()[choice.columns.front()].unit;
  for (const std::size_t column : choice.columns) {
    if (table.columns()[column].unit != choice.unit)
      throw InputError({table.file()}, choice.name, "columns that are added up must have one unit");
  }
  for (const KnownColumn& known : table.layout().format->columns) {
    if (std::ranges::count(find_sum(table, known.name), choice.columns.front()) == 0) continue;
    if (choice.unit == nullptr) choice.unit = find_unit(known.unit);
    choice.height_m = known.height_m;
  }
  if (options.unit) {
    const Unit* given = find_unit(*options.unit);
    if (given == nullptr || !suits(*given, quantity)) {
      refuse("unit", fmt::format("{} is no unit of {}; the choices are {}", shown(*options.unit),
                                 quantity_name(quantity), units_of(quantity)));
    }
    if (choice.unit != nullptr && choice.unit != given)
      choice.notes.push_back(
          fmt::format("the unit is taken as {}, though the file has {}", given->name, choice.unit->name));
    choice.unit = given;
  }
  if (choice.unit != nullptr && !suits(*choice.unit, quantity)) {
    throw InputError({table.file()}, choice.name,
                     fmt::format("is in {}, which is no unit of {}; choose another --column",
                                 choice.unit->name, quantity_name(quantity)));
  }
}

}  // namespace

bool has_word(std::string_view heading, std::string_view words) {
  return std::ranges::any_of(words_of(heading), [&](const std::string& word) { return lists(words, word); });
}

std::optional<std::size_t> find_column(const Table& table, std::string_view name) {
  const std::string wanted = lower_case(trimmed(name));
  const auto plain = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    return text;
  };
  const std::array<std::function<bool(const std::string&)>, 3> tests{
      [&](const std::string& heading) { return heading == trimmed(name); },
      [&](const std::string& heading) { return plain(lower_case(heading)) == plain(wanted); },
      [&](const std::string& heading) {
        return plain(lower_case(heading.substr(0, heading.find_last_of("([")))) == plain(wanted);
      }};
  for (const auto& matches : tests) {
    Indices found;
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      if (matches(table.columns()[i].name)) found.push_back(i);
    }
    if (found.size() == 1) return found.front();
    if (found.size() > 1) {
      throw InputError({table.file()}, std::string(name),
                       fmt::format("columns {} and {} both have this name; give --column a number",
                                   found[0] + 1, found[1] + 1));
    }
  }
  const std::size_t number = to_number<std::size_t>(wanted).value_or(0);
  return number >= 1 && number <= table.columns().size() ? std::optional(number - 1) : std::nullopt;
}

std::size_t require_column(const Table& table, std::string_view name) {
  if (const auto column = find_column(table, name)) return *column;
  std::vector<std::string> names;
  for (const Column& column : table.columns()) names.push_back(column.name);
  throw InputError({table.file()}, "",
                   fmt::format("has no column {}; {}", shown(name), suggest(name, names)));
}

std::vector<std::size_t> candidates(const Table& table, Quantity quantity,
                                    std::span<const std::size_t> taken) {
  Indices found = numeric_columns(table, taken);
  const auto fit = [&](std::size_t i) { return fitness(table.columns()[i], quantity); };
  const int best = found.empty() ? 1 : std::max(1, fit(std::ranges::max(found, {}, fit)));
  std::erase_if(found, [&](std::size_t i) { return fit(i) < best; });
  return found;
}

Choice choose(const Table& table, Quantity quantity, const ReadOptions& options,
              std::span<const std::size_t> taken) {
  Choice choice{.columns = options.column ? named_columns(table, *options.column, taken)
                                          : default_columns(table, quantity, taken)};
  choice.name = fmt::format("{}", fmt::join(names_of(table, choice.columns), " + "));
  settle_unit(table, quantity, options, choice);

  const Layout& layout = table.layout();
  if (quantity == Quantity::kWind) {
    if (!choice.height_m) choice.height_m = height_in(choice.name);
    choice.direction = find_direction(table, choice.height_m);
    if (!choice.height_m) choice.height_m = number_after(layout.preamble, layout.format->height_label);
  }
  choice.height_m = quantity != Quantity::kWind ? std::nullopt
                    : options.height_m          ? options.height_m
                                                : choice.height_m;
  const std::optional<double> peak_kw = number_after(layout.preamble, layout.format->peak_kw_label);
  choice.peak_w = options.peak_w || !peak_kw ? options.peak_w : 1000 * *peak_kw;
  return choice;
}

}  // namespace windtail::records
