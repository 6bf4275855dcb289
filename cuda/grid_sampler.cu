// Picks a grid's layout: a thread for each path while a block's states fit its shared memory, else a block.
#include <deque>

#include "cuda.hpp"
#include "sampler.cuh"

namespace windtail::cuda {
namespace {

/// What every GPU gives a block without being asked.
constexpr std::size_t kSharedBytes = 48 << 10;
static_assert(sizeof(float) * model::kMostGridSpace + 64 <= kSharedBytes);

template <class Team>
class GridSampler final : public CudaSampler<model::GridOn<Team>, Sampler> {
 public:
  GridSampler(const model::GridModel& model, int gpu) : GridSampler::CudaSampler(gpu) {
    this->model_ = {model.layout(
        [this](std::span<const std::byte> bytes) { return arrays_.emplace_back().upload(bytes); })};
  }

 private:
  std::deque<Buffer<std::byte>> arrays_;
};

}  // namespace

int oldest_architecture() { return std::min({__CUDA_ARCH_LIST__}); }

std::unique_ptr<Sampler> make_sampler(const model::GridModel& model, int gpu) {
  if (Layout<model::Grid>::shared_bytes(model.grid()) <= kSharedBytes)
    return std::make_unique<GridSampler<model::Solo>>(model, gpu);
  return std::make_unique<GridSampler<BlockTeam>>(model, gpu);
}

}  // namespace windtail::cuda
