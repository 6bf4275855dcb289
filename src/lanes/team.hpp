// Who runs one path, and where its state lives.
//
// A team shares the loops over a model's parts: member `rank` takes every `size`-th. Only a GPU has teams of
// more than one, for models too large for a thread.
#pragma once

#include "lanes/lane.hpp"

namespace windtail::lanes {

struct Solo {
  static WINDTAIL_INLINE constexpr int rank() { return 0; }
  static WINDTAIL_INLINE constexpr int size() { return 1; }
  /// Makes each member's writes visible to the others.
  static WINDTAIL_INLINE void sync() {}

  /// Gives every member the largest that any has of each value. None may be negative. Like the next, it also
  /// synchronises.
  template <class F, int Count>
  static WINDTAIL_INLINE void keep_largest(F (&/*values*/)[Count]) {}
  static WINDTAIL_INLINE std::uint32_t from_leader(std::uint32_t value) { return value; }
};

/// Roughly what a path costs a GPU, which sizes its launches by that. No result depends on it.
struct Effort {
  double instructions_per_step = 0;
  /// How often its team synchronises in a block of steps.
  double barriers = 0;
};

/// Room for model.space() lanes: the state's words, and after them whatever a step needs.
template <class Model, class F>
struct State {
  WINDTAIL_INLINE explicit State(void* lent) : words(static_cast<F*>(lent)) {}
  F* words;
};

/// A model of fixed size needs no loan, and can stay in registers.
template <class Model, class F>
requires(Model::kWords > 0) struct State<Model, F> {
  WINDTAIL_INLINE explicit State(void* /*lent*/) {}
  F words[Model::kWords];
};

}  // namespace windtail::lanes
