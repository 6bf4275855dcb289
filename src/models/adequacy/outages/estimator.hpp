// Chooses how to treat the outages of a design on its records, and puts each method's figures together.
#pragma once

#include "models/adequacy/outages/conditioned.hpp"
#include "questions/device.hpp"

namespace windtail::adequacy_model {

/// What a search needs of each design, so that the rest need not be worked out.
struct Need {
  Metric metric = Metric::kShortfallHours;
  /// The result is to have every figure that its method can give, besides.
  bool is_all = false;
};

/// Whether a method's paths are drawn deficits, and not whole passes. Those of `exact` are, where it has any.
inline bool draws_deficits(std::optional<OutageMethod> method) {
  return method && method != OutageMethod::kCmc;
}

class OutageEstimator {
 public:
  /// Refuses a method that cannot serve. With `least_net_w`, conditioned draws the deficits of that net
  /// power, so that designs which have at least as much share their draws.
  OutageEstimator(const System& system, const AdequacyOptions& options, Need need,
                  std::vector<double> least_net_w = {});
  OutageEstimator(const OutageEstimator&) = delete;
  OutageEstimator& operator=(const OutageEstimator&) = delete;

  /// Never kAuto.
  [[nodiscard]] OutageMethod method() const { return method_; }

  [[nodiscard]] const std::vector<std::string>& notes() const { return design_.fleet.notes(); }
  /// Whether the figure that is needed has no error.
  [[nodiscard]] bool is_exact() const;

  /// With this seed, effort and budget. Only cmc uses a GPU.
  Adequacy run(const AdequacyOptions& options, const questions::Device& device, Budget& budget);

 private:
  void choose(const AdequacyOptions& options);
  void refuse_unfit() const;
  const Conditioned& conditioned();
  Adequacy run_exact(const AdequacyOptions& options, const Threads& threads, Budget& budget);
  Adequacy run_conditioned(const AdequacyOptions& options, const questions::Device& device, Budget& budget);

  RecordedFleet design_;
  Need need_;
  std::vector<double> least_net_w_;
  OutageMethod method_;
  std::string reason_;
  std::optional<Conditioned> conditioned_;
};

}  // namespace windtail::adequacy_model
