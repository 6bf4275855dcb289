// Runs as much of MATLAB as case files use: matrices, and arithmetic on their parts.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace windtail::records {

struct Matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;  ///< Row by row.
  std::vector<long> lines;     ///< Where each row stands in the file, if it was written out.

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return values[row * columns + column];
  }
};

using Variables = std::map<std::string, Matrix, std::less<>>;

struct Script {
  /// The fields of the struct that the script returns. If it returns none, its variables.
  Variables fields;
  std::vector<long> changing_lines;  ///< Of the statements that changed part of a field.
};

/// Only these fields are evaluated. Any statement that might change one, and is not understood, is an
/// InputError.
Script run_script(std::string_view text, const std::string& file, const Variables& constants,
                  const std::vector<std::string>& wanted);

}  // namespace windtail::records
