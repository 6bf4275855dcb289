// The options of the questions that suit any model.
#pragma once

#include "scenario/key.hpp"
#include "windtail/compare.hpp"
#include "windtail/simulate.hpp"
#include "windtail/size.hpp"

namespace windtail {

namespace scenario {

Key rel_error_option(double* rel_error);
/// It must follow --rel-error.
Key paths_option(std::optional<std::uint64_t>* paths);

template <>
Keys options_of(SplittingOptions& options);
template <>
Keys options_of(TabulateOptions& options);
template <>
Keys options_of(RiskOptions& options);
template <>
Keys options_of(CompareOptions& options);
template <>
Keys options_of(SimulateOptions& options);
/// Without those of each estimate, which depend on the model.
template <>
Keys options_of(SizeOptions& options);

}  // namespace scenario

namespace questions {

/// Refuses options that are out of range, or contradict each other.
void check(const SplittingOptions& options);
void check(const RiskOptions& options);

/// Refuses the first of the options that was given, for methods that would ignore it.
void refuse_any(const SplittingOptions& options, const std::string& cause);

}  // namespace questions

}  // namespace windtail
