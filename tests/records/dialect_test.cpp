// A table written in a random dialect reads back as the same series.
#include <fmt/chrono.h>
#include <gmock/gmock.h>

#include "support/sites.hpp"
#include "windtail/records.hpp"

namespace windtail {
namespace {

/// 20 February 2020, so that a leap day falls within the records.
constexpr std::int64_t kStartS = 1'582'156'800;

class Dialect {
 public:
  explicit Dialect(unsigned seed) : random_(seed) {}

  [[nodiscard]] std::int64_t step_s() const { return step_s_; }

  /// Loads in W, to a tenth of a watt. NaN is missing.
  std::string write(const std::vector<double>& loads_w) {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < loads_w.size(); ++i) {
      if (std::isnan(loads_w[i]) && chance() && i > 0 && i + 1 < loads_w.size()) continue;  // a gap
      std::vector<std::string> cells = time_cells(kStartS + static_cast<std::int64_t>(i) * step_s_);
      cells.insert(cells.end(),
                   {number(12.5), std::isnan(loads_w[i]) ? missing_ : number(loads_w[i] * scale()), "ok"});
      lines.push_back(row(cells));
      if (pick(50) == 0)
        lines.push_back(chance() ? lines.back() : row({"", ""}));  // a repeat, or an empty row
    }
    if (chance()) std::ranges::reverse(lines);
    lines.insert(lines.begin(), headings());
    if (chance())
      lines.insert(lines.begin(), {"Meter 4711, exported in März", "", row({"Latitude", number(52.25)})});
    if (chance()) lines.insert(lines.end(), {"", row({"Total", number(1234.5)})});
    return encode(fmt::format("{}{}", fmt::join(lines, line_end_), chance() ? line_end_ : ""));
  }

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }
  bool chance() { return pick(2) == 0; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[pick(choices.size())]; }

  [[nodiscard]] double scale() const {
    return unit_ == "W" ? 1 : unit_ == "kW" ? 1e-3 : static_cast<double>(step_s_) / 3600;
  }

  [[nodiscard]] std::string number(double value) const {
    std::string text = fmt::format("{:.4f}", value);
    const std::size_t point = text.find('.');
    text[point] = decimal_comma_ ? ',' : '.';
    if (point > 3) text.insert(point - 3, thousands_);
    return text;
  }

  [[nodiscard]] std::string row(const std::vector<std::string>& cells) const {
    std::string line;
    for (const std::string& cell : cells) {
      const bool quoted = quote_all_ || cell.find(separator_) != std::string::npos;
      line += (&cell == &cells.front() ? "" : separator_) + (quoted ? '"' + cell + '"' : cell);
    }
    return line;
  }

  std::string headings() {
    std::vector<std::string> names = time_form_ == 0
                                         ? std::vector<std::string>{"Year", "Month", "Day", "Hour", "Minute"}
                                     : time_form_ == 1 ? std::vector<std::string>{"Date", "Time"}
                                                       : std::vector<std::string>{"Timestamp"};
    std::vector<std::string> units(names.size());
    const bool unit_row = chance();
    names.insert(
        names.end(),
        {"Temperature",
         unit_row ? "Load" : one_of({"Load (" + unit_ + ")", "load_" + unit_, "Load [" + unit_ + "]"}),
         "Status"});
    units.insert(units.end(), {"°C", unit_, ""});
    std::string text = row(names) + (unit_row ? line_end_ + row(units) : "");
    if (chance())
      std::ranges::transform(text, text.begin(),
                             [](char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; });
    return text;
  }

  [[nodiscard]] std::vector<std::string> time_cells(std::int64_t time_s) const {
    const bool as_24 = hour_24_ && time_s % 86400 == 0 && time_form_ > 0;
    const std::tm day = fmt::gmtime(time_s - (as_24 ? 1 : 0));
    const auto text = [&](const std::string& pattern) {
      return fmt::format(fmt::runtime("{:" + pattern + "}"), day);
    };
    if (time_form_ == 0) return {text("%Y"), text("%m"), text("%d"), text("%H"), text("%M")};
    const std::string clock = as_24 ? "24:00" : text(clock_pattern_);
    if (time_form_ == 1) return {text(date_pattern_), clock};
    return {text(date_pattern_) + " " + clock + (clock.ends_with('M') && !zone_.starts_with(' ') ? " " : "") +
            zone_};
  }

  std::string encode(const std::string& utf8) {
    const std::size_t encoding = pick(5);
    if (encoding < 2) return (encoding == 0 ? "\xEF\xBB\xBF" : "") + utf8;
    std::string bytes = encoding == 2 ? "" : encoding == 3 ? "\xFF\xFE" : "\xFE\xFF";
    for (std::size_t i = 0; i < utf8.size(); ++i) {  // every character here is in Latin-1
      char c = utf8[i];
      if ((c & 0x80) != 0) c = static_cast<char>((c & 3) << 6 | (utf8[++i] & 0x3F));
      bytes += encoding == 2 ? std::string{c} : encoding == 3 ? std::string{c, 0} : std::string{0, c};
    }
    return bytes;
  }

  std::mt19937 random_;
  std::int64_t step_s_ = std::array{900, 1800, 3600}.at(pick(3));
  std::string separator_ = one_of({",", ";", "\t", "|"});
  std::string line_end_ = one_of({"\n", "\r\n", "\r"});
  bool decimal_comma_ = chance();
  std::string thousands_ = one_of({"", decimal_comma_ ? "." : ",", " ", "\u00A0", "'"});
  bool quote_all_ = chance();
  std::string unit_ = one_of({"W", "kW", "Wh"});
  std::string missing_ = one_of({"", "NA", "NaN", "?", "-", "null", "#N/A", "-9999"});
  std::size_t time_form_ = pick(3);
  std::string date_pattern_ =
      one_of({"%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y/%m/%d", "%d-%b-%Y", "%b %d, %Y"});
  std::string clock_pattern_ = one_of({"%H:%M", "%H:%M:%S", "%I:%M %p", "%H:%M:%S.000"});
  std::string zone_ = one_of({"", "Z", "+01:00", " -0530", " UTC"});
  bool hour_24_ = chance();
};

TEST(Dialects, AllReadBackAsTheSameSeries) {
  const test::Scratch scratch;
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    std::vector<double> loads_w(300);
    for (double& load_w : loads_w)
      load_w = random() % 20 == 0 ? NAN : static_cast<double>(random() % 90'000) / 10;
    Dialect dialect(seed);
    const std::string content = dialect.write(loads_w);
    SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, content.substr(0, 500)));

    Series series;
    ASSERT_NO_THROW(series = read_series({scratch.write("load.csv", content)}, Quantity::kDemand));
    ASSERT_EQ(series.step_s, dialect.step_s());
    ASSERT_EQ(std::ssize(series.values),
              std::ranges::count_if(loads_w, [](double w) { return !std::isnan(w); }));
    for (std::size_t i = 0; i < series.values.size(); ++i) {
      ASSERT_EQ((series.time_s[i] - kStartS) % series.step_s, 0);
      ASSERT_NEAR(series.values[i],
                  loads_w.at(static_cast<std::size_t>((series.time_s[i] - kStartS) / series.step_s)), 1e-6);
    }
  }
}

}  // namespace
}  // namespace windtail
