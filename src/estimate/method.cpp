// The names of the methods, and of the importance functions.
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

std::string importance_name(const Importance& importance) {
  switch (importance.kind) {
    case ImportanceKind::kDefault: return "default";
    case ImportanceKind::kPaper: return "paper";
    case ImportanceKind::kTable: return "table";
    case ImportanceKind::kGrid: break;
  }
  return importance.grid && !importance.grid->file.empty() ? importance.grid->file : "grid";
}

}  // namespace windtail
