// libFuzzer's entry: any bytes are either refused, or read as a sound series.
#include <algorithm>
#include <cmath>

#include "fuzz/input.hpp"
#include "windtail/records.hpp"

namespace {

using namespace windtail;
using fuzz::require;

void read_as(const std::string& file, std::size_t variant) {
  ReadOptions options;
  if ((variant & 4) != 0) options.unit = variant % 4 == 0 ? "knots" : "kWh";
  if ((variant & 8) != 0) options.column = "2";
  if ((variant & 48) == 48) options.step_minutes = 10;
  if ((variant & 384) == 128) options.where = {"2=*1*"};
  if ((variant & 384) == 256) options.time_zone = "Europe/Berlin";
  if (variant % 4 == 3) {
    inspect(file, (variant & 64) != 0 ? std::optional(Quantity::kTurbine) : std::nullopt,
            {.column = options.column});
    return;
  }
  const Series series = read_series({file}, static_cast<Quantity>(variant % 4), options);
  require(series.step_s > 0 && !series.values.empty() && series.time_s.size() == series.values.size());
  require(std::adjacent_find(series.time_s.begin(), series.time_s.end(), std::greater_equal{}) ==
          series.time_s.end());
  require(std::all_of(series.values.begin(), series.values.end(),
                      [](double value) { return std::isfinite(value); }));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::read_or_refuse(
      data, size, [&](const std::string& file) { read_as(file, size); });  // the length picks the options
  return 0;
}
