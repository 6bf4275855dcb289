// Every start gets a short run of EM, and only the best run on until they converge. That is the strategy of
// Biernacki, Celeux and Govaert, "Choosing starting values for the EM algorithm for getting the highest
// likelihood in multivariate Gaussian mixture models".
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

/// So many iterations of EM for each candidate, after which so many of the best are kept.
struct Round {
  int iterations;
  std::size_t survivors;
};
constexpr std::array<Round, 3> kRounds{{{40, 16}, {60, 6}, {1000, 2}}};

/// Scales each chance at random. As the weather moves all turbines together, a state is also tilted as a
/// whole: toward rises or falls, toward or away from the middle, and toward rest or change.
void perturb(std::vector<double>& cells, std::size_t levels, double spread, Uniforms& random) {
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
    perturb(model.cells[i], levels, anywhere ? 0 : 1, random);
  }
  return model;
}

/// Two copies of one state share its way in. Unperturbed, they have the likelihood of the model before.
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
    perturb(model.cells[copy], levels, spread, random);
  return model;
}

/// Goes `reach` times as far as from `before` to `laws`, on the log scale.
void extrapolate(std::span<double> laws, std::span<const double> before, std::size_t size, double reach) {
  for (std::size_t i = 0; i < laws.size(); ++i) {
    if (laws[i] > 1e-12 && before[i] > 0)
      laws[i] *= std::pow(std::clamp(laws[i] / before[i], 0.8, 1.25), reach - 1);
  }
  for (std::size_t first = 0; first < laws.size(); first += size) normalize(laws.subspan(first, size));
}

/// EM creeps along ridges, so steps are stretched for as long as that pays: Salakhutdinov and Roweis,
/// "Adaptive overrelaxed bound optimization methods". A step that does not pay is replaced by EM's own.
void run_em(Candidate& candidate, const Observations& seen, int iterations, const Budget& budget) {
  Hmm plain_step = candidate.model;
  candidate.log_likelihood = em_step(plain_step, seen);
  double reach = 1;
  for (int i = 0; i < iterations && !budget.cut_short(); ++i) {
    Hmm tried = plain_step;
    for (std::size_t state = 0; reach > 1 && state < tried.cells.size(); ++state) {
      extrapolate(tried.cells[state], candidate.model.cells[state], seen.levels, reach);
      extrapolate(tried.transitions[state], candidate.model.transitions[state], tried.cells.size(), reach);
    }
    Hmm next = tried;
    const double gain = em_step(next, seen) - candidate.log_likelihood;
    if (gain > 0) {
      candidate = {std::move(tried), candidate.log_likelihood + gain};
      plain_step = std::move(next);
    }
    const bool stalled = gain <= 2e-8 * std::abs(candidate.log_likelihood);
    if (stalled && reach == 1) return;
    reach = stalled ? 1 : std::min(1.5 * reach, 30.0);
  }
}

}  // namespace

Candidate fit_plain(const Observations& seen) {
  Hmm model = plain_chain(seen);
  return {model, em_step(model, seen)};
}

std::vector<Candidate> grow(const std::vector<Candidate>& parents, const Observations& seen,
                            const FarmFitOptions& options, const Threads& threads, const Budget& budget) {
  const Candidate& smaller = parents.front();
  const std::size_t hidden = smaller.model.initial.size() + 1;
  const Hmm plain = plain_chain(seen);
  std::vector<Candidate> candidates;
  const auto uniforms = [&] {
    return Uniforms({options.run.seed, lanes::Purpose::kFarm, static_cast<std::uint32_t>(hidden)},
                    static_cast<std::uint32_t>(candidates.size()));
  };
  for (std::size_t start = 0; start < options.starts; ++start)
    candidates.push_back({random_start(plain, hidden, seen.levels, start % 4 != 0, uniforms())});
  for (const Candidate& parent : parents) {
    for (std::size_t state = 0; state + 1 < hidden; ++state)
      candidates.push_back({split(parent.model, state, seen.levels, 1, uniforms())});
  }
  for (const Round& round : kRounds) {
    budget.show(fmt::format("{} hidden states, {} starts", hidden, candidates.size()));
    threads.for_each(candidates.size(),
                     [&](std::size_t i) { run_em(candidates[i], seen, round.iterations, budget); });
    std::ranges::stable_sort(candidates, std::greater{}, &Candidate::log_likelihood);
    candidates.resize(std::min(candidates.size(), round.survivors));
  }
  if (candidates.front().log_likelihood < smaller.log_likelihood)
    candidates.front() = {split(smaller.model, 0, seen.levels, 0, uniforms()), smaller.log_likelihood};
  return candidates;
}

}  // namespace windtail::farm
