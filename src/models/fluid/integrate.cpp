// The three schemes on a mesh of cells, each written once over any device's stepper.
#include <fmt/format.h>

#include <cmath>

#include "markov/factors.hpp"
#include "models/fluid/schemes.hpp"

namespace windtail::fluid {
namespace {

std::vector<double> speeds_of(const Queue& queue, std::size_t cells) {
  std::vector<double> speeds = queue.rate_w;
  for (double& speed : speeds) speed *= static_cast<double>(cells) / queue.capacity_wh;
  return speeds;
}

/// Averages a field over the chain's start, and reads it at each charge. Cells hold their centres' values.
std::vector<double> chances_in(const std::vector<double>& field, const Queue& queue,
                               const std::vector<double>& charges_wh) {
  const std::size_t cells = field.size() / queue.states();
  std::vector<double> nodes(cells + 2);  // an empty store, each centre, and a full store
  for (std::size_t state = 0; state < queue.states(); ++state) {
    nodes[0] += queue.initial[state] * value_at(&field[state * cells], 1, -1, queue.rate_w[state] < 0);
    for (std::size_t cell = 0; cell < cells; ++cell)
      nodes[cell + 1] += queue.initial[state] * field[state * cells + cell];
  }
  nodes.back() = nodes[cells];
  std::vector<double> chances;
  for (const double charge_wh : charges_wh) {
    const double along = charge_wh / queue.capacity_wh * static_cast<double>(cells);
    const double position = along < 0.5 ? 2 * along : along + 0.5;
    const std::size_t node = std::min(static_cast<std::size_t>(position), cells);
    chances.push_back(std::lerp(nodes[node], nodes[node + 1], position - static_cast<double>(node)));
  }
  return chances;
}

/// Field 0 holds the solution. The equation is affine, so the classical RK4 has this nested form.
void step_rk4(Stepper& stepper, double step_h) {
  stepper.run_stage(1, 0, 0, {1, 0, step_h / 4});
  stepper.run_stage(2, 0, 1, {1, 0, step_h / 3});
  stepper.run_stage(1, 0, 2, {1, 0, step_h / 2});
  stepper.run_stage(0, 0, 1, {1, 0, step_h, true});
}

/// The thesis's RK3b, in the form of Shu and Osher.
void step_rk3(Stepper& stepper, double step_h) {
  stepper.run_stage(1, 0, 0, {1, 0, step_h});
  stepper.run_stage(2, 0, 1, {0.75, 0.25, step_h / 4});
  stepper.run_stage(0, 0, 2, {1.0 / 3, 2.0 / 3, 2 * step_h / 3, true});
}

/// Hands the stepper the factors of I - scale × A, and scale × b, where A K + b is the upwind equation.
void prepare_bdf2(Stepper& stepper, const Pde& pde, double scale) {
  std::vector<Rate> entries;
  std::vector<double> constant(pde.speeds.size() * pde.cells);
  for (std::size_t state = 0, i = 0; state < pde.speeds.size(); ++state) {
    const bool drains = pde.speeds[state] < 0;
    const double drift = scale * std::abs(pde.speeds[state]);
    for (std::size_t cell = 0; cell < pde.cells; ++cell, ++i) {
      for (std::size_t k = pde.generator.begin(state); k < pde.generator.end(state); ++k)
        entries.push_back({i, pde.generator.column(k) * pde.cells + cell, -scale * pde.generator.values[k]});
      entries.push_back({i, i, 1 + drift});
      if (drains && cell == 0) {
        constant[i] = drift;
      } else {
        entries.push_back({i, drains ? i - 1 : cell + 1 < pde.cells ? i + 1 : i, -drift});
      }
    }
  }
  stepper.adopt(markov::factorise_dominant(markov::compress(constant.size(), entries)), constant);
}

/// What a checkpoint keeps of an integration that is under way.
struct StoredFields {
  std::uint64_t steps = 0;
  /// The scheme's live fields, and then a row of chances for each time that has been passed.
  Tail<double> values;

  static auto fields(auto& self) { return std::tie(self.steps, self.values); }
};

class Integration {
 public:
  Integration(const Queue& queue, const Mesh& mesh, const EmptyChances& asked, const StepperMaker& make,
              const Budget& budget)
      : queue_(queue),
        mesh_(mesh),
        asked_(asked),
        budget_(budget),
        pde_{queue.generator, speeds_of(queue, mesh.cells), mesh.cells, mesh.scheme == Scheme::kLimitedRk3},
        stepper_(make(pde_)) {
    if (const Numbers* kept = budget.recall("fields")) resume(unpacked<StoredFields>(*kept));
  }

  std::optional<Rows> run_explicit() {
    for (std::size_t row = 0; row < asked_.times_h.size(); ++row) {
      const double now_h = row == 0 ? 0 : asked_.times_h[row - 1];
      const double span_h = asked_.times_h[row] - now_h;
      const auto steps = static_cast<std::uint64_t>(std::ceil(span_h / mesh_.step_h * (1 - 1e-12)));
      for (std::uint64_t step = 0; step < steps; ++step) {
        const double step_h = span_h / static_cast<double>(steps);
        if (steps_++ < resumed_steps_) continue;
        if (!go_on(now_h + static_cast<double>(step) * step_h)) return {};
        (pde_.limited ? step_rk3 : step_rk4)(*stepper_, step_h);
      }
      if (row == chances_.size()) chances_.push_back(read(0));
    }
    return chances_;
  }

  /// It starts from two fields of zeros, which keeps its second order if step n is placed at n - ½ steps.
  std::optional<Rows> run_bdf2() {
    prepare_bdf2(*stepper_, pde_, 2 * mesh_.step_h / 3);
    steps_ = resumed_steps_;
    const auto now_h = [&] { return (static_cast<double>(steps_) - 0.5) * mesh_.step_h; };
    for (const double time_h : std::span(asked_.times_h).subspan(chances_.size())) {
      while (now_h() < time_h) {
        ++steps_;
        if (!go_on(now_h())) return {};
        stepper_->solve(steps_ % 2, 1 - steps_ % 2, -1.0 / 3, 4.0 / 3);
      }
      const double back = (now_h() - time_h) / mesh_.step_h;
      std::vector<double>& row = chances_.emplace_back(read(steps_ % 2));
      // No second-order method keeps the bounds at every step, and a long one overshoots at a front.
      std::ranges::transform(row, read(1 - steps_ % 2), row.begin(), [&](double now, double before) {
        return std::clamp(std::lerp(now, before, back), 0.0, 1.0);
      });
    }
    return chances_;
  }

 private:
  std::vector<double> read(std::size_t field) {
    return chances_in(stepper_->read(field), queue_, asked_.initial_wh);
  }

  [[nodiscard]] std::size_t live_fields() const { return mesh_.scheme == Scheme::kUpwindBdf2 ? 2 : 1; }

  void keep(Checkpoint& checkpoint) {
    StoredFields stored{steps_ - 1};
    for (std::size_t field = 0; field < live_fields(); ++field)
      append_all(stored.values.items, stepper_->read(field));
    for (const std::vector<double>& row : chances_) append_all(stored.values.items, row);
    checkpoint.put("fields", packed(stored));
  }

  void resume(const StoredFields& stored) {
    resumed_steps_ = stored.steps;
    NumberReader next(stored.values.items);
    for (std::size_t field = 0; field < live_fields(); ++field)
      stepper_->write(field, next.take_some(queue_.states() * mesh_.cells));
    chances_ = next.take_rows(asked_.initial_wh.size());
  }

  /// Before a step that has been counted.
  bool go_on(double now_h) {
    if (steps_ % 16 != 0) return true;
    if (steps_ % 256 == 0)
      budget_.show(
          fmt::format("{} cells, {:.0f}% of the horizon", mesh_.cells, 100 * now_h / asked_.times_h.back()));
    const bool cut = budget_.cut_short();
    if (Checkpoint* checkpoint = budget_.checkpoint(); checkpoint != nullptr && (cut || checkpoint->due()))
      keep(*checkpoint);
    return !cut;
  }

  const Queue& queue_;
  const Mesh& mesh_;
  const EmptyChances& asked_;
  const Budget& budget_;
  Pde pde_;
  std::unique_ptr<Stepper> stepper_;
  Rows chances_;
  std::uint64_t steps_ = 0;
  std::uint64_t resumed_steps_ = 0;
};

}  // namespace

double usual_step_h(const Queue& queue, Scheme scheme, std::size_t cells,
                    const std::vector<double>& times_h) {
  if (scheme == Scheme::kUpwindBdf2)
    return std::clamp(*std::ranges::upper_bound(times_h, 0.0), times_h.back() / 20, times_h.back() / 2) /
           static_cast<double>(cells);
  const std::vector<double> speeds = speeds_of(queue, cells);
  double fastest = static_cast<double>(cells) / times_h.back();
  for (std::size_t state = 0; state < speeds.size(); ++state)
    fastest = std::max(
        fastest, (scheme == Scheme::kLimitedRk3 ? 2 : 1) * std::abs(speeds[state]) + queue.leaving(state));
  return 1 / fastest;
}

double work_of(const Queue& queue, const Mesh& mesh, double horizon_h) {
  const auto states = static_cast<double>(queue.states());
  const double row = std::max(states, (3 * states + static_cast<double>(queue.generator.values.size())) / 6);
  // A solve with its fill costs about as much as 40 stages.
  const double stages = mesh.scheme == Scheme::kUpwindBdf2 ? 40 : mesh.scheme == Scheme::kUpwindRk4 ? 4 : 6;
  return stages * row * static_cast<double>(mesh.cells) * std::ceil(horizon_h / mesh.step_h);
}

double launches_of(const Mesh& mesh, double horizon_h) {
  // A stage is a product and a kernel. In a triangular solve each cell waits for the one before it.
  const double each = mesh.scheme == Scheme::kUpwindBdf2  ? 2 * static_cast<double>(mesh.cells)
                      : mesh.scheme == Scheme::kUpwindRk4 ? 8
                                                          : 6;
  return each * std::max(std::ceil(horizon_h / mesh.step_h), 1.0);
}

std::optional<std::string> too_large(const Queue& queue, const Mesh& mesh) {
  const auto cells = static_cast<double>(mesh.cells);
  const auto states = static_cast<double>(queue.states());
  if (cells * states > 2e7)
    return fmt::format("{} cells in {} states pass the limit of 2e7 values; use fewer cells, or --scheme mc",
                       cells, states);
  // The factors fill in at least a band as wide as the rows are long, and a lattice's is wider.
  const double length = static_cast<double>(queue.generator.values.size()) / states;
  if (const double fill = cells * states * std::min(states, 20 * length);
      mesh.scheme == Scheme::kUpwindBdf2 && fill > 2e7)
    return fmt::format(
        "the factors for {} cells in {} states would have about {:.2g} entries, and the limit is 2e7; use "
        "fewer cells, or another scheme",
        cells, states, fill);
  return {};
}

std::optional<Rows> integrate(const Queue& queue, const Mesh& mesh, const EmptyChances& asked,
                              const StepperMaker& make, Budget& budget) {
  const Numbers flat = budget.once(fmt::format("{} cells", mesh.cells), [&] {
    Integration integration(queue, mesh, asked, make, budget);
    Numbers numbers;
    for (const std::vector<double>& row :
         (mesh.scheme == Scheme::kUpwindBdf2 ? integration.run_bdf2() : integration.run_explicit())
             .value_or(Rows{}))
      append_all(numbers, row);
    return numbers;
  });
  const Rows chances = NumberReader(flat).take_rows(asked.initial_wh.size());
  return chances.empty() ? std::nullopt : std::optional(chances);
}

}  // namespace windtail::fluid
