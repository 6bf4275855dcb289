// The interface to the loops that one thread runs, which are built once for each instruction set.
#pragma once

#include <cstdint>

#include "lanes/guide.hpp"
#include "lanes/particle.hpp"
#include "lanes/table_passes.hpp"
#include "lanes/weighted.hpp"

namespace windtail::cpu {

/// Hands out the trials of a batch to all threads.
struct TrialQueue {
  void* context;
  /// Takes `count` consecutive numbers, and returns the first.
  std::uint32_t (*take)(void* context, std::uint32_t count);
};

/// The memory of some guided populations.
struct PopulationSpace {
  /// population_rows() rows of one float for each particle.
  float* rows = nullptr;
  /// Room for twice the particles of one population, and one more.
  std::int32_t* slots = nullptr;
  /// For a single population: if given, they get each slot's ancestor and absorbed weight, leg after leg.
  std::uint32_t* ancestors = nullptr;
  float* absorbed = nullptr;
};

template <class Model>
constexpr std::size_t population_rows() {
  return 2 * (Model::kWords + 1) + 2;
}

/// No target has more lanes of doubles, and each one's lanes divide this.
inline constexpr std::size_t kMostDoubleLanes = 16;

/// What the sampler of any model calls, built for one form of it. `space` is aligned for vectors, and holds
/// model.space() of them and as many floats.
template <class Model>
struct FormKernels {
  /// Adds to `hits`, which has a count for each cause.
  void (*count_hits)(const Model&, const lanes::Stream&, std::uint64_t first_path, std::uint32_t paths,
                     void* space, std::uint64_t* hits);
  void (*run_trials)(const Model&, const lanes::TrialBatch&, TrialQueue, void* space);
  /// Null unless the model is steerable. The tallies start at 0.
  void (*run_populations)(const Model&, const lanes::Guide&, const lanes::PopulationPlan&,
                          std::uint32_t first, std::uint32_t count, const PopulationSpace&,
                          lanes::PopulationTally* tallies);
};

/// Those for any form, and then those for each of the model's usual ones; see lanes/forms.hpp.
template <class Model>
struct SamplerKernels {
  FormKernels<Model> any_form_first[1 + lanes::kFormCount<Model>];

  [[nodiscard]] const FormKernels<Model>& of(int form) const {
    return any_form_first[form - lanes::kAnyForm];
  }
};

/// The same for a model whose paths carry weights.
template <class Model>
struct WeightedKernel {
  void (*run_paths)(const Model&, const lanes::Stream&, std::uint64_t first_path, std::uint32_t paths,
                    void* space, lanes::WeightedPath* ends);
};

/// Some nodes of one slice of a guide's table.
struct NodeRange {
  std::int32_t first;
  std::int32_t end;
  std::ptrdiff_t slice_start;
};

template <class Pass>
struct PassKernel {
  void (*run)(const Pass&, const NodeRange&);
};

struct TableKernels : PassKernel<lanes::MoveStore>,
                      PassKernel<lanes::MixAxis>,
                      PassKernel<lanes::CutStore>,
                      PassKernel<lanes::TakeLogs>,
                      PassKernel<lanes::AddFloor>,
                      PassKernel<lanes::PackShifts> {};

// A table of kernels is a struct of pointers to functions. A folder's cpu_kernels.cpp is built once for each
// of these namespaces, and specialises kernels() there for each table that the folder owns.
// clang-format off
namespace avx512 { template <class Table> const Table& kernels(); }
namespace avx2 { template <class Table> const Table& kernels(); }
namespace neon { template <class Table> const Table& kernels(); }
namespace scalar { template <class Table> const Table& kernels(); }
// clang-format on

/// What an instruction set holds in one value of a kernel.
struct Width {
  std::uint32_t lanes;
};

}  // namespace windtail::cpu
