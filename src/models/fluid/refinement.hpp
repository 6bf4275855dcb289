// Solves on finer and finer meshes, whose differences show the error.
#pragma once

#include "models/fluid/schemes.hpp"

namespace windtail::fluid {

/// Which of the last three meshes gives the chances.
enum class Answer { kFinest, kCoarsest };

class Refinement {
 public:
  Refinement(const Queue& queue, EmptyChances& chances, StepperMaker make, Budget& budget, Answer answer)
      : queue_(queue), chances_(chances), make_(std::move(make)), budget_(budget), answer_(answer) {}

  /// Each mesh has about twice the cells of the one before. From the third on, the chances are filled in.
  /// It solves for so many of the first times, which must not grow. Returns false if it was cut short.
  bool add(const Mesh& mesh, std::size_t times);

 private:
  const Queue& queue_;
  EmptyChances& chances_;
  StepperMaker make_;
  Budget& budget_;
  Answer answer_;
  std::vector<Rows> solutions_;
};

}  // namespace windtail::fluid
