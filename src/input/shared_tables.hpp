// What the readers of several models have in common.
#pragma once

#include "input/table_reader.hpp"

namespace windtail::input {

/// The tables of one model's scenario.
class ModelTables {
 public:
  /// Refuses any table but these. `model` is such as "a site".
  ModelTables(const Table& tables, const Origin& first_file, const std::string& model, const Keys& names);

  [[nodiscard]] const Entry& required(const std::string& name) const;

 private:
  const Table& tables_;
  const Origin& first_file_;
};

/// Refuses a file from a later version.
void check_format(const Entry& format);

Time read_time(const Entry& entry);
Battery read_battery(const Entry& entry);

}  // namespace windtail::input
