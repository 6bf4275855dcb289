// The prefix sum behind the choice of survivors, through Thrust.
#include <thrust/execution_policy.h>
#include <thrust/iterator/transform_iterator.h>
#include <thrust/scan.h>
#include <thrust/system_error.h>

#include "survivors.cuh"

namespace windtail::cuda {
namespace {

struct Pack {
  float level;
  __host__ __device__ std::uint64_t operator()(const lanes::TrialOutcome& outcome) const {
    return std::uint64_t{outcome.peak_score >= level} << RunningSums::kStepBits | outcome.steps;
  }
};

/// Lends Thrust the one block that a scan needs, which it would otherwise allocate at every call.
struct ScratchAllocator {
  using value_type = char;
  Buffer<char>* scratch;

  char* allocate(std::ptrdiff_t bytes) { return scratch->reserve(static_cast<std::size_t>(bytes)); }
  void deallocate(char* /*block*/, std::size_t /*bytes*/) {}
};

}  // namespace

const std::uint64_t* RunningSums::of(const lanes::TrialOutcome* outcomes, std::uint32_t trials, float level) {
  const auto packed = thrust::make_transform_iterator(outcomes, Pack{level});
  ScratchAllocator lender{&scratch_};
  try {
    thrust::inclusive_scan(thrust::cuda::par_nosync(lender).on(gpu_.stream()), packed, packed + trials,
                           sums_.reserve(trials));
  } catch (const thrust::system_error& error) {
    throw RunError(std::string("CUDA failed to sum the survivors: ") + error.what());
  }
  return sums_.data();
}

}  // namespace windtail::cuda
