// The method of batch means.
#include "estimate/windows.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/calendar.hpp"
#include "core/statistics.hpp"

namespace windtail::estimate {

Estimate share_of_hits(const std::vector<Window>& windows, double horizon_h) {
  if (windows.empty()) return {.high = 1};
  const auto count = static_cast<double>(windows.size());
  const double share = static_cast<double>(std::ranges::count(windows, true, &Window::hit)) / count;
  const double horizon_s = horizon_h * 3600;

  double apart = 0;  // windows that do not overlap
  double free_from_s = -1e18;
  for (const Window& window : windows) {
    if (static_cast<double>(window.start_s) < free_from_s) continue;
    ++apart;
    free_from_s = static_cast<double>(window.start_s) + horizon_s;
  }

  // Batches of two weeks outlast a spell of weather. Short records get shorter ones, so that there are ten.
  const auto span_s = static_cast<double>(windows.back().start_s - windows.front().start_s);
  const double batch_s =
      std::max(3 * horizon_s, std::min(std::max(14.0 * kDayS, 10 * horizon_s), span_s / 10));
  std::map<std::int64_t, double> excess_hits;
  for (const Window& window : windows) {
    excess_hits[static_cast<std::int64_t>(static_cast<double>(window.start_s - windows.front().start_s) /
                                          batch_s)] += (window.hit ? 1 : 0) - share;
  }
  const auto batches = static_cast<double>(excess_hits.size());
  double squares = 0;
  for (const auto& [batch, excess] : excess_hits) squares += excess * excess;

  // Korn and Graubard: the binomial interval for as many independent windows as would give this error.
  double independent = std::min(apart, batches);
  double error = std::sqrt(share * (1 - share) / independent);
  if (batches >= 3 && squares > 0) {
    const Estimate spread = mean_estimate(0, squares * std::pow(batches / count, 2), batches);
    error = spread.std_error;
    independent = std::min(count, share * (1 - share) * std::pow(normal_quantile(0.975) / spread.high, 2));
  }
  Estimate estimate = binomial_estimate(share * independent, independent);
  estimate.value = share;
  estimate.std_error = error;
  return estimate;
}

}  // namespace windtail::estimate
