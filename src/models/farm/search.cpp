// Every start gets a short climb, and only the best go on to the top.
#include "models/farm/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "core/statistics.hpp"
#include "lanes/uniforms.hpp"

namespace windtail::farm {
namespace {

using lanes::Uniforms;

struct Round {
  int iterations;
  std::size_t survivors;
};
constexpr std::array<Round, 3> kRounds{{{40, 16}, {60, 6}, {1000, 2}}};

/// Scales each chance at random. As the weather moves all turbines together, a state is also tilted as a
/// whole: toward rises or falls, toward or away from the middle, and toward rest or change.
void shake(std::vector<double>& cells, std::size_t levels, double spread, Uniforms& random) {
  const auto within = [&](double reach) { return spread * reach * (2 * random.next() - 1); };
  const double rise = within(2);
  const double outward = within(4);
  const double rest = within(2);
  for (std::size_t row = 0; row < cells.size() / levels; ++row) {
    const std::span chances = std::span(cells).subspan(row * levels, levels);
    const std::size_t level = row % levels;
    const double tilt = rise + outward * (static_cast<double>(level) / static_cast<double>(levels - 1) - 0.5);
    for (std::size_t next = 0; next < levels; ++next)
      chances[next] *= std::exp(within(1) + (next == level ? rest : next > level ? tilt : -tilt));
    normalize(chances);
  }
}

/// Near the plain chain, or `anywhere`.
Hmm random_start(const Hmm& plain, std::size_t hidden, std::size_t levels, bool anywhere, Uniforms random) {
  const auto count = static_cast<double>(hidden);
  const double staying = random.next();
  Hmm model{std::vector(hidden, 1 / count), Rows(hidden, std::vector(hidden, (1 - staying) / count)),
            Rows(hidden, plain.cells.front())};
  for (std::size_t i = 0; i < hidden; ++i) {
    model.transitions[i][i] += staying;
    if (anywhere) std::ranges::generate(model.cells[i], [&] { return 0.05 + random.next(); });
    shake(model.cells[i], levels, anywhere ? 0 : 1, random);
  }
  return model;
}

/// Two copies of one state share its way in. Unshaken, they have the likelihood of the model before.
Hmm split(Hmm model, std::size_t state, std::size_t levels, double spread, Uniforms random) {
  model.initial.push_back(model.initial[state] /= 2);
  for (std::vector<double>& row : model.transitions) row.push_back(row[state] /= 2);
  model.transitions.push_back(model.transitions[state]);
  model.cells.push_back(model.cells[state]);
  if (spread == 0) return model;
  // EM cannot revive a transition that it has all but closed.
  for (std::vector<double>& row : model.transitions) {
    for (double& chance : row) chance = std::lerp(chance, 1 / static_cast<double>(row.size()), 0.02);
  }
  for (const std::size_t copy : {state, model.cells.size() - 1})
    shake(model.cells[copy], levels, spread, random);
  return model;
}

/// Goes `reach` times as far as from `before` to `laws`, on the log scale.
void overshoot(std::span<double> laws, std::span<const double> before, std::size_t size, double reach) {
  for (std::size_t i = 0; i < laws.size(); ++i) {
    if (laws[i] > 1e-12 && before[i] > 0)
      laws[i] *= std::pow(std::clamp(laws[i] / before[i], 0.8, 1.25), reach - 1);
  }
  for (std::size_t first = 0; first < laws.size(); first += size) normalize(laws.subspan(first, size));
}

/// EM creeps along ridges, so steps are stretched for as long as that pays: Salakhutdinov and Roweis,
/// "Adaptive overrelaxed bound optimization methods". A step that does not pay is replaced by EM's own.
void climb(Climb& climb, const Observations& seen, int iterations, const Budget& budget) {
  Hmm plain_step = climb.model;
  climb.log_likelihood = improve(plain_step, seen);
  double reach = 1;
  for (int i = 0; i < iterations && !budget.cut_short(); ++i) {
    Hmm tried = plain_step;
    for (std::size_t state = 0; reach > 1 && state < tried.cells.size(); ++state) {
      overshoot(tried.cells[state], climb.model.cells[state], seen.levels, reach);
      overshoot(tried.transitions[state], climb.model.transitions[state], tried.cells.size(), reach);
    }
    Hmm next = tried;
    const double gain = improve(next, seen) - climb.log_likelihood;
    if (gain > 0) {
      climb = {std::move(tried), climb.log_likelihood + gain};
      plain_step = std::move(next);
    }
    const bool stalled = gain <= 2e-8 * std::abs(climb.log_likelihood);
    if (stalled && reach == 1) return;
    reach = stalled ? 1 : std::min(1.5 * reach, 30.0);
  }
}

}  // namespace

Climb fit_plain(const Observations& seen) {
  Hmm model = plain_chain(seen);
  return {model, improve(model, seen)};
}

std::vector<Climb> grow(const std::vector<Climb>& parents, const Observations& seen,
                        const FarmFitOptions& options, const Threads& threads, const Budget& budget) {
  const Climb& smaller = parents.front();
  const std::size_t hidden = smaller.model.initial.size() + 1;
  const Hmm plain = plain_chain(seen);
  std::vector<Climb> climbs;
  const auto uniforms = [&] {
    return Uniforms({options.run.seed, lanes::Purpose::kFarm, static_cast<std::uint32_t>(hidden)},
                    static_cast<std::uint32_t>(climbs.size()));
  };
  for (std::size_t start = 0; start < options.starts; ++start)
    climbs.push_back({random_start(plain, hidden, seen.levels, start % 4 != 0, uniforms())});
  for (const Climb& parent : parents) {
    for (std::size_t state = 0; state + 1 < hidden; ++state)
      climbs.push_back({split(parent.model, state, seen.levels, 1, uniforms())});
  }
  for (const Round& round : kRounds) {
    budget.show(fmt::format("{} hidden states, {} starts", hidden, climbs.size()));
    threads.for_each(climbs.size(), [&](std::size_t i) { climb(climbs[i], seen, round.iterations, budget); });
    std::ranges::stable_sort(climbs, std::greater{}, &Climb::log_likelihood);
    climbs.resize(std::min(climbs.size(), round.survivors));
  }
  if (climbs.front().log_likelihood < smaller.log_likelihood)
    climbs.front() = {split(smaller.model, 0, seen.levels, 0, uniforms()), smaller.log_likelihood};
  return climbs;
}

}  // namespace windtail::farm
