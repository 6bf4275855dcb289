// The kernels of a model's sampler. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/path_kernel.hpp"
#include "cpu/population_kernel.hpp"
#include "cpu/trial_kernel.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class Model, int Form>
inline constexpr FormKernels<Model> kFormKernels{count_hits<Model, Form>, run_trials<Model, Form>, nullptr};

template <lanes::Steerable Model, int Form>
inline constexpr FormKernels<Model> kFormKernels<Model, Form>{
    count_hits<Model, Form>, run_trials<Model, Form>, run_populations<Model, Form>};

/// Fills in this form and those after it. The portable code is not there for speed, so it has none of its
/// own.
template <class Model, int Form = lanes::kAnyForm>
constexpr SamplerKernels<Model> with_forms_from(SamplerKernels<Model> table) {
  if constexpr (Form == lanes::kFormCount<Model>) {
    return table;
  } else {
    constexpr int kBuiltFor = kLanes == 1 ? lanes::kAnyForm : Form;
    table.any_form_first[Form - lanes::kAnyForm] = kFormKernels<Model, kBuiltFor>;
    return with_forms_from<Model, Form + 1>(table);
  }
}

template <class Model>
inline constexpr SamplerKernels<Model> kSamplerKernels = with_forms_from<Model>({});

}  // namespace windtail::cpu::WINDTAIL_TARGET
