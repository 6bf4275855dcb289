// Compares the schemes by their counted work.
#include "models/fluid/scheme_choice.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "core/require.hpp"
#include "models/fluid/keys.hpp"
#include "models/fluid/schemes.hpp"

namespace windtail {

constexpr std::array<std::string_view, 6> kSchemeNames{"auto",        "upwind-rk4", "upwind-bdf2",
                                                       "limited-rk3", "lst",        "mc"};

std::string_view scheme_name(Scheme scheme) { return kSchemeNames.at(static_cast<std::size_t>(scheme)); }

Scheme parse_scheme(std::string_view name) {
  return static_cast<Scheme>(require_choice("scheme", name, kSchemeNames));
}

namespace fluid {

bool uses_cells(Scheme scheme) { return scheme != Scheme::kLst && scheme != Scheme::kMc; }

void check(const PassageOptions& options, double horizon_h) {
  scenario::check_options(options);
  if (options.times_h.size() > 1000) refuse("at", "takes at most 1000 times");
  for (const double time_h : options.times_h) {
    if (!(time_h >= 0 && time_h <= horizon_h))
      refuse("at", fmt::format("{:g} h is not within the horizon of {:g} h", time_h, horizon_h));
  }
  const std::string_view name = scheme_name(options.scheme);
  if (options.cells && (options.paths || !uses_cells(options.scheme)))
    refuse("cells", "is not for lst or mc");
  if (options.paths && options.scheme != Scheme::kMc && options.scheme != Scheme::kAuto)
    refuse("paths", fmt::format("is for mc, not for {}", name));
  if (options.step_h && !options.cells) refuse("step-h", "needs --cells");
  if (options.step_h) require_between("step-h", *options.step_h, horizon_h * 1e-9, horizon_h / 8);
  if (options.run.device.starts_with("cuda") && (options.paths || !uses_cells(options.scheme)))
    refuse("device", "lst and mc run on the CPU; the three other schemes can use a GPU");
}

Scheme choose_scheme(const fluid::Queue& queue, const PassageOptions& options,
                     const std::vector<double>& times_h) {
  using fluid::Mesh;
  const auto mesh_of = [&](Scheme scheme, std::size_t cells) {
    return Mesh{scheme, cells, fluid::usual_step_h(queue, scheme, cells, times_h)};
  };
  const auto work_of = [&](const Mesh& mesh) { return fluid::work_of(queue, mesh, times_h.back()); };

  if (options.paths) return Scheme::kMc;
  const bool needs_cells = options.cells || options.run.device.starts_with("cuda");
  if (queue.states() <= 16 && !needs_cells && options.target.value_or(1) >= 1e-6) return Scheme::kLst;
  const Mesh limited = mesh_of(Scheme::kLimitedRk3, options.cells.value_or(64));
  // First order needs about eight times the cells for the same error.
  const Mesh implicit = mesh_of(Scheme::kUpwindBdf2, options.cells.value_or(512));
  const bool stiff =
      work_of(limited) > (options.cells ? 10 : 1) * work_of(implicit) && !fluid::too_large(queue, implicit);
  const Mesh& best = stiff ? implicit : limited;
  double jumps = 1;
  for (std::size_t state = 0; state < queue.states(); ++state)
    jumps += queue.initial[state] * queue.leaving(state) * times_h.back();
  const double path_work =
      50 * jumps * std::max(std::pow(options.tolerance, -2), 400 / options.target.value_or(1));
  return !needs_cells && work_of(best) > std::max(path_work, 2e9) ? Scheme::kMc : best.scheme;
}

}  // namespace fluid
}  // namespace windtail
