// The scenarios of configs/ and the files that they name, built in.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace windtail {

struct Example {
  /// Such as "household". A file that is no scenario keeps its ending, as in "village.csv".
  std::string_view name;
  std::string_view text;
};

const std::vector<Example>& examples();

/// The name may end in ".toml". An unknown one is an InputError.
const Example& find_example(std::string_view name);

/// Each scenario with its first sentence, and the other files that it needs.
std::string to_text(const std::vector<Example>& list);

}  // namespace windtail
#pragma GCC visibility pop
