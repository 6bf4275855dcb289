// What a model must give for its scenarios to be read, checked and written, and what follows from that.
#pragma once

#include "scenario/table.hpp"
#include "sheet/words.hpp"
#include "windtail/scenario.hpp"

namespace windtail::scenario {

/// Each model specialises these two for its own struct. The second throws an InputError that names the key at
/// fault, whether the scenario came from a file or from a program. (GCC would export it, as its argument is
/// public.)
template <class Given>
Keys tables_of(Given& given);
template <class Given>
[[gnu::visibility("hidden")]] void check_model(const Given& given);

/// The part of check_model() that the list of keys can do. What builds a model calls it first.
template <class Given>
[[gnu::visibility("hidden")]] void check_keys(const Given& given) {
  check_ranges(listed_for(given, tables_of<Given>));
}

/// The tables of whichever model it is.
Keys tables(Scenario& scenario);

/// The keys that "table.key" stands for: none if the scenario lacks it, and several in a list of parts.
Keys keys_at(Scenario& scenario, const std::string& path);

/// Throws the InputError that running the scenario would.
void check(const Scenario& scenario);

/// With the keys of its file, and every default filled in.
sheet::Group describe(const Scenario& scenario);

/// `key` is such as "battery.capacity_kwh". One that the scenario does not list stands for itself.
sheet::Term term_of(Scenario scenario, const std::string& key);

}  // namespace windtail::scenario
