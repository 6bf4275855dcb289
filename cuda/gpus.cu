// Finds the GPUs, and says in words what to do about one that cannot run this build.
#include "cuda.hpp"
#include "runtime.cuh"

namespace windtail::cuda {
namespace {

__global__ void empty_kernel() {}

/// "12.2" of 12020.
std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

int driver_version() {
  int version = 0;  // without a driver
  cudaDriverGetVersion(&version);
  return version;
}

std::string explained(cudaError_t status) {
  const std::string ours = "CUDA " + version_text(CUDART_VERSION);
  switch (status) {
    case cudaErrorInsufficientDriver:
      return "the NVIDIA driver supports CUDA " + version_text(driver_version()) + ", and this build has " +
             ours + "; update the driver, or build with an older toolkit";
    case cudaErrorSystemDriverMismatch:
    case cudaErrorCompatNotSupportedOnDevice:
      return "the NVIDIA driver's library does not match its kernel module, as happens after an update; "
             "restart the machine";
    case cudaErrorUnsupportedPtxVersion:
    case cudaErrorJitCompilerNotFound:
    case cudaErrorJitCompilationDisabled:
      return "this build has no machine code for it, and the driver cannot compile the PTX of " + ours +
             "; update the driver, or build on this machine";
    case cudaErrorNoKernelImageForDevice:
      return "it is older than the architectures of this build; build on this machine, with a toolkit that "
             "supports it";
    case cudaErrorDevicesUnavailable: return "it is busy, as another process has it in exclusive mode";
    case cudaErrorMemoryAllocation: return "it is busy, as other processes have all its memory";
    default: return std::string("the driver says: ") + cudaGetErrorString(status);
  }
}

}  // namespace

Gpus find_gpus() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  cudaGetLastError();  // forgets it
  if (status == cudaErrorStubLibrary || (status != cudaSuccess && driver_version() == 0))
    return {.reason = "there is no NVIDIA driver"};
  if (status == cudaErrorNoDevice || (status == cudaSuccess && count == 0))
    return {.reason = "the driver shows no GPU"};
  if (status != cudaSuccess) return {.reason = explained(status), .is_fault = true};

  Gpus found;
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp properties{};
    const bool described = cudaGetDeviceProperties(&properties, index) == cudaSuccess;
    found.shown.push_back({index, described ? properties.name +
                                                  (", " + std::to_string(properties.multiProcessorCount)) +
                                                  " multiprocessors"
                                            : "a GPU"});
  }
  return found;
}

std::optional<std::string> try_gpu(const Gpu& gpu) {
  cudaGetLastError();
  cudaError_t status = cudaSetDevice(gpu.index);
  if (status == cudaSuccess) {
    empty_kernel<<<1, 1>>>();
    status = cudaGetLastError();
  }
  if (status == cudaSuccess) status = cudaDeviceSynchronize();
  cudaGetLastError();  // or the next launch, on another GPU, would report it
  return status == cudaSuccess ? std::nullopt : std::optional(explained(status));
}

}  // namespace windtail::cuda
