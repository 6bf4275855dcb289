// Tables as keys that hold keys, and reading a list of keys from a table of a file.
#pragma once

#include "scenario/key.hpp"

namespace windtail::scenario {

class SeriesCache;

/// One table of a file. The whole scenario is a table too, whose path is empty and whose key is its model.
class TableReader {
 public:
  explicit TableReader(const EntryReader& table, SeriesCache* series = nullptr)
      : table_(table), entries_(table.table()), series_(series) {}

  /// Keys are found in whatever unit the file has them.
  [[nodiscard]] bool has(std::string_view key) const { return find(entries_, key) != nullptr; }
  /// Refuses a key that is missing.
  EntryReader operator[](std::string_view key) const;
  /// Only the reader of the whole scenario has it.
  [[nodiscard]] SeriesCache& series() const;

  /// Reads each key that is given. It refuses one that is unknown, missing, repeated or contradicted.
  void read(const Keys& keys) const;

  /// Which of several lists it follows, as told by the keys that they do not share. A mix is refused, and
  /// without any such key it is the first.
  [[nodiscard]] std::size_t form(const std::vector<Keys>& forms) const;

 private:
  [[nodiscard]] std::string path_of(std::string_view key) const;
  void refuse_unknown(std::span<const Keys> forms) const;

  EntryReader table_;
  const Table& entries_;
  SeriesCache* series_;
};

/// A table whose keys are listed by a function. It is optional unless it is needed().
Key table(std::string name, const std::function<Keys()>& list);

/// A table for a struct. Where the struct has several forms, such as a variant does, `forms` has a blank one
/// of each, and the keys that the file gives choose among them.
template <class Struct, class Lister>
Key table(std::string name, Struct* member, Lister list,
          const std::vector<std::type_identity_t<Struct>>& forms = {}) {
  return table(std::move(name), [=] { return list(*member); }).reading([=](const EntryReader& given) {
    const TableReader reader(given);
    std::vector<Struct> blanks = forms;
    std::vector<Keys> lists;
    for (Struct& blank : blanks) lists.push_back(list(blank));
    if (!forms.empty()) *member = forms[reader.form(lists)];
    reader.read(list(*member));
  });
}

/// The struct is there only if the table is.
template <class Struct, class Lister>
Key table(std::string name, std::optional<Struct>* member, Lister list,
          const std::vector<std::type_identity_t<Struct>>& forms = {}) {
  return table(name, [=] { return *member ? list(**member) : Keys{}; })
      .reading([=](const EntryReader& given) { table(name, &member->emplace(), list, forms).read(given); });
}

}  // namespace windtail::scenario
