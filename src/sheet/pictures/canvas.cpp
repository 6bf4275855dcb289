// Finds round ticks, and draws them.
#include "sheet/pictures/canvas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

#include "core/calendar.hpp"
#include "sheet/words.hpp"

namespace windtail::sheet {
namespace {

std::string number_text(double value) {
  const double size = std::abs(value);
  if (size >= 1e6 && size < 1e9) return fmt::format("{:.7g}M", value / 1e6);
  if (size < 1e4 || size >= 1e9 || size != std::floor(size)) return fmt::format("{:.7g}", value);
  return (value < 0 ? "-" : "") + count_text(static_cast<std::uint64_t>(size));
}

/// The least n for which every nth tick has room for its text.
std::size_t stride_for(const std::vector<Tick>& ticks, const Scale& across) {
  std::size_t stride = 1;
  for (std::size_t i = 0; i + stride < ticks.size();) {
    const Tick& next = ticks[i + stride];
    const bool fits =
        across(next.at) - across(ticks[i].at) >= (text_width(ticks[i].text) + text_width(next.text)) / 2 + 3;
    i = fits ? i + stride : 0;
    stride += fits ? 0 : 1;
  }
  return stride;
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      safe += fmt::format("&#{};", int{c});
    } else {
      safe += static_cast<unsigned char>(c) < ' ' && c != '\n' ? ' ' : c;
    }
  }
  return safe;
}

const char* code_of(Colour colour) {
  constexpr std::array<const char*, kColours> kCodes{"#0072b2", "#d55e00", "#009e73", "#e69f00",
                                                     "#cc79a7", "#56b4e9", "#222222", "#aaaaaa"};
  return kCodes.at(static_cast<std::size_t>(colour));
}

Axis categories(const std::string& label, const std::vector<std::string>& names) {
  constexpr std::size_t kMostNames = 12;
  Axis axis{label};
  const std::size_t stride = 1 + names.size() / 40;
  for (std::size_t i = 0; i < names.size(); i += stride)
    axis.ticks.push_back({static_cast<double>(i), names[i]});
  axis.has_names = names.size() <= kMostNames;
  return axis;
}

Axis dates(double first_s, double last_s) {
  const double days = (last_s - first_s) / kDayS;
  const int months = static_cast<int>(days / 250) + 1;
  Axis axis{"date", false, {{first_s, time_text(std::llround(first_s))}}};
  for (std::int64_t day = std::llround(std::ceil(first_s / kDayS));
       static_cast<double>(day * kDayS) <= last_s; ++day) {
    const Calendar date = calendar_of(day * kDayS);
    const bool marked = days < 90 ? day % (static_cast<int>(days / 7) + 1) == 0
                                  : date.day == 1 && (12 * date.year + date.month - 1) % months == 0;
    if (marked)
      axis.ticks.push_back(
          {static_cast<double>(day * kDayS), time_text(day * kDayS).substr(0, days < 90 ? 10 : 7)});
  }
  if (axis.ticks.size() > 1) axis.ticks.erase(axis.ticks.begin());
  return axis;
}

Scale::Scale(const Axis& axis, double least, double most, bool round, double from_px, double to_px)
    : log_(axis.log),
      low_(log_ ? std::log10(least) : least),
      high_(log_ ? std::log10(most) : most),
      from_px_(from_px),
      to_px_(to_px),
      ticks_(axis.ticks) {
  if (!std::isfinite(high_ - low_)) low_ = high_ = 0;
  if (high_ - low_ <= 1e-9 * std::abs(high_)) {
    const double margin = log_ || high_ == 0 ? 0.5 : std::abs(high_) / 10;
    low_ -= log_ || low_ != 0 ? margin : 0;
    high_ += margin;
  }
  if (ticks_.empty()) log_ ? mark_log(round) : mark_linear(round);
}

void Scale::mark_linear(bool round) {
  const double rough = (high_ - low_) / 7;
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
  if (round) {
    low_ = step * std::floor(low_ / step + 1e-9);
    high_ = step * std::ceil(high_ / step - 1e-9);
  }
  for (std::int64_t i = std::llround(std::ceil(low_ / step - 1e-9));
       static_cast<double>(i) <= high_ / step + 1e-9; ++i)
    ticks_.push_back({static_cast<double>(i) * step, number_text(static_cast<double>(i) * step)});
}

void Scale::mark_log(bool round) {
  const bool narrow = high_ - low_ < 1.7;
  const int stride = static_cast<int>((high_ - low_) / 8) + 1;
  std::vector<double> marks;
  for (auto power = static_cast<int>(std::floor(low_ / stride)) * stride;
       marks.empty() || marks.back() < high_ - 1e-9; power += stride) {
    for (const double leading : narrow ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0}) {
      const double mark = power + std::log10(leading);
      if (mark <= low_ + 1e-9) marks.clear();
      if (marks.empty() || marks.back() < high_ - 1e-9) marks.push_back(mark);
    }
  }
  if (round || narrow) std::tie(low_, high_) = std::pair(marks.front(), marks.back());
  for (const double mark : marks) {
    const double value = std::pow(10, mark);
    const double power = std::floor(mark + 1e-9);
    if (mark >= low_ - 1e-9 && mark <= high_ + 1e-9)
      ticks_.push_back({value, power >= -3 && power <= 3
                                   ? fmt::format("{:.4g}", value)
                                   : fmt::format("{:.0f}e{}", std::pow(10, mark - power), power)});
  }
}

double Scale::operator()(double value) const {
  const double share = ((log_ ? std::log10(std::max(value, 1e-300)) : value) - low_) / (high_ - low_);
  return std::lerp(from_px_, to_px_, std::isnan(share) ? 0 : std::clamp(share, 0.0, 1.0));
}

std::string label(double x, double y, std::string_view text, const char* anchor, const char* more) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}' {}>{}</text>\n", x, y, anchor, more,
                     escaped(text));
}

double text_width(std::string_view text) {
  constexpr double kCharacter = 6.9;
  return kCharacter *
         static_cast<double>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

std::vector<std::string> wrapped(const std::string& text, double width) {
  std::vector<std::string> rows;
  for (const auto letters : std::views::split(text, ' ')) {
    const std::string word(letters.begin(), letters.end());
    if (!rows.empty() && text_width(rows.back() + " " + word) <= width) {
      rows.back() += " " + word;
    } else {
      rows.push_back(word);
    }
  }
  return rows;
}

Frame frame(const Axis& x, const Scale& across, const Axis& y, const Scale& up, double right, double top,
            double bottom, bool grid) {
  std::string marks;
  std::string lines;
  std::string texts;
  const std::vector<Tick>& ticks = across.ticks();
  const std::size_t needed_stride = stride_for(ticks, across);
  const bool slants = x.has_names && needed_stride > 1;
  double below = bottom + 19;
  for (std::size_t i = 0; i < ticks.size(); i += slants ? 1 : needed_stride) {
    const double at = across(ticks[i].at);
    marks += fmt::format("M{:.1f} {}v5", at, bottom);
    const std::string turn = fmt::format("transform='rotate(-40 {:.1f} {})'", at + 3, bottom + 15);
    texts += slants ? label(at + 3, bottom + 15, ticks[i].text, "end", turn.c_str())
                    : label(at, bottom + 19, ticks[i].text);
    if (slants) below = std::max(below, bottom + 15 + 0.6 * std::min(text_width(ticks[i].text), 200.0));
  }
  for (double last = HUGE_VAL; const Tick& tick : up.ticks()) {
    if (std::abs(up(tick.at) - last) < 13) continue;
    last = up(tick.at);
    marks += fmt::format("M{} {:.1f}h-5", kLeft, last);
    if (grid) lines += fmt::format("M{} {:.1f}H{}", kLeft, last, right);
    texts += label(kLeft - 8, last + 4, tick.text, "end");
  }
  below += 5;
  for (const std::string& row : wrapped(x.label, right - kLeft + 50))
    texts += label((kLeft + right) / 2, below += 15, row);
  return {fmt::format("<path d='{}' stroke='#e6e6e6'/><path d='M{} {}V{}H{}{}' fill='none' stroke='#555'/>\n",
                      lines, kLeft, top, bottom, right, marks) +
              texts + label(-(top + bottom) / 2, 11, y.label, "middle", "transform='rotate(-90)'"),
          below + 9};
}

std::string picture(const std::string& title, double width, double height, const std::string& body) {
  constexpr double kTitleRow = 18;
  constexpr double kTitleScale = 1.36;  // of its letters' width
  std::string heading;
  double baseline = 0;
  for (const std::string& row : wrapped(title, width / kTitleScale))
    heading += label(2, baseline += kTitleRow, row, "start", "font-size='15' font-weight='bold'");
  const double shift = std::max(baseline - kTitleRow, 0.0);
  return fmt::format(
      "<svg viewBox='0 0 {0} {1:.0f}' role='img' font-family='sans-serif' font-size='12' "
      "fill='#222'><title>{2}</title>\n"
      "<rect width='{0}' height='{1:.0f}' fill='white'/>{3}<g transform='translate(0 {4})'>{5}</g></svg>\n",
      width, height + shift, escaped(title), heading, shift, body);
}

}  // namespace windtail::sheet
