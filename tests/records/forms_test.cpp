// One known series, written with a random meter, clock, shape and packing, reads back the same.
#include <fmt/chrono.h>

#include "support/packing.hpp"
#include "support/reader.hpp"

namespace windtail::test {
namespace {

/// Sixteen days around a change of the clocks, with its dates typed in.
struct Fortnight {
  const char* zone;
  std::int64_t standard_s;
  std::int64_t change_utc_s;
  bool spring;
};

enum class MeterForm { kPower, kNegative, kEnergy, kHoursFirst, kRegister, kGlitching, kDaily, kNet, kCount };
enum class ClockForm {
  kWall,
  kOffsets,
  kUtcHeading,
  kUnix,
  kEnding,
  kMiddle,
  kRanges,
  kPeriods,
  kDayOfYear,
  kCount
};
enum class ShapeForm { kPlain, kLookalikes, kTwoRows, kInterleaved, kDayInRow, kCount };
enum class PackingForm { kText, kGzip, kZip, kWorkbook, kZippedWorkbook, kCount };

class RandomForms {
 public:
  explicit RandomForms(unsigned seed) : random_(seed) {
    const bool numbered = clock_ == ClockForm::kPeriods || shape_ == ShapeForm::kDayInRow;
    if (shape_ == ShapeForm::kDayInRow) clock_ = ClockForm::kPeriods;
    // Not every meter can be written with every clock.
    if (meter_ == MeterForm::kHoursFirst && (numbered || clock_ == ClockForm::kMiddle))
      meter_ = MeterForm::kEnergy;
    if (meter_ >= MeterForm::kRegister && clock_ == ClockForm::kMiddle) clock_ = ClockForm::kWall;
    if (clock_ == ClockForm::kMiddle) step_s_ = 1800;
    for (std::int64_t time_s = first_utc_s_; time_s < midnight_utc_s(kDays); time_s += step_s_) {
      const auto hour = static_cast<int>((time_s - first_utc_s_) / kHourS);
      const int key =
          time_s < midnight_utc_s(3) ? hour : static_cast<int>(power_w.size());  // at first the same all hour
      power_w.push_back(
          std::round(1000 * load(key) - (meter_ == MeterForm::kNet ? 2000 * sunshine(hour) : 0)));
    }
  }

  std::vector<double> power_w;
  ReadOptions options;

  [[nodiscard]] std::int64_t first_standard_s() const { return first_utc_s_ + days_.standard_s; }
  [[nodiscard]] std::string description() const {
    return fmt::format("meter {}, clock {}, shape {}, {} {}, step {}", static_cast<int>(meter_),
                       static_cast<int>(clock_), static_cast<int>(shape_), days_.zone,
                       days_.spring ? "spring" : "autumn", step_s_);
  }

  /// The content of one file, or of two that part at a midnight.
  std::vector<std::string> files() {
    const bool absolute = clock_ == ClockForm::kUtcHeading || clock_ == ClockForm::kUnix;
    if (absolute || chance()) options.time_zone = days_.zone;
    if (shape_ == ShapeForm::kInterleaved) options.where = {"Flow=in*"};
    if (shape_ == ShapeForm::kDayInRow) options.unit = unit();
    std::vector<Record> all = records();
    const auto parting = std::ranges::lower_bound(
        all, midnight_utc_s(chance() ? kDays + 1 : 3 + static_cast<int>(pick(10))), {}, &Record::start_s);
    std::vector<std::string> texts{packed(table({all.begin(), parting}))};
    if (all.end() - parting > 1) texts.push_back(packed(table({parting, all.end()})));
    return texts;
  }

 private:
  static constexpr int kDays = 16;

  struct Record {
    std::int64_t start_s;  ///< In UTC.
    std::int64_t length_s;
    double value;
  };

  std::size_t pick(std::size_t count) { return random_() % count; }
  bool chance() { return pick(2) == 0; }
  template <class Form>
  Form any() {
    return static_cast<Form>(pick(static_cast<std::size_t>(Form::kCount)));
  }

  [[nodiscard]] std::int64_t offset_s(std::int64_t utc_s) const {
    return days_.standard_s + ((utc_s >= days_.change_utc_s) == days_.spring ? kHourS : 0);
  }
  /// The change falls on day 8.
  [[nodiscard]] std::int64_t midnight_utc_s(int day) const {
    const std::int64_t local_s = (days_.change_utc_s + days_.standard_s) / kDayS * kDayS + (day - 8) * kDayS;
    return local_s - offset_s(local_s - days_.standard_s - kHourS);
  }
  [[nodiscard]] const char* unit() const { return meter_ <= MeterForm::kNegative ? "W" : "Wh"; }

  /// A register is read at the end of each interval if the rows name intervals, and else at each moment.
  [[nodiscard]] std::vector<Record> records() {
    const bool reads_moments = meter_ >= MeterForm::kRegister && clock_ != ClockForm::kRanges &&
                               clock_ != ClockForm::kPeriods && clock_ != ClockForm::kEnding;
    double total_wh = meter_ == MeterForm::kDaily ? 0 : 5e6;
    std::vector<Record> all;
    if (reads_moments) all.push_back({first_utc_s_, step_s_, total_wh});
    for (std::size_t i = 0; i < power_w.size();) {
      const std::int64_t start_s = first_utc_s_ + static_cast<std::int64_t>(i) * step_s_;
      const std::int64_t length_s =
          meter_ == MeterForm::kHoursFirst && start_s < midnight_utc_s(3) ? kHourS : step_s_;
      const double wh = power_w[i] * static_cast<double>(length_s) / kHourS;
      if (meter_ == MeterForm::kDaily && second_of_day(start_s + offset_s(start_s)) == 0) total_wh = 0;
      total_wh += wh;
      const bool glitch = meter_ == MeterForm::kGlitching && length_s < kHourS &&
                          i == kHourS / static_cast<std::size_t>(step_s_);
      const double value = meter_ == MeterForm::kPower      ? power_w[i]
                           : meter_ == MeterForm::kNegative ? -power_w[i]
                           : meter_ < MeterForm::kRegister  ? wh
                           : glitch                         ? 0
                                                            : total_wh;
      all.push_back({start_s + (reads_moments ? length_s : 0), length_s, value});
      i += static_cast<std::size_t>(length_s / step_s_);
    }
    // A register labelled with intervals has no reading before its first.
    if (meter_ >= MeterForm::kRegister && !reads_moments)
      all.insert(all.begin(), {first_utc_s_ - step_s_, step_s_, meter_ == MeterForm::kDaily ? 0 : 5e6});
    return all;
  }

  [[nodiscard]] const char* time_headings() const {
    constexpr std::array kHeadings{"time", "time", "time (UTC)",  "timestamp",    "Interval ending",
                                   "time", "time", "Date,Period", "Year,DOY,Time"};
    return kHeadings.at(static_cast<std::size_t>(clock_));
  }

  [[nodiscard]] std::string time_cells(const Record& record) const {
    const std::int64_t offset = offset_s(record.start_s);
    const std::int64_t wall_s = record.start_s + offset;
    const std::int64_t end_s = record.start_s + record.length_s;
    const std::int64_t midnight_s = wall_s - second_of_day(wall_s);
    switch (clock_) {
      case ClockForm::kOffsets: return fmt::format("{}{:+03}:00", time_text(wall_s), offset / kHourS);
      case ClockForm::kUtcHeading: return time_text(record.start_s);
      case ClockForm::kUnix: return std::to_string(record.start_s);
      case ClockForm::kEnding: return time_text(end_s + (ends_on_new_time_ ? offset_s(end_s) : offset));
      case ClockForm::kMiddle: return time_text(wall_s + record.length_s / 2);
      case ClockForm::kRanges: return time_text(wall_s) + " to " + time_text(end_s + offset_s(end_s));
      case ClockForm::kPeriods:
        return fmt::format(
            "{:.10},{}", time_text(wall_s),
            1 + (record.start_s - midnight_s + offset_s(midnight_s - days_.standard_s - kHourS)) / step_s_);
      case ClockForm::kDayOfYear:
        return fmt::format("{:%Y,%j},{}", fmt::gmtime(wall_s),
                           second_of_day(wall_s) / kHourS * 100 + second_of_day(wall_s) / 60 % 60);
      default: return time_text(wall_s);
    }
  }

  [[nodiscard]] std::string days_in_rows(const std::vector<Record>& records) const {
    const std::int64_t slots = 25 * kHourS / step_s_;
    std::map<std::string, std::vector<std::string>> days;
    for (const Record& record : records) {
      const std::string time = time_cells(record);
      days.try_emplace(time.substr(0, 10), slots).first->second.at(std::stoul(time.substr(11)) - 1) =
          fmt::to_string(record.value);
    }
    std::string text = "Date";
    for (std::int64_t slot = 1; slot <= slots; ++slot) text += fmt::format(",{}", slot);
    for (const auto& [date, cells] : days) text += fmt::format("\n{},{}", date, fmt::join(cells, ","));
    return text + "\n";
  }

  std::string table(std::vector<Record> records) {
    if (shape_ == ShapeForm::kDayInRow) return days_in_rows(records);
    if (chance()) std::ranges::reverse(records);
    const std::string times = time_headings();
    const std::string commas(static_cast<std::size_t>(std::ranges::count(times, ',')), ',');
    std::string text = chance() ? "Made up for a test\n\n" : "";
    text += shape_ == ShapeForm::kLookalikes
                ? fmt::format("{0},Export ({1}),Consumption ({1}),Load forecast ({1})\n", times, unit())
            : shape_ == ShapeForm::kTwoRows
                ? fmt::format("{0},Solar,Load,Battery\n{1},Value ({2}),Value ({2}),Value ({2})\n", commas,
                              times, unit())
            : shape_ == ShapeForm::kInterleaved ? times + ",Flow,Volume,Unit\n"
                                                : fmt::format("{},Volts,Load [{}],Note\n", times, unit());
    for (const Record& record : records) {
      if (shape_ == ShapeForm::kInterleaved) {
        text += fmt::format("{0},out,7,{2}\n{0},inward,{1},{2}\n", time_cells(record), record.value, unit());
      } else {
        text += fmt::format("{},230,{},5\n", time_cells(record), record.value);
      }
    }
    return text + (chance() ? "Total" + commas + ",,123456789,\n" : "");
  }

  std::string packed(const std::string& text) {
    std::string cut = shape_ != ShapeForm::kDayInRow && chance() ? text + "202" : text;
    switch (any<PackingForm>()) {
      case PackingForm::kGzip: return gzipped(cut);
      case PackingForm::kZip: return zipped({{"readme.txt", "Made up"}, {"data.csv", cut}});
      case PackingForm::kWorkbook:
        return workbook({{{"Notes", sheet_rows("Made up")}, {"Data", sheet_rows(text)}}});
      case PackingForm::kZippedWorkbook:
        return zipped({{"data.xlsx", workbook({{{"Data", sheet_rows(text)}}})}});
      default: return cut;
    }
  }

  std::mt19937 random_;
  Fortnight days_ = std::array{
      Fortnight{"Europe/Berlin", kHourS, day(2023, 3, 26) + kHourS, true},
      Fortnight{"Europe/Berlin", kHourS, day(2023, 10, 29) + kHourS, false},
      Fortnight{"America/New_York", -5 * kHourS, day(2023, 3, 12) + 7 * kHourS, true},
      Fortnight{"America/New_York", -5 * kHourS, day(2023, 11, 5) + 6 * kHourS, false},
      Fortnight{"Australia/Sydney", 10 * kHourS, day(2023, 4, 1) + 16 * kHourS,
                false}}.at(pick(5));
  std::int64_t first_utc_s_ = midnight_utc_s(0);
  std::int64_t step_s_ = std::array{900, 1800, 3600}.at(pick(3));
  MeterForm meter_ = any<MeterForm>();
  ClockForm clock_ = any<ClockForm>();
  ShapeForm shape_ = any<ShapeForm>();
  bool ends_on_new_time_ = chance();
};

TEST(Forms, AllReadBackAsTheSameSeries) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomForms forms(seed);
    std::vector<std::filesystem::path> files;
    for (const std::string& content : forms.files())
      files.push_back(scratch.write(std::to_string(files.size()), content));
    SCOPED_TRACE(fmt::format("seed {}: {}, {} files, zone {}", seed, forms.description(), files.size(),
                             forms.options.time_zone.value_or("not given")));
    Series series;
    EXPECT_NO_THROW(series = read_series(files, kDemand, forms.options));
    EXPECT_TRUE(runs_from(series, forms.first_standard_s(), forms.power_w.size()));
    if (series.values.size() != forms.power_w.size()) continue;
    EXPECT_THAT(series.values, Pointwise(DoubleNear(1e-3), forms.power_w));
    EXPECT_THAT(series.warnings, IsEmpty());
  }
}

}  // namespace
}  // namespace windtail::test
