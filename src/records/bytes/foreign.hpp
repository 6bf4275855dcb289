// Kinds of file that we cannot read. Each is refused by name, with the way out.
#pragma once

#include <optional>
#include <string_view>

namespace windtail::records {

/// From a file's first bytes: "is a PDF; export the table as CSV".
std::optional<std::string_view> foreign_binary(std::string_view first_bytes);

/// The same from the start of its text.
std::optional<std::string_view> foreign_text(std::string_view text);

}  // namespace windtail::records
