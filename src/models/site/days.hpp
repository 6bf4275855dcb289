// Single paths of a site, step by step, on the CPU.
#pragma once

#include <vector>

#include "cpu/kernels.hpp"
#include "cpu/targets.hpp"
#include "models/site/model.hpp"
#include "sampler/guide_table.hpp"
#include "windtail/simulate.hpp"

namespace windtail::site {

using Day = std::vector<SiteMoment>;

Day plain_day(const SiteModel& model, const PathNoise& noise);

/// The past and the future of a hit of one guided population, picked in proportion to its weight.
/// The population must have a hit. Each `number` picks independently.
Day day_with_event(const SiteModel& model, const GuideTable& table, const PopulationPlan& plan,
                   std::uint32_t replica, std::uint32_t number, const cpu::Target& target);

}  // namespace windtail::site
