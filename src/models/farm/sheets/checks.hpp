// The part of the sheet of `fit farm` that sets the model beside its records.
#pragma once

#include "sheet/sheet.hpp"
#include "windtail/farm.hpp"

namespace windtail::farm {

sheet::Group check_figures(const FarmFit& fit);
sheet::Pictures check_pictures(const FarmFit& fit);

}  // namespace windtail::farm
