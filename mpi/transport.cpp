// The only file that calls MPI. It is a module of its own, so that a run without mpirun loads none of it.
#include "core/transport.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <thread>
#include "windtail/error.hpp"

namespace windtail {
namespace {

bool has_ended() {
  int ended = 0;
  MPI_Finalized(&ended);
  return ended != 0;
}

/// Under another launcher, Open MPI would start each process as a world of its own, or abort.
bool knows_launcher() {
#ifdef OPEN_MPI
  int started = 0;
  MPI_Initialized(&started);
  return started != 0 || std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
#else
  return true;
#endif
}

/// An error of MPI's ends the whole job with a message, so no call's result needs a look.
class MpiTransport final : public Transport {
 public:
  MpiTransport() {
    if (has_ended()) throw RunError("MPI has been ended in this process, and cannot start again");
    int started = 0;
    MPI_Initialized(&started);
    owns_mpi_ = started == 0;
    int support = 0;
    if (owns_mpi_) MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &support);
    MPI_Query_thread(&support);
    if (support < MPI_THREAD_FUNNELED)
      throw RunError("windtail has threads, so MPI must be started with MPI_THREAD_FUNNELED or more");
    MPI_Comm_dup(MPI_COMM_WORLD, &all_);
    MPI_Comm_set_errhandler(all_, MPI_ERRORS_ARE_FATAL);  // a copy inherits the caller's
    MPI_Comm_rank(all_, &rank);
    MPI_Comm_size(all_, &ranks);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(all_, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
    MPI_Comm_rank(machine, &local_rank);
    MPI_Comm_size(machine, &local_ranks);
    MPI_Comm_free(&machine);
  }

  ~MpiTransport() override {
    if (has_ended()) return;  // by a caller who started it
    MPI_Comm_free(&all_);
    if (owns_mpi_) MPI_Finalize();
  }

  std::vector<Numbers> gather(const Numbers& own) override {
    std::vector<int> counts;
    std::vector<int> starts{0};
    for (const std::int64_t size : gather_sizes(std::ssize(own))) {
      if (size > INT_MAX - starts.back()) MPI_Abort(all_, 1);  // 16 GB, where a batch has kilobytes
      starts.push_back(starts.back() + counts.emplace_back(static_cast<int>(size)));
    }
    Numbers joined(static_cast<std::size_t>(starts.back()));
    MPI_Allgatherv(own.data(), static_cast<int>(own.size()), MPI_DOUBLE, joined.data(), counts.data(),
                   starts.data(), MPI_DOUBLE, all_);
    std::vector<Numbers> all;
    for (std::size_t i = 0; i < counts.size(); ++i)
      all.emplace_back(joined.begin() + starts[i], joined.begin() + starts[i + 1]);
    return all;
  }

 private:
  /// This is where a rank waits for the others. MPI's own wait would spin, and take a core from those at
  /// work.
  std::vector<std::int64_t> gather_sizes(std::int64_t own) {
    std::vector<std::int64_t> sizes(static_cast<std::size_t>(ranks));
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallgather(&own, 1, MPI_INT64_T, sizes.data(), 1, MPI_INT64_T, all_, &request);
    for (int done = 0, tries = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;
         tries = std::min(tries + 1, 200)) {
      if (tries == 200) std::this_thread::sleep_for(std::chrono::microseconds(50));
    }
    return sizes;
  }

  MPI_Comm all_ = MPI_COMM_NULL;
  bool owns_mpi_ = false;
};

}  // namespace
}  // namespace windtail

extern "C" [[gnu::visibility("default")]] windtail::Transport* windtail_mpi_transport() {
  return windtail::knows_launcher() ? new windtail::MpiTransport : nullptr;
}
