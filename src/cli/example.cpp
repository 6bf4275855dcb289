// windtail example
#include "cli/console.hpp"
#include "windtail/examples.hpp"

namespace windtail::cli {
namespace {

Command example_command() {
  const auto name = std::make_shared<std::optional<std::string>>();
  return {.name = "example",
          .summary = "List the built-in scenarios, or print one",
          .options = {scenario::optional("NAME", name.get(), "Such as household")},
          .run = [=] {
            console().print(*name ? std::string(find_example(**name).text) : to_text(examples()));
            return Exit::kDone;
          }};
}

const Listed kExample(140, example_command);

}  // namespace
}  // namespace windtail::cli
