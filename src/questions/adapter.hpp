// What the questions that suit any model need of one. Each model implements it in its adapter.cpp.
#pragma once

#include <cmath>
#include <memory>
#include <span>
#include "estimate/crude.hpp"
#include "estimate/problem.hpp"
#include "sheet/sheet.hpp"
#include "windtail/simulate.hpp"
#include "windtail/size.hpp"
#include "windtail/sweep.hpp"

namespace windtail::questions {

class Device;

/// What a short run of plain paths gives a point of a sweep.
struct HeadStart {
  estimate::Count count;
  MeanPowers means;
};

/// The days that `simulate` drew, with a part of the listing for each.
struct Days {
  sheet::Listing listing;
  std::function<sheet::Pictures()> pictures;
  /// What its paths are called.
  std::string noun = "days";
};

/// What the sheet of `size` says that depends on the model.
struct SizeTerms {
  std::string metric_key;
  sheet::Term metric;
  bool has_event = true;
  /// Without noise, the answer has a bracket in place of an interval.
  bool exact = false;
  sheet::Group details;
  sheet::Group request;
  RunOptions run;
  std::function<sheet::Story()> story;
};

/// It refers to its scenario. Only problem() must be written; the rest have defaults, which say nothing or
/// refuse.
class Adapter {
 public:
  Adapter() = default;
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;
  virtual ~Adapter() = default;

  /// The scenario made ready for the estimators, which is all that `risk` and `compare` need. See
  /// questions/problem.hpp.
  [[nodiscard]] virtual estimate::Problem problem(const Device& device) const = 0;

  /// About what `risk` costs, in steps of a site, if that can be told beforehand. "auto" keeps a small job on
  /// the CPU.
  [[nodiscard]] virtual double usual_work(const RiskOptions& /*options*/) const { return HUGE_VAL; }

  /// Such as "any spill within 24 h".
  [[nodiscard]] virtual std::string event_text() const { return "the event"; }
  /// Valid but probably unintended parts of the scenario, such as a turbine without wind.
  [[nodiscard]] virtual std::vector<std::string> remarks() const { return {}; }

  [[nodiscard]] virtual Simulation simulate(const SimulateOptions& options) const;

  /// `size`, where the scenario is one end of the range. By default it searches the risk, or one of
  /// averages().
  [[nodiscard]] virtual Sizing size(const std::function<Scenario(double)>& design,
                                    const SizeOptions& options) const;

  /// Mean powers, with the target error on one of them.
  [[nodiscard]] virtual Averages averages(const AveragesOptions& options, const Device& device,
                                          Metric aim) const;

  /// For `sweep`: runs some designs of this model through the same plain paths, if it can do that cheaply.
  [[nodiscard]] virtual std::vector<HeadStart> run_together(std::span<const Design> /*designs*/,
                                                            const RiskOptions& /*options*/,
                                                            const Device& /*device*/) const {
    return {};
  }

  // What the sheets of those questions ask. A function in an answer may outlive the adapter.

  /// What the scenario assumes, and what its model leaves out.
  [[nodiscard]] virtual sheet::Story story() const { return {}; }
  [[nodiscard]] virtual sheet::Pictures risk_pictures(const RiskResult& /*result*/,
                                                      const RunOptions& /*options*/) const {
    return {};
  }
  /// A model that has simulate() must have this too.
  [[nodiscard]] virtual Days days(const Simulation& /*result*/) const { return {}; }
  [[nodiscard]] virtual SizeTerms size_terms(const Sizing& result, const SizeOptions& options) const;
  /// The mean power that a sweep draws beside the risk.
  [[nodiscard]] virtual std::optional<Metric> mean_of_event() const { return {}; }
};

/// Each model specialises this for its own struct.
template <class Given>
std::unique_ptr<Adapter> adapt(const Given& given);

std::unique_ptr<Adapter> adapter_of(const Scenario& scenario);

}  // namespace windtail::questions
