// Scenario files as parsed: tables of keys, each with its origin. Only document.cpp knows TOML.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "windtail/error.hpp"

namespace windtail::scenario {

struct Entry;
struct Value;
using List = std::vector<Value>;
using Table = std::vector<Entry>;

struct Value {
  std::variant<double, bool, std::string, List, Table> content;
};

struct Entry {
  std::string key;
  Value value;
  Origin origin;
  /// What a relative path in the value starts from.
  std::filesystem::path folder;
};

Table parse_file(const std::filesystem::path& file);

/// A TOML value, or else the text as a bare word.
Value parse_value(const std::string& text);

/// A key with its unit reduced to W or Wh, and what that multiplies its value by.
struct BaseKey {
  std::string key;
  double factor = 1;
};
BaseKey base_key(std::string_view key);

/// Whether they differ at most in the prefix of their unit.
bool same_key(std::string_view a, std::string_view b);

/// Refuses a file from a later version.
void check_format(const Entry& format);

/// The entry for this key in any unit, or nullptr.
const Entry* find(const Table& table, std::string_view key);

}  // namespace windtail::scenario
