// The names of the methods.
#include <array>

#include "core/require.hpp"
#include "windtail/risk.hpp"

namespace windtail {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 6> kNames{"auto",  "cmc", "fns", "fixed-effort", "fixed-splitting",
                                                 "guided"};

}  // namespace

std::string_view method_name(Method method) { return kNames.at(static_cast<std::size_t>(method)); }

Method parse_method(std::string_view name) {
  return static_cast<Method>(require_choice("method", name, kNames));
}

}  // namespace windtail
