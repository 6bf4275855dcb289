// Buses and lines, with the marked lines thick and each store as a disc.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/layout.hpp"
#include "report/plots.hpp"

namespace windtail::report {
namespace {

constexpr std::size_t kMostBuses = 1500;
constexpr const char* kHalo = "stroke='white' stroke-width='3' paint-order='stroke'";

/// A boxed text, moved down until it is clear of the others.
std::string tag(std::complex<double> place, const std::string& text,
                std::vector<std::complex<double>>& others) {
  const double width = 8 + 6.8 * static_cast<double>(text.size());
  const auto covers = [&](std::complex<double> other) {
    return std::abs((other - place).real()) < width + 8 && std::abs((other - place).imag()) < 18;
  };
  while (std::ranges::any_of(others, covers)) place.imag(place.imag() + 6);
  others.push_back(place);
  return fmt::format(
             "<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='16' rx='3' fill='white' stroke='{}'/>",
             place.real() - width / 2, place.imag() - 8, width, code_of(Colour::kVermilion)) +
         label(place.real(), place.imag() + 4, text);
}

class Drawing {
 public:
  explicit Drawing(const NetworkMap& map)
      : map_(map), buses_(map.network.buses), crowded_(buses_.size() > 40) {
    for (const Bus& bus : buses_) index_.emplace(bus.number, index_.size());
    Neighbours graph(buses_.size());
    for (const Line& line : map.network.lines) {
      graph[index_.at(line.from)].push_back(index_.at(line.to));
      graph[index_.at(line.to)].push_back(index_.at(line.from));
    }
    const auto worst = static_cast<std::size_t>(std::ranges::max_element(map.shares) - map.shares.begin());
    places_ = lay_out(graph, map.shares.empty() ? 0 : index_.at(map.network.lines[worst].from), kMostBuses);
    for (auto& place : places_) {
      if (place)
        place = {std::lerp(60, kWidth - 60, place->real()), std::lerp(85, height() - 35, place->imag())};
    }
  }

  [[nodiscard]] double height() const { return crowded_ ? 620 : 440; }

  [[nodiscard]] std::string stores() const {
    std::string svg;
    for (std::size_t i = 0; i < map_.stores.size(); ++i) {
      const auto& place = places_[index_.at(map_.stores[i])];
      if (!place || map_.capacity_mwh[i] <= 0) continue;
      const double radius = (buses_.size() > 300 ? 4
                             : crowded_          ? 9
                                                 : 27) *
                            std::sqrt(map_.capacity_mwh[i] / std::ranges::max(map_.capacity_mwh));
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' fill='{}' opacity='0.5'/>",
                         place->real(), place->imag(), radius + (crowded_ ? 0 : 3), code_of(Colour::kSky));
    }
    return svg;
  }

  /// The labels go to `texts`, to be drawn last.
  [[nodiscard]] std::string lines(std::string& texts) const {
    std::vector<double> ranked = map_.shares;
    std::ranges::sort(ranked, std::greater{});
    const std::vector<std::string> names = line_names(map_.network);
    std::string plain;
    std::string marked;
    std::vector<std::complex<double>> tags;
    for (std::size_t i = 0; i < map_.network.lines.size(); ++i) {
      const auto& from = places_[index_.at(map_.network.lines[i].from)];
      const auto& to = places_[index_.at(map_.network.lines[i].to)];
      if (!from || !to) continue;
      const std::string path =
          fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from->real(), from->imag(), to->real(), to->imag());
      const double share = map_.shares[i];
      if (share <= 0) {
        plain += path;
        continue;
      }
      marked += fmt::format("<path d='{}' stroke='{}' stroke-width='{:.1f}'/>", path,
                            code_of(Colour::kVermilion), 1.5 + 7 * std::min(share, 1.0));
      if (share < 0.005 || share < ranked[std::min<std::size_t>(5, ranked.size() - 1)]) continue;
      texts += tag((*from + *to) / 2.0, fmt::format("{}: {:.0f}%", names[i], 100 * share), tags);
    }
    return "<path stroke='#999' d='" + plain + "'/>\n" + marked;
  }

  [[nodiscard]] std::string buses() const {
    std::string svg;
    for (std::size_t i = 0; i < buses_.size(); ++i) {
      if (!places_[i]) continue;
      const double x = places_[i]->real();
      const double y = places_[i]->imag();
      svg += buses_[i].slack
                 ? fmt::format("<path d='M{:.1f} {:.1f}m-5 -5h10v10h-10z'/>", x, y)
                 : fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}'/>", x, y, crowded_ ? 1.3 : 3);
      if (crowded_) continue;
      svg += label(x, y - 9, std::to_string(buses_[i].number), "middle", kHalo);
      const auto store =
          static_cast<std::size_t>(std::ranges::find(map_.stores, buses_[i].number) - map_.stores.begin());
      if (store < map_.stores.size() && map_.capacity_mwh[store] > 0)
        svg += label(x, y + 17, fmt::format("{:.4g} MWh", map_.capacity_mwh[store]), "middle",
                     (kHalo + std::string(" fill='#005a8d' font-size='11'")).c_str());
    }
    return svg;
  }

 private:
  const NetworkMap& map_;
  const std::vector<Bus>& buses_;
  bool crowded_;
  std::map<std::int64_t, std::size_t> index_;
  std::vector<std::optional<std::complex<double>>> places_;
};

}  // namespace

std::string draw(const NetworkMap& map) {
  const Drawing drawing(map);
  std::string texts =
      label(2, 38,
            fmt::format("Thick lines: {}. {}The square is the slack. Distances are not to scale.",
                        map.share_of, map.stores.empty() ? "" : "Discs: storage. "),
            "start");
  if (map.network.buses.size() > kMostBuses)
    texts += label(
        2, 54, fmt::format("Only the {} buses nearest to the thickest line are drawn.", kMostBuses), "start");
  const std::string lines = drawing.lines(texts);
  return picture(map.title, drawing.height(), drawing.stores() + lines + drawing.buses() + texts);
}

}  // namespace windtail::report
