// Splitting trials, with each lane refilled as its trial ends. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class Model>
class TrialLanes {
 public:
  TrialLanes(const Model& model, const lanes::TrialBatch& batch, TrialQueue queue, void* space)
      : state_(space),
        noise_(batch.stream),
        model_(model),
        batch_(batch),
        queue_(queue),
        newcomer_(static_cast<Floats*>(space) + model.space()) {
    for (int word = 0; word < model.words(); ++word) state_.words[word] = 0.0F;
    for (int lane = 0; lane < kLanes; ++lane) refill(lane);
  }

  template <int Form>
  void run() {
    Model model = model_;
    lanes::assume_form<Form>(model);
    while (busy_ != 0) {
      noise_.align();
      std::uint64_t ended = 0;
      while (ended == 0) {
        score_ = lanes::run_trial_block<Floats>(model, lanes::score_in_form<Form>(batch_.score), state_.words,
                                                noise_, block_);
        peak_ = max(peak_, score_);
        ended = lane_bits(score_ >= batch_.level) | ~lane_bits(block_ < model_.blocks());
        ended &= ~std::uint64_t{0} >> (64 - kLanes);
      }
      replace(ended);
    }
  }

 private:
  static constexpr std::uint32_t kTakenAtOnce = 4;

  /// The kernels of all forms share one copy of it.
  __attribute__((noinline)) void replace(std::uint64_t ended) {
    for (; ended != 0; ended &= ended - 1) {
      const int lane = __builtin_ctzll(ended);
      if ((busy_ >> lane & 1) != 0) record(lane);
      refill(lane);
    }
  }

  void record(int lane) {
    const std::int32_t block = get_lane(block_, lane);
    const float score = get_lane(score_, lane);
    batch_.outcomes[trial_[lane]] = {get_lane(peak_, lane),
                                     lanes::steps_between(model_, first_block_[lane], block)};
    if (score < batch_.level) return;
    float* end = batch_.ends.state(model_, trial_[lane]);
    for (int word = 0; word < model_.words(); ++word) end[word] = get_lane(state_.words[word], lane);
    batch_.ends.heads[trial_[lane]] = {score, block, number_[lane],
                                       static_cast<std::uint32_t>(model_.cause(end))};
  }

  void refill(int lane) {
    for (std::uint32_t trial = take(); trial < batch_.trials; trial = take()) {
      lanes::Entrance entrance{};
      const lanes::PathNoise noise = batch_.begin(model_, trial, entrance, newcomer_.words);
      if (entrance.score >= batch_.level) {  // it jumped this level on its way in
        batch_.outcomes[trial] = {entrance.score, 0};
        batch_.ends.heads[trial] = entrance;
        lanes::copy_state(model_, newcomer_.words, batch_.ends.state(model_, trial));
        continue;
      }
      noise_.assign(lane, noise);
      for (int word = 0; word < model_.words(); ++word)
        set_lane(state_.words[word], lane, newcomer_.words[word]);
      set_lane(block_, lane, entrance.block);
      set_lane(peak_, lane, entrance.score);
      trial_[lane] = trial;
      number_[lane] = entrance.trial;
      first_block_[lane] = entrance.block;
      busy_ |= std::uint64_t{1} << lane;
      return;
    }
    busy_ &= ~(std::uint64_t{1} << lane);
    set_lane(block_, lane, 0);  // an idle lane runs on, and must stay within the model's tables
  }

  std::uint32_t take() {
    if (next_ >= batch_.trials) return next_;
    if (next_ % kTakenAtOnce == 0) next_ = queue_.take(queue_.context, kTakenAtOnce);
    return next_++;
  }

  lanes::State<Model, Floats> state_;
  Floats score_ = 0.0F;
  Floats peak_ = 0.0F;
  Ints block_ = 0;
  Noise noise_;
  const Model& model_;
  const lanes::TrialBatch& batch_;
  TrialQueue queue_;
  lanes::State<Model, float> newcomer_;
  std::uint64_t busy_ = 0;
  std::uint32_t next_ = 0;
  std::uint32_t trial_[kLanes] = {};   ///< In the batch.
  std::uint32_t number_[kLanes] = {};  ///< In its replica.
  std::int32_t first_block_[kLanes] = {};
};

template <class Model, int Form>
void run_trials(const Model& model, const lanes::TrialBatch& batch, TrialQueue queue, void* space) {
  TrialLanes<Model>(model, batch, queue, space).template run<Form>();
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
