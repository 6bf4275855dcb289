// All that a cluster needs of MPI. The module in mpi/ implements it.
#pragma once

#include "core/numbers.hpp"

namespace windtail {

class Transport {
 public:
  Transport() = default;
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  virtual ~Transport() = default;

  /// Every rank's numbers, in the order of the ranks.
  virtual std::vector<Numbers> gather(const Numbers& own) = 0;

  int rank = 0;
  int ranks = 1;
  /// The same, among those on this machine.
  int local_rank = 0;
  int local_ranks = 1;
};

}  // namespace windtail
