// Stands in for gpus.cu in a build without nvcc.
#include <filesystem>
#include "cuda.hpp"

namespace windtail::cuda {

bool has_driver() { return false; }

Gpus find_gpus() {
  std::error_code ignored;
  const bool driver = std::filesystem::exists("/proc/driver/nvidia/version", ignored);
  return {.reason = driver ? "this build has no CUDA, though there is an NVIDIA driver: install the CUDA "
                             "toolkit and build again"
                           : "this build has no CUDA"};
}

std::optional<std::string> try_gpu(const Gpu& /*gpu*/) { return find_gpus().reason; }

}  // namespace windtail::cuda
