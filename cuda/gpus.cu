// Finds the GPUs, and says in words what to do about one that cannot run this build.
#include <fstream>

#include "buffer.cuh"
#include "cuda.hpp"

namespace windtail::cuda {
namespace {

__global__ void empty_kernel() {}

/// A thread for each mantissa, with an even exponent and with an odd one. The exponents cover the ranges.
__global__ void arithmetic_kernel(unsigned* faults) {
  const unsigned number = thread_index();
  const unsigned scrambled = number * 0x9E3779B9U;
  const auto from = [](unsigned exponent, unsigned bits) {
    return lanes::from_bits(static_cast<std::int32_t>((exponent << 23) + bits));
  };
  const float normal = from(26 + 2 * (number % 113), number);
  const float small = from(2 * (number % 103), number);
  const float dividend = from(87 + scrambled % 79, scrambled >> 8);
  const float divisor = from(87 + number % 79, number);
  if (lanes::quick_sqrt(normal) != lanes::sqrt(normal) || lanes::small_sqrt(small) != lanes::sqrt(small) ||
      lanes::quick_quotient(dividend, divisor) != dividend / divisor)
    atomicAdd(faults, 1U);
}

/// The first word of the kernel module's banner that reads like "550.54.14".
std::string driver_release() {
  std::ifstream banner("/proc/driver/nvidia/version");
  for (std::string word; banner >> word;) {
    if (word.find_first_not_of("0123456789.") == std::string::npos && word.find('.') != std::string::npos)
      return word;
  }
  return {};
}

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

bool has_driver() { return driver_version() > 0; }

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

GpuFacts facts_of(int gpu) {
  cudaDeviceProp properties{};
  check(cudaGetDeviceProperties(&properties, gpu), "describe a GPU");
  const Processor processor({gpu});
  return {.architecture = "sm_" + std::to_string(10 * properties.major + properties.minor),
          .multiprocessors = properties.multiProcessorCount,
          .threads_per_multiprocessor = properties.maxThreadsPerMultiProcessor,
          .memory_gb = static_cast<double>(properties.totalGlobalMem) / 1e9,
          .clock_mhz = processor.attribute(cudaDevAttrClockRate) / 1e3,
          .memory_clock_mhz = processor.attribute(cudaDevAttrMemoryClockRate) / 1e3,
          .driver = driver_release(),
          .driver_cuda = version_text(driver_version()),
          .build_cuda = version_text(CUDART_VERSION)};
}

bool quick_arithmetic_is_exact(int gpu) {
  const Processor processor({gpu});
  Buffer<unsigned> faults(processor);
  processor.launch(arithmetic_kernel, {blocks_for(1U << 24)}, faults.zeroed(1));
  return faults.download(1).front() == 0;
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
