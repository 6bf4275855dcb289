// A model gets the kernels of its own form, unless the job needs what only those for any form have.
#include "lanes/forms.hpp"

#include <gtest/gtest.h>

#include "lanes/trial.hpp"

namespace windtail::lanes {
namespace {

struct Plain {};

struct WithForms {
  static constexpr int kForms[] = {10, 20};
  int choice;

  [[nodiscard]] int form() const { return choice; }
};

TEST(Forms, AreFoundInTheModelsList) {
  EXPECT_EQ(form_of(WithForms{10}), 0);
  EXPECT_EQ(form_of(WithForms{20}), 1);
  EXPECT_EQ(form_of(WithForms{30}), kAnyForm);
  EXPECT_EQ(form_of(Plain{}), kAnyForm);
}

TEST(Forms, BecomeKnownToTheCompiler) {
  const auto known = []<int Form>(FormIndex<Form> /*index*/) { return Form; };
  for (const int form : {kAnyForm, 0, 1}) EXPECT_EQ(with_form<WithForms>(form, known), form);
  EXPECT_EQ(with_form<Plain>(kAnyForm, known), kAnyForm);
}

TEST(Forms, ServeNoScoreFromATable) {
  const float value = 0;
  EXPECT_EQ(TrialBatch{}.form_for(WithForms{20}), 1);
  EXPECT_EQ(TrialBatch{.score = {.values = &value}}.form_for(WithForms{20}), kAnyForm);
}

TEST(Forms, ServeNoGuideWithAStretch) {
  EXPECT_EQ(Guide{}.form_for(WithForms{20}), 1);
  EXPECT_EQ(Guide{.stretch = 3}.form_for(WithForms{20}), kAnyForm);
}

}  // namespace
}  // namespace windtail::lanes
