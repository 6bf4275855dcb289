// The parts of a workbook are those of SpreadsheetML, in ECMA-376.
#include "records/bytes/workbook.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text.hpp"
#include "records/bytes/xml.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

constexpr const char* kWorkbookPart = "xl/workbook.xml";
/// Shared texts are the only part that is held whole.
constexpr std::size_t kMostSharedBytes = 128 << 20;
/// Of sheets, relationships and styles. Excel itself allows 65,490 styles.
constexpr std::size_t kMostListedParts = 70'000;

void parse_part(const Workbook& book, const std::string& part, XmlEvents events) {
  const std::unique_ptr<Stream> stream = book.open_part(part);
  XmlParser parser(stream->file(), std::move(events));
  std::string chunk(kChunkBytes, '\0');
  while (const std::size_t count = stream->read(chunk)) parser.feed({chunk.data(), count}, false);
  parser.feed("", true);
}

void require_few(const Workbook& book, std::size_t count) {
  if (count > kMostListedParts) book.fail(fmt::format("it lists over {} sheets or styles", kMostListedParts));
}

/// The formats that a workbook may use without listing them.
CellStyle built_in_style(int number) {
  const auto within = [&](int least, int most) { return number >= least && number <= most; };
  if (within(18, 21) || within(32, 33) || within(45, 47)) return CellStyle::kTime;
  return within(14, 22) || within(27, 36) || within(50, 58) ? CellStyle::kDate : CellStyle::kNumber;
}

}  // namespace

CellStyle style_of_format(std::string_view code) {
  const std::string lower = lower_case(code);
  std::string letters;  // without literal text, colours and locales
  for (std::size_t at = 0; at < lower.size(); ++at) {
    const bool elapsed_hours = lower.compare(at, 2, "[h") == 0;
    if (lower[at] == '"' || (lower[at] == '[' && !elapsed_hours)) {
      at = std::min(lower.find(lower[at] == '"' ? '"' : ']', at + 1), lower.size());
    } else if (lower[at] == '\\' || lower[at] == '_' || lower[at] == '*') {
      ++at;
    } else {
      letters += lower[at];
    }
  }
  if (letters.find_first_of("yd") != std::string::npos) return CellStyle::kDate;
  return letters.find_first_of("hs") != std::string::npos ? CellStyle::kTime : CellStyle::kNumber;
}

bool Workbook::is_in(const Zip& zip) {
  const auto refuse_with = [&](const char* part, const char* kind) {
    if (zip.find(part) != nullptr)
      throw InputError({zip.file()}, "", fmt::format("is {}; save it as .xlsx or as CSV", kind));
  };
  refuse_with("xl/workbook.bin", "a binary Excel workbook (.xlsb)");
  refuse_with("META-INF/manifest.xml", "an OpenDocument file (.ods)");
  refuse_with("Index/Document.iwa", "a workbook of Apple's Numbers");
  refuse_with("word/document.xml", "a Word document");
  return zip.find(kWorkbookPart) != nullptr || zip.find("[Content_Types].xml") != nullptr;
}

Workbook::Workbook(Zip zip) : zip_(std::move(zip)) {
  std::map<std::string, std::string, std::less<>> sheet_parts;  // by the id of their relationship
  std::string texts_part;
  std::string styles_part;
  const auto take_relationship = [&](const XmlElement& element) {
    const std::string_view target = element["Target"];
    const std::string part =
        target.starts_with('/') ? std::string(target.substr(1)) : "xl/" + std::string(target);
    if (element["Type"].ends_with("/worksheet")) sheet_parts.emplace(element["Id"], part);
    if (element["Type"].ends_with("/sharedStrings")) texts_part = part;
    if (element["Type"].ends_with("/styles")) styles_part = part;
    require_few(*this, sheet_parts.size());
  };
  parse_part(*this, "xl/_rels/workbook.xml.rels", {.open = take_relationship});

  const auto take_sheet = [&](const XmlElement& element) {
    if (element["date1904"] == "1" || element["date1904"] == "true") day_of_1970_ = 24107;
    const auto part = sheet_parts.find(element["id"]);
    if (element.name() != "sheet" || part == sheet_parts.end()) return;  // a chart's sheet has no cells
    sheets_.push_back({std::string(element["name"]), part->second, element["state"].ends_with("idden")});
    sheet_parts.erase(part);
  };
  parse_part(*this, kWorkbookPart, {.open = take_sheet});
  if (sheets_.empty()) fail("it has no sheet of cells");
  if (!texts_part.empty()) read_shared_texts(texts_part);
  if (!styles_part.empty()) read_styles(styles_part);
}

void Workbook::read_shared_texts(const std::string& part) {
  bool in_text = false;
  bool in_phonetic_hint = false;
  const auto require_room = [&] {
    if (texts_.size() + sizeof(std::uint32_t) * text_ends_.size() > kMostSharedBytes)
      throw InputError({zip_.file()}, "",
                       "holds more than the limit of 128 MB of text; save the sheet as CSV");
  };
  parse_part(*this, part,
             {.open =
                  [&](const XmlElement& element) {
                    in_phonetic_hint = in_phonetic_hint || element.name() == "rPh";
                    in_text = element.name() == "t" && !in_phonetic_hint;
                  },
              .close =
                  [&](std::string_view name) {
                    in_text = false;
                    in_phonetic_hint = in_phonetic_hint && name != "rPh";
                    if (name == "si") text_ends_.push_back(static_cast<std::uint32_t>(texts_.size()));
                    require_room();
                  },
              .text =
                  [&](std::string_view text) {
                    if (in_text) texts_ += text;
                    require_room();
                  }});
}

void Workbook::read_styles(const std::string& part) {
  std::map<int, CellStyle> own_formats;
  bool in_cell_styles = false;
  const auto open = [&](const XmlElement& element) {
    const int format = to_number<int>(element["numFmtId"]).value_or(0);
    if (element.name() == "numFmt") own_formats.emplace(format, style_of_format(element["formatCode"]));
    if (element.name() == "cellXfs") in_cell_styles = true;
    if (element.name() == "xf" && in_cell_styles)
      styles_.push_back(own_formats.contains(format) ? own_formats[format] : built_in_style(format));
    require_few(*this, std::max(styles_.size(), own_formats.size()));
  };
  const auto close = [&](std::string_view name) { in_cell_styles = in_cell_styles && name != "cellXfs"; };
  parse_part(*this, part, {.open = open, .close = close});
}

std::unique_ptr<Stream> Workbook::open_part(const std::string& part) const {
  const Zip::Member* member = zip_.find(part);
  if (member == nullptr) fail(fmt::format("its part {:.80} is missing", part));
  return zip_.open(*member, zip_.file());
}

std::string_view Workbook::shared_text(std::size_t index) const {
  if (index >= text_ends_.size()) fail("a cell refers to a text that is not there");
  const std::size_t start = index == 0 ? 0 : text_ends_[index - 1];
  return std::string_view(texts_).substr(start, text_ends_[index] - start);
}

void Workbook::fail(const std::string& cause) const {
  throw InputError({zip_.file()}, "", "is a damaged workbook: " + cause);
}

}  // namespace windtail::records
