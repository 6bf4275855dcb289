// Each figure's key and label, in the order of Metric.
#pragma once

#include <array>

#include "windtail/adequacy.hpp"
#include "windtail/metric.hpp"

namespace windtail::adequacy_model {

struct FigureField {
  const char* key;
  const char* label;
  std::optional<Estimate> Figures::*member;
  /// For a sentence or an axis, where the label of a table is too terse.
  const char* noun = nullptr;
  const char* unit = "";
};

inline constexpr std::array<FigureField, 20> kFigureFields{
    {{"shortfall_hours", "hours short", &Figures::shortfall_hours, "time short", "h"},
     {"shortfall_time_fraction", "share of time short", &Figures::shortfall_time_fraction},
     {"shortfall_events", "spells short", &Figures::shortfall_events, "number of spells short"},
     {"unserved_kwh", "unserved, kWh", &Figures::unserved_kwh, "energy unserved", "kWh"},
     {"unserved_fraction", "share of demand unserved", &Figures::unserved_fraction},
     {"spilled_kwh", "spilled, kWh", &Figures::spilled_kwh, "energy spilled", "kWh"},
     {"loss_kwh", "lost in the battery, kWh", &Figures::loss_kwh, "loss in the battery", "kWh"},
     {"dumped_kwh", "dumped, kWh", &Figures::dumped_kwh, "energy dumped", "kWh"},
     {"backup_kwh", "backup, kWh", &Figures::backup_kwh, "backup's energy", "kWh"},
     {"backup_hours", "backup, hours", &Figures::backup_hours, "backup's running time", "h"},
     {"full_time_fraction", "share of time full", &Figures::full_time_fraction},
     {"empty_time_fraction", "share of time empty", &Figures::empty_time_fraction},
     {"filling_time_fraction", "share of time filling", &Figures::filling_time_fraction},
     {"emptying_time_fraction", "share of time emptying", &Figures::emptying_time_fraction},
     {"store_kwh", "store, kWh", &Figures::store_kwh, "store", "kWh"},
     {"surplus_kwh", "surplus, kWh", &Figures::surplus_kwh, "surplus", "kWh"},
     {"deficit_kwh", "deficit, kWh", &Figures::deficit_kwh, "deficit", "kWh"},
     {"to_store_kwh", "to the store, kWh", &Figures::to_store_kwh, "energy to the store", "kWh"},
     {"from_store_kwh", "from the store, kWh", &Figures::from_store_kwh, "energy from the store", "kWh"},
     {"served_kwh", "served, kWh", &Figures::served_kwh, "demand served", "kWh"}}};

/// Refuses a metric that records do not have.
const FigureField& figure_field(Metric metric);
/// Refuses a metric that the result's method does not give.
const Estimate& pick(const Adequacy& result, Metric metric);

}  // namespace windtail::adequacy_model
