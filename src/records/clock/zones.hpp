// Time zones, from the system's tz database, and what a file says of its own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "records/table/table.hpp"

namespace date {
class time_zone;
}

namespace windtail::records {

/// A moment at which the clocks are moved.
struct Changeover {
  std::int64_t wall_s = 0;  ///< What they show just before.
  int before_s = 0;         ///< The offsets from UTC.
  int after_s = 0;

  [[nodiscard]] int jump_s() const { return after_s - before_s; }
};

/// A place with its rules of summer time, or a fixed offset from UTC.
class Zone {
 public:
  explicit Zone(int offset_s) : fixed_offset_s_(offset_s) {}

  /// From such as "Europe/Amsterdam", in any case, or "UTC+1".
  static std::optional<Zone> named(std::string_view name);
  /// The same, but an unknown name is refused with the nearest.
  static Zone require(const std::string& name);
  /// Every place in the database.
  static std::vector<Zone> all();

  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_fixed() const { return rules_ == nullptr; }
  [[nodiscard]] int offset_s(std::int64_t utc_s) const;
  /// Its offset without summer time, in the year of this time.
  [[nodiscard]] int standard_offset_s(std::int64_t time_s) const;
  [[nodiscard]] std::vector<Changeover> changeovers(std::int64_t first_s, std::int64_t last_s) const;

  bool operator==(const Zone&) const = default;

 private:
  explicit Zone(const date::time_zone& rules) : rules_(&rules) {}

  const date::time_zone* rules_ = nullptr;
  int fixed_offset_s_ = 0;
};

/// "UTC", "UTC+1" or "UTC-3.5".
std::string offset_text(std::int64_t offset_s);

struct StatedZone {
  Zone zone;
  /// Who says so, such as "the heading says so".
  std::string reason;
  /// A name such as CET is often written over stamps that keep summer time. UTC is not.
  bool is_certain = false;
};

/// From the headings of the times, the publisher, or a remark above the table.
std::optional<StatedZone> stated_zone(const Table& table, std::span<const std::size_t> time_columns,
                                      bool publishers_column);

}  // namespace windtail::records
