// What people see of the figures, before it is set as text or as HTML.
#pragma once

#include "sheet/figure.hpp"

namespace windtail::sheet {

using Row = std::vector<std::string>;

struct Block {
  enum class Kind {
    kParagraph,  ///< One cell.
    kList,       ///< Rows of a label and a value.
    kTable,      ///< Its first row has the headings.
  };

  Kind kind = Kind::kParagraph;
  std::vector<Row> rows;
  /// Of a table's columns: those of plain numbers are set flush right.
  std::vector<bool> flush_right;

  [[nodiscard]] bool is_flush_right(std::size_t column) const {
    return column < flush_right.size() && flush_right[column];
  }
};

/// Labelled figures in a row form one list. A group without a label is opened in its place.
std::vector<Block> blocks_of(const Group& figures);

/// With an empty line between blocks.
std::string text_of(const Group& figures);

}  // namespace windtail::sheet
