// The site's kernels for GPUs. The sums of energy take one launch for all sites: a row of blocks for each,
// and a thread for each path.

#include <algorithm>

#include "models/site/energy_sampler.hpp"
#include "sampler.cuh"

namespace windtail::cuda {
namespace {

using Sums = site::Energy<float>;

/// What a path takes from one slice of time to the next.
struct MeteredPath {
  float state[site::Site::kWords];
  site::EnergyMeter<float> meter;
};

struct EnergyBatch {
  lanes::Stream stream;
  std::uint64_t first_path;
  unsigned paths;
  /// Both by site and path. A batch of one slice carries nothing.
  MeteredPath* carried;
  Sums* sums;
};

template <int Form>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    energy_kernel(const site::Site* __restrict__ sites, EnergyBatch batch, TimeSlice slice) {
  site::Site site = sites[blockIdx.y];
  lanes::assume_form<Form>(site);
  if (thread_index() >= batch.paths || slice.first_block >= site.blocks()) return;
  const lanes::PathNoise noise = lanes::PathNoise::numbered(batch.stream, batch.first_path + thread_index());
  const std::size_t place = std::size_t{blockIdx.y} * batch.paths + thread_index();
  MeteredPath path;
  if (slice.first_block == 0) {
    site.start(path.state, noise);
  } else {
    path = batch.carried[place];
  }
  for (std::int32_t block = slice.first_block; block < lanes::min(slice.end_block, site.blocks()); ++block)
    path.meter.advance(site, path.state, noise, block);
  if (slice.end_block < site.blocks()) {
    batch.carried[place] = path;
  } else {
    batch.sums[place] = path.meter.total();
  }
}

class CudaEnergySampler final : public site::EnergySampler {
 public:
  CudaEnergySampler(const StepMaker<std::vector<site::Site>>& steps, GpuShare gpu) : gpu_(gpu) {
    const std::vector<site::Site> sites = upload_arrays(tables_, steps);
    site_count_ = sites.size();
    sites_.upload(sites);
    const auto has_the_first_form = [&](const site::Site& each) {
      return each.form() == sites.front().form();
    };
    const bool are_alike = !sites.empty() && std::all_of(sites.begin(), sites.end(), has_the_first_form);
    kernel_ = lanes::with_form<site::Site>(
        are_alike ? lanes::form_of(sites.front()) : lanes::kAnyForm,
        []<int Form>(lanes::FormIndex<Form>) -> Kernel { return energy_kernel<Form>; });
    for (const site::Site& site : sites) {
      blocks_ = std::max(blocks_, site.blocks());
      effort_.instructions_per_step =
          std::max(effort_.instructions_per_step, site.effort().instructions_per_step + kMeterInstructions);
    }
  }

  [[nodiscard]] std::uint32_t batch_size() const override {
    const auto in_all = pace().paths_per_batch(blocks_, 8 * sizeof(MeteredPath));
    return std::max(in_all / static_cast<std::uint32_t>(site_count_), kBlockThreads);
  }

  std::vector<Sums> run(const lanes::Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    gpu_.select();
    const std::size_t places = site_count_ * paths;
    const std::vector<TimeSlice> slices = pace().slices(blocks_, static_cast<double>(places));
    const EnergyBatch batch{stream, first_path, paths, carried_.reserve(slices.size() > 1 ? places : 0),
                            sums_.reserve(places)};
    for (const TimeSlice& slice : slices)
      gpu_.launch(kernel_, {{blocks_for(paths), static_cast<unsigned>(site_count_)}}, sites_.data(), batch,
                  slice);
    return sums_.download(places);
  }

 private:
  using Kernel = void (*)(const site::Site*, EnergyBatch, TimeSlice);
  static constexpr double kMeterInstructions = 25;  // what the sums add to a step

  [[nodiscard]] Pace pace() const {
    return {gpu_, effort_, static_cast<unsigned>(gpu_.fit(kernel_, {}).resident_threads)};
  }

  Processor gpu_;
  std::size_t site_count_ = 0;
  Kernel kernel_ = nullptr;
  /// Of the longest site, and of the dearest.
  std::int32_t blocks_ = 0;
  lanes::Effort effort_;
  Buffer<std::byte> tables_{gpu_};
  Buffer<site::Site> sites_{gpu_};
  Buffer<MeteredPath> carried_{gpu_};
  Buffer<Sums> sums_{gpu_};
};

}  // namespace

template std::unique_ptr<ParticleSampler> make_sampler(const StepMaker<site::Site>&, GpuShare);

}  // namespace windtail::cuda

std::unique_ptr<windtail::site::EnergySampler> windtail::site::energy_sampler_on_gpu(
    const cuda::StepMaker<std::vector<Site>>& steps, cuda::GpuShare gpu) {
  return std::make_unique<cuda::CudaEnergySampler>(steps, gpu);
}
