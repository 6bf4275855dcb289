// All that a result says. Its one function fills this in, and the writers do the rest.
#pragma once

#include <fmt/format.h>

#include "sheet/figure.hpp"
#include "sheet/pictures/picture.hpp"
#include "sheet/words.hpp"
#include "windtail/sheet.hpp"

namespace windtail::sheet {

/// Numbers that are too many to hold as figures, such as every step of many paths. People do not see them.
struct Listing {
  enum class Kind { kNumber, kFlag, kTime /* in seconds since 1970 */ };
  struct Column {
    std::string name;
    int digits = 0;  ///< Significant ones in the CSV; all if 0.
    Kind kind = Kind::kNumber;
  };
  struct Part {
    std::size_t rows = 0;
    std::function<double(std::size_t row, std::size_t column)> cell;
  };

  std::vector<Column> columns;
  /// Parts are made and written one at a time.
  std::function<Part(std::size_t)> part;
  std::size_t parts = 1;
  /// With a key, the JSON has it too: an object for each part, with a list for each column.
  std::string key;
  /// If not empty, the CSV starts with a column of this name that counts the parts from 0.
  std::string part_column;
  /// If not empty, a line before the headings of the CSV.
  std::string comment;
  /// If the rows are the nodes of a grid, how many it has along each axis. The last changes fastest.
  std::vector<std::size_t> shape;
};

/// In sentences, for someone who was not at the terminal.
struct Story {
  std::vector<std::string> assumptions;
  std::vector<std::string> trust;  ///< How far the answer can be relied on.
};

/// For a story that is cheap to tell.
inline std::function<Story()> telling(Story story) {
  return [story = std::move(story)] { return story; };
}

struct Content {
  std::string command;
  /// The page's title, and what follows it. Each is one sentence.
  std::string question;
  std::string answer;
  Group figures;
  /// The CSV is this if there is one, else the table that is marked for it, and else one row of figures.
  std::optional<Listing> listing;
  /// The rest is for the page alone. Pictures may be dear, so they are made only for it.
  std::function<Pictures()> pictures;
  std::vector<std::string> warnings;
  std::function<std::string()> scenario_file;
  std::function<Story()> story;
  /// The few figures that stand under the first picture.
  Group summary;
};

/// The page's body with its style, to be shown within another page, such as a notebook.
std::string html_fragment(const Content& content, const std::string& command);

inline Sheet sheet_of(Content content) { return {std::make_shared<const Content>(std::move(content))}; }

}  // namespace windtail::sheet
