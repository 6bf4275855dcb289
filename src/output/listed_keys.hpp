// Writes any struct whose keys a model lists, with every default filled in.
#pragma once

#include "input/site_keys.hpp"
#include "output/json.hpp"

namespace windtail::output {

template <class Struct>
Json table_json(Struct value);

template <class... Forms>
Json table_json(const std::variant<Forms...>& value) {
  return std::visit([](const auto& form) { return table_json(form); }, value);
}

template <class Struct>
Json table_json(const std::optional<Struct>& value) {
  return value ? table_json(*value) : Json();
}

class KeyWriter {
 public:
  void required(const char* key, const auto& member) { json_.add({{key, json_of(member)}}); }

  void optional(const char* key, const auto& member) {
    if constexpr (requires { member.empty(); }) {
      if (member.empty()) return;
    }
    required(key, member);
  }

  [[nodiscard]] const Json& json() const { return json_; }

 private:
  template <class T>
  static Json json_of(const T& member) {
    if constexpr (std::is_arithmetic_v<T> || std::ranges::range<T>) {
      return member;
    } else {
      return table_json(member);
    }
  }

  template <class T>
  static Json json_of(const std::optional<T>& member) {
    return member ? json_of(*member) : Json();
  }

  template <class T>
  static Json json_of(const input::Start<T>& start) {
    return start.value ? Json(*start.value) : Json("stationary");
  }

  template <class Enum>
  static Json json_of(const input::Choice<Enum>& choice) {
    return std::data(choice.words)[static_cast<std::size_t>(choice.value)];
  }

  Json json_ = Json::object({});
};

template <class Struct>
Json table_json(Struct value) {
  KeyWriter keys;
  input::list_keys(keys, value);
  return keys.json();
}

}  // namespace windtail::output
