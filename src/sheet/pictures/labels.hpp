// Finds each label of a drawing a place where it hides the least.
#pragma once

#include <complex>
#include <vector>

namespace windtail::sheet {

using Place = std::complex<double>;

struct Box {
  Place centre;
  double width = 0;
  double height = 0;
};

class LabelPlacer {
 public:
  /// Labels stay within this box.
  explicit LabelPlacer(const Box& bounds) : bounds_(bounds) {}

  /// What must stay in view. It is so many times as bad to hide as a plain line.
  void avoid_line(Place from, Place to, double weight) { lines_.push_back({from, to, weight}); }
  void avoid(const Box& box) { boxes_.push_back(box); }

  /// The centre for a label of this size, as near to `anchor` as it can be without hiding anything. It keeps
  /// `gap` from it, and later labels avoid it.
  Place place(Place anchor, double width, double height, double gap);

 private:
  struct Line {
    Place from;
    Place to;
    double weight;
  };

  [[nodiscard]] double harm_of(const Box& box) const;

  Box bounds_;
  std::vector<Line> lines_;
  std::vector<Box> boxes_;
};

}  // namespace windtail::sheet
