// Kernels for a model's usual forms.
//
// A step branches on its scenario: whether there is sun, whether the battery has losses. All threads go the
// same way, yet each test takes an issue slot, and no instruction can be moved across it. So a kernel is
// built once for each of the model's `kForms`, with those choices known to the compiler, and once for any
// other scenario. All give the same bits.
#pragma once

#include <algorithm>
#include <iterator>
#include <span>

namespace windtail::cuda {

/// In place of an index into kForms.
inline constexpr int kAnyForm = -1;

template <int Form>
struct FormIndex {};

template <int Form, class Model>
__device__ __forceinline__ Model in_form(Model model) {
  if constexpr (Form != kAnyForm) {
    constexpr auto kKnown = Model::kForms[Form];
    model.assume(kKnown);
  }
  return model;
}

/// Returns choose(FormIndex<Form>) for the form that every one of these models has, or for kAnyForm.
template <int Form = 0, class Model, class Choose>
auto for_form_of(std::span<const Model> models, const Choose& choose) {
  if constexpr (requires { requires Form < static_cast<int>(std::size(Model::kForms)); }) {
    const auto has_it = [](const Model& model) { return model.form() == Model::kForms[Form]; };
    return std::all_of(models.begin(), models.end(), has_it) ? choose(FormIndex<Form>{})
                                                             : for_form_of<Form + 1>(models, choose);
  } else {
    return choose(FormIndex<kAnyForm>{});
  }
}

}  // namespace windtail::cuda
