// Binds keys to their members, and checks and echoes lists of them.
#include "scenario/key.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail::scenario {
namespace {

void parse_into(const std::string& /*text*/, bool& flag) { flag = true; }
void parse_into(const std::string& text, double& number) { number = parse_number(text); }
void parse_into(const std::string& text, std::string& word) { word = text; }
void parse_into(const std::string& text, std::filesystem::path& file) { file = text; }
void parse_into(const std::string& text, std::vector<std::filesystem::path>& files) {
  files.emplace_back(text);
}

template <std::integral Whole>
void parse_into(const std::string& text, Whole& whole) {
  const std::uint64_t count = parse_count(text);
  if (!std::in_range<Whole>(count)) throw InputError(text + " is too large");
  whole = static_cast<Whole>(count);
}

void parse_into(const std::string& text, Pair& pair) {
  const Names ends = split_outside_brackets(text, ',');
  if (ends.size() != 2) throw InputError("needs two numbers, such as 0,500");
  pair = {parse_number(ends[0]), parse_number(ends[1])};
}

template <class T>
void parse_into(const std::string& text, std::optional<T>& given) {
  parse_into(text, given.emplace());
}

template <class T>
void parse_into(const std::string& text, std::vector<T>& items) {
  for (const std::string& item : split_outside_brackets(text, ',')) parse_into(item, items.emplace_back());
}

sheet::Value value_of(const Member& member, bool is_required) {
  return std::visit(
      [&](const auto* value) {
        if constexpr (requires { value->empty(); }) {
          if (value->empty() && !is_required) return sheet::Value();
        }
        return sheet::Value(*value);
      },
      member);
}

void check_range(std::string_view table, const std::string& key, const sheet::Value& value,
                 const Key::Range& range) {
  if (const auto* list = value.as<sheet::List>()) {
    for (const sheet::Value& item : *list) check_range(table, key, item, range);
  }
  const std::optional<double> number = value.number();
  if (!number || (*number > range.least && *number <= range.most)) return;
  const std::string name = table.empty() ? key : fmt::format("{}.{}", table, key);
  range.above_least ? require_positive(name, *number, range.most)
                    : require_between(name, *number, range.least, range.most);
}

Keys filtered(Keys keys, const std::vector<std::string_view>& names, bool keep_named) {
  std::erase_if(keys,
                [&](const Key& key) { return (std::ranges::count(names, key.name) > 0) != keep_named; });
  return keys;
}

}  // namespace

void Key::read(const EntryReader& given) const {
  if (own_ && own_->read) return own_->read(given);
  if (!member_) return;
  const bool stationary =
      may_be_stationary_ && given.holds<std::string>() && given.choice({"stationary"}) == 0;
  std::visit([&]<class T>(T* value) { *value = stationary ? T{} : given.as<T>(); }, *member_);
}

void Key::parse(const std::string& text) const {
  if (own_ && own_->parse) return own_->parse(text);
  if (member_) std::visit([&](auto* value) { parse_into(text, *value); }, *member_);
}

sheet::Value Key::get() const {
  if (own_ && own_->get) return own_->get();
  sheet::Value value = member_ ? value_of(*member_, is_required) : sheet::if_any(echo(inner()));
  return value.absent() && may_be_stationary_ ? "stationary" : std::move(value);
}

void Key::finish(const TableReader& table) const {
  if (own_ && own_->finish) own_->finish(table);
}

Keys Key::inner() const { return own_ && own_->inner ? own_->inner() : Keys{}; }

Names Key::all_values() const { return own_ && own_->all_values ? own_->all_values() : Names{}; }

std::span<const std::string> Key::excludes() const {
  return own_ ? own_->excludes : std::span<const std::string>();
}

bool Key::is_plain_number() const {
  return range && member_ && !own_ && !steers_reading &&
         (std::holds_alternative<double*>(*member_) ||
          std::holds_alternative<std::optional<double>*>(*member_));
}

Key::Own& Key::own() {
  if (own_.use_count() != 1) own_ = std::make_shared<Own>(own_ ? *own_ : Own{});
  return *own_;
}

Key&& Key::between(double least, double most) && {
  range = {least, most};
  return std::move(*this);
}

Key&& Key::positive(double most) && {
  range = {0, most, true};
  return std::move(*this);
}

Key&& Key::whole() && {
  is_whole = true;
  return std::move(*this);
}

Key&& Key::needed() && {
  is_required = true;
  return std::move(*this);
}

Key&& Key::repeated() && {
  repeats = true;
  return std::move(*this);
}

Key&& Key::unechoed() && {
  is_echoed = false;
  return std::move(*this);
}

Key&& Key::steering() && {
  steers_reading = true;
  return std::move(*this);
}

Key&& Key::excluding(Names others) && {
  own().excludes = std::move(others);
  return std::move(*this);
}

Key&& Key::reading(Read how) && {
  own().read = std::move(how);
  return std::move(*this);
}

Key&& Key::parsing(Parse how) && {
  own().parse = std::move(how);
  return std::move(*this);
}

Key&& Key::getting(Get how) && {
  own().get = std::move(how);
  return std::move(*this);
}

Key&& Key::ranging_over(std::function<Names()> values) && {
  own().all_values = std::move(values);
  return std::move(*this);
}

Key&& Key::finishing(Finish how) && {
  own().finish = std::move(how);
  return std::move(*this);
}

Key&& Key::holding(std::function<Keys()> keys) && {
  own().inner = std::move(keys);
  return std::move(*this);
}

Key&& Key::or_stationary() && {
  may_be_stationary_ = true;
  return std::move(*this);
}

Key optional(std::string name, Member member, std::string_view help) {
  return {std::move(name), help, member};
}

Key required(std::string name, Member member, std::string_view help) {
  Key key(std::move(name), help, member);
  key.is_required = true;
  return key;
}

Key option(std::string name, std::string_view placeholder, Member member, std::string_view help) {
  Key key(std::move(name), help, member);
  key.placeholder = placeholder;
  return key;
}

Key custom(std::string name, std::string_view placeholder, std::string_view help) {
  Key key(std::move(name), help);
  key.placeholder = placeholder;
  return key;
}

Names words_of(std::string_view choices) { return split_outside_brackets(choices, '|'); }

std::size_t parse_word(const std::string& text, std::string_view choices) {
  const Names words = words_of(choices);
  return require_choice("", text, std::vector<std::string_view>(words.begin(), words.end()));
}

Keys operator+(Keys keys, Keys more) {
  keys.insert(keys.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
  return keys;
}

Keys only(Keys keys, const std::vector<std::string_view>& names) {
  return filtered(std::move(keys), names, true);
}
Keys without(Keys keys, const std::vector<std::string_view>& names) {
  return filtered(std::move(keys), names, false);
}

Keys prefixed(const std::string& prefix, Keys keys) {
  for (Key& key : keys) key.name.insert(0, prefix);
  return keys;
}

std::string dashed(std::string name) {
  std::ranges::replace(name, '_', '-');
  return name;
}

double parse_number(const std::string& text) {
  if (const auto number = to_number<double>(text)) return *number;
  throw InputError("needs a number, not \"" + text + "\"");
}

std::uint64_t parse_count(const std::string& text) {
  if (const auto count = to_number<std::uint64_t>(text)) return *count;
  const double number = to_number<double>(text).value_or(-1);  // such as 1e6
  if (number >= 0 && number <= 1e18 && number == std::floor(number))
    return static_cast<std::uint64_t>(number);
  throw InputError("needs a whole number of 0 or more, not \"" + text + "\"");
}

void check_ranges(const Keys& keys, const std::string& table) {
  for (const Key& key : keys) {
    if (key.range) check_range(table, key.name, key.get(), *key.range);
    if (const Keys inner = key.inner(); !inner.empty())
      check_ranges(inner, table.empty() ? key.name : table + "." + key.name);
  }
}

void check_flag_ranges(const Keys& options) {
  for (const Key& key : options) {
    if (key.range) check_range("", dashed(key.name), key.get(), *key.range);
  }
}

sheet::Group echo(const Keys& keys, bool explained) {
  sheet::Group figures;
  for (const Key& key : keys) {
    if (!key.is_echoed) continue;
    sheet::Value value = key.get();
    if (value.absent()) continue;
    std::erase_if(figures, [&](const sheet::Figure& earlier) {
      return std::ranges::count(key.excludes(), earlier.key) > 0;
    });
    figures.push_back(
        {key.name, std::move(value), explained ? std::optional<std::string>(key.help) : std::nullopt});
  }
  return figures;
}

}  // namespace windtail::scenario
