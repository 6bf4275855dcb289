// Checks of the program's own logic: what a function expects of its caller, and what it promises in return.
//
// They run in builds with WINDTAIL_CONTRACTS. In any other they are compiled, so that they cannot go stale,
// but never evaluated. What a user can get wrong belongs in core/require.hpp, which is always on.
#pragma once

namespace windtail {

#ifdef WINDTAIL_CONTRACTS
inline constexpr bool kChecksContracts = true;
#else
inline constexpr bool kChecksContracts = false;
#endif

/// Prints the condition and its place, and aborts.
[[noreturn]] void break_contract(const char* kind, const char* condition, const char* file, int line);

}  // namespace windtail

#define WINDTAIL_CONTRACT(kind, ...)                                        \
  (::windtail::kChecksContracts && !(__VA_ARGS__)                           \
       ? ::windtail::break_contract(kind, #__VA_ARGS__, __FILE__, __LINE__) \
       : void())

/// A precondition: if it fails, the caller is at fault.
#define WINDTAIL_EXPECT(...) WINDTAIL_CONTRACT("precondition", __VA_ARGS__)
/// An invariant or a postcondition: if it fails, this code or what it called is at fault.
#define WINDTAIL_ENSURE(...) WINDTAIL_CONTRACT("invariant", __VA_ARGS__)
