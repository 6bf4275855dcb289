// Builds CSV, row by row.
#pragma once

#include <string>

#include "windtail/estimate.hpp"

namespace windtail::output {

class Csv {
 public:
  /// Text stays text: it is quoted where needed, and never starts a spreadsheet's formula.
  Csv& text(const std::string& cell);
  /// With all its digits, or with so many.
  Csv& number(double cell, int digits = 0);
  /// Four cells, and their four headings.
  Csv& estimate(const Estimate& cell);
  Csv& estimate_headings(const std::string& name);
  Csv& headings(std::initializer_list<const char*> names);
  Csv& end_row();

  [[nodiscard]] const std::string& content() const { return content_; }

 private:
  void separate();

  std::string content_;
  bool in_row_ = false;
};

}  // namespace windtail::output
