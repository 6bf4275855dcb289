// Accounts for steps and seconds.
#include "core/budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/cluster.hpp"
#include "core/require.hpp"

namespace windtail {
namespace {

/// What once() keeps of its work.
struct FinishedWork {
  std::uint64_t steps = 0;
  double seconds = 0;
  Tail<double> result;

  static auto fields(auto& self) { return std::tie(self.steps, self.seconds, self.result); }
};

}  // namespace

Budget::Budget(const RunOptions& options) : options_(within(options, fmt::format("seed {}", options.seed))) {
  if (options_.max_seconds) require_positive("max-seconds", *options_.max_seconds, 1e9);
  require_positive("max-steps", static_cast<double>(most_steps(options_)), 1e18);
}

Budget Budget::aside() const {
  Budget other = *this;
  other.spent_ = 0;
  other.options_.checkpoint = nullptr;
  other.options_.on_progress = nullptr;
  return other;
}

Budget Budget::with_steps(std::uint64_t max_steps) const {
  Budget other = *this;
  other.options_.max_steps = max_steps;
  return other;
}

std::uint64_t Budget::steps_left() const {
  return most_steps(options_) - std::min(spent_, most_steps(options_));
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Budget::signalled() const { return options_.interrupt != nullptr && options_.interrupt->load(); }

bool Budget::interrupted() const {
  return signalled() ||
         (options_.interrupt != nullptr && options_.cluster && options_.cluster->interrupted());
}

bool Budget::out_of_time() const { return options_.max_seconds && seconds() >= *options_.max_seconds; }

bool Budget::cut_short() const {
  if (options_.cluster && !options_.cluster->leads()) return false;  // it goes on until it is dismissed
  const bool cut = interrupted() || out_of_time();
  if (cut && options_.cluster) options_.cluster->fall_out_of_step();
  return cut;
}

const Numbers* Budget::recall(const std::string& name) const {
  return options_.checkpoint ? options_.checkpoint->find(name) : nullptr;
}

Numbers Budget::once(const std::string& name, const std::function<Numbers()>& work) {
  if (!options_.checkpoint) return work();
  if (const Numbers* kept = recall(name)) {
    auto finished = unpacked<FinishedWork>(*kept);
    spend(finished.steps);
    credit(finished.seconds);
    return std::move(finished.result.items);
  }
  const std::uint64_t steps_before = spent_;
  const double seconds_before = seconds_worked();
  const std::shared_ptr<Checkpoint> outer =
      std::exchange(options_.checkpoint, options_.checkpoint->within(name));
  Numbers result = work();
  const std::shared_ptr<Checkpoint> inner = std::exchange(options_.checkpoint, outer);
  if (result.empty() || exhausted()) return result;
  inner->clear();
  outer->put(name, packed(FinishedWork{spent_ - steps_before, seconds_worked() - seconds_before, {result}}));
  return result;
}

void Budget::show(const std::string& activity, std::optional<Estimate> estimate, double steps_to_go) const {
  if (!options_.on_progress) return;
  Progress progress{activity, estimate, {}};
  if (steps_to_go > 0 && spent_ > 0) {
    const double steps = std::min(steps_to_go, static_cast<double>(steps_left()));
    const double left = seconds_worked() * steps / static_cast<double>(spent_);
    progress.seconds_left = options_.max_seconds ? std::min(left, *options_.max_seconds - seconds()) : left;
  }
  options_.on_progress(progress);
}

RunReport Budget::report(bool finished) const {
  RunReport report{.path_steps = spent_,
                   .seconds = seconds_worked(),
                   .seed = options_.seed,
                   .ranks = options_.cluster ? options_.cluster->place().ranks : 1};
  if (finished) return report;
  report.status = interrupted() ? Status::kInterrupted : Status::kOutOfBudget;
  if (interrupted()) {
    report.warnings.emplace_back("interrupted: this is the result so far");
  } else if (out_of_time()) {
    report.warnings.push_back(fmt::format("stopped early: the budget of {:g} s ran out (--max-seconds)",
                                          options_.max_seconds.value_or(0)));
  } else {
    report.warnings.push_back(fmt::format("stopped early: the budget of {:g} steps ran out (--max-steps)",
                                          static_cast<double>(most_steps(options_))));
  }
  return report;
}

void absorb(RunReport& whole, const RunReport& part) {
  whole.status = std::max(whole.status, part.status);
  whole.path_steps += part.path_steps;
  whole.seconds += part.seconds;
  whole.seed = part.seed;
  whole.device = part.device;
  whole.device_note = part.device_note;
  whole.ranks = std::max(whole.ranks, part.ranks);
  for (const std::string& warning : part.warnings) {
    if (std::ranges::count(whole.warnings, warning) == 0) whole.warnings.push_back(warning);
  }
}

}  // namespace windtail
