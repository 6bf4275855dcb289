// Spends effort on a scheme until the answer is within the tolerance.
#include "windtail/passage.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/require.hpp"
#include "models/fluid/keys.hpp"
#include "models/fluid/least_charge.hpp"
#include "models/fluid/refinement.hpp"
#include "models/fluid/replay.hpp"
#include "models/fluid/scheme_choice.hpp"
#include "models/fluid/store.hpp"
#include "plant/parts.hpp"
#include "questions/device.hpp"

namespace windtail {
namespace {

using fluid::kFirstCells;
using fluid::kMostCells;
using fluid::Mesh;
using fluid::uses_cells;

/// Charges are tabled at so many equal steps, and the surface takes every tenth.
constexpr std::size_t kChargeSteps = 1000;
constexpr std::size_t kSurfaceTimes = 50;

class PassageSolver {
 public:
  PassageSolver(const FluidScenario& scenario, const PassageOptions& options)
      : options_(options),
        horizon_h_(scenario.horizon_h.value()),
        queue_(fluid::build_queue(scenario)),
        result_{.states = queue_.states(),
                .initial_wh = plant::usable_start(scenario.battery.value()) * queue_.capacity_wh} {
    asked_h_ = options.times_h;
    for (double i = 1; options.times_h.empty() && i <= 10; ++i) asked_h_.push_back(horizon_h_ * i / 10);
    chances_.times_h = asked_h_;
    if (options.target || asked_h_ == std::vector<double>(asked_h_.size()))
      chances_.times_h.push_back(horizon_h_);
    for (std::size_t i = 0; options.surface && i <= kSurfaceTimes; ++i)
      chances_.times_h.push_back(surface_time_h(i));
    std::ranges::sort(chances_.times_h);
    chances_.times_h.erase(std::unique(chances_.times_h.begin(), chances_.times_h.end()),
                           chances_.times_h.end());
    chances_.initial_wh = {result_.initial_wh};
    for (std::size_t i = 0; (options.target || options.surface) && i <= kChargeSteps; ++i)
      chances_.initial_wh.push_back(queue_.capacity_wh * static_cast<double>(i) / kChargeSteps);
  }

  Passage run() {
    result_.scheme = options_.scheme == Scheme::kAuto
                         ? fluid::choose_scheme(queue_, options_, chances_.times_h)
                         : options_.scheme;
    RunOptions run = options_.run;
    if (!uses_cells(result_.scheme) && run.device == "auto") run.device = "cpu";
    const questions::Device device(run, workload());
    // A jump costs ten updates, and a GPU is no quicker at the triangular solves of BDF2.
    if (result_.scheme != Scheme::kUpwindBdf2)
      run.max_steps = most_steps(run, device.usual_steps(result_.scheme == Scheme::kMc ? 10 : 1));
    Budget budget(within(run, fmt::format("{} by {}", chances_.times_h.size(), chances_.initial_wh.size())));
    bool finished = true;
    if (std::ranges::min(queue_.rate_w) >= 0) {
      chances_.probability = chances_.error =
          Rows(chances_.times_h.size(), std::vector<double>(chances_.initial_wh.size()));
      warnings_.emplace_back("no state drains the store, so it never runs empty");
    } else {
      finished = result_.scheme == Scheme::kLst  ? transform(device, budget)
                 : result_.scheme == Scheme::kMc ? count(device, budget)
                                                 : refine(device, budget);
    }
    result_.run = budget.report(finished);
    if (!chances_.probability.empty()) extract(finished);

    result_.run.warnings.insert(result_.run.warnings.begin(), warnings_.begin(), warnings_.end());
    device.sign(result_.run);
    return result_;
  }

 private:
  [[nodiscard]] double surface_time_h(std::size_t i) const {
    return horizon_h_ * static_cast<double>(i) / kSurfaceTimes;
  }
  [[nodiscard]] bool adapts() const { return !options_.cells && !options_.paths; }
  [[nodiscard]] std::size_t row_of(double time_h) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(chances_.times_h, time_h) -
                                    chances_.times_h.begin());
  }
  [[nodiscard]] Mesh mesh_of(Scheme scheme, std::size_t cells) const {
    return {scheme, cells, fluid::usual_step_h(queue_, scheme, cells, chances_.times_h)};
  }
  /// That of the finest mesh. One that adapts is taken to need two more doublings than its first error does.
  [[nodiscard]] questions::Workload workload() const {
    constexpr double kUpdatesPerStep = 4;  // that a CPU does in the time of a site's step
    if (!uses_cells(result_.scheme)) return {};
    const Mesh mesh = mesh_of(result_.scheme, options_.cells.value_or(8 * kFirstCells));
    const double horizon_h = chances_.times_h.back();
    const double steps = fluid::work_of(queue_, mesh, horizon_h) / kUpdatesPerStep;
    return {steps, steps / fluid::launches_of(mesh, horizon_h)};
  }

  [[nodiscard]] MinimumCharge least_charge() const {
    const auto tabled = [](const std::vector<double>& row) { return std::span(row).subspan(1); };
    return fluid::least_charge(tabled(chances_.initial_wh), tabled(chances_.probability.back()),
                               tabled(chances_.error.back()), options_.target.value());
  }

  /// The worst error over what it may be. The least charge should be known to 2% of the capacity.
  [[nodiscard]] double excess() const {
    if (chances_.error.empty()) return HUGE_VAL;
    double excess = 0;
    for (const double time_h : asked_h_)
      excess = std::max(excess, chances_.error[row_of(time_h)].front() / options_.tolerance);
    if (!options_.target) return excess;
    const MinimumCharge least = least_charge();
    return std::max(excess, (least.high_wh - least.low_wh) / (0.02 * queue_.capacity_wh));
  }

  bool transform(const questions::Device& device, const Budget& budget) {
    if (queue_.states() > fluid::kMostTransformStates)
      refuse("scheme", fmt::format("lst takes at most {} states, and this chain has {}; choose another",
                                   fluid::kMostTransformStates, queue_.states()));
    if (fluid::invert_transform(queue_, chances_, device.threads(), budget)) return true;
    chances_.probability.clear();
    return false;
  }

  bool count(const questions::Device& device, Budget& budget) {
    for (std::size_t state = 0; state < queue_.states(); ++state) {
      if (queue_.leaving(state) * horizon_h_ > 1e7)
        refuse("scheme", "mc takes at most 1e7 jumps in the horizon; use upwind-bdf2");
    }
    fluid::JumpCount count(queue_, chances_, options_.run.seed);
    for (std::uint64_t paths = options_.paths.value_or(16'384);;
         paths = static_cast<std::uint64_t>(static_cast<double>(paths) *
                                            std::min(1.1 * std::pow(excess(), 2), 16.0))) {
      const bool finished = count.run_to(paths, device.threads(), budget);
      count.fill(chances_);
      result_.paths = count.paths();
      if (!finished || !adapts() || excess() <= 1) return finished;
    }
  }

  /// A fixed mesh with so few cells has no two coarser ones to tell its error, so two finer ones do.
  [[nodiscard]] bool is_coarse() const { return options_.cells && *options_.cells < kFirstCells; }

  /// The three meshes that the first error needs.
  [[nodiscard]] std::vector<Mesh> first_meshes(const Budget& budget) const {
    const Mesh asked = mesh_of(result_.scheme, options_.cells.value_or(2 * kFirstCells));
    const Mesh finest = is_coarse() ? mesh_of(result_.scheme, 4 * asked.cells) : asked;
    if (options_.step_h && asked.scheme != Scheme::kUpwindBdf2 &&
        *options_.step_h > asked.step_h * (1 + 1e-9))
      refuse("step-h", fmt::format("{:g} is unstable for {}; use {:.3g} or less, or upwind-bdf2",
                                   *options_.step_h, scheme_name(finest.scheme), 0.995 * asked.step_h));
    const double scale = options_.step_h.value_or(asked.step_h) / asked.step_h;
    std::vector<Mesh> meshes;
    double work = 0;
    for (const std::size_t part : {4U, 2U, 1U}) {
      meshes.push_back(mesh_of(result_.scheme, finest.cells / part));
      meshes.back().step_h *= scale;
      work += fluid::work_of(queue_, meshes.back(), chances_.times_h.back());
    }
    if (const auto cause = fluid::too_large(queue_, finest)) refuse("cells", *cause);
    if (work > static_cast<double>(budget.steps_left())) {
      refuse("cells", fmt::format("{} with {} cells takes {:.2g} updates, and the budget is {:.2g}; use "
                                  "fewer cells or another scheme, or raise --max-steps",
                                  scheme_name(finest.scheme), finest.cells, work,
                                  static_cast<double>(budget.steps_left())));
    }
    return meshes;
  }

  bool refine(const questions::Device& device, Budget& budget) {
    fluid::Refinement refinement(
        queue_, chances_, [&](const fluid::Pde& pde) { return make_stepper(pde, device); }, budget,
        is_coarse() ? fluid::Answer::kCoarsest : fluid::Answer::kFinest);
    std::vector<Mesh> meshes = first_meshes(budget);
    for (std::size_t i = 0, times = chances_.times_h.size(); i < meshes.size(); ++i) {
      if (!refinement.add(meshes[i], times)) return false;
      result_.cells = meshes[is_coarse() ? 0 : i].cells;
      result_.step_h = meshes[is_coarse() ? 0 : i].step_h;
      if (i + 1 < meshes.size() || !adapts() || excess() <= 1) continue;
      const Mesh next = mesh_of(result_.scheme, 2 * result_.cells);
      // The law's jumps come early, and later times are soon good enough.
      while (!options_.target && !options_.surface && chances_.error[times - 1].front() <= options_.tolerance)
        --times;
      if (fluid::work_of(queue_, next, chances_.times_h[times - 1]) >
          static_cast<double>(budget.steps_left()))
        return false;
      if (next.cells <= kMostCells && !fluid::too_large(queue_, next)) meshes.push_back(next);
    }
    return true;
  }

  void extract(bool finished) {
    result_.times_h = asked_h_;
    for (const double time_h : asked_h_) {
      result_.empty_probability.push_back(std::min(chances_.probability[row_of(time_h)].front(), 1.0));
      result_.empty_probability_error.push_back(chances_.error[row_of(time_h)].front());
    }
    if (finished && adapts() && excess() > 1) {
      result_.run.status = Status::kOutOfBudget;
      warnings_.push_back(fmt::format("{} cannot bring the error within the tolerance; try another --scheme",
                                      scheme_name(result_.scheme)));
    }
    if (options_.target) result_.minimum = least_charge();
    if (options_.target && !result_.minimum->target_met) {
      result_.run.status = std::max(result_.run.status, Status::kTargetUnmet);
      warnings_.push_back(
          fmt::format("no starting charge meets the target: a full store runs empty with a chance of {:.3g}",
                      result_.minimum->probability_when_full));
    }
    if (options_.surface) result_.surface = surface();
  }

  [[nodiscard]] EmptyChances surface() const {
    const auto tenths = [](const std::vector<double>& row) {
      std::vector<double> kept;
      for (std::size_t i = 1; i < row.size(); i += 10) kept.push_back(row[i]);
      return kept;
    };
    EmptyChances surface{.initial_wh = tenths(chances_.initial_wh)};
    for (std::size_t i = 0; i <= kSurfaceTimes; ++i) {
      const std::size_t row = row_of(surface.times_h.emplace_back(surface_time_h(i)));
      surface.probability.push_back(tenths(chances_.probability[row]));
      surface.error.push_back(tenths(chances_.error[row]));
    }
    return surface;
  }

  const PassageOptions& options_;
  double horizon_h_;
  fluid::Queue queue_;
  Passage result_;
  std::vector<double> asked_h_;
  /// Its first charge is the scenario's own. With a target, its last time is the horizon.
  EmptyChances chances_;
  std::vector<std::string> warnings_;
};

void add_to_charges(Passage& result, double floor_wh) {
  result.initial_wh += floor_wh;
  if (std::optional<MinimumCharge>& least = result.minimum) {
    for (double* charge_wh : {&least->initial_wh, &least->low_wh, &least->high_wh}) *charge_wh += floor_wh;
  }
  if (!result.surface) return;
  for (double& charge_wh : result.surface->initial_wh) charge_wh += floor_wh;
}

}  // namespace

Passage passage(const Scenario& scenario, const PassageOptions& options) {
  const auto* store = std::get_if<FluidScenario>(&scenario);
  if (store == nullptr) refuse("model", "passage needs a scenario with model = \"fluid\"");
  if (!store->horizon_h) refuse("time.horizon_h", "is missing");
  if (!store->battery) refuse("battery.capacity_wh", "is missing");
  scenario::check_keys(*store);
  fluid::check(options, *store->horizon_h);
  std::optional<fluid::RecordsCheck> records;
  if (options.records) records.emplace(*store, *options.records);
  Passage result = PassageSolver(*store, options).run();
  if (records) records->add_to(result, options);
  add_to_charges(result, plant::floor_wh(*store->battery));
  return result;
}

}  // namespace windtail
