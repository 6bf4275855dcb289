// The fast lane. Nearly every row of a large file has no quotes and as many cells as the row before, and
// needs no more than its separators found. Whoever takes such a row must refuse any cell that is not exactly
// as expected.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace windtail::records {

class UsualRow {
 public:
  static constexpr std::size_t kMostCells = 200;

  /// As it stands in the file, with any blanks around it.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return {starts_[column], static_cast<std::size_t>(starts_[column + 1] - starts_[column] - 1)};
  }

  /// Hands the lines of the text to `take`, until one does not have `width` cells or `take` returns false.
  /// Returns the number of bytes that were taken.
  template <class Take>
  static std::size_t take_from(std::string_view text, char separator, std::size_t width, Take take) {
    UsualRow row;
    const char* line = row.starts_[0] = text.data();
    std::size_t cells = 0;
    for (std::size_t at = 0; at + kBlockBytes <= text.size(); at += kBlockBytes) {
      const char* const block = &text[at];
      for (std::uint64_t marks = ends_of_cells(block, separator); marks != 0; marks &= marks - 1) {
        const char* const end = block + std::countr_zero(marks);
        row.starts_[++cells] = end + 1;
        if ((*end == '\n') != (cells == width)) return static_cast<std::size_t>(line - text.data());
        if (cells < width) continue;
        if (end != line && end[-1] == '\r') --row.starts_[width];
        if (*line == '#' || !take(row)) return static_cast<std::size_t>(line - text.data());
        line = row.starts_[0] = end + 1;
        cells = 0;
      }
    }
    return static_cast<std::size_t>(line - text.data());
  }

 private:
  static constexpr int kBlockBytes = 64;

  /// A bit for each separator and line end in the block.
  static std::uint64_t ends_of_cells(const char* block, char separator) {
    std::uint64_t marks = 0;
#ifdef __SSE2__
    for (int i = 0; i < kBlockBytes; i += 16) {
      const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + i));
      const __m128i ends = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator)),
                                        _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\n')));
      marks |= static_cast<std::uint64_t>(_mm_movemask_epi8(ends)) << i;
    }
#else
    for (int i = 0; i < kBlockBytes; ++i)
      marks |= std::uint64_t{block[i] == separator || block[i] == '\n'} << i;
#endif
    return marks;
  }

  /// Of each cell, and one byte past the end of the last. Only those up to the width are ever set or read.
  std::array<const char*, kMostCells + 1> starts_;
};

}  // namespace windtail::records
