// One key of a scenario, or one option of a command, declared once:
//
//     optional("power_w", &battery.power_w, "Battery power").between(0, 1e13)
//
// The reader of files, the flags and their help, "did you mean", the checks of ranges, the echo in the JSON
// and the words on a plot's axis all come from such lists. A key points into the struct that it was listed
// for, and that struct's own value is its default.
#pragma once

#include <memory>
#include <span>
#include "scenario/entry_reader.hpp"
#include "sheet/figure.hpp"

namespace windtail::scenario {

class TableReader;
class Key;
using Keys = std::vector<Key>;

template <class... Types>
using PointerToAny = std::variant<Types*...>;

/// The types that need no code of their own to be read, parsed and echoed.
using Member =
    PointerToAny<bool, double, std::uint64_t, std::int64_t, std::string, std::filesystem::path, Pair,
                 std::optional<double>, std::optional<std::uint64_t>, std::optional<std::string>,
                 std::optional<std::filesystem::path>, std::optional<Pair>, std::vector<double>,
                 std::vector<int>, std::vector<std::int64_t>, std::vector<std::string>,
                 std::vector<std::filesystem::path>, std::vector<Pair>, std::vector<std::vector<double>>>;

/// It is cheap to make and to copy, as the check of each design of a sweep lists the keys again.
class Key {
 public:
  using Read = std::function<void(const EntryReader&)>;
  using Parse = std::function<void(const std::string&)>;
  using Get = std::function<sheet::Value()>;
  using Finish = std::function<void(const TableReader&)>;

  struct Range {
    double least = 0;
    double most = 0;
    bool above_least = false;
  };

  Key(std::string key_name, std::string_view key_help, std::optional<Member> member = {})
      : name(std::move(key_name)), help(key_help), member_(member) {}

  /// It ends in the member's unit. A file may give W and Wh with another prefix. As a flag, "rel_error" is
  /// --rel-error, and a name in capitals is given by position.
  std::string name;
  /// A short label, and perhaps after a colon more about it. Without any, --help leaves the flag out.
  std::string_view help;
  /// What --help calls the flag's value; empty if it takes none.
  std::string_view placeholder;
  bool is_required = false;
  bool repeats = false;
  bool is_echoed = true;
  bool steers_reading = false;
  bool is_whole = false;
  std::optional<Range> range;

  /// From a file.
  void read(const EntryReader& given) const;
  /// From a flag. It throws an InputError, to which the caller adds the flag's name.
  void parse(const std::string& text) const;
  [[nodiscard]] sheet::Value get() const;
  void finish(const TableReader& table) const;
  /// Of a table: its keys, or none if it is absent.
  [[nodiscard]] Keys inner() const;
  [[nodiscard]] std::span<const std::string> excludes() const;
  /// What a sweep takes for "all", or nothing if the key has no such list.
  [[nodiscard]] Names all_values() const;
  /// A number with a range, which is only stored. A sweep may change it without reading the rest again.
  [[nodiscard]] bool is_plain_number() const;

  // Each says one more thing, and returns the key so that they chain.

  /// For each of its numbers; both ends are allowed.
  Key&& between(double least, double most) &&;
  Key&& positive(double most) &&;
  /// A number that is stored as a real one, but takes only whole values.
  Key&& whole() &&;
  Key&& needed() &&;
  Key&& repeated() &&;
  Key&& unechoed() &&;
  /// Its value changes how other keys, or files, are read.
  Key&& steering() &&;
  /// Keys earlier in the list that it would contradict. While it has a value they are not echoed.
  Key&& excluding(Names others) &&;
  /// These three replace what the member would do by itself.
  Key&& reading(Read how) &&;
  Key&& parsing(Parse how) &&;
  Key&& getting(Get how) &&;
  /// For what depends on other keys. It runs once all of its list have been read, given or not.
  Key&& finishing(Finish how) &&;
  /// Makes it a table.
  Key&& holding(std::function<Keys()> keys) &&;
  /// Gives all_values().
  Key&& ranging_over(std::function<Names()> values) &&;
  /// For a start that a file may give as "stationary", which leaves the member empty.
  Key&& or_stationary() &&;

 private:
  /// What few keys have.
  struct Own {
    Read read;
    Parse parse;
    Get get;
    Finish finish;
    std::function<Keys()> inner;
    Names excludes;
    std::function<Names()> all_values;
  };

  /// To be changed, without changing the copies of this key.
  Own& own();

  std::optional<Member> member_;
  std::shared_ptr<Own> own_;
  bool may_be_stationary_ = false;
};

/// An empty list counts as absent.
Key optional(std::string name, Member member, std::string_view help);
Key required(std::string name, Member member, std::string_view help);
/// For a flag that takes a value. One that takes none is an optional() bool.
Key option(std::string name, std::string_view placeholder, Member member, std::string_view help);
/// For a key that is no plain member. Give it what it needs of reading(), parsing() and getting().
Key custom(std::string name, std::string_view placeholder, std::string_view help);

/// The text of a flag. Each throws an InputError.
double parse_number(const std::string& text);
std::uint64_t parse_count(const std::string& text);
std::size_t parse_word(const std::string& text, std::string_view choices);

/// "hold" and "dump" of "hold|dump".
Names words_of(std::string_view choices);

/// An enumeration, or an optional one, with a word for each of its values in their order: "hold|dump".
template <class Choice>
Key choice(std::string name, Choice* member, const char* words, std::string_view help) {
  using Enum = typename decltype(std::optional(*member))::value_type;
  return custom(std::move(name), words, help)
      .reading([=](const EntryReader& given) { *member = static_cast<Enum>(given.choice(words_of(words))); })
      .parsing([=](const std::string& text) { *member = static_cast<Enum>(parse_word(text, words)); })
      .getting([=] {
        const std::optional<Enum> value = *member;
        return value ? sheet::Value(words_of(words).at(static_cast<std::size_t>(*value))) : sheet::Value();
      });
}

/// An option for an enumeration whose names are public, such as those of method_name() and parse_method().
template <class Enum>
Key named(std::string name, Enum* member, std::string_view (*name_of)(Enum), Enum (*parse)(std::string_view),
          std::string_view help) {
  return custom(std::move(name), "NAME", help)
      .parsing([=](const std::string& text) { *member = parse(text); })
      .getting([=] { return name_of(*member); });
}

Keys operator+(Keys keys, Keys more);
/// Those with these names, or all others, in the list's own order.
Keys only(Keys keys, const std::vector<std::string_view>& names);
Keys without(Keys keys, const std::vector<std::string_view>& names);
Keys prefixed(const std::string& prefix, Keys keys);

/// "rel-error" of "rel_error".
std::string dashed(std::string name);

/// The keys of a struct that is constant, to be checked or echoed but never read into.
template <class Struct>
Keys listed_for(const Struct& value, Keys (*list)(std::type_identity_t<Struct>&)) {
  return list(const_cast<Struct&>(value));
}

/// Refuses a value out of its key's range, as "table.key".
void check_ranges(const Keys& keys, const std::string& table = "");
/// The same, under the name of its flag.
void check_flag_ranges(const Keys& options);

/// Each question specialises this for its own options.
template <class Options>
Keys options_of(Options& options);

template <class Options>
void check_options(const Options& options) {
  check_flag_ranges(listed_for(options, options_of<Options>));
}

/// Each key with its value, and tables as groups. With `explained`, a key's help is its label.
sheet::Group echo(const Keys& keys, bool explained = false);

}  // namespace windtail::scenario
