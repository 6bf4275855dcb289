// The tables [generators] and [backup].
#pragma once

#include "scenario/table.hpp"
#include "windtail/recorded_site.hpp"

namespace windtail::scenario {

Key generators_table(std::optional<Generators>* generators);
Key backup_table(std::optional<Backup>* backup);

}  // namespace windtail::scenario
