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
Turbine read_turbine(const Entry& entry);
double read_only_key(const Entry& entry, const std::string& key);

/// An error of the reader of records, whose flags are keys in a scenario.
InputError with_keys_for_flags(const InputError& error, const std::string& prefix);

}  // namespace windtail::input
