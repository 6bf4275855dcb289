// What the sheets of all sweeps share: the keys that were set, and the pictures over them.
#pragma once

#include <map>
#include "scenario/model.hpp"
#include "sheet/sheet.hpp"
#include "windtail/sweep.hpp"

namespace windtail::questions {

inline constexpr const char* kFirstDesignIsTold =
    "That is the first of the designs. The others differ only in what is varied.";

/// "How does the chance of the event change with the battery power?"
std::string sweep_question(const sheet::Term& measure, const std::vector<Setting>& set,
                           const Scenario& scenario);

/// As event_text(), unless one of these keys changes what the event is.
std::string swept_event_text(const std::vector<Setting>& set, const Scenario& scenario);

/// The first figure of a sweep's row.
sheet::Figure set_figure(const std::vector<Setting>& set);

/// One figure at every design of a sweep.
class Outcomes {
 public:
  template <class Point, class Get>
  Outcomes(const std::vector<Point>& points, const Scenario& scenario, const Get& get) {
    for (const Point& point : points) outcomes_.push_back({&point.set, get(point)});
    index(scenario);
  }

  /// "Over 6 designs, the chance of the event runs from 0.001, at battery power 40 W, to 0.2."
  [[nodiscard]] std::string range_text(const sheet::Term& measure) const;
  /// Along the key with the most values.
  [[nodiscard]] sheet::Pictures curves(const std::string& title, const sheet::Axis& measure) const;
  /// Those curves, and heat maps over the two keys with the most values, for a few settings of the others.
  [[nodiscard]] sheet::Pictures curves_and_maps(const std::string& title, const sheet::Axis& measure) const;

 private:
  struct Outcome {
    const std::vector<Setting>* set;
    Estimate value;
  };
  struct Varied {
    std::size_t key;  ///< Its place in a set.
    sheet::Term words;
    std::vector<std::string> values;
    std::map<std::string, std::size_t> places;

    [[nodiscard]] const std::string& value_at(const Outcome& outcome) const {
      return outcome.set->at(key).value;
    }
    [[nodiscard]] std::size_t place_of(const Outcome& outcome) const { return places.at(value_at(outcome)); }
  };
  using Family = std::pair<std::string, std::vector<const Outcome*>>;

  void index(const Scenario& scenario);
  /// By the keys that vary, but for the first few.
  [[nodiscard]] std::string name_of(const Outcome& outcome, std::size_t skipped) const;
  /// The outcomes of equal name, in at most so many families, which are spread evenly over all.
  [[nodiscard]] std::vector<Family> families(std::size_t skipped, std::size_t most) const;

  std::vector<Outcome> outcomes_;
  std::vector<Varied> varied_;  ///< From the key with the most values.
};

}  // namespace windtail::questions
