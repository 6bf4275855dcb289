// Quoting as in RFC 4180.
#include "output/csv.hpp"

#include <fmt/format.h>

#include <utility>

namespace windtail::output {

void Csv::separate() {
  if (std::exchange(in_row_, true)) content_ += ',';
}

Csv& Csv::text(const std::string& cell) {
  separate();
  const bool quoted = cell.find_first_of(",;\"\r\n") != std::string::npos;
  if (quoted) content_ += '"';
  if (cell.find_first_of("=+-@\t\r") == 0) content_ += '\'';
  for (const char c : cell) content_.append(c == '"' ? 2 : 1, c);
  if (quoted) content_ += '"';
  return *this;
}

Csv& Csv::number(double cell, int digits) {
  separate();
  if (cell == 0) cell = 0;  // without a sign
  content_ += digits > 0 ? fmt::format("{:.{}g}", cell, digits) : fmt::format("{}", cell);
  return *this;
}

Csv& Csv::estimate(const Estimate& cell) {
  return number(cell.value).number(cell.std_error).number(cell.low).number(cell.high);
}

Csv& Csv::estimate_headings(const std::string& name) {
  return text(name).text(name + "_std_error").text(name + "_low").text(name + "_high");
}

Csv& Csv::headings(std::initializer_list<const char*> names) {
  for (const char* name : names) text(name);
  return *this;
}

Csv& Csv::end_row() {
  content_ += '\n';
  in_row_ = false;
  return *this;
}

}  // namespace windtail::output
