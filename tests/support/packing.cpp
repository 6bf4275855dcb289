// A workbook here has only the parts that a reader needs.
#include "support/packing.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <zlib.h>

#include <fstream>
#include <sstream>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "support/sites.hpp"

namespace windtail::test {
namespace {

std::string bytes_of(const std::filesystem::path& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

std::string cell_xml(const std::string& text, const std::string& reference) {
  const auto part = [&](std::size_t at, std::size_t width) {
    return to_number<int>(text.substr(at, width)).value_or(99);
  };
  if (text.size() == 16 && text[4] == '-' && text[13] == ':' && part(11, 2) < 24) {
    const std::int64_t time_s =
        start_of_day(part(0, 4), part(5, 2), part(8, 2)).value() + 3600L * part(11, 2) + 60L * part(14, 2);
    return fmt::format(R"(<c r="{}" s="1"><v>{:.17g}</v></c>)", reference,
                       25569 + static_cast<double>(time_s) / kDayS);
  }
  if (const auto number = to_number<double>(text))
    return fmt::format(R"(<c r="{}"><v>{:.17g}</v></c>)", reference, *number);
  return text.empty() ? ""
                      : fmt::format(R"(<c r="{}" t="inlineStr"><is><t>{}</t></is></c>)", reference, text);
}

}  // namespace

std::string gzipped(const std::string& content) {
  const Scratch scratch;
  gzFile file = gzopen((scratch.folder() / "packed").c_str(), "wb1");
  gzwrite(file, content.data(), static_cast<unsigned>(content.size()));
  gzclose(file);
  return bytes_of(scratch.folder() / "packed");
}

std::string zipped(const NamedTexts& members) {
  const Scratch scratch;
  zip_t* archive = zip_open((scratch.folder() / "packed").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, content] : members) {
    const zip_int64_t index =
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 1);
  }
  zip_close(archive);
  return bytes_of(scratch.folder() / "packed");
}

std::string workbook(const WorkbookParts& parts) {
  NamedTexts members{
      {"xl/sharedStrings.xml", "<sst>" + parts.shared_strings + "</sst>"},
      {"xl/styles.xml",
       R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\.mm\.yyyy\ hh:mm"/>)"
       R"(<numFmt numFmtId="165" formatCode="0.0&quot; kWh&quot;;[Red]0.0"/></numFmts><cellStyleXfs><xf numFmtId="14"/>)"
       R"(</cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/></cellXfs></styleSheet>)"}};
  std::string sheets;
  std::string links = R"(<Relationship Id="s" Type="r/sharedStrings" Target="sharedStrings.xml"/>)"
                      R"(<Relationship Id="t" Type="r/styles" Target="/xl/styles.xml"/>)";
  for (int number = 0; const auto& [name, rows] : parts.sheets) {
    sheets += fmt::format(R"(<sheet name="{}" r:id="{}"/>)", name, ++number);
    links +=
        fmt::format(R"(<Relationship Id="{0}" Type="r/worksheet" Target="worksheets/{0}.xml"/>)", number);
    members.emplace_back(fmt::format("xl/worksheets/{}.xml", number),
                         "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }
  members.emplace_back("xl/workbook.xml",
                       fmt::format(R"(<workbook><workbookPr date1904="{}"/><sheets>{}</sheets></workbook>)",
                                   parts.from_1904, sheets));
  members.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  return zipped(members);
}

std::string sheet_rows(const std::string& csv) {
  std::string xml;
  std::istringstream lines(csv);
  int row = 0;
  for (std::string line; std::getline(lines, line);) {
    xml += fmt::format(R"(<row r="{}">)", ++row);
    for (int column = 0; const std::string& cell : split_outside_brackets(line, ',')) {
      const std::string first_letter =
          column < 26 ? "" : std::string(1, static_cast<char>('A' + column / 26 - 1));
      xml += cell_xml(cell, fmt::format("{}{}{}", first_letter, static_cast<char>('A' + column % 26), row));
      ++column;
    }
    xml += "</row>";
  }
  return xml;
}

}  // namespace windtail::test
