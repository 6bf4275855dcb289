// Kernels for a model's usual forms.
//
// A step branches on its scenario: whether there is sun, whether the battery has losses. All lanes go the
// same way, yet each test takes an issue slot, and no instruction can be moved across it. So a kernel is
// built once for each of the model's `kForms`, with those choices known to the compiler, and once for any
// other scenario. All give the same bits.
#pragma once

#include <type_traits>

#include "lanes/lane.hpp"

namespace windtail::lanes {

/// In place of an index into kForms.
inline constexpr int kAnyForm = -1;

template <class Model>
inline constexpr int kFormCount = 0;

template <class Model>
requires(sizeof Model::kForms >
         0) inline constexpr int kFormCount<Model> = std::extent_v<decltype(Model::kForms)>;

/// The index of its form in kForms, or kAnyForm. It is for the host.
template <class Model>
int form_of(const Model& model) {
  if constexpr (kFormCount<Model> != 0) {
    for (int form = 0; form < kFormCount<Model>; ++form) {
      if (model.form() == Model::kForms[form]) return form;
    }
  }
  return kAnyForm;
}

/// Changes nothing in a kernel's own copy of a model that has this form, but tells the compiler. GCC would
/// forget it again if the model were copied after that.
template <int Form, class Model>
WINDTAIL_INLINE void assume_form(Model& model) {
  if constexpr (Form != kAnyForm) {
    constexpr auto kKnown = Model::kForms[Form];
    model.assume(kKnown);
  }
}

template <int Form>
struct FormIndex {};

/// Returns choose(FormIndex<form>), for a form that is known only when running.
template <class Model, int Form = 0, class Choose>
auto with_form(int form, const Choose& choose) {
  if constexpr (Form < kFormCount<Model>) {
    return form == Form ? choose(FormIndex<Form>{}) : with_form<Model, Form + 1>(form, choose);
  } else {
    return choose(FormIndex<kAnyForm>{});
  }
}

}  // namespace windtail::lanes
