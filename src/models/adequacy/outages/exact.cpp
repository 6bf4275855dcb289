// The law of the capacity that is down is the convolution of those of the units; see Billinton and Allan,
// "Reliability Evaluation of Power Systems". A step whose supply would exceed its demand by m, with every
// unit up, is short with the chance P(down > m), and by E max(down - m, 0) on average.
#include "models/adequacy/outages/exact.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "models/adequacy/year_figures.hpp"

namespace windtail::adequacy_model {
namespace {

/// The chance of each whole number of quanta down, from `first` up. Those beyond either end are negligible.
struct OutageTable {
  std::size_t first = 0;
  std::vector<double> chances{1};

  void add_unit(std::size_t quanta, double down_chance, std::vector<double>& spare) {
    constexpr double kNegligible = 1e-200;  // far above the numbers on which a processor slows down
    spare.assign(chances.size() + quanta, 0);
    for (std::size_t i = 0; i < chances.size(); ++i) spare[i] = (1 - down_chance) * chances[i];
    for (std::size_t i = 0; i < chances.size(); ++i) spare[i + quanta] += down_chance * chances[i];
    const auto counts = [](double chance) { return chance > kNegligible; };
    spare.erase(std::find_if(spare.rbegin(), spare.rend(), counts).base(), spare.end());
    const auto least = std::ranges::find_if(spare, counts);
    first += static_cast<std::size_t>(least - spare.begin());
    spare.erase(spare.begin(), least);
    chances.swap(spare);
  }
};

struct Excess {
  double chance = 0;
  double mean_w = 0;
};

/// How the capacity that is down exceeds any margin. It is summed from the far end, so a tiny tail keeps its
/// digits.
class OutageTail {
 public:
  OutageTail(const OutageTable& table, double quantum_w, double tie_w)
      : first_(static_cast<double>(table.first)),
        quantum_w_(quantum_w),
        tie_w_(tie_w),
        from_(table.chances.size() + 1) {
    for (std::size_t i = table.chances.size(); i-- > 0;)
      from_[i] = {from_[i + 1].chance + table.chances[i],
                  from_[i + 1].mean_w + from_[i + 1].chance * quantum_w};
  }

  [[nodiscard]] Excess over(double margin_w) const {
    const double least = std::clamp(std::floor((margin_w + tie_w_) / quantum_w_) + 1 - first_, 0.0,
                                    static_cast<double>(from_.size() - 1));
    const Excess& beyond = from_[static_cast<std::size_t>(least)];
    return {std::min(beyond.chance, 1.0),
            beyond.mean_w + beyond.chance * ((first_ + least) * quantum_w_ - margin_w)};
  }

 private:
  double first_;
  double quantum_w_;
  double tie_w_;
  /// For each entry of the table: the chance of it or more, and the mean excess over it.
  std::vector<Excess> from_;
};

class Convolution {
 public:
  explicit Convolution(const RecordedFleet& design)
      : design_(design), fleet_(design.fleet), periods_of_row_(fleet_.rows()) {
    for (const StepSpan& period : fleet_.periods()) periods_of_row_[fleet_.row_of(period)].push_back(period);
    choose_quantum();
  }

  Adequacy run() {
    std::vector<std::size_t> units(fleet_.failing());
    std::iota(units.begin(), units.end(), 0);
    // Small units first keep the table short for longest.
    std::ranges::stable_sort(units, {},
                             [&](std::size_t unit) { return fleet_.units()[unit].kind->capacity_w; });
    add_rows(0, fleet_.rows(), {}, units);

    const Coverage& coverage = design_.system.coverage();
    Adequacy result{.figures = figures_of(sums_, coverage), .coverage = coverage, .notes = notes_};
    result.figures.shortfall_events.reset();  // it depends on two steps together
    result.figures.generated_kwh = exact(generated_ * coverage.step_h / 1000);
    result.causes = causes_of(causes_);
    result.outages = fleet_.details();
    result.outages->method = OutageMethod::kExact;
    result.outages->peak_shortfall_days = peak_days_;
    return result;
  }

 private:
  void choose_quantum() {
    constexpr double kMostEntries = 4e6;
    constexpr double kMostWork = 2e9;  // of entries times units, which takes about a second
    double total_w = 0;
    for (std::size_t unit = 0; unit < fleet_.failing(); ++unit)
      total_w += fleet_.units()[unit].kind->capacity_w;
    const double finest_w =
        total_w / std::min(kMostEntries, kMostWork / static_cast<double>(fleet_.failing() + 1));
    quantum_w_ = common_divisor_w(fleet_);
    if (quantum_w_ >= finest_w) return;
    quantum_w_ = finest_w;
    notes_.push_back(
        fmt::format("generators: their capacities have no common divisor that fits a table, so what is down "
                    "is rounded to "
                    "{:.3g} W for each unit; --outages conditioned does not round",
                    quantum_w_));
  }

  /// For the rows from `first` up to `end`. The table has all units but `rest`. A unit that is in service in
  /// all of these rows is added once for them all, so each is added a few times and not once for each row.
  void add_rows(std::size_t first, std::size_t end, OutageTable table, const std::vector<std::size_t>& rest) {
    std::vector<std::size_t> sometimes;
    for (const std::size_t unit : rest) {
      std::size_t in_service = 0;
      for (std::size_t row = first; row < end; ++row) in_service += fleet_.row(row)[unit] > 0 ? 1 : 0;
      if (in_service == end - first) {
        table.add_unit(static_cast<std::size_t>(std::llround(fleet_.row(first)[unit] / quantum_w_)),
                       fleet_.units()[unit].down_chance(), spare_);
      } else if (in_service > 0) {
        sometimes.push_back(unit);
      }
    }
    if (end - first > 1) {
      add_rows(first, (first + end) / 2, table, sometimes);
      return add_rows((first + end) / 2, end, std::move(table), sometimes);
    }
    const OutageTail tail(table, quantum_w_, design_.system.plant().tie_w);
    for (const StepSpan& period : periods_of_row_[first]) add_period(period, tail);
  }

  void add_period(const StepSpan& period, const OutageTail& tail) {
    const Plant<double>& plant = design_.system.plant();
    double* sums = sums_.sums;
    double worst_today = 0;
    for (auto step = static_cast<std::size_t>(period.first); std::cmp_less(step, period.end); ++step) {
      const double net_w = design_.net_w[step];
      const Excess deficit = tail.over(net_w + fleet_.in_service_w(period));
      const Excess shortfall = tail.over(net_w + fleet_.in_service_w(period) + plant.backup_w);
      sums[kShortSteps] += shortfall.chance;
      sums[kUnserved] += shortfall.mean_w;
      sums[kSpilled] += net_w > plant.tie_w ? net_w : 0;
      sums[kBackedUp] += deficit.mean_w - shortfall.mean_w;
      sums[kBackupSteps] += plant.backup_w > 0 ? deficit.chance : 0;
      // A battery of no size counts as empty in a deficit, and else as full.
      sums[kEmptySteps] += deficit.chance;
      sums[kFullSteps] += 1 - deficit.chance;
      generated_ += std::max(-net_w - deficit.mean_w, 0.0);
      causes_.at(static_cast<std::size_t>(design_.dates[step].cell)) += shortfall.chance;
      worst_today = std::max(worst_today, shortfall.chance);
      if (design_.dates[step].ends_day) peak_days_ += std::exchange(worst_today, 0);
    }
  }

  const RecordedFleet& design_;
  const Fleet& fleet_;
  std::vector<std::vector<StepSpan>> periods_of_row_;
  double quantum_w_ = 1;
  std::vector<std::string> notes_;
  std::vector<double> spare_;
  State sums_;
  double generated_ = 0;
  double peak_days_ = 0;
  CauseCounts causes_{};
};

}  // namespace

double common_divisor_w(const Fleet& fleet) {
  const std::span units = std::span(fleet.units()).first(fleet.failing());
  if (units.empty()) return 1;
  const auto capacity_w = [](const Unit& unit) { return unit.kind->capacity_w; };
  const double largest_w = capacity_w(*std::ranges::max_element(units, {}, capacity_w));
  const double digit_w = std::pow(10, std::ceil(std::log10(largest_w)) - 12);
  long long divisor = 0;
  for (const Unit& unit : units) divisor = std::gcd(divisor, std::llround(capacity_w(unit) / digit_w));
  // As a share of the largest, so that equal units have their own capacity to the last bit.
  return largest_w / std::round(largest_w / (static_cast<double>(divisor) * digit_w));
}

Adequacy convolve(const RecordedFleet& design) {
  Adequacy result = Convolution(design).run();
  result.figures.emptying_time_fraction = exact(0);  // and not the rounding that the other shares leave
  return result;
}

}  // namespace windtail::adequacy_model
