// To name one more kind of file, add it to one of these lists.
#include "records/bytes/foreign.hpp"

#include <array>

#include "core/text.hpp"

namespace windtail::records {
namespace {

struct ForeignKind {
  /// The first bytes of a binary file, or a pattern for the start of a text, in which * is any text.
  std::string_view mark;
  std::string_view advice;
};

constexpr std::string_view kOtherArchive = "is packed by a method other than gzip or zip; unpack it first";
constexpr std::string_view kArrays = "is a NetCDF, HDF, GRIB or Parquet file; export the series as CSV";
constexpr std::array<ForeignKind, 14> kBinaries{
    {{"\xD0\xCF\x11\xE0",
      "is an old Excel workbook (.xls), or one with a password; save it as .xlsx or as CSV"},
     {"BZh9", kOtherArchive},
     {"\xFD\x37zXZ", kOtherArchive},
     {"7z\xBC\xAF", kOtherArchive},
     {"Rar!", kOtherArchive},
     {"\x28\xB5\x2F\xFD", kOtherArchive},
     {"%PDF", "is a PDF; export the table as CSV"},
     {"CDF\1", kArrays},
     {"CDF\2", kArrays},
     {"\x89HDF", kArrays},
     {"GRIB", kArrays},
     {"PAR1", kArrays},
     {"SQLite format 3", "is an SQLite database; export the series as CSV"},
     {"MATLAB 5.0 MAT", "is a MATLAB .mat file; write a case with MATPOWER's savecase, or a table as CSV"}}};

constexpr std::string_view kPsse =
    "is a PSS/E raw file; convert it with MATPOWER: savecase('case.m', psse2mpc('case.raw'))";
constexpr std::string_view kJson = "is JSON, not a table; download or export it as CSV";
constexpr std::array<ForeignKind, 15> kTexts{
    {{"*END OF BUS DATA*", kPsse},
     {"@!IC*SBASE*", kPsse},
     {"*\nBUS DATA FOLLOWS*", "is in the IEEE Common Data Format; convert it with MATPOWER's cdf2mpc"},
     {"{*pandapowerNet*",
      "is a pandapower network; convert it with pandapower's to_mpc, and MATPOWER's savecase"},
     {"<*rdf:RDF*cim*", "is a CIM or CGMES network; export it as a MATPOWER case"},
     {"##C *##N*", "is a UCTE network; export it as a MATPOWER case"},
     {"*\nNew Circuit.*", "is an OpenDSS model; give the network as a MATPOWER case"},
     {"*DATA (Bus*", "is a PowerWorld auxiliary file; save the case in MATPOWER's format"},
     {"<*naesb.org/espi*", "is Green Button's XML; download the same data as CSV"},
     {"<*urn:schemas-microsoft-com:office*", "is a workbook in XML or HTML; save it as .xlsx or as CSV"},
     {"<!DOCTYPE html*", "is a web page, not a table; if a download gave it, that has probably failed"},
     {"100,NEM13,*", "is NEM13, which holds a few readings a year; ask for the interval data, as NEM12"},
     {"{\n*", kJson},
     {"[\n*{*", kJson},
     {"[{\"*", kJson}}};

/// The first line of a raw file is a code of 0 or 1, the base in MVA, and often the revision.
bool starts_like_psse(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::vector<std::string> fields = split_outside_brackets(line.substr(0, line.find('/')), ',');
  const int revision = fields.size() > 2 ? to_number<int>(fields[2]).value_or(0) : 0;
  return line.find('/') != std::string_view::npos && (fields[0] == "0" || fields[0] == "1") &&
         revision >= 29 && revision <= 40 && to_number<double>(fields[1]) > 0;
}

}  // namespace

std::optional<std::string_view> foreign_binary(std::string_view first_bytes) {
  constexpr std::size_t kTarMarkAt = 257;
  for (const auto& [mark, advice] : kBinaries) {
    if (first_bytes.starts_with(mark)) return advice;
  }
  if (first_bytes.find("ustar") == kTarMarkAt) return "is a tar archive; unpack it first";
  return {};
}

std::optional<std::string_view> foreign_text(std::string_view text) {
  constexpr std::size_t kBytesSearched = 1 << 20;
  text = text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()), kBytesSearched);
  if (starts_like_psse(text)) return kPsse;
  for (const auto& [mark, advice] : kTexts) {
    if (matches_pattern(text, mark)) return advice;
  }
  return {};
}

}  // namespace windtail::records
