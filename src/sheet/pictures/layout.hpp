// Places a graph's nodes in the plane, about as far apart as the hops between them.
#pragma once

#include <complex>
#include <optional>
#include <vector>

namespace windtail::sheet {

using Neighbours = std::vector<std::vector<std::size_t>>;

/// Within the unit square, with its longest extent across. Only the `most` nodes nearest to `centre` get a
/// place.
std::vector<std::optional<std::complex<double>>> lay_out(const Neighbours& graph, std::size_t centre,
                                                         std::size_t most);

}  // namespace windtail::sheet
