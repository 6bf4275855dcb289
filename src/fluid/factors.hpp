// Sparse LU factors through Eigen, in a form that any device can apply.
#pragma once

#include "sampler/stepper.hpp"
#include "windtail/fluid.hpp"

namespace windtail::fluid {

/// Entries at one place add up.
model::SparseRows compress(std::size_t size, const std::vector<Rate>& entries);

/// The matrix must be regular.
Factors factorise(const model::SparseRows& matrix);

}  // namespace windtail::fluid
