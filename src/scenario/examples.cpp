// Lists and finds the built-in examples. cmake/examples.cmake writes their texts into examples.inc.
#include "windtail/examples.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "sheet/blocks.hpp"

namespace windtail {
namespace {

std::string first_sentence(std::string_view text) {
  std::string comment;
  for (; text.starts_with("# "); text.remove_prefix(text.find('\n') + 1))
    comment += std::string(text.substr(2, text.find('\n') - 2)) + " ";
  return comment.substr(
      0, std::min({comment.find(". "), comment.find(", after "), comment.find(": "), comment.size() - 1}));
}

}  // namespace

const std::vector<Example>& examples() {
  static const std::vector<Example> all{
#include "examples.inc"
  };
  return all;
}

const Example& find_example(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Example& example : examples()) names.push_back(example.name);
  return examples()[require_choice("example",
                                   name.ends_with(".toml") ? name.substr(0, name.size() - 5) : name, names)];
}

std::string to_text(const std::vector<Example>& list) {
  sheet::Group lines;
  for (const auto& [name, text] : list) {
    if (name.find('.') != std::string_view::npos) continue;
    lines.push_back(sheet::line(std::string(name), first_sentence(text)));
    for (const Example& other : list) {
      const std::string file =
          std::string(other.name) + (other.name.find('.') == std::string_view::npos ? ".toml" : "");
      if (text.find("= \"" + file + '"') != std::string_view::npos)
        lines.push_back(sheet::line("", fmt::format("It needs: windtail example {0} > {0}", file)));
    }
  }
  return sheet::text_of(lines);
}

}  // namespace windtail
