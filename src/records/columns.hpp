// Which columns hold a quantity, and in what unit.
#pragma once

#include "records/table.hpp"

namespace windtail::records {

struct Choice {
  /// Their values are added up.
  std::vector<std::size_t> columns;
  std::string name;
  /// Null if neither the file nor the options give it.
  const Unit* unit = nullptr;
  std::optional<std::size_t> direction;
  std::optional<double> height_m;
  std::optional<double> peak_w;
  std::vector<std::string> notes;
};

/// By its name in any case, with or without what follows in brackets; or by its number from 1.
std::optional<std::size_t> find_column(const Table& table, std::string_view name);

/// As find_column(), but a miss is refused with the nearest names.
std::size_t require_column(const Table& table, std::string_view name);

/// Whether a heading has one of these words, each between spaces.
bool has_word(std::string_view heading, std::string_view words);

/// The columns that the options name, else the format's default, else the only one that fits.
/// `taken` are those that tell the time, or a curve's speed.
Choice choose(const Table& table, Quantity quantity, const ReadOptions& options,
              std::span<const std::size_t> taken);

/// The columns whose headings speak of the quantity.
std::vector<std::size_t> candidates(const Table& table, Quantity quantity,
                                    std::span<const std::size_t> taken);

}  // namespace windtail::records
