// Writes a sheet for a terminal.
#include <algorithm>

#include "sheet/blocks.hpp"
#include "sheet/sheet.hpp"

namespace windtail {

namespace sheet {
namespace {

/// Characters, not the bytes of UTF-8.
std::size_t width(const std::string& text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

/// Columns two spaces apart.
std::string aligned(const Block& block) {
  std::vector<std::size_t> widths;
  for (const Row& row : block.rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width(row[i]));
  }
  std::string text;
  for (const Row& row : block.rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width(row[i]), ' ');
      line += (block.is_flush_right(i) ? padding + row[i] : row[i] + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

std::string text_of(const Group& figures) {
  std::string text;
  for (const Block& block : blocks_of(figures)) text += (text.empty() ? "" : "\n") + aligned(block);
  return text;
}

}  // namespace sheet

std::string to_text(const Sheet& sheet) { return sheet::text_of(sheet.content->figures); }

}  // namespace windtail
