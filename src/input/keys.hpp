// The keys of the tables that models share, for the reader of files and the writer of JSON alike.
//
// list_keys() gives each member of a struct to keys.required() or keys.optional(). A member is a number, a
// pair, a list of either, a struct with keys of its own, or a variant of those. An absent key leaves its
// default.
#pragma once

#include <initializer_list>

#include "windtail/recorded_site.hpp"

namespace windtail::input {

/// An enumeration, with a word for each of its values.
template <class Enum>
struct Choice {
  Enum& value;
  std::initializer_list<const char*> words;
};

/// A start that is written as "stationary" if there is none.
template <class T>
struct Start {
  std::optional<T>& value;
};

void list_keys(auto& keys, Time& time) {
  keys.required("horizon_h", time.horizon_h);
  keys.required("step_h", time.step_h);
  keys.optional("start_hour", time.start_hour);
}

void list_keys(auto& keys, Battery& battery) {
  keys.required("capacity_wh", battery.capacity_wh);
  keys.optional("initial_fraction", battery.initial_fraction);
  keys.optional("power_w", battery.power_w);
  keys.optional("discharge_power_w", battery.discharge_power_w);
  keys.optional("charge_efficiency", battery.charge_efficiency);
  keys.optional("discharge_efficiency", battery.discharge_efficiency);
  keys.optional("reserve_fraction", battery.reserve_fraction);
  keys.optional("reserve_threshold_w", battery.reserve_threshold_w);
  keys.optional("reserve_release", Choice<ReserveRelease>{battery.reserve_release, {"hold", "dump"}});
}

void list_keys(auto& keys, ConstantDemand& demand) { keys.required("constant_w", demand.constant_w); }
void list_keys(auto& keys, Panels& panels) { keys.required("peak_w", panels.peak_w); }
void list_keys(auto& keys, Base& base) { keys.required("power_w", base.power_w); }
void list_keys(auto& keys, Backup& backup) { keys.required("power_w", backup.power_w); }

}  // namespace windtail::input
