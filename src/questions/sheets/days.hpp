// Lists and draws the days of any model, given as lists of that model's moments.
#pragma once

#include <array>

#include "questions/adapter.hpp"

namespace windtail::questions {

/// More would only blacken a plot.
inline constexpr std::size_t kMostDaysDrawn = 20;

template <class Moment>
struct DayColumn {
  std::string name;
  std::function<double(const Moment&)> value;
};

/// `day` gives a pointer to the moments of one. Those that know of an event get a last column for it.
template <class Moment, class GetDay>
sheet::Listing list_days(std::vector<DayColumn<Moment>> columns, std::size_t count, GetDay day) {
  constexpr int kDigits = 7;  // of single precision
  sheet::Listing listing{.parts = count, .key = "paths", .part_column = "path"};
  for (const DayColumn<Moment>& column : columns) listing.columns.push_back({column.name, kDigits});
  if constexpr (requires { &Moment::event; }) {
    columns.push_back({"event", &Moment::event});
    listing.columns.push_back({"event", 0, sheet::Listing::Kind::kFlag});
  }
  listing.part = [day, shared = std::make_shared<decltype(columns)>(std::move(columns))](std::size_t index) {
    const auto moments = day(index);
    return sheet::Listing::Part{moments->size(), [=](std::size_t row, std::size_t column) {
                                  return (*shared)[column].value((*moments)[row]);
                                }};
  };
  return listing;
}

template <class Moment>
sheet::Listing list_days(std::vector<DayColumn<Moment>> columns,
                         const std::vector<std::vector<Moment>>& days) {
  return list_days(std::move(columns), days.size(), [&days](std::size_t index) { return &days[index]; });
}

/// The first few days stand out, if `highlighted` names them.
template <class Moment, class Value>
void draw_days(sheet::Plot& plot, const std::vector<std::vector<Moment>>& days, const Value& value,
               const char* highlighted) {
  using sheet::Colour;
  constexpr std::array kColours{Colour::kVermilion, Colour::kBlue, Colour::kGreen};
  const std::size_t count = std::min(days.size(), kMostDaysDrawn);
  for (std::size_t drawn = 0; drawn < count; ++drawn) {
    const std::size_t day =
        (drawn + (count > kColours.size() ? kColours.size() : 0)) % count;  // those go on top
    const bool stands_out = highlighted != nullptr && day < kColours.size();
    sheet::Curve& curve = stands_out
                              ? plot.curve(fmt::format("{} {}", highlighted, day + 1), kColours.at(day))
                              : plot.curve(drawn > 0                ? ""
                                           : highlighted != nullptr ? "others"
                                                                    : "ordinary days",
                                           Colour::kGrey, sheet::Mark::kThin);
    for (const Moment& moment : days[day]) curve.add(moment.time_h, value(moment));
  }
}

}  // namespace windtail::questions
