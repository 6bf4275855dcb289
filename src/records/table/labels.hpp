// Columns that may tell several series apart, such as a meter's number or "import" and "export".
#pragma once

#include <array>
#include <map>

#include "records/table/table.hpp"

namespace windtail::records {

/// Watches such columns as the rows go by, so that a refusal can say what there is to choose from.
class Labels {
 public:
  /// The times of a value's first and last rows, in whatever form see() was given them.
  using Ends = std::array<std::int64_t, 2>;

  /// `taken` are the columns of the times and the values.
  Labels(const Table& table, std::span<const std::size_t> taken);

  void see(const Table& table, std::int64_t time) {
    for (Watched& watched : watched_) {
      if (watched.current == nullptr || watched.current->first != table.cell(watched.column))
        change(watched, table, time);
      if (watched.current != nullptr) watched.current->second[1] = time;
    }
    ++rows_;
  }

  /// The same, but it takes the row only if its labels are those of the row before.
  bool see_again(const UsualRow& row, std::int64_t time) {
    for (const Watched& watched : watched_) {
      if (watched.current != nullptr && watched.current->first != row.cell(watched.column)) return false;
    }
    for (const Watched& watched : watched_) {
      if (watched.current != nullptr) watched.current->second[1] = time;
    }
    return ++rows_ > 0;
  }

  /// "--where Register=VALUE, with one of: a, b", or empty if no column has a few values that repeat.
  [[nodiscard]] std::string choices() const;

  /// Refuses rows that name several meters, sensors or stations over the same days, even if no two share a
  /// time. `in_seconds` makes true times of the ends.
  void require_one_source(const std::string& file, const std::function<Ends(Ends)>& in_seconds) const;

 private:
  using Values = std::map<std::string, Ends, std::less<>>;
  struct Watched {
    std::size_t column = 0;
    std::string heading;
    bool names_source = false;
    Values values;
    Values::value_type* current = nullptr;
  };

  static void change(Watched& watched, const Table& table, std::int64_t time);
  [[nodiscard]] bool has_choices(const Watched& watched) const;
  static std::string choice_text(const Watched& watched);

  std::vector<Watched> watched_;
  std::size_t rows_ = 0;
};

}  // namespace windtail::records
