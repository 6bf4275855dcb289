// The one protocol between ranks.
#include "core/cluster.hpp"

#include <fmt/format.h>

#include "windtail/cluster.hpp"
#include "windtail/error.hpp"

namespace windtail {

Numbers numbers_of(const std::string& text) { return {text.begin(), text.end()}; }

std::string text_of(const Numbers& numbers) {
  std::string text;
  for (const double number : numbers) text += static_cast<char>(number);
  return text;
}

Cluster::~Cluster() {
  if (together_) say(kLeave, {});
}

std::vector<Numbers> Cluster::say(Word word, Numbers own) {
  own.push_back(word);
  std::vector<Numbers> all = transport_->gather(own);
  ++exchanges_;
  for (const Numbers& each : all) {
    bytes_ += each.size() * sizeof(double);
    together_ = together_ && static_cast<int>(each.back()) == kGoOn;
  }
  return all;
}

std::optional<std::vector<Numbers>> Cluster::exchange(Numbers own, bool interrupted) {
  std::vector<Numbers> all;
  if (together_) all = say(interrupted ? kInterrupted : out_of_step_ ? kLeave : kGoOn, std::move(own));
  if (!together_ && !leads()) throw Dismissed();
  for (std::size_t rank = 0; rank < all.size(); ++rank) {
    const auto word = static_cast<int>(all[rank].back());
    all[rank].pop_back();
    if (word == kInterrupted) interrupted_ = true;
    if (word < kBadInput) continue;
    const std::string message = fmt::format("rank {}: {}", rank, text_of(all[rank]));
    word == kBadInput ? throw InputError(message) : throw RunError(message);
  }
  return together_ ? std::optional(std::move(all)) : std::nullopt;
}

void Cluster::fail(const std::exception& error) {
  if (together_)
    say(dynamic_cast<const InputError*>(&error) != nullptr ? kBadInput : kFailed, numbers_of(error.what()));
}

ClusterInfo describe(const Cluster& cluster) {
  return {cluster.place().rank, cluster.place().ranks, cluster.exchanges(), cluster.bytes()};
}

void fail_job(Cluster& cluster, const std::exception& error) { cluster.fail(error); }

}  // namespace windtail
