// Draws a graph, with its marked edges thick and its discs to scale. Labels stand beside what they name.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sheet/pictures/labels.hpp"
#include "sheet/pictures/layout.hpp"
#include "sheet/pictures/picture.hpp"

namespace windtail::sheet {
namespace {

constexpr std::size_t kMostNodes = 1500;
constexpr std::size_t kMostEdgesNamed = 6;
constexpr double kTextHeight = 13;

std::string path_between(Place from, Place to) {
  return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.real(), from.imag(), to.real(), to.imag());
}

class Drawing {
 public:
  /// It lies below `top`.
  Drawing(const Graph& graph, double width, double top)
      : nodes_(graph.nodes),
        edges_(graph.edges),
        crowded_(nodes_.size() > 40),
        bottom_(top + (crowded_ ? 560 : 400)),
        largest_disc_(std::ranges::max_element(nodes_, {}, &Graph::Node::disc)->disc),
        largest_radius_(nodes_.size() > 300 ? 4
                        : crowded_          ? 9
                                            : width / 30),
        labels_({{width / 2, (top + bottom_) / 2}, width, bottom_ - top}) {
    Neighbours neighbours(nodes_.size());
    for (const Graph::Edge& edge : edges_) {
      neighbours[edge.from].push_back(edge.to);
      neighbours[edge.to].push_back(edge.from);
    }
    const std::size_t centre =
        edges_.empty() ? 0 : std::ranges::max_element(edges_, {}, &Graph::Edge::share)->from;
    places_ = lay_out(neighbours, centre, kMostNodes);
    for (std::optional<Place>& place : places_) {
      if (!place) continue;
      place = {std::lerp(0.1 * width, 0.9 * width, place->real()),
               std::lerp(top + 38, bottom_ - 38, place->imag())};
      if (!crowded_) labels_.avoid({*place, 7, 7});
    }
    for (const Graph::Edge& edge : edges_) {
      if (is_drawn(edge))
        labels_.avoid_line(*places_[edge.from], *places_[edge.to], edge.share > 0.005 ? 10 : 1);
    }
  }

  [[nodiscard]] double bottom() const { return bottom_; }

  [[nodiscard]] std::string discs() const {
    std::string svg;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!places_[i] || nodes_[i].disc <= 0) continue;
      const double radius = largest_radius_ * std::sqrt(nodes_[i].disc / largest_disc_) + (crowded_ ? 0 : 3);
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' fill='{}' opacity='0.5'/>",
                         places_[i]->real(), places_[i]->imag(), radius, code_of(Colour::kSky));
    }
    return svg;
  }

  [[nodiscard]] std::string edges() const {
    std::string plain;
    std::string marked;
    for (const Graph::Edge& edge : edges_) {
      if (!is_drawn(edge)) continue;
      const std::string path = path_between(*places_[edge.from], *places_[edge.to]);
      if (edge.share <= 0) {
        plain += path;
      } else {
        marked += fmt::format("<path d='{}' stroke='{}' stroke-width='{:.1f}'/>", path,
                              code_of(Colour::kVermilion), thickness_of(edge));
      }
    }
    return "<path stroke='#999' d='" + plain + "'/>\n" + marked;
  }

  std::string nodes() {
    std::string svg;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!places_[i]) continue;
      const Graph::Node& node = nodes_[i];
      const Place at = *places_[i];
      svg += node.square ? fmt::format("<path d='M{:.1f} {:.1f}m-5 -5h10v10h-10z'/>", at.real(), at.imag())
                         : fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}'/>", at.real(), at.imag(),
                                       crowded_ ? 1.3 : 3);
      if (!crowded_)
        svg += beside(at, node.disc > 0 ? node.name + ": " + node.disc_text : node.name, 7, "#222");
    }
    return svg;
  }

  /// Of the thickest.
  std::string edge_names() {
    std::vector<Graph::Edge> ranked = edges_;
    std::erase_if(ranked, [&](const Graph::Edge& edge) { return edge.share < 0.005 || !is_drawn(edge); });
    std::ranges::stable_sort(ranked, std::greater{}, &Graph::Edge::share);
    ranked.resize(std::min(ranked.size(), kMostEdgesNamed));
    std::string svg;
    for (const Graph::Edge& edge : ranked)
      svg += beside((*places_[edge.from] + *places_[edge.to]) / 2.0,
                    fmt::format("{}: {:.0f}%", edge.name, 100 * edge.share), thickness_of(edge) / 2 + 5,
                    "#b34700");
    return svg;
  }

 private:
  [[nodiscard]] bool is_drawn(const Graph::Edge& edge) const {
    return places_[edge.from] && places_[edge.to];
  }
  static double thickness_of(const Graph::Edge& edge) { return 1.5 + 7 * std::min(edge.share, 1.0); }

  /// One that had to move away gets a dotted line to what it names.
  std::string beside(Place anchor, const std::string& text, double gap, const char* colour) {
    const double width = text_width(text);
    const Place centre = labels_.place(anchor, width, kTextHeight, gap);
    const Place nearest{
        std::clamp(anchor.real(), centre.real() - width / 2, centre.real() + width / 2),
        std::clamp(anchor.imag(), centre.imag() - kTextHeight / 2, centre.imag() + kTextHeight / 2)};
    std::string leader;
    if (std::abs(nearest - anchor) > gap + 3) {
      leader = fmt::format("<path d='{}' stroke='{}' stroke-dasharray='2 2'/>", path_between(anchor, nearest),
                           colour);
      labels_.avoid_line(anchor, nearest, 1);
    }
    return leader + label(centre.real(), centre.imag() + 4, text, "middle",
                          fmt::format("fill='{}'{}", colour,
                                      crowded_ ? " stroke='white' stroke-width='3' paint-order='stroke'" : "")
                              .c_str());
  }

  const std::vector<Graph::Node>& nodes_;
  const std::vector<Graph::Edge>& edges_;
  bool crowded_;
  double bottom_;
  double largest_disc_;
  double largest_radius_;
  std::vector<std::optional<Place>> places_;
  LabelPlacer labels_;
};

}  // namespace

std::string draw(const Graph& graph, double width) {
  std::string legend = graph.legend + " Distances are not to scale.";
  if (graph.nodes.size() > kMostNodes)
    legend += fmt::format(" Only the {} points nearest to the thickest line are drawn.", kMostNodes);
  std::string svg;
  double top = 24;
  for (const std::string& row : wrapped(legend, width)) svg += label(2, top += 15, row, "start");
  Drawing drawing(graph, width, top + 4);
  svg += drawing.discs() + drawing.edges();
  svg += drawing.nodes();
  svg += drawing.edge_names();
  return picture(graph.title, width, drawing.bottom(), svg);
}

}  // namespace windtail::sheet
