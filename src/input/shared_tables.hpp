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
  [[nodiscard]] const Entry* optional(const std::string& name) const { return find(tables_, name); }

 private:
  const Table& tables_;
  const Origin& first_file_;
};

/// Refuses a file from a later version.
void check_format(const Entry& format);

/// Its curve may be a file, so its keys are not a plain list.
void read_table(const Entry& entry, Turbine& turbine);

/// An error of the reader of records, whose flags are keys in a scenario.
InputError with_keys_for_flags(const InputError& error, const std::string& prefix);

}  // namespace windtail::input
