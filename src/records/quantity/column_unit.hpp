// The unit of the chosen columns, and the interval that an amount in them is for.
#pragma once

#include "records/quantity/columns.hpp"

namespace windtail::records {

/// Fills in the unit and its column. It refuses a unit that the quantity cannot have.
void settle_unit(const Table& table, Quantity quantity, const ReadOptions& options, Choice& choice, Log& log);

/// Then the period and its column, if the unit is an amount such as kWh.
void settle_period(const Table& table, const ReadOptions& options, Choice& choice);

}  // namespace windtail::records
