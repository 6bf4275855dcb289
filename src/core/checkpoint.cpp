// Decides when to save.
#include "core/checkpoint.hpp"

#include <algorithm>

#include "core/contract.hpp"
#include "windtail/checkpoint.hpp"

namespace windtail {
namespace {

using Clock = std::chrono::steady_clock;
constexpr Clock::duration kInterval = std::chrono::seconds(2);

/// The file has a line for each tally.
bool fits_a_field(const std::string& name) { return name.find('\n') == std::string::npos; }

}  // namespace

Checkpoint::Checkpoint(Tallies tallies, std::function<void(const Tallies&)> write)
    : shared_(std::make_shared<Shared>()) {
  shared_->tallies = std::move(tallies);
  shared_->write = std::move(write);
  shared_->next_save =
      Clock::now() + kInterval / 4;  // early, so that even a string of short lives gets somewhere
}

std::shared_ptr<Checkpoint> Checkpoint::within(const std::string& scope) const {
  auto inner = std::make_shared<Checkpoint>(*this);
  inner->prefix_ += scope + " / ";
  return inner;
}

const Numbers* Checkpoint::find(const std::string& name) const {
  const std::scoped_lock lock(shared_->mutex);

  const auto found = shared_->tallies.find(prefix_ + name);
  return found == shared_->tallies.end() ? nullptr : &found->second;
}

void Checkpoint::put(const std::string& name, Numbers numbers) {
  const std::scoped_lock lock(shared_->mutex);

  WINDTAIL_EXPECT(fits_a_field(prefix_ + name));
  shared_->tallies[prefix_ + name] = std::move(numbers);
  save_if_due();
}

void Checkpoint::extend(const std::string& name, const Numbers& more) {
  const std::scoped_lock lock(shared_->mutex);

  WINDTAIL_EXPECT(fits_a_field(prefix_ + name));
  append_all(shared_->tallies[prefix_ + name], more);
  save_if_due();
}

void Checkpoint::clear() {
  const std::scoped_lock lock(shared_->mutex);

  Tallies& tallies = shared_->tallies;
  for (auto tally = tallies.lower_bound(prefix_);
       tally != tallies.end() && tally->first.starts_with(prefix_);)
    tally = tallies.erase(tally);
}

bool Checkpoint::due() const {
  const std::scoped_lock lock(shared_->mutex);
  return shared_->write && Clock::now() >= shared_->next_save;
}

void Checkpoint::save() {
  const std::scoped_lock lock(shared_->mutex);

  if (shared_->write) shared_->write(shared_->tallies);
}

void Checkpoint::save_if_due() {
  if (!due()) return;
  const Clock::time_point start = Clock::now();
  try {
    save();
  } catch (const RunError&) {  // the result matters more; the last save reports a disk that is still full
  }
  shared_->next_save =
      Clock::now() + std::max(kInterval, 100 * (Clock::now() - start));  // a hundredth of the time at most
}

RunOptions within(RunOptions options, const std::string& scope) {
  if (options.checkpoint) options.checkpoint = options.checkpoint->within(scope);
  return options;
}

void save_checkpoint(Checkpoint& checkpoint) { checkpoint.save(); }

}  // namespace windtail
