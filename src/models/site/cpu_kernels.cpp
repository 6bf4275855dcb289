// The same paths through several designs, with their normals drawn once. Built once for each instruction set.
#include "cpu/sampler_kernels.hpp"
#include "models/site/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using site::EnergyBatch;

/// Remembers each source's last block.
class SharedNoise {
 public:
  explicit SharedNoise(const Noise& noise) : noise_(noise) {}

  WINDTAIL_INLINE void draw(int source, std::int32_t block, lanes::Normals<Floats>& z) const {
    if (blocks_[source] != block) noise_.draw(source, blocks_[source] = block, normals_[source]);
    for (int i = 0; i < lanes::kBlockSteps; ++i) z.step[i] = normals_[source].step[i];
  }

 private:
  mutable lanes::Normals<Floats> normals_[site::Site::kSources];
  mutable std::int32_t blocks_[site::Site::kSources] = {-1, -1, -1, -1};
  const Noise& noise_;
};

inline void sum_energy(const EnergyBatch& batch) {
  Noise noise(batch.stream);
  const std::uint64_t end = batch.first_path + batch.paths;
  for (std::uint64_t first = batch.first_path; first < end; first += kLanes) {
    const int used = assign_paths(noise, batch.stream, first, end);
    const SharedNoise shared(noise);
    Floats states[EnergyBatch::kMostSites][site::Site::kWords];
    site::EnergyMeter<Floats> meters[EnergyBatch::kMostSites];
    std::int32_t blocks = 0;
    for (std::uint32_t i = 0; i < batch.site_count; ++i) {
      batch.sites[i].start(states[i], shared);
      if (batch.sites[i].blocks() > blocks) blocks = batch.sites[i].blocks();
    }
    for (std::int32_t block = 0; block < blocks; ++block) {
      for (std::uint32_t i = 0; i < batch.site_count; ++i) {
        if (block < batch.sites[i].blocks()) meters[i].advance(batch.sites[i], states[i], shared, block);
      }
    }
    for (std::uint32_t i = 0; i < batch.site_count; ++i) {
      site::Energy<float>* out = batch.out + i * batch.out_stride + (first - batch.first_path);
      const site::Energy<Floats>& total = meters[i].total();
      for (int lane = 0; lane < used; ++lane) {
        for (int kind = 0; kind < total.kKinds; ++kind)
          out[lane].watt_steps[kind] = get_lane(total.watt_steps[kind], lane);
        out[lane].worst_margin_w = get_lane(total.worst_margin_w, lane);
      }
    }
  }
}

template <>
const site::EnergyKernel& kernels() {
  static constexpr site::EnergyKernel kTable{sum_energy};
  return kTable;
}

template <>
const SamplerKernels<site::Site>& kernels() {
  return kSamplerKernels<site::Site>;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
