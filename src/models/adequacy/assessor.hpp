// Runs designs on records, and aligns those records only when they change.
#pragma once

#include "models/adequacy/methods.hpp"
#include "models/adequacy/outages/estimator.hpp"
#include "models/adequacy/synthetic/source.hpp"
#include "windtail/size.hpp"

namespace windtail::adequacy_model {

/// Refuses any other model.
const RecordsScenario& records_of(const Scenario& scenario);

/// A design whose tables are built, so that it can be run with any seed and effort. Its scenario and its
/// assessor must outlive it.
struct Prepared {
  /// Gives the method's own figures, without the replay beside them.
  std::function<Adequacy(const AdequacyOptions&, Budget&)> run;
  /// The figure that is needed has no error, and depends on no seed.
  bool is_exact = false;
  std::optional<OutageMethod> outages;
  /// The budget of steps where the options give none.
  std::uint64_t usual_steps = kUsualSteps;
  /// What was assumed about its generators.
  std::vector<std::string> notes;
};

class Assessor {
 public:
  /// Checks the options, for designs like this one.
  Assessor(const AdequacyOptions& options, const RecordsScenario& design);

  [[nodiscard]] const questions::Device& device() const { return crude_device_ ? *crude_device_ : device_; }

  /// The scenario must outlive it.
  System system(const RecordsScenario& scenario);

  /// With the method of the options that it was made with. `least_net_w` is for the OutageEstimator.
  Prepared prepare(const RecordsScenario& scenario, const AdequacyOptions& options, Need need,
                   std::vector<double> least_net_w = {});

  /// The whole result, with this effort and these budgets.
  Adequacy assess(const Scenario& scenario, AdequacyOptions options, Need need = {.is_all = true});

  /// How the records were read and aligned, and what was assumed about the generators.
  std::vector<std::string> notes(const RecordsScenario& scenario, const AdequacyOptions& options);
  /// Adds what is doubtful about all the records that system() has aligned. Call it once, for the whole job.
  void warn_of_records(RunReport& run) const;

 private:
  std::vector<std::string> notes(const RecordsScenario& scenario, AdequacyMethod method,
                                 const Prepared& prepared);
  Prepared prepare_years(const RecordsScenario& scenario);
  Prepared prepare_outages(const System& system, const AdequacyOptions& options, Need need,
                           std::vector<double> least_net_w);
  [[nodiscard]] Prepared prepare_records(const System& system, AdequacyMethod method) const;

  /// Each sets the records beside a result.
  void judge_years(Adequacy& result, const System& measured, const AdequacyOptions& options,
                   Budget& budget) const;
  static void judge_by_replay(Adequacy& result, const System& system, const AdequacyOptions& options);
  void add_checks(Adequacy& result, const System& measured, const AdequacyOptions& options,
                  Budget& budget) const;
  /// The replay, whose outages are drawn if it has any.
  Adequacy on_records(const System& system, std::uint64_t years, const RunOptions& run, Budget& budget) const;

  questions::Device device_;
  /// Once outages on records are counted by cmc, which may gain by a GPU where the other methods cannot.
  std::optional<questions::Device> crude_device_;
  RecordsScenario aligned_;
  synthetic::ClimateSource climate_;
  std::shared_ptr<const Timeline> timeline_;
  std::vector<std::string> doubts_;
  std::vector<std::string> cautions_;
};

Sizing size_on_records(const std::function<Scenario(double)>& design, SizeOptions options);

}  // namespace windtail::adequacy_model
