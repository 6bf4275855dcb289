// Writes a sheet as JSON. It is the only file that includes nlohmann/json, which is slow to compile.
#include "sheet/json.hpp"

#include <nlohmann/json.hpp>

#include <array>

#include "core/overloaded.hpp"
#include "core/text.hpp"
#include "sheet/sheet.hpp"
#include "windtail/version.hpp"

namespace windtail {

namespace sheet {
namespace {

using nlohmann::ordered_json;

ordered_json json_of(const Value& value);

void add_members(ordered_json& object, const Group& figures) {
  for (const Figure& figure : figures) {
    if (figure.key.empty()) continue;
    if (ordered_json member = json_of(figure.value); !member.is_null())
      object[figure.key] = std::move(member);
  }
}

ordered_json json_of(const Value& value) {
  return std::visit(Overloaded{[](std::monostate) { return ordered_json(); },
                               [](const std::filesystem::path& file) { return ordered_json(file.string()); },
                               [](const Estimate& estimate) {
                                 return ordered_json{{"value", estimate.value},
                                                     {"std_error", estimate.std_error},
                                                     {"low", estimate.low},
                                                     {"high", estimate.high}};
                               },
                               [](const Typed& typed) {
                                 ordered_json parsed = ordered_json::parse(typed.text, nullptr, false);
                                 if (!parsed.is_discarded()) return parsed;
                                 const std::optional<double> number =
                                     to_number<double>(typed.text);  // such as .5
                                 return number ? ordered_json(*number) : ordered_json(typed.text);
                               },
                               [](const Deferred& deferred) { return json_of(deferred.make()); },
                               [](const List& list) {
                                 ordered_json array = ordered_json::array();
                                 for (const Value& item : list) array.push_back(json_of(item));
                                 return array;
                               },
                               [](const Group& figures) {
                                 ordered_json object = ordered_json::object();
                                 add_members(object, figures);
                                 return object;
                               },
                               [](const auto& plain) { return ordered_json(plain); }},
                    value.content);
}

/// Bytes that are no UTF-8, as a user's file may hold, are replaced.
std::string dumped(const ordered_json& json, int indent) {
  return json.dump(indent, ' ', false, ordered_json::error_handler_t::replace);
}

/// As dumped() would write it, without the cost of a tree.
void append_number(std::string& text, double value) {
  std::array<char, 32> digits{};
  const std::string_view shortest(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  text += std::isfinite(value) ? shortest : "null";
  if (std::isfinite(value) && shortest.find_first_of(".e") == std::string_view::npos) text += ".0";
}

std::string part_json(const std::vector<Listing::Column>& columns, const Listing::Part& part) {
  std::string text = "\n    {";
  for (std::size_t column = 0; column < columns.size(); ++column) {
    text += fmt::format("{}\n      {}: [", column > 0 ? "," : "", json_text(columns[column].name));
    for (std::size_t row = 0; row < part.rows; ++row) {
      if (row > 0) text += ", ";
      if (columns[column].kind == Listing::Kind::kFlag) {
        text += part.cell(row, column) != 0 ? "true" : "false";
      } else {
        append_number(text, part.cell(row, column));
      }
    }
    text += ']';
  }
  text += "\n    }";
  return text;
}

}  // namespace

std::string json_text(const Value& value) { return dumped(json_of(value), -1); }

std::string figures_json(const Content& content) {
  ordered_json object{{"format", 1}, {"version", version()}, {"command", content.command}};
  add_members(object, content.figures);
  return dumped(object, 2);
}

}  // namespace sheet

void write_json(const TextSink& sink, const Sheet& sheet) {
  const sheet::Content& content = *sheet.content;
  const std::string text = sheet::figures_json(content);
  if (!content.listing || content.listing->key.empty()) return sink(text + "\n");

  const sheet::Listing& listing = *content.listing;
  sink(text.substr(0, text.rfind("\n}")) + ",\n  " + sheet::json_text(listing.key) + ": [");  // it stays open
  for (std::size_t part = 0; part < listing.parts; ++part) {
    if (part > 0) sink(",");
    sink(sheet::part_json(listing.columns, listing.part(part)));
  }
  sink("\n  ]\n}\n");
}

std::string to_json(const Sheet& sheet) {
  std::string text;
  write_json([&](std::string_view piece) { text += piece; }, sheet);
  return text;
}

}  // namespace windtail
