// cuSPARSE's handles, freed with their owners.
#pragma once

#include <cusparse.h>
#include <dlfcn.h>

#include <memory>

#include "buffer.cuh"
#include "markov/sparse.hpp"

namespace windtail::cuda {

/// Loading cuSPARSE would triple the start-up of every command, so it waits until a function is needed.
inline void* sparse_function(const char* name) {
  static const std::string file = "libcusparse.so." + std::to_string(CUSPARSE_VER_MAJOR);
  static void* const library = [] {
    void* found = dlopen(file.c_str(), RTLD_LAZY);
    // A wheel has no search path outside itself.
    return found != nullptr ? found : dlopen(("/usr/local/cuda/lib64/" + file).c_str(), RTLD_LAZY);
  }();
  void* function = library != nullptr ? dlsym(library, name) : nullptr;
  if (function == nullptr) throw RunError(file + " cannot be loaded; install cuSPARSE, or give --device cpu");
  return function;
}

#define WINDTAIL_SPARSE(name)                                                               \
  ([] {                                                                                     \
    static const auto function = reinterpret_cast<decltype(&name)>(sparse_function(#name)); \
    return function;                                                                        \
  }())

inline constexpr double kOne = 1;
inline constexpr double kZero = 0;
inline constexpr cusparseOperation_t kAsItIs = CUSPARSE_OPERATION_NON_TRANSPOSE;

inline void check(cusparseStatus_t status, const char* action) {
  if (status != CUSPARSE_STATUS_SUCCESS)
    throw RunError(std::string("cuSPARSE failed to ") + action + ": " +
                   WINDTAIL_SPARSE(cusparseGetErrorString)(status));
}

template <class Handle>
using Owned = std::shared_ptr<std::remove_pointer_t<Handle>>;

/// Calls create(&handle, arguments...).
template <class Handle, class... Parameters, class Destroy, class... Arguments>
Owned<Handle> make(cusparseStatus_t (*create)(Handle*, Parameters...), Destroy destroy,
                   Arguments... arguments) {
  Handle handle{};
  check(create(&handle, arguments...), "describe an operand");
  return {handle, destroy};
}

/// A sparse matrix on the device.
class SparseMatrix {
 public:
  SparseMatrix(const Processor& gpu, const markov::SparseRows& rows)
      : starts_(gpu),
        columns_(gpu),
        values_(gpu),
        handle_(make(WINDTAIL_SPARSE(cusparseCreateCsr), WINDTAIL_SPARSE(cusparseDestroySpMat), rows.size(),
                     rows.size(), rows.values.size(), starts_.upload(rows.starts),
                     columns_.upload(rows.columns), values_.upload(rows.values), CUSPARSE_INDEX_32I,
                     CUSPARSE_INDEX_32I, CUSPARSE_INDEX_BASE_ZERO, CUDA_R_64F)) {}

  [[nodiscard]] cusparseSpMatDescr_t get() const { return handle_.get(); }

 private:
  Buffer<std::int32_t> starts_;
  Buffer<std::int32_t> columns_;
  Buffer<double> values_;
  Owned<cusparseSpMatDescr_t> handle_;
};

/// Solves one triangular system again and again, from one vector into another. Its buffer lives as long as
/// it.
class TriangularSolve {
 public:
  TriangularSolve(const Processor& gpu, cusparseHandle_t library, const markov::SparseRows& rows,
                  cusparseFillMode_t fill, double* from, double* to)
      : library_(library),
        matrix_(gpu, rows),
        space_(gpu),
        from_(make(WINDTAIL_SPARSE(cusparseCreateDnVec), WINDTAIL_SPARSE(cusparseDestroyDnVec), rows.size(),
                   from, CUDA_R_64F)),
        to_(make(WINDTAIL_SPARSE(cusparseCreateDnVec), WINDTAIL_SPARSE(cusparseDestroyDnVec), rows.size(), to,
                 CUDA_R_64F)),
        plan_(make(WINDTAIL_SPARSE(cusparseSpSV_createDescr), WINDTAIL_SPARSE(cusparseSpSV_destroyDescr))) {
    cusparseDiagType_t diagonal = CUSPARSE_DIAG_TYPE_NON_UNIT;
    check(WINDTAIL_SPARSE(cusparseSpMatSetAttribute)(matrix_.get(), CUSPARSE_SPMAT_FILL_MODE, &fill,
                                                     sizeof fill),
          "describe a factor");
    check(WINDTAIL_SPARSE(cusparseSpMatSetAttribute)(matrix_.get(), CUSPARSE_SPMAT_DIAG_TYPE, &diagonal,
                                                     sizeof diagonal),
          "describe a factor");
    std::size_t bytes = 0;
    call(WINDTAIL_SPARSE(cusparseSpSV_bufferSize), &bytes);
    call(WINDTAIL_SPARSE(cusparseSpSV_analysis), space_.reserve(bytes + 1));
  }

  void run() const { call(WINDTAIL_SPARSE(cusparseSpSV_solve)); }

 private:
  template <class Function, class... Last>
  void call(Function function, Last... last) const {
    check(function(library_, kAsItIs, &kOne, matrix_.get(), from_.get(), to_.get(), CUDA_R_64F,
                   CUSPARSE_SPSV_ALG_DEFAULT, plan_.get(), last...),
          "solve a triangular system");
  }

  cusparseHandle_t library_;
  SparseMatrix matrix_;
  Buffer<char> space_;
  Owned<cusparseDnVecDescr_t> from_;
  Owned<cusparseDnVecDescr_t> to_;
  Owned<cusparseSpSVDescr_t> plan_;
};

}  // namespace windtail::cuda
