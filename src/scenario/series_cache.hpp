// The series that a scenario has read, so that its variations do not read them again.
#pragma once

#include <memory>
#include <mutex>

#include "records/bytes/held.hpp"
#include "windtail/records.hpp"

namespace windtail::scenario {

class SeriesCache {
 public:
  std::shared_ptr<const Series> read(const std::vector<std::filesystem::path>& files, Quantity quantity,
                                     const ReadOptions& options) {
    const std::scoped_lock lock(mutex_);
    for (const Known& known : known_) {
      if (known.quantity == quantity && known.files == files && known.options == options) return known.series;
    }
    // A program may try one series after another in the same scenario, and let go of each.
    std::erase_if(known_, [](const Known& known) {
      return records::is_held_name(known.files.front()) && !records::find_held(known.files.front());
    });
    Series series = read_series(files, quantity, options);
    series.direction_deg = std::vector<double>();
    series.time_s.shrink_to_fit();
    series.values.shrink_to_fit();
    known_.push_back({files, quantity, options, std::make_shared<const Series>(std::move(series))});
    return known_.back().series;
  }

 private:
  struct Known {
    std::vector<std::filesystem::path> files;
    Quantity quantity;
    ReadOptions options;
    std::shared_ptr<const Series> series;
  };

  std::mutex mutex_;
  std::vector<Known> known_;
};

}  // namespace windtail::scenario
