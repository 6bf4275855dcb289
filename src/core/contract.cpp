// A broken contract aborts instead of throwing, so that no handler of users' errors can hide it.
#include "core/contract.hpp"

#include <cstdio>
#include <cstdlib>

namespace windtail {

void break_contract(const char* kind, const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: a fault in windtail: the %s %s does not hold\n", file, line, kind, condition);
  std::abort();
}

}  // namespace windtail
