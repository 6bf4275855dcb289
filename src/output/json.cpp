// The only file that includes nlohmann/json.
#include "output/json.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "output/text.hpp"
#include "windtail/cluster.hpp"
#include "windtail/output.hpp"

namespace windtail::output {

using nlohmann::ordered_json;

namespace {

std::string toml_value(const ordered_json& value) {
  if (!value.is_structured()) return value.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
  std::string text;
  for (const auto& item : value.items())
    text += (text.empty() ? "" : ", ") + (value.is_object() ? toml_value(item.key()) + " = " : "") +
            toml_value(item.value());
  return value.is_object() ? "{" + text + "}" : "[" + text + "]";
}

}  // namespace

Json::Json() : value_(std::make_shared<ordered_json>()) {}
Json::Json(bool value) : Json() { *value_ = value; }
Json::Json(double value) : Json() { *value_ = value; }
Json::Json(std::uint64_t value) : Json() { *value_ = value; }
Json::Json(std::int64_t value) : Json() { *value_ = value; }
Json::Json(const std::string& value) : Json() { *value_ = value; }

Json::Json(const Estimate& value)
    : Json(object({{"value", value.value},
                   {"std_error", value.std_error},
                   {"low", value.low},
                   {"high", value.high}})) {}

Json Json::parse_or_quote(const std::string& text) {
  Json json;
  *json.value_ = ordered_json::parse(text, nullptr, false);
  if (!json.value_->is_discarded()) return json;
  const std::optional<double> number = to_number<double>(text);
  return number ? Json(*number) : Json(text);
}

Json Json::list() {
  Json json;
  *json.value_ = ordered_json::array();
  return json;
}

Json Json::object(Members members) {
  Json json;
  *json.value_ = ordered_json::object();
  return json.add(members);
}

Json& Json::add(Members members) {
  for (const auto& [key, member] : members) {
    if (!member.value_->is_null()) (*value_)[key] = *member.value_;
  }
  return *this;
}

Json& Json::merge(const Json& other) {
  value_->update(*other.value_);
  return *this;
}

Json& Json::push(const Json& value) {
  value_->push_back(*value.value_);
  return *this;
}

std::string Json::dump() const {
  return value_->dump(2, ' ', false, ordered_json::error_handler_t::replace) + "\n";
}

std::string Json::toml_keys() const {
  std::string lines;
  for (const auto& member : value_->items()) {
    if (!member.value().is_object()) lines += member.key() + " = " + toml_value(member.value()) + "\n";
  }
  return lines;
}

std::string Json::toml_tables() const {
  std::string lines = toml_keys();
  for (const auto& table : value_->items()) {
    if (!table.value().is_object()) continue;
    lines += "\n[" + table.key() + "]\n";
    for (const auto& member : table.value().items())
      lines += member.key() + " = " + toml_value(member.value()) + "\n";
  }
  return lines;
}

std::vector<std::pair<std::string, std::string>> Json::leaves(
    const std::function<std::string(const std::string& key, const std::string& word)>& reword) const {
  std::vector<std::pair<std::string, std::string>> found;
  const std::function<void(const std::string&, const ordered_json&)> visit = [&](const std::string& key,
                                                                                 const ordered_json& value) {
    if (value.is_object()) {
      for (const auto& member : value.items())
        visit(key + (key.empty() ? "" : ".") + member.key(), member.value());
      return;
    }
    ordered_json worded = value;
    for (ordered_json& item : worded) {  // a single value is its own only item
      if (item.is_string()) item = reword(key, item.get<std::string>());
    }
    found.emplace_back(key, toml_value(worded));
  };
  visit("", *value_);
  return found;
}

void append_json(std::string& text, double value) {
  std::array<char, 32> digits{};
  const std::string_view shortest(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  text += std::isfinite(value) ? shortest : "null";
  if (std::isfinite(value) && shortest.find_first_of(".e") == std::string_view::npos) text += ".0";
}

Json envelope(const char* command) {
  return Json::object({{"format", std::uint64_t{1}}, {"version", version()}, {"command", command}});
}

Json run_json(const RunReport& run) {
  return Json::object({{"converged", run.status == Status::kConverged},
                       {"status", status_name(run.status)},
                       {"path_steps", run.path_steps},
                       {"seconds", run.seconds},
                       {"warnings", run.warnings}});
}

Json setting_json(const RunReport& run, const RunOptions& options, const Scenario& scenario) {
  const ClusterInfo cluster = options.cluster ? describe(*options.cluster) : ClusterInfo{};
  return Json::object({{"seed", run.seed},
                       {"device", run.device},
                       {"cluster", options.cluster ? Json::object({{"ranks", std::int64_t{cluster.ranks}},
                                                                   {"exchanges", cluster.exchanges},
                                                                   {"bytes", cluster.bytes}})
                                                   : Json()},
                       {"max_steps", options.max_steps},
                       {"max_seconds", options.max_seconds},
                       {"scenario", scenario_json(scenario)}});
}

}  // namespace windtail::output
