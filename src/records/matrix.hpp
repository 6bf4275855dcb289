// A matrix of numbers from a file: a plain table, or the Matrix Market format.
#pragma once

#include <filesystem>

#include "windtail/fluid.hpp"

namespace windtail::records {

struct Numbers {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Rate> entries;  ///< Those that are not 0.
};

Numbers read_numbers(const std::filesystem::path& file);

}  // namespace windtail::records
