// Draws a graph, with its marked edges thick and its discs to scale.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sheet/pictures/layout.hpp"
#include "sheet/pictures/picture.hpp"

namespace windtail::sheet {
namespace {

constexpr std::size_t kMostNodes = 1500;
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
  explicit Drawing(const Graph& graph)
      : nodes_(graph.nodes), edges_(graph.edges), crowded_(nodes_.size() > 40) {
    Neighbours neighbours(nodes_.size());
    for (const Graph::Edge& edge : edges_) {
      neighbours[edge.from].push_back(edge.to);
      neighbours[edge.to].push_back(edge.from);
    }
    const std::size_t centre =
        edges_.empty() ? 0 : std::ranges::max_element(edges_, {}, &Graph::Edge::share)->from;
    places_ = lay_out(neighbours, centre, kMostNodes);
    for (auto& place : places_) {
      if (place)
        place = {std::lerp(60, kWidth - 60, place->real()), std::lerp(85, height() - 35, place->imag())};
    }
  }

  [[nodiscard]] double height() const { return crowded_ ? 620 : 440; }

  [[nodiscard]] std::string discs() const {
    const double largest = std::ranges::max_element(nodes_, {}, &Graph::Node::disc)->disc;
    const double largest_radius = nodes_.size() > 300 ? 4 : crowded_ ? 9 : 27;
    std::string svg;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!places_[i] || nodes_[i].disc <= 0) continue;
      const double radius = largest_radius * std::sqrt(nodes_[i].disc / largest) + (crowded_ ? 0 : 3);
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' fill='{}' opacity='0.5'/>",
                         places_[i]->real(), places_[i]->imag(), radius, code_of(Colour::kSky));
    }
    return svg;
  }

  /// The names of the six thickest go to `texts`, to be drawn last.
  [[nodiscard]] std::string edges(std::string& texts) const {
    std::vector<double> ranked;
    for (const Graph::Edge& edge : edges_) ranked.push_back(edge.share);
    std::ranges::sort(ranked, std::greater{});
    std::string plain;
    std::string marked;
    std::vector<std::complex<double>> tags;
    for (const Graph::Edge& edge : edges_) {
      const auto& from = places_[edge.from];
      const auto& to = places_[edge.to];
      if (!from || !to) continue;
      const std::string path =
          fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from->real(), from->imag(), to->real(), to->imag());
      if (edge.share <= 0) {
        plain += path;
        continue;
      }
      marked += fmt::format("<path d='{}' stroke='{}' stroke-width='{:.1f}'/>", path,
                            code_of(Colour::kVermilion), 1.5 + 7 * std::min(edge.share, 1.0));
      if (edge.share < 0.005 || edge.share < ranked[std::min<std::size_t>(5, ranked.size() - 1)]) continue;
      texts += tag((*from + *to) / 2.0, fmt::format("{}: {:.0f}%", edge.name, 100 * edge.share), tags);
    }
    return "<path stroke='#999' d='" + plain + "'/>\n" + marked;
  }

  [[nodiscard]] std::string nodes() const {
    std::string svg;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!places_[i]) continue;
      const Graph::Node& node = nodes_[i];
      const double x = places_[i]->real();
      const double y = places_[i]->imag();
      svg += node.square ? fmt::format("<path d='M{:.1f} {:.1f}m-5 -5h10v10h-10z'/>", x, y)
                         : fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}'/>", x, y, crowded_ ? 1.3 : 3);
      if (crowded_) continue;
      svg += label(x, y - 9, node.name, "middle", kHalo);
      if (node.disc > 0)
        svg += label(x, y + 17, node.disc_text, "middle",
                     (kHalo + std::string(" fill='#005a8d' font-size='11'")).c_str());
    }
    return svg;
  }

 private:
  const std::vector<Graph::Node>& nodes_;
  const std::vector<Graph::Edge>& edges_;
  bool crowded_;
  std::vector<std::optional<std::complex<double>>> places_;
};

}  // namespace

std::string draw(const Graph& graph) {
  const Drawing drawing(graph);
  std::string texts = label(2, 38, graph.legend + " Distances are not to scale.", "start");
  if (graph.nodes.size() > kMostNodes)
    texts +=
        label(2, 54, fmt::format("Only the {} points nearest to the thickest line are drawn.", kMostNodes),
              "start");
  const std::string edges = drawing.edges(texts);
  return picture(graph.title, drawing.height(), drawing.discs() + edges + drawing.nodes() + texts);
}

}  // namespace windtail::sheet
