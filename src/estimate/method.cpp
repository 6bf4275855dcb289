// The names of the methods.
#include <algorithm>
#include <array>
#include <string>

#include "core/require.hpp"
#include "windtail/risk.hpp"

namespace windtail {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 5> kNames{"auto", "cmc", "fns", "fixed-effort", "fixed-splitting"};

}  // namespace

std::string_view method_name(Method method) { return kNames.at(static_cast<std::size_t>(method)); }

Method parse_method(std::string_view name) {
  const auto* const found = std::ranges::find(kNames, name);
  if (found == kNames.end()) {
    refuse("method",
           "there is no \"" + std::string(name) + "\"; " + suggest(name, {kNames.begin(), kNames.end()}));
  }
  return static_cast<Method>(found - kNames.begin());
}

}  // namespace windtail
