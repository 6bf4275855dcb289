// The words of a column's heading, and the height that it gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace windtail::records {

/// Whether a list of words, each between spaces, has this one.
bool lists(std::string_view words, std::string_view word);

/// The lower-case runs of letters and of digits in a heading. A capital after a small letter starts a word.
std::vector<std::string> words_of(std::string_view heading);

/// Whether a heading has any word of such a list.
bool has_word(std::string_view heading, std::string_view words);

/// In metres, from such as "WS10M", "Spd80mS", "Speed 79.2 m", "Wind at 100 ft" or "windspeed_100".
std::optional<double> height_in(std::string_view heading);

}  // namespace windtail::records
