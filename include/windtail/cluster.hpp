// Sharing a job among the processes that mpirun started.
//
// Every rank makes the same calls with the same cluster in its RunOptions. Only the results of rank 0 count,
// and only its clock can cut a job short.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>

#include "windtail/checkpoint.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// Starts MPI, and ends it with the last copy of the pointer. Without mpirun it returns null, and loads
/// nothing.
std::shared_ptr<Cluster> join_cluster();

/// Takes what join_cluster() returned. Tasks that a foreign launcher started cannot join, and each works
/// alone. That is a fair use, but seldom what was meant, so this then says how to launch them.
std::optional<std::string> launcher_warning(const std::shared_ptr<Cluster>& joined);

/// Thrown out of a job on the other ranks, once rank 0 has stopped or goes on alone.
class Dismissed : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "rank 0 needs no more work"; }
};

struct ClusterInfo {
  int rank = 0;
  int ranks = 1;
  /// So far: the times that all ranks exchanged their numbers, and the bytes that each received.
  std::uint64_t exchanges = 0;
  std::uint64_t bytes = 0;
};
ClusterInfo describe(const Cluster& cluster);

/// Refuses a job that is not the same on all ranks. Every rank must call it.
void require_same_job(Cluster& cluster, const JobIdentity& job);

/// Ends this rank's part, and makes the job of rank 0 throw an error with this one's message.
void fail_job(Cluster& cluster, const std::exception& error);

}  // namespace windtail
#pragma GCC visibility pop
