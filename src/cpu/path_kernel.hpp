// Whole paths, a vector of them at a time. Include it only from a cpu_kernels.cpp.
#pragma once

#include "lanes/forms.hpp"
#include "lanes/weighted.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// Gives the lanes consecutive paths, and returns how many of them lie before `end`.
WINDTAIL_INLINE int assign_paths(Noise& noise, const lanes::Stream& stream, std::uint64_t first,
                                 std::uint64_t end) {
  for (int lane = 0; lane < kLanes; ++lane) {
    noise.assign(lane, lanes::PathNoise::numbered(stream, first + static_cast<std::uint64_t>(lane)));
  }
  noise.align();
  return end - first < kLanes ? static_cast<int>(end - first) : kLanes;
}

template <class Model, int Form>
void count_hits(const Model& given, const lanes::Stream& stream, std::uint64_t first_path,
                std::uint32_t paths, void* space, std::uint64_t* hits) {
  Model model = given;
  lanes::assume_form<Form>(model);
  Noise noise(stream);
  for (std::uint64_t first = first_path; first < first_path + paths; first += kLanes) {
    const int used = assign_paths(noise, stream, first, first_path + paths);
    lanes::State<Model, Floats> state(space);
    std::uint64_t hit = lane_bits(lanes::run_path<Floats>(model, state.words, noise) >= 0.0F);
    const Floats causes = model.template cause<Floats>(state.words);
    for (hit &= ~std::uint64_t{0} >> (64 - used); hit != 0; hit &= hit - 1)
      ++hits[lanes::truncate(get_lane(causes, __builtin_ctzll(hit)))];
  }
}

template <lanes::Weighted Model>
void run_weighted_paths(const Model& model, const lanes::Stream& stream, std::uint64_t first_path,
                        std::uint32_t paths, void* space, lanes::WeightedPath* ends) {
  Noise noise(stream);
  for (std::uint64_t first = first_path; first < first_path + paths; first += kLanes) {
    const int used = assign_paths(noise, stream, first, first_path + paths);
    const lanes::State<Model, Floats> state(space);
    for (int lane = 0; lane < kLanes; ++lane)
      model.aim(state.words, lane,
                lanes::PathNoise::numbered(stream, first + static_cast<std::uint64_t>(lane)));
    const Floats margin = lanes::run_path<Floats>(model, state.words, noise);
    const Floats weights = select(margin >= 0.0F, model.weight(state.words), 0.0F);
    const Floats causes = model.cause(state.words);
    for (int lane = 0; lane < used; ++lane)
      *ends++ = {get_lane(weights, lane), static_cast<std::uint32_t>(get_lane(causes, lane))};
  }
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
