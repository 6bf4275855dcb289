// The work on one slice of a guide's table that is done with vectors.
#pragma once

#include <cstddef>
#include <cstdint>

namespace windtail::cpu {

/// Chances are scaled up, so that their products with small weights stay normal numbers.
inline constexpr float kCertain = 1e18F;
inline constexpr float kLogCertain = 41.4465317F;
inline constexpr float kLeastChance = 1e-14F;

/// Slices are padded to a multiple of this, which every target's lanes divide, and by at least this much.
inline constexpr std::size_t kSlicePadding = 64;

/// out = the weighted sum of `terms` consecutive rows, raised toward certainty by the chance `hit`.
struct MixedRow {
  const float* in;
  const float* weights;
  std::size_t terms;
  std::size_t length;
  const float* hit;
  float* out;
};

/// Reads the chance at the store to which each node moves. A line is the nodes that differ only in store.
struct StoreMove {
  const float* roots;     ///< Cube roots of the chances.
  const float* line;      ///< The first node of each node's line.
  const float* position;  ///< Where along the line its store goes.
  float last_node;
  const float* margin;  ///< A node that is in the event itself is certain.
  float* out;
};

/// With the chance 1 - kept, a node's store is cut down to the node `cut_node`.
struct StoreCut {
  const float* in;
  const float* line;
  float cut_node;
  const float* kept;
  const float* hit;  ///< No chance falls below it.
  float* out;
};

/// An axis's shift is its gain times the rise of the log chance between a node's neighbours.
struct Slopes {
  const float* log_chance;  ///< Readable for a stride beyond both ends.
  const float* gain[3];     ///< Null for an axis that does not matter.
  std::ptrdiff_t stride[3];
  float bound[3];  ///< Large shifts level off at it.
  std::int32_t* shifts;
};

struct TablePasses {
  void (*mix_row)(const MixedRow&);
  void (*move_store)(const StoreMove&, std::size_t first, std::size_t end);
  void (*cut_store)(const StoreCut&, std::size_t first, std::size_t end);
  void (*take_logs)(const float* chances, float* logs, float* roots, std::size_t count);
  void (*add_floor)(const float* logs, float floor, float* out, std::size_t count);
  void (*pack_shifts)(const Slopes&, std::size_t count);
};

}  // namespace windtail::cpu
