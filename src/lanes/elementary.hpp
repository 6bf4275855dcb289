// Logarithm, exponential, sine and cosine as minimax polynomials. The libraries' own differ between devices.
#pragma once

#include "lanes/lane.hpp"

namespace windtail::lanes {

inline constexpr float kLn2 = 0.693147181F;

/// factor * ln(a / 2^Exponent) for a normal number a > 0, to a relative error of 3e-7.
template <int Exponent = 0, class F>
WINDTAIL_INLINE F scaled_log(F a, float factor) {
  constexpr std::int32_t kRootHalf = 0x3F3504F3;
  const auto offset = bits_of(a) - (kRootHalf + Exponent * (1 << 23));
  const F m = from_bits((offset & 0x007FFFFF) + kRootHalf) - 1.0F;  // within [√½ - 1, √2 - 1)
  F p = fma(m, factor * -0.103479983F, factor * 0.16278997F);
  p = fma(p, m, factor * -0.172015601F);
  p = fma(p, m, factor * 0.198939951F);
  p = fma(p, m, factor * -0.249733854F);
  p = fma(p, m, factor * 0.333350911F);
  p = fma(p, m, factor * -0.500002878F);
  p = fma(p, m, factor);
  return fma(p, m, to_float(shift_right<23>(offset)) * (factor * kLn2));
}

template <class F>
WINDTAIL_INLINE F log(F a) {
  return scaled_log(a, 1.0F);
}

/// e^a, with a held within ±87 so that the result is a normal number.
template <class F>
WINDTAIL_INLINE F exp(F a) {
  const F power = clamp(a, -87.0F, 87.0F) * (1 / kLn2);
  const auto biased = truncate(power + 127.5F);
  const F t = power - to_float(biased - 127);  // within ±½
  F p = fma(t, 0.000153533621F, 0.00133988746F);
  p = fma(p, t, 0.00961843736F);
  p = fma(p, t, 0.0555033247F);
  p = fma(p, t, 0.240226479F);
  p = fma(p, t, 0.693147203F);
  return fma(p, t, 1.0F) * from_bits(shift_left<23>(biased));
}

/// sin(t π/2) for t within ±1, to an error of 8e-7.
template <class F>
WINDTAIL_INLINE F sin_quarter_turns(F t) {
  const F q = t * t;
  F p = fma(q, -0.00433309491F, 0.0794343441F);
  p = fma(p, q, -0.645892849F);
  return fma(p, q, 1.57079101F) * t;
}

/// cos(t π/2) for t within ±1, to an error of 3e-7.
template <class F>
WINDTAIL_INLINE F cos_quarter_turns(F t) {
  const F q = t * t;
  F p = fma(q, 0.000858191558F, -0.0208106297F);
  p = fma(p, q, 0.253650746F);
  p = fma(p, q, -1.23369822F);
  return fma(p, q, 0.999999954F);
}

}  // namespace windtail::lanes
