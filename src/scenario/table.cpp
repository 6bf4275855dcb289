// Matches the keys of a file with those of a list.
#include "scenario/table.hpp"

#include <algorithm>

#include "core/contract.hpp"
#include "core/require.hpp"

namespace windtail::scenario {
namespace {

bool lists(const Keys& keys, std::string_view name) {
  return std::ranges::any_of(keys, [&](const Key& key) { return same_key(key.name, name); });
}

std::string contradicts(const std::string& other) {
  return "contradicts " + other + "; give one or the other";
}

}  // namespace

std::string TableReader::path_of(std::string_view key) const {
  return (table_.path().empty() ? "" : table_.path() + ".").append(key);
}

EntryReader TableReader::operator[](std::string_view key) const {
  if (const Entry* entry = find(entries_, key)) return {*entry, path_of(entry->key), key};
  throw InputError(table_.entry().origin, path_of(key),
                   table_.path().empty() ? "the table [" + std::string(key) + "] is missing" : "is missing");
}

SeriesCache& TableReader::series() const {
  WINDTAIL_EXPECT(series_ != nullptr);
  return *series_;
}

void TableReader::refuse_unknown(std::span<const Keys> forms) const {
  for (const Entry& entry : entries_) {
    if (std::ranges::none_of(forms, [&](const Keys& keys) { return lists(keys, entry.key); })) {
      Names known;  // in W and Wh, so that a prefix is no difference
      for (const Key& key : forms | std::views::join) {
        if (std::ranges::count(known, base_key(key.name).key) == 0) known.push_back(base_key(key.name).key);
      }
      throw InputError(entry.origin, path_of(entry.key),
                       (table_.path().empty() ? "model = \"" + table_.entry().key + "\" has no such table; "
                                              : "unknown key; ") +
                           suggest(base_key(entry.key).key, known));
    }
    if (const Entry* first = find(entries_, entry.key); first != &entry)
      throw InputError(entry.origin, path_of(entry.key),
                       "repeats " + first->key + ", in another unit or spelling");
  }
}

void TableReader::read(const Keys& keys) const {
  refuse_unknown({&keys, 1});
  for (const Key& key : keys) {
    for (const std::string& other : key.excludes()) {
      if (!has(key.name) || !has(other)) continue;
      const auto [earlier, later] = std::minmax({find(entries_, key.name), find(entries_, other)});
      (*this)[later->key].fail(contradicts(earlier->key));
    }
  }
  for (const Key& key : keys) {
    if (key.is_required || has(key.name)) key.read((*this)[key.name]);
  }
  for (const Key& key : keys) key.finish(*this);
}

std::size_t TableReader::form(const std::vector<Keys>& forms) const {
  refuse_unknown(forms);
  const Entry* witness = nullptr;
  std::size_t found = 0;
  for (const Entry& entry : entries_) {
    const auto has_it = [&](const Keys& keys) { return lists(keys, entry.key); };
    if (std::ranges::count_if(forms, has_it) > 1) continue;
    const auto form = static_cast<std::size_t>(std::ranges::find_if(forms, has_it) - forms.begin());
    if (witness != nullptr && form != found) (*this)[entry.key].fail(contradicts(witness->key));
    witness = &entry;
    found = form;
  }
  return found;
}

Key table(std::string name, const std::function<Keys()>& list) {
  return Key(std::move(name), "").holding(list).reading([=](const EntryReader& given) {
    TableReader(given).read(list());
  });
}

}  // namespace windtail::scenario
