// WAsP's wind turbine generator: XML with a PerformanceTable for each density of the air or mode of
// operation.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "records/bytes/xml.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

constexpr double kStandardDensity = 1.225;  // kg/m³, at sea level
constexpr std::size_t kMostWtgPoints = 100'000;

class Wtg : public Reshaper {
 public:
  explicit Wtg(const std::string& file)
      : Reshaper({.name = "WAsP", .columns = {{Role::kAny, "Power"}}}, '\t'),
        file_(file),
        parser_(file, {.open = [this](const XmlElement& element) { open(element); }}, true) {}

  void take(const Line& line, std::deque<Line>& /*rows*/) override {
    started_ = started_ || !trimmed(line.text).empty();  // XML allows nothing before its declaration
    if (started_) parser_.feed(line.text + '\n', false);
  }

  void finish(std::deque<Line>& rows) override {
    parser_.feed("", true);
    rows.push_back({1, "Air density\tWind speed (m/s)\tPower (W)"});
    for (const Curve& curve : curves_) write(curve, rows);
    if (curves_.size() < 2) return;
    const auto distance = [](const Curve& curve) { return std::abs(curve.density - kStandardDensity); };
    publisher_.usual_rows = {Quantity::kTurbine, "Air density",
                             std::ranges::min_element(curves_, {}, distance)->label,
                             "the nearest to standard air"};
  }

 private:
  struct Point {
    long line;
    double speed;
    double power_w;
  };
  struct Curve {
    double density;
    /// The density, and a count if several tables have it: "1.225", "1.225 #2".
    std::string label;
    std::optional<double> cut_out;
    std::vector<Point> points;
  };

  [[nodiscard]] double number(const XmlElement& element, const char* attribute) const {
    const std::optional<double> value = to_number<double>(trimmed(element[attribute]));
    if (!value)
      throw InputError({file_, parser_.line()}, attribute, shown(element[attribute]) + " is not a number");
    return *value;
  }

  void open(const XmlElement& element) {
    if (element.name() == "PerformanceTable") {
      const double density = element["AirDensity"].empty() ? kStandardDensity : number(element, "AirDensity");
      const int count = ++tables_of_density_[density];
      curves_.push_back(
          {density, fmt::format("{:g}", density) + (count > 1 ? fmt::format(" #{}", count) : "")});
    } else if (curves_.empty()) {
      return;
    } else if (element.name() == "StartStopStrategy" && !element["HighSpeedCutOut"].empty()) {
      curves_.back().cut_out = number(element, "HighSpeedCutOut");
    } else if (element.name() == "DataPoint") {
      curves_.back().points.push_back(
          {parser_.line(), number(element, "WindSpeed"), number(element, "PowerOutput")});
    }
    if (++elements_ > kMostWtgPoints)
      throw InputError({file_, parser_.line()}, "", fmt::format("the limit is {} points", kMostWtgPoints));
  }

  /// The curve ends at its cut-out, whether the table goes further or stops short.
  static void write(const Curve& curve, std::deque<Line>& rows) {
    std::vector<Point> points = curve.points;
    if (curve.cut_out > 0) {
      std::erase_if(points, [&](const Point& point) { return point.speed > *curve.cut_out; });
      if (!points.empty() && points.back().speed < *curve.cut_out)
        points.push_back({points.back().line, *curve.cut_out, points.back().power_w});
    }
    for (const Point& point : points)  // with an exponent, no point can be taken to mark thousands
      rows.push_back(
          {point.line, fmt::format("{}\t{:.16e}\t{:.16e}", curve.label, point.speed, point.power_w)});
  }

  std::string file_;
  XmlParser parser_;
  bool started_ = false;
  std::vector<Curve> curves_;
  std::map<double, int> tables_of_density_;
  std::size_t elements_ = 0;
};

}  // namespace

std::unique_ptr<Reshaper> as_wtg(std::span<const Line> head, const std::string& file) {
  const auto opens = [](const Line& line) {
    return line.text.find("<WindTurbineGenerator") != std::string::npos;
  };
  return std::ranges::any_of(head.first(std::min<std::size_t>(head.size(), 20)), opens)
             ? std::make_unique<Wtg>(file)
             : nullptr;
}

}  // namespace windtail::records
