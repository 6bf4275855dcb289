// A table as coloured cells, on a scale from dark blue to yellow whose lightness rises throughout.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sheet/pictures/picture.hpp"

namespace windtail::sheet {
namespace {

/// Between five colours of van der Walt and Smith's viridis.
std::string shade(double share) {
  constexpr std::array<std::array<double, 3>, 5> kStops{
      {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};
  const auto stop = static_cast<std::size_t>(std::min(4 * share, 3.0));
  std::string code = "#";
  for (std::size_t i = 0; i < 3; ++i)
    code += fmt::format("{:02x}", std::lround(std::lerp(kStops.at(stop)[i], kStops.at(stop + 1)[i],
                                                        4 * share - static_cast<double>(stop))));
  return code;
}

std::string cell(double x, double y, double width, double height, const std::string& colour) {
  return fmt::format("<path d='M{:.1f} {:.1f}h{:.1f}v{:.1f}h-{:.1f}z' fill='{}'/>", x, y, width + 0.5,
                     height + 0.5, width + 0.5, colour);
}

}  // namespace

std::string draw(const HeatMap& map, double width) {
  constexpr double kTop = 36;
  constexpr double kBottom = 336;
  const double right = width - 95;
  const auto blank = [&](double value) { return std::isnan(value) || (map.colour.log && value <= 0); };
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (const std::vector<double>& row : map.values) {
    for (const double value : row) {
      if (!blank(value)) std::tie(least, most) = std::pair(std::min(least, value), std::max(most, value));
    }
  }
  const auto rows = static_cast<double>(map.values.size());
  const auto columns = static_cast<double>(map.values.front().size());
  const Scale across(map.x, -0.5, columns - 0.5, false, kLeft, right);
  const Scale up(map.y, -0.5, rows - 0.5, false, kBottom, kTop);
  const Scale share(map.colour, least, most, true, 0, 1);

  std::string cells;
  std::string texts;
  for (double y = 0; const std::vector<double>& row : map.values) {
    for (double x = 0; const double value : row) {
      cells += cell(across(x - 0.5), up(y + 0.5), (right - kLeft) / columns, (kBottom - kTop) / rows,
                    blank(value) ? "#dddddd" : shade(share(value)));
      if ((right - kLeft) / columns >= 48 && rows <= 15 && !std::isnan(value))
        texts +=
            label(across(x), up(y) + 4, fmt::format("{:.2g}", value), "middle",
                  blank(value) || share(value) > 0.55 ? "font-size='11'" : "font-size='11' fill='white'");
      ++x;
    }
    ++y;
  }
  constexpr int kBands = 60;
  for (int band = 0; band < kBands; ++band)
    cells += cell(right + 8, std::lerp(kBottom, kTop, (band + 1.0) / kBands), 16, (kBottom - kTop) / kBands,
                  shade((band + 0.5) / kBands));
  for (const Tick& tick : share.ticks())
    texts += label(right + 28, std::lerp(kBottom, kTop, share(tick.at)) + 4, tick.text, "start");
  texts += label(-(kTop + kBottom) / 2, width - 4, map.colour.label, "middle", "transform='rotate(-90)'");
  const Frame axes = frame(map.x, across, map.y, up, right, kTop, kBottom, false);
  return picture(map.title, width, axes.bottom,
                 "<g shape-rendering='crispEdges'>" + cells + "</g>\n" + texts + axes.svg);
}

}  // namespace windtail::sheet
