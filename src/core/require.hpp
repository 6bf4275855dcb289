// Checks of user input. They are always on, and each names the key at fault.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "windtail/error.hpp"

namespace windtail {

/// Input that is well formed, but describes a plant that cannot run, such as a grid that an outage has split.
/// A sweep names such a design and goes on, where any other fault ends it.
class Infeasible : public InputError {
 public:
  explicit Infeasible(const InputError& error) : InputError(error) {}
};

[[noreturn]] void refuse(std::string_view key, const std::string& cause);

/// Both ends are allowed; NaN is not.
void require_between(std::string_view key, double value, double least, double most);

/// Above 0, and at most `most`.
void require_positive(std::string_view key, double value, double most);

/// The position of a name among the choices.
std::size_t require_choice(std::string_view key, std::string_view name,
                           std::span<const std::string_view> choices);

/// The choice that was probably meant, if one is near enough.
std::optional<std::string> nearest_name(std::string_view wrong, const std::vector<std::string>& choices);

/// "did you mean x?" for a near miss, else the list of choices.
std::string suggest(std::string_view wrong, const std::vector<std::string>& choices);

/// "a, b, c", cut short if there are many.
std::string listed(const std::vector<std::string>& names);

/// A message for a scenario's user: with the prefix "solar.", "--peak-kw" becomes "solar.peak_kw".
std::string flags_as_keys(std::string message, const std::string& prefix);

}  // namespace windtail
