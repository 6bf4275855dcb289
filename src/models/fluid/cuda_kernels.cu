// A PDE's fields stay on the GPU. cuSPARSE multiplies by the generator and solves, and kernels do the rest.
#include <optional>

#include "models/fluid/cuda_sparse.cuh"
#include "models/fluid/stepper.hpp"

namespace windtail::cuda {
namespace {

template <bool Limited>
__global__ void stage_kernel(fluid::Stage stage, unsigned count, unsigned cells, const double* speeds,
                             const double* jumps, const double* base, const double* from, double* out) {
  const unsigned i = thread_index();
  if (i >= count) return;
  const double speed = speeds[i / cells];
  const double advected = fluid::advection_at<Limited>(from + i / cells * cells, static_cast<int>(cells),
                                                       static_cast<int>(i % cells), speed < 0);
  out[i] = fluid::staged<Limited>(stage, base[i], from[i], jumps[i], speed, advected);
}

__global__ void right_side_kernel(double keep, double take, unsigned count, const std::int32_t* order,
                                  const double* constant, const double* base, const double* from,
                                  double* out) {
  const unsigned i = thread_index();
  if (i < count) out[order[i]] = fluid::right_side(keep, base[i], take, from[i], constant[i]);
}

__global__ void reorder_kernel(unsigned count, const std::int32_t* order, const double* from, double* out) {
  const unsigned i = thread_index();
  if (i < count) out[i] = from[order[i]];
}

class CudaStepper final : public fluid::Stepper {
 public:
  CudaStepper(const fluid::Pde& pde, GpuShare gpu)
      : gpu_(gpu),
        pde_(pde),
        count_(static_cast<unsigned>(pde.speeds.size() * pde.cells)),
        library_(make(WINDTAIL_SPARSE(cusparseCreate), WINDTAIL_SPARSE(cusparseDestroy))),
        generator_(gpu_, pde.generator) {
    check(WINDTAIL_SPARSE(cusparseSetStream)(library_.get(), gpu_.stream()), "take a stream");
    speeds_.upload(pde.speeds);
    for (std::size_t i = 0; i <= kFields; ++i) {
      dense_[i] =
          make(WINDTAIL_SPARSE(cusparseCreateDnMat), WINDTAIL_SPARSE(cusparseDestroyDnMat), pde.speeds.size(),
               pde.cells, pde.cells, fields_[i].zeroed(count_), CUDA_R_64F, CUSPARSE_ORDER_ROW);
    }
    std::size_t bytes = 0;
    multiply(WINDTAIL_SPARSE(cusparseSpMM_bufferSize), 0, &bytes);
    space_.reserve(bytes + 1);
  }

  void run_stage(std::size_t out, std::size_t base, std::size_t from, const fluid::Stage& stage) override {
    gpu_.select();
    multiply(WINDTAIL_SPARSE(cusparseSpMM), from, space_.data());
    gpu_.launch(pde_.limited ? stage_kernel<true> : stage_kernel<false>, {blocks_for(count_)}, stage, count_,
                static_cast<unsigned>(pde_.cells), speeds_.data(), scratch(), fields_[base].data(),
                fields_[from].data(), fields_[out].data());
  }

  void adopt(markov::Factors factors, std::vector<double> constant) override {
    gpu_.select();
    constant_.upload(constant);
    row_order_.upload(factors.row_order);
    column_order_.upload(factors.column_order);
    lower_.emplace(gpu_, library_.get(), factors.lower, CUSPARSE_FILL_MODE_LOWER, scratch(),
                   halfway_.zeroed(count_));
    upper_.emplace(gpu_, library_.get(), factors.upper, CUSPARSE_FILL_MODE_UPPER, halfway_.data(), scratch());
  }

  void solve(std::size_t base, std::size_t from, double keep, double take) override {
    gpu_.select();
    gpu_.launch(right_side_kernel, {blocks_for(count_)}, keep, take, count_, row_order_.data(),
                constant_.data(), fields_[base].data(), fields_[from].data(), scratch());
    lower_.value().run();
    upper_.value().run();
    gpu_.launch(reorder_kernel, {blocks_for(count_)}, count_, column_order_.data(), scratch(),
                fields_[base].data());
  }

  std::vector<double> read(std::size_t field) override {
    gpu_.select();
    return fields_[field].download(count_);
  }

  void write(std::size_t field, const std::vector<double>& values) override {
    gpu_.select();
    fields_[field].upload(values);
  }

 private:
  [[nodiscard]] double* scratch() const { return fields_[kFields].data(); }

  /// The generator times a field, into the scratch field. This algorithm gives the same bits at every run.
  template <class Function, class Last>
  void multiply(Function function, std::size_t field, Last last) const {
    check(function(library_.get(), kAsItIs, kAsItIs, &kOne, generator_.get(), dense_[field].get(), &kZero,
                   dense_[kFields].get(), CUDA_R_64F, CUSPARSE_SPMM_CSR_ALG3, last),
          "multiply by the generator");
  }

  Processor gpu_;
  const fluid::Pde& pde_;
  unsigned count_;
  Owned<cusparseHandle_t> library_;
  SparseMatrix generator_;
  Buffer<double> speeds_{gpu_};
  Buffer<double> fields_[kFields + 1]{gpu_, gpu_, gpu_, gpu_};
  Owned<cusparseDnMatDescr_t> dense_[kFields + 1];
  Buffer<char> space_{gpu_};
  Buffer<double> constant_{gpu_};
  Buffer<double> halfway_{gpu_};
  Buffer<std::int32_t> row_order_{gpu_};
  Buffer<std::int32_t> column_order_{gpu_};
  std::optional<TriangularSolve> lower_;
  std::optional<TriangularSolve> upper_;
};

}  // namespace

}  // namespace windtail::cuda

std::unique_ptr<windtail::fluid::Stepper> windtail::fluid::stepper_on_gpu(const Pde& pde,
                                                                          cuda::GpuShare gpu) {
  return std::make_unique<cuda::CudaStepper>(pde, gpu);
}
