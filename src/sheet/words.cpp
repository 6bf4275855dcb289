// Rounds numbers to what their errors support.
#include "sheet/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "windtail/sheet.hpp"

namespace windtail {
namespace sheet {
namespace {

int decade(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

/// Writes numbers with the exponent of an estimate, down to the second digit of its error.
class Digits {
 public:
  explicit Digits(const Estimate& estimate) {
    const double size = std::max(std::abs(estimate.value), estimate.std_error);
    if (size < 1e-3 || size >= 1e7) exponent_ = decade(size);
    decimals_ = std::clamp(exponent_ + 1 - decade(estimate.std_error), 0, 9);
  }

  [[nodiscard]] std::string operator()(double value) const {
    const std::string mantissa = fmt::format("{:.{}f}", value / std::pow(10, exponent_), decimals_);
    if (mantissa.find_first_of("123456789") == std::string::npos) return "0";
    return exponent_ == 0 ? mantissa : fmt::format("{}e{:+03}", mantissa, exponent_);
  }

 private:
  int exponent_ = 0;
  int decimals_ = 0;
};

}  // namespace

std::string count_text(std::uint64_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

std::string brief(double value) {
  if (value < 999.5 || value >= 1e6) return fmt::format("{:.3g}", value);
  const double unit = std::pow(10, decade(value) - 2);
  return count_text(static_cast<std::uint64_t>(std::llround(std::round(value / unit) * unit)));
}

std::string duration_text(double seconds) {
  if (seconds < 10) return fmt::format("{:.2g} s", seconds);
  if (seconds < 600) return fmt::format("{:.0f} s", seconds);
  if (seconds < 36000) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 1e6) return fmt::format("{:.0f} h", seconds / 3600);
  return seconds < 1e8 ? fmt::format("{:.0f} days", seconds / 86400) : brief(seconds / 31557600) + " years";
}

std::string interval_text(const Estimate& estimate) {
  // An interval that was widened in doubt may reach far beyond the value's own digits.
  if (estimate.std_error == 0 || estimate.high > 1e4 * (std::abs(estimate.value) + estimate.std_error))
    return fmt::format("{:.4g} to {:.4g}", estimate.low, estimate.high);
  const Digits digits(estimate);
  return digits(estimate.low) + " to " + digits(estimate.high);
}

std::string amount_text(double value, const char* unit) {
  const Prefix prefix = prefix_for(10 * std::abs(value));
  return fmt::format("{:.4g} {}{}", value / prefix.factor, prefix.letter, unit);
}

std::string and_list(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i)
    text += (i == 0 ? "" : i + 1 < items.size() ? ", " : " and ") + items[i];
  return text;
}

std::string probability_text(const Estimate& probability) {
  return probability.value > 0 ? to_text(probability) : fmt::format("0 (below {:.2g})", probability.high);
}

std::string chance_text(const Estimate& chance) {
  if (chance.value <= 0) return fmt::format("below {:.2g}, as none was seen", chance.high);
  const std::string text = to_text(chance);
  return fmt::format(
      "{} (95% interval {}){}", text.substr(0, text.find(' ')), interval_text(chance),
      chance.value < 0.02 && chance.value > 1e-6 ? ", or about 1 in " + brief(1 / chance.value) : "");
}

Prefix prefix_for(double largest) {
  return largest >= 1e10  ? Prefix{"G", 1e9}
         : largest >= 1e7 ? Prefix{"M", 1e6}
         : largest >= 1e4 ? Prefix{"k", 1e3}
                          : Prefix{"", 1};
}

std::string cost_text(const RunReport& run) {
  return fmt::format(
      "{} path-steps in {} on {}{}, seed {}", brief(static_cast<double>(run.path_steps)),
      duration_text(run.seconds), run.device,
      run.ranks > 1 ? fmt::format(" and {} more rank{}", run.ranks - 1, run.ranks > 2 ? "s" : "") : "",
      run.seed);
}

std::string Term::axis() const {
  std::string text = noun + (unit.empty() ? "" : ", " + unit);
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string status_name(Status status) {
  constexpr std::array kNames{"converged", "target-unmet", "out-of-budget", "untrusted", "interrupted"};
  return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace sheet

std::string to_text(const Estimate& estimate) {
  if (estimate.std_error == 0) return fmt::format("{:.6g}", estimate.value);
  const sheet::Digits digits(estimate);
  return digits(estimate.value) + " ± " + digits(estimate.std_error);
}

std::string to_text(const Progress& progress) {
  std::string text = progress.activity;
  if (progress.estimate)
    text += progress.estimate->value > 0 ? ": " + to_text(*progress.estimate) : ": no hit yet";
  if (progress.seconds_left)
    text += ", about " + sheet::duration_text(std::max(0.0, *progress.seconds_left)) + " left";
  return text;
}

}  // namespace windtail
