// libFuzzer's entry: any bytes are either refused, or read as a sound series. scripts/fuzz runs it.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "windtail/error.hpp"
#include "windtail/records.hpp"

namespace {

using namespace windtail;

void require(bool holds) {
  if (!holds) std::abort();
}

void read_as(const std::string& file, std::size_t variant) {
  ReadOptions options;
  if ((variant & 4) != 0) options.unit = variant % 4 == 0 ? "knots" : "kWh";
  if ((variant & 8) != 0) options.column = "2";
  if ((variant & 48) == 48) options.step_minutes = 10;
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
  static const int memory = memfd_create("records", 0);
  require(ftruncate(memory, 0) == 0 && pwrite(memory, data, size, 0) == static_cast<ssize_t>(size));
  try {
    read_as("/proc/self/fd/" + std::to_string(memory), size);  // the length picks the options
  } catch (const InputError& error) {
    require(!error.cause().empty());
  }
  return 0;
}
