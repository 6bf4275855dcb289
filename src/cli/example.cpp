// windtail example
#include "cli/console.hpp"
#include "windtail/examples.hpp"

namespace windtail::cli {

Command example_command() {
  const auto name = std::make_shared<std::optional<std::string>>();
  return {
      "example",
      "List the built-in scenarios, or print one",
      {{.name = "NAME", .help = "Such as household", .take = [=](const std::string& text) { *name = text; }}},
      [=] {
        print(*name ? std::string(find_example(**name).text) : to_text(examples()));
        return Exit::kDone;
      }};
}

}  // namespace windtail::cli
