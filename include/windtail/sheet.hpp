// What a result says, in no format yet, and the four writers of it. docs/output.md describes the formats.
#pragma once

#include <memory>
#include <string>

#include "windtail/files.hpp"
#include "windtail/run.hpp"

namespace windtail::sheet {

/// Its members are not public.
struct Content;

}  // namespace windtail::sheet

#pragma GCC visibility push(default)
namespace windtail {

/// Each question has a to_sheet() beside it. A sheet refers to the result and the scenario that it was made
/// from, so they must outlive it.
struct Sheet {
  std::shared_ptr<const sheet::Content> content;
};

std::string to_text(const Sheet& sheet);
std::string to_json(const Sheet& sheet);
std::string to_csv(const Sheet& sheet);
/// One page that needs no network and no script. `command` is what repeats the result, and may be empty.
std::string to_html(const Sheet& sheet, const std::string& command = "");

/// Piece by piece, as the text of many paths is far larger than the paths.
void write_json(const TextSink& sink, const Sheet& sheet);
void write_csv(const TextSink& sink, const Sheet& sheet);

/// "7.12e-05 ± 0.21e-05": no more digits than the error supports.
std::string to_text(const Estimate& estimate);
std::string to_text(const Progress& progress);

}  // namespace windtail
#pragma GCC visibility pop
