// The effective load-carrying capability of Garver: the load that can be added, with a part in place, until a
// figure of risk is back at its value without the part.
//
// The plant without the part, and that with it at every load, meet the same weather and the same outages. So
// the difference of their figures has far less error than either, and a small part in a large system can be
// measured too. The paths are run in independent sections, whose spread gives that error. Divided by the
// figure's slope over the load, it is the error of the credit.
#include "windtail/credit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cfloat>
#include <numeric>

#include "core/require.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/keys.hpp"
#include "models/adequacy/means.hpp"
#include "models/adequacy/parts.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace adequacy_model {
namespace {

/// More would know their error better, but each has its own cost to start.
constexpr std::uint64_t kSections = 20;

/// A figure in each section, or once if it is exact.
using Sections = std::vector<double>;

double mean_over(const Sections& sections) {
  return std::accumulate(sections.begin(), sections.end(), 0.0) / static_cast<double>(sections.size());
}

Moments moments_of(const Sections& sections) {
  Moments moments;
  for (const double value : sections) moments.add(value);
  return moments;
}

class CreditSearch {
 public:
  CreditSearch(const RecordsScenario& scenario, const CreditOptions& options, const RunOptions& run,
               Assessor& assessor)
      : options_(options), assessor_(assessor), with_(with_fixed_base(scenario, assessor)), budget_(run) {
    without_ = without_part(with_, options.of);
    const std::optional<double> rating_w = adequacy_model::rating_w(with_, options.of);
    if (rating_w) point_.rating_kw = *rating_w / 1000;
    scale_w_ = rating_w ? *rating_w : with_.battery.value().capacity_wh / 24;
    effort_ = options.adequacy;
    effort_.run = run;
  }

  /// If the budget runs out, the point is that of the last round, or absent if there was none.
  std::optional<CreditPoint> run() {
    std::optional<CreditPoint> found;
    try {
      for (bool is_last = false; !is_last; found = point_) is_last = run_round();
      finished_ = true;
    } catch (const Stopped&) {
      finished_ = false;
    }
    if (found && found->rating_kw > 0)
      found->credit_fraction = scaled(found->credit_kw, 1 / *found->rating_kw);
    return found;
  }

  [[nodiscard]] RunReport report() const {
    RunReport run = budget_.report(finished_);
    if (finished_ && is_sparse_) {
      run.status = Status::kUntrusted;
      run.warnings.emplace_back(
          "few paths had a shortfall, so the credit's error is rough; give more --paths");
    }
    return run;
  }

 private:
  struct Stopped {};
  struct Look {
    double load_w = 0;
    Sections sections;
  };

  /// A base that follows from the wind's and the sun's peak must not go when they do.
  static RecordsScenario with_fixed_base(RecordsScenario scenario, Assessor& assessor) {
    if (!scenario.base || !scenario.base->penetration) return scenario;
    const Coverage all = assessor.system(scenario).coverage();
    scenario.base = Base{1000 * all.base_kwh / all.hours};
    return scenario;
  }

  [[nodiscard]] RecordsScenario loaded(double load_w) const {
    RecordsScenario scenario = with_;
    scenario.added_demand_w = scenario.added_demand_w.value_or(0) + load_w;
    return scenario;
  }

  /// Finds the credit at the present effort, and returns whether that was enough.
  bool run_round() {
    const double guess_w = 1000 * point_.credit_kw.value;
    const RecordsScenario likely = loaded(guess_w);
    const Prepared chosen = assessor_.prepare(likely, options_.adequacy, {options_.metric});
    if (!effort_.paths || chosen.outages != point_.outages)
      effort_.paths = draws_deficits(chosen.outages) ? 256 : 64;
    if (const std::optional<std::uint64_t> paths = options_.adequacy.paths)
      effort_.paths = std::max<std::uint64_t>((*paths + kSections - 1) / kSections, 2);
    effort_.outages = point_.outages = chosen.outages;
    is_exact_ = chosen.is_exact;
    point_.paths = is_exact_ ? 0 : kSections * *effort_.paths;
    // Without a target of the user's, it ends within some seconds.
    const std::uint64_t patience = draws_deficits(chosen.outages) ? 30'000'000 : 400'000'000;

    const bool has_risk = solve(guess_w > 0 ? 1.25 * guess_w : scale_w_ / 16);
    is_sparse_ = !is_exact_ && relative_error(point_.without_part) > 0.2;
    const bool is_tired = budget_.spent() >= patience && (is_sparse_ || !options_.adequacy.rel_error);
    const double excess =
        point_.credit_kw.std_error / target() / std::max({point_.credit_kw.value, 1e-5 * scale_w_, DBL_MIN});
    const bool is_safe = !has_risk && assessor_.prepare(without_, effort_, {options_.metric}).is_exact;
    if (is_exact_ || is_safe || options_.adequacy.paths || is_tired || (!is_sparse_ && excess <= 1)) {
      if (!has_risk)
        refuse("of",
               fmt::format("without the {}, {} is 0, so there is no risk to hold the load to; give more "
                           "demand, or generators that fail",
                           part_name(options_.of), metric_name(options_.metric)));
      return true;
    }
    effort_.paths = more_paths(*effort_.paths, is_sparse_ ? 2 : excess, is_sparse_);
    return false;
  }

  [[nodiscard]] double target() const { return options_.adequacy.rel_error.value_or(kUsualRelError); }

  /// Returns false if the plant has no risk even without the part.
  bool solve(double most_w) {
    Look high;
    for (;; most_w *= 2) {
      share_draws_up_to(most_w);
      point_.without_part = moments_of(base_).estimate(base_.size());
      if (point_.without_part.value == 0) return false;
      high = {most_w, sample(loaded(most_w))};
      if (scale_w_ == 0 || excess_of(high.sections) > 0) break;
      if (most_w > 1000 * scale_w_)
        refuse("metric", fmt::format("no load brings {} above its value without the {}; try unserved_kwh",
                                     metric_name(options_.metric), part_name(options_.of)));
    }
    Look low{0, sample(with_)};
    point_.with_part = moments_of(low.sections).estimate(low.sections.size());
    point_.credit_kw = {};
    if (scale_w_ == 0 || excess_of(low.sections) > 0) return true;

    close_in(low, high);
    const auto& [low_w, at_low] = low;
    const Sections& at_high = high.sections;
    const double share = -excess_of(at_low) / (excess_of(at_high) - excess_of(at_low));
    const double credit_w = std::lerp(low_w, high.load_w, share);
    point_.credit_kw = exact(credit_w / 1000);
    if (is_exact_) return true;

    Sections differences;
    for (std::size_t i = 0; i < base_.size(); ++i)
      differences.push_back(std::lerp(at_low[i], at_high[i], share) - base_[i]);
    const Moments moments = moments_of(differences);
    const double error_kw =
        mean_estimate(moments.sum, moments.squares, kSections).std_error / slope_at(credit_w, most_w) / 1000;
    const double reach_kw = student_quantile(kSections - 1) * error_kw;
    point_.credit_kw = {credit_w / 1000, error_kw, std::max(credit_w / 1000 - reach_kw, 0.0),
                        credit_w / 1000 + reach_kw};
    return true;
  }

  /// Narrows the two loads between which the figure rises past its value without the part.
  void close_in(Look& low, Look& high) {
    // A figure may stay at that value over a range of loads, and the credit is the largest of them.
    const auto signed_excess = [&](const Look& look) {
      const double excess = excess_of(look.sections);
      return excess > 0 ? excess : excess - 1e-12 * point_.without_part.value;
    };
    const auto look_at = [&](double load_w) {
      const Look look{load_w, sample(loaded(load_w))};
      (signed_excess(look) > 0 ? high : low) = look;
      return signed_excess(look);
    };
    const double resolution_w = high.load_w * (is_exact_ ? 1e-7 : std::min(target(), 0.01));
    std::uintmax_t most_looks = 200;
    boost::math::tools::toms748_solve(
        look_at, double{low.load_w}, double{high.load_w}, signed_excess(low), signed_excess(high),
        [&](double from_w, double to_w) { return to_w - from_w <= resolution_w; }, most_looks);
  }

  /// Over a span so wide that a figure which moves in steps has many of them.
  double slope_at(double credit_w, double most_w) {
    const double reach_w = std::max(0.2 * credit_w, 0.05 * most_w);
    const double from_w = std::max(credit_w - reach_w, 0.0);
    const double to_w = std::min(credit_w + reach_w, most_w);
    const double rise = mean_over(sample(loaded(to_w))) - mean_over(sample(loaded(from_w)));
    return (rise > 0 ? rise : 1e-3 * mean_over(base_)) / (to_w - from_w);
  }

  [[nodiscard]] double excess_of(const Sections& sections) const {
    return mean_over(sections) - mean_over(base_);
  }

  /// Draws of deficits are alike only if they are all of one net power, which must be the least of all.
  void share_draws_up_to(double load_w) {
    const bool shares_draws = !is_exact_ && draws_deficits(effort_.outages);
    least_net_w_.clear();
    if (shares_draws) {
      const RecordsScenario most_loaded = loaded(load_w);
      const System with = assessor_.system(most_loaded);
      const System without = assessor_.system(without_);
      for (std::size_t step = 0; step < with.steps(); ++step)
        least_net_w_.push_back(std::min(with.net_w(step), without.net_w(step)));
    }
    if (shares_draws || base_paths_ != point_.paths || base_.empty()) base_ = sample(without_);
    base_paths_ = point_.paths;
  }

  Sections sample(const RecordsScenario& scenario) {
    budget_.show(fmt::format("credit, kW, with {} paths", point_.paths),
                 point_.credit_kw.value > 0 ? std::optional(point_.credit_kw) : std::nullopt);
    // The search takes the same way when it resumes, so a number names each look.
    Sections sections = budget_.once(fmt::format("look {}", ++looks_), [&] {
      const Prepared prepared = assessor_.prepare(scenario, effort_, {options_.metric}, least_net_w_);
      Sections values;
      for (std::uint64_t section = 0; section < (is_exact_ ? 1 : kSections); ++section) {
        AdequacyOptions own = effort_;
        own.run.seed = questions::seed_of_round(effort_.run.seed, section);
        Budget aside = budget_.aside();
        const double value = pick(prepared.run(own, aside), options_.metric).value;
        budget_.spend(aside.spent());
        if (budget_.exhausted()) return Sections{};
        values.push_back(value);
      }
      return values;
    });
    if (sections.empty()) throw Stopped{};
    return sections;
  }

  const CreditOptions& options_;
  Assessor& assessor_;
  RecordsScenario with_;
  RecordsScenario without_;
  Budget budget_;
  /// About the most that the credit can be.
  double scale_w_ = 0;
  /// Of one section.
  AdequacyOptions effort_;
  std::vector<double> least_net_w_;
  Sections base_;
  std::uint64_t base_paths_ = 0;
  std::uint64_t looks_ = 0;
  CreditPoint point_;
  bool is_exact_ = false;
  bool is_sparse_ = false;
  bool finished_ = false;
};

}  // namespace
}  // namespace adequacy_model

Credit credit(const std::vector<Design>& designs, const CreditOptions& options) {
  using namespace adequacy_model;
  require_between("points", static_cast<double>(designs.size()), 1, kMaxSweepPoints);
  if (!is_of_shortfalls(options.metric))
    refuse("metric", fmt::format("{} is no figure of shortfalls, such as unserved_kwh or shortfall_hours",
                                 metric_name(options.metric)));
  if (options.adequacy.method == AdequacyMethod::kSpectral)
    refuse("method", "spectral chooses its own store, so it cannot tell what a part adds");
  if (options.adequacy.refits) refuse("refits", "is not for credit");
  for (const Design& design : designs) rating_w(records_of(design.scenario), options.of);

  const RecordsScenario& first = records_of(designs.front().scenario);
  Assessor assessor(options.adequacy, first);
  questions::SeriesOfRuns runs(options.adequacy.run);
  Credit result;
  for (const Design& design : designs) {
    CreditSearch search(
        records_of(design.scenario), options,
        designs.size() > 1 ? runs.next_point(result.points.size(), designs.size()) : options.adequacy.run,
        assessor);
    std::optional<CreditPoint> point = search.run();
    runs.record(search.report(), design.set.empty() ? "credit" : questions::label_of(design.set));
    if (!point) break;
    point->set = design.set;
    result.points.push_back(std::move(*point));
    if (result.points.size() == 1) result.notes = assessor.notes(first, options.adequacy);
    if (runs.cut_short()) break;
  }
  result.run = runs.report(result.points.size() == designs.size() || !runs.cut_short());
  assessor.device().sign(result.run);
  assessor.warn_of_records(result.run);
  return result;
}

Credit credit(const Scenario& scenario, const CreditOptions& options) {
  return credit(std::vector{Design{{}, scenario}}, options);
}

}  // namespace windtail
