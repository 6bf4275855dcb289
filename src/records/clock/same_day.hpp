// Most rows differ from the one before only in the digits of HH:MM:SS, and then need no more parsing.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace windtail::records {

class SameDay {
 public:
  /// Learns the form of a row that was parsed in full to `seconds` of its day. `time` is the cell with the
  /// time of day, and `date` that with the date if it is another.
  void learn(std::string_view date, std::string_view time, int seconds) {
    forget();
    const std::size_t colon = time.find(':');
    if (colon < 2 || colon == std::string_view::npos || colon + 3 > time.size()) return;
    hour_at_ = colon - 2;
    end_ = time.size() >= colon + 6 && time[colon + 3] == ':' ? colon + 6 : colon + 3;
    const bool twelve_hours = time.find_first_of("mM", colon) != std::string_view::npos;
    const bool within_number = hour_at_ > 0 && time[hour_at_ - 1] >= '0' && time[hour_at_ - 1] <= '9';
    if (twelve_hours || within_number || seconds_at(time) != seconds) return;
    date_ = date;
    time_ = time;
  }

  void forget() { time_.clear(); }

  /// The seconds of the day, or -1 unless the cells are the learnt ones but for those digits.
  [[nodiscard]] int seconds(std::string_view date, std::string_view time) const {
    const bool same = time.size() == time_.size() && !time.empty() && date == date_ &&
                      same_bytes(time.data(), time_.data(), hour_at_) &&
                      same_bytes(time.data() + end_, time_.data() + end_, time.size() - end_);
    return same ? seconds_at(time) : -1;
  }

 private:
  /// A call of memcmp would cost more than all the rest. Most dates are 8 to 16 bytes, which two words cover.
  static bool same_bytes(const char* a, const char* b, std::size_t count) {
    if (count < 8 || count > 16) return count == 0 || std::memcmp(a, b, count) == 0;
    return std::memcmp(a, b, 8) == 0 && std::memcmp(a + count - 8, b + count - 8, 8) == 0;
  }

  /// Before 24:00, or -1.
  [[nodiscard]] int seconds_at(std::string_view time) const {
    const char* const text = time.data() + hour_at_;
    const auto pair = [&](int at, unsigned limit) {
      const auto ones = static_cast<unsigned>(text[at + 1] - '0');
      const unsigned number = 10 * static_cast<unsigned char>(text[at] - '0') + ones;
      return ones <= 9 && number < limit && (at == 0 || text[at - 1] == ':') ? static_cast<int>(number)
                                                                             : -86400;
    };
    return std::max(-1, 3600 * pair(0, 24) + 60 * pair(3, 60) + (end_ - hour_at_ == 8 ? pair(6, 60) : 0));
  }

  std::string date_;
  std::string time_;  ///< Empty if the last row had another form.
  std::size_t hour_at_ = 0;
  std::size_t end_ = 0;
};

}  // namespace windtail::records
