// Ranks that run one program in step, until one of them leaves.
//
// Every message is the same kind of exchange among all, and may say that its sender leaves. So a rank that
// stops, fails or finishes early always meets the others at their next exchange, and nobody waits for ever.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "core/transport.hpp"

namespace windtail {

class Cluster {
 public:
  explicit Cluster(std::unique_ptr<Transport> transport) : transport_(std::move(transport)) {}
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster();

  [[nodiscard]] const Transport& place() const { return *transport_; }
  [[nodiscard]] bool leads() const { return transport_->rank == 0; }
  [[nodiscard]] std::uint64_t exchanges() const { return exchanges_; }
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  /// Every rank's numbers. Once the ranks have parted, the leader gets none and the others throw Dismissed.
  std::optional<std::vector<Numbers>> exchange(Numbers own, bool interrupted = false);

  /// The leader was cut short, and may take another way than the others from here on.
  void fall_out_of_step() { out_of_step_ = true; }
  /// Some rank got a signal.
  [[nodiscard]] bool interrupted() const { return interrupted_; }

  void fail(const std::exception& error);

 private:
  enum Word { kGoOn, kLeave, kInterrupted, kBadInput, kFailed };

  /// Each rank's numbers end with its word.
  std::vector<Numbers> say(Word word, Numbers own);

  std::unique_ptr<Transport> transport_;
  bool together_ = true;
  std::atomic<bool> out_of_step_ = false;
  std::atomic<bool> interrupted_ = false;
  std::uint64_t exchanges_ = 0;
  std::uint64_t bytes_ = 0;
};

/// Text as numbers, and back.
Numbers numbers_of(const std::string& text);
std::string text_of(const Numbers& numbers);

}  // namespace windtail
