// Builds values and figures.
#include "sheet/figure.hpp"

#include <algorithm>

#include "core/contract.hpp"

namespace windtail::sheet {

Value::Value() = default;
Value::Value(bool flag) : content(flag) {}
Value::Value(std::uint64_t count) : content(count) {}
Value::Value(std::int64_t whole) : content(whole) {}
Value::Value(double number) : content(number) {}
Value::Value(std::string text) : content(std::move(text)) {}
Value::Value(std::filesystem::path file) : content(std::move(file)) {}
Value::Value(const Estimate& estimate) : content(estimate) {}
Value::Value(Typed typed) : content(std::move(typed)) {}
Value::Value(Deferred deferred) : content(std::move(deferred)) {}
Value::Value(List list) : content(std::in_place_type<List>, std::move(list)) {}
Value::Value(Group group) : content(std::in_place_type<Group>, std::move(group)) {}

Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;

std::optional<double> Value::number() const {
  if (const auto* count = as<std::uint64_t>()) return static_cast<double>(*count);
  if (const auto* whole = as<std::int64_t>()) return static_cast<double>(*whole);
  if (const auto* real = as<double>()) return *real;
  return {};
}

Figure& Figure::show(std::string new_label, std::optional<std::string> text) {
  label = std::move(new_label);
  shown = std::move(text);
  return *this;
}

Figure& Figure::in(std::string new_unit) {
  unit = std::move(new_unit);
  return *this;
}

Figure& Figure::csv(std::optional<std::string> name) {
  column = std::move(name).value_or(key);
  return *this;
}

Figure line(std::string label, std::string text) {
  return {.value = std::move(text), .label = std::move(label)};
}

Figure paragraph(std::string text) { return {.shown = std::move(text)}; }

Figure paragraph(const std::vector<std::string>& lines, const char* before, const char* after) {
  std::string text;
  for (const std::string& each : lines)
    text.append(text.empty() ? "" : "\n").append(before).append(each).append(after);
  return lines.empty() ? Figure{} : paragraph(text);
}

Figure table(std::string key, List rows) { return {std::move(key), std::move(rows), ""}; }

Figure& at(Group& group, std::string_view key) {
  const auto found = std::ranges::find(group, key, &Figure::key);
  WINDTAIL_EXPECT(found != group.end());
  return *found;
}

Group& operator+=(Group& group, Group more) {
  group.insert(group.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
  return group;
}

Group operator+(Group group, Group more) { return std::move(group += std::move(more)); }

}  // namespace windtail::sheet
