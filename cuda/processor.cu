// Memory comes from the runtime's pool, in the order of the stream. Plain cudaFree would wait for the kernels
// of every other estimate.
#include <algorithm>

#include "processor.cuh"

namespace windtail::cuda {
namespace {

/// For the batches of all the estimates on a GPU. Its pool keeps as much between them.
constexpr std::size_t kMostBatchBytes = std::size_t{1} << 30;

void keep_freed_memory(int gpu) {
  cudaMemPool_t pool = nullptr;
  std::uint64_t kept = 0;
  check(cudaDeviceGetMemPool(&pool, gpu), "find the pool of memory");
  check(cudaMemPoolGetAttribute(pool, cudaMemPoolAttrReleaseThreshold, &kept), "describe the pool of memory");
  kept = std::max<std::uint64_t>(kept, kMostBatchBytes);
  check(cudaMemPoolSetAttribute(pool, cudaMemPoolAttrReleaseThreshold, &kept), "size the pool of memory");
}

}  // namespace

Processor::Processor(GpuShare share) : share_(share) {
  select();
  std::size_t free_bytes = 0;
  std::size_t total_bytes = 0;
  check(cudaMemGetInfo(&free_bytes, &total_bytes), "describe a GPU");
  batch_bytes_ = std::min(free_bytes, kMostBatchBytes) / share.sharers;
  has_pool_ = attribute(cudaDevAttrMemoryPoolsSupported) != 0;
  if (has_pool_) keep_freed_memory(share.index);
  check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "make a stream");
  // A lone thread spins while it waits, which wakes it soonest. Many would crowd out those with work.
  if (share.sharers > 1)
    check(cudaEventCreateWithFlags(&finished_, cudaEventBlockingSync | cudaEventDisableTiming),
          "make an event");
}

Processor::~Processor() {
  if (finished_ != nullptr) cudaEventDestroy(finished_);
  cudaStreamDestroy(stream_);  // what it has queued still runs
}

void Processor::select() const { check(cudaSetDevice(share_.index), "select a GPU"); }

unsigned Processor::attribute(cudaDeviceAttr which) const {
  int value = 0;
  check(cudaDeviceGetAttribute(&value, which, share_.index), "describe a GPU");
  return static_cast<unsigned>(value);
}

Processor::Memory Processor::allocate(std::size_t bytes) const {
  Memory memory;
  cudaError_t status =
      has_pool_ ? cudaMallocAsync(&memory.bytes, bytes, stream_) : cudaMalloc(&memory.bytes, bytes);
  memory.on_host = status == cudaErrorMemoryAllocation;
  if (memory.on_host) {
    cudaGetLastError();  // forgets it
    status = cudaMallocHost(&memory.bytes, bytes);
  }
  check(status, "allocate memory");
  return memory;
}

void Processor::release(Memory memory) const noexcept {
  if (memory.bytes == nullptr) return;
  cudaSetDevice(share_.index);
  if (memory.on_host) {
    cudaStreamSynchronize(stream_);
    cudaFreeHost(memory.bytes);
  } else {
    has_pool_ ? cudaFreeAsync(memory.bytes, stream_) : cudaFree(memory.bytes);
  }
}

void Processor::clear(void* to, std::size_t bytes) const {
  if (bytes > 0) check(cudaMemsetAsync(to, 0, bytes, stream_), "clear memory");
}

void Processor::upload(std::span<const std::byte> from, void* to) const {
  if (from.empty()) return;
  check(cudaMemcpyAsync(to, from.data(), from.size(), cudaMemcpyDefault, stream_), "copy to the device");
}

void Processor::download(const void* from, std::span<std::byte> to) const {
  if (to.empty()) return;
  if (finished_ != nullptr) {
    check(cudaEventRecord(finished_, stream_), "run a batch");
    check(cudaEventSynchronize(finished_), "run a batch");
  }
  check(cudaMemcpyAsync(to.data(), from, to.size(), cudaMemcpyDefault, stream_), "run a batch");
  check(cudaStreamSynchronize(stream_), "run a batch");
}

void Processor::allow(const void* kernel, const Shape& shape) const {
  constexpr std::size_t kUnasked = 40 << 10;  // with room for what the kernel declares itself
  if (shape.shared_bytes <= kUnasked) return;
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, kernel), "describe a kernel");
  // All there is, so that estimates side by side ask for the same.
  const auto most =
      static_cast<int>(attribute(cudaDevAttrMaxSharedMemoryPerBlockOptin) - attributes.sharedSizeBytes);
  check(cudaFuncSetAttribute(kernel, cudaFuncAttributeMaxDynamicSharedMemorySize, most),
        "give a kernel shared memory");
}

KernelFit Processor::fit(const void* kernel, const Shape& shape, const char* name) const {
  select();
  allow(kernel, shape);
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, kernel), "describe a kernel");
  const auto threads = static_cast<int>(shape.threads.x * shape.threads.y);
  int blocks = 0;
  check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, kernel, threads, shape.shared_bytes),
        "describe a kernel");
  return {name, attributes.numRegs, std::max(blocks, 1) * threads};
}

}  // namespace windtail::cuda
