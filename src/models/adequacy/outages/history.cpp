// Coupling from the past, after Propp and Wilson.
//
// A unit's chain looks the same backwards as forwards, so the fleet's past can be drawn from its present. The
// store's charge some steps ago is not known, but more charge then never means less now. So the plant is run
// from there twice, with an empty store and with a full one, and where the two leave the same deficit, so
// would any. Until they do, the span is doubled. At the start of the records the charge is known.
#include "models/adequacy/outages/history.hpp"

#include <algorithm>

#include "lanes/uniforms.hpp"

namespace windtail::adequacy_model {
namespace {

/// Each unit's stage is its number, and these two lie beyond them all.
constexpr std::uint32_t kStepStage = 0xFFFFFF;
constexpr std::uint32_t kBackupStage = 0xFFFFFE;

/// Most stores fill within it. A shorter one would only be doubled more often.
constexpr std::int32_t kFirstSpan = 16;

/// What Plant::step() asks of a supply. Spills play no part here.
struct BackupAlone {
  const BackupModel<double>& model;
  BackupState<double>& state;
  double draw;

  static double spill(double surplus_w) { return surplus_w; }
  [[nodiscard]] double back_up(double wanted_w) const {
    return model.is_plain() ? wanted_w : model.step(state, wanted_w, draw);
  }
};

/// One of the two runs.
struct Bound {
  double charge;
  BackupState<double> backup;

  Residuals<double> step(const RecordedFleet& design, bool has_delivery, double net_w, double draw) {
    const BackupModel<double>& model = design.fleet.backup();
    if (has_delivery) backup.fuel = model.tank;
    State state{charge};
    BackupAlone supply{model, backup, draw};
    const Residuals<double> left = design.system.plant().step(state, net_w, supply);
    charge = state.charge;
    return left;
  }
};

}  // namespace

DeficitHistory::DeficitHistory(const RecordedFleet& design, const PartialTables& tables,
                               const DeficitSteps& steps, std::uint64_t seed)
    : design_(design),
      tables_(tables),
      steps_(steps),
      seed_(seed),
      is_down_(design.fleet.failing()),
      outages_(design.fleet.failing()) {}

PathNoise DeficitHistory::noise(std::uint32_t stage) const {
  return PathNoise::numbered({seed_, Purpose::kDeficits, stage}, number_);
}

DeficitOutcome DeficitHistory::draw(std::uint64_t number) {
  number_ = number;
  const Words<std::uint32_t> bits = noise(kStepStage).bits(0, 0);
  outcome_ = {.step = steps_.draw((bits.x + lanes::uniform(bits.y)) * 0x1p-32)};
  draw_state();
  past_.clear();
  for (std::int32_t span = kFirstSpan;; span *= 2) {
    draw_past(std::min(span, outcome_.step + 1));
    run_plant();
    if (is_settled()) return outcome_;
  }
}

void DeficitHistory::draw_state() {
  const Fleet& fleet = design_.fleet;
  const StepSpan& period = fleet.period_at(outcome_.step);
  const std::span<const double> capacities_w = fleet.row(fleet.row_of(period));
  std::size_t quanta = steps_.quanta_at(outcome_.step);
  for (std::size_t unit = fleet.failing(); unit-- > 0;) {
    const Words<std::uint32_t> bits = noise(static_cast<std::uint32_t>(unit)).bits(0, 0);
    const bool has_failed = tables_.draw(period, unit, lanes::uniform(bits.z), quanta);
    outages_[unit] = fleet.laws()[unit].first(bits, has_failed);
    is_down_[unit] = has_failed || capacities_w[unit] == 0;
  }
}

/// Extends the past to so many steps, period by period.
void DeficitHistory::draw_past(std::int32_t span) {
  const Fleet& fleet = design_.fleet;
  auto begin = static_cast<std::int32_t>(past_.size());
  past_.resize(static_cast<std::size_t>(span));
  Past* const past = past_.data();
  for (std::int32_t block = begin / kBlockSteps; fleet.backup().can_fail && block * kBlockSteps < span;
       ++block) {
    Normals<float> normals{};
    noise(kBackupStage).draw(0, block, normals);
    for (std::int32_t back = block * kBlockSteps; back < std::min((block + 1) * kBlockSteps, span); ++back)
      past[back].backup_draw = normals.step[back % kBlockSteps];
  }
  while (begin < span) {
    const StepSpan& period = fleet.period_at(outcome_.step - begin);
    const std::int32_t end = std::min(span, outcome_.step - period.first + 1);
    const std::span<const double> capacities_w = fleet.row(fleet.row_of(period));
    // First the changes from step to step, and then their sums.
    past[begin].available_w = fleet.in_service_w(period);
    for (std::size_t unit = 0; unit < outages_.size(); ++unit) {
      outages_[unit] = fleet.laws()[unit].follow(outages_[unit], noise(static_cast<std::uint32_t>(unit)),
                                                 begin, end, [&](std::int32_t from, std::int32_t to) {
                                                   past[from].available_w -= capacities_w[unit];
                                                   if (to < end) past[to].available_w += capacities_w[unit];
                                                 });
    }
    while (++begin < end) past[begin].available_w += past[begin - 1].available_w;
  }
}

/// The backup has no order of states, as one that is broken saves its fuel. But it is known to be whole after
/// a repair in a step without a deficit, and its tank to be full after a delivery. Both stay known for as
/// long as all that is asked of it is known.
void DeficitHistory::run_plant() {
  const BackupModel<double>& backup = design_.fleet.backup();
  const std::int32_t first = outcome_.step + 1 - static_cast<std::int32_t>(past_.size());
  const double start = design_.system.start().charge;
  Bound low{first == 0 ? start : 0, {backup.tank}};
  Bound high{first == 0 ? start : design_.system.plant().battery.capacity, {backup.tank}};
  bool knows_damage = first == 0 || !backup.can_fail;
  bool knows_fuel = first == 0 || backup.delivery_steps == 0;
  for (std::int32_t step = first; step <= outcome_.step; ++step) {
    Past& now = past_[static_cast<std::size_t>(outcome_.step - step)];
    const double net_w = design_.net_w[static_cast<std::size_t>(step)] + now.available_w;
    const bool has_delivery = backup.delivers_at(step);
    const bool have_met = low.charge == high.charge && backup.is_plain();
    const Residuals<double> worst = low.step(design_, has_delivery, net_w, now.backup_draw);
    const Residuals<double> best =
        have_met ? worst : high.step(design_, has_delivery, net_w, now.backup_draw);
    if (have_met) high = low;

    knows_fuel = knows_fuel || has_delivery;
    const bool has_deficit = worst.backup_w + worst.shortfall_w > 0;
    now.is_known = !has_deficit || (knows_damage && knows_fuel && worst.backup_w == best.backup_w &&
                                    worst.shortfall_w == best.shortfall_w);
    if (!has_deficit && now.backup_draw < backup.repaired_below) knows_damage = true;
    if (!now.is_known) {
      knows_damage = !backup.can_fail;
      knows_fuel = backup.delivery_steps == 0;
    }
    now.shortfall_w = worst.shortfall_w;
    now.backup_w = worst.backup_w;
  }
  outcome_.steps += past_.size();
  outcome_.store_is_empty = high.charge <= design_.system.plant().tie_w;
  outcome_.backup_is_broken = low.backup.is_broken > 0;
  outcome_.tank_is_dry = low.backup.fuel <= 0;
}

/// Fills in the outcome, unless a step that it depends on is not yet known.
bool DeficitHistory::is_settled() {
  const auto is_known = [&](std::size_t back) { return back < past_.size() && past_[back].is_known; };
  if (!is_known(0)) return false;
  outcome_.shortfall_w = past_[0].shortfall_w;
  outcome_.backup_w = past_[0].backup_w;
  if (outcome_.shortfall_w + outcome_.backup_w == 0) return true;

  const auto step = static_cast<std::size_t>(outcome_.step);
  if (step > 0 && !is_known(1)) return false;
  const Past before = step > 0 ? past_[1] : Past{};
  outcome_.starts_backup = outcome_.backup_w > 0 && before.backup_w == 0;
  outcome_.starts_spell = outcome_.shortfall_w > 0 && before.shortfall_w == 0;
  outcome_.is_first_of_day = outcome_.shortfall_w > 0;
  for (std::size_t back = 1; outcome_.is_first_of_day && back <= step && !design_.dates[step - back].ends_day;
       ++back) {
    if (!is_known(back)) return false;
    outcome_.is_first_of_day = past_[back].shortfall_w == 0;
  }
  return true;
}

}  // namespace windtail::adequacy_model
