// The words of a MATLAB or Octave script, without its comments.
#pragma once

#include <string>
#include <string_view>

#include "windtail/error.hpp"

namespace windtail::records {

struct Token {
  enum class Kind { kNumber, kName, kText, kSymbol, kLineEnd, kEnd };

  Kind kind = Kind::kEnd;
  std::string_view text;  ///< A name keeps its fields, as in "mpc.bus".
  long line = 1;
  /// Within brackets, these tell "1 -2" from "1 - 2".
  bool space_before = false;
  bool space_after = false;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::kSymbol && text == symbol; }
};

class Tokens {
 public:
  /// The script must outlive this, and end with a line end.
  Tokens(std::string_view script, std::string file);

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();
  /// Takes the symbol if it comes next.
  bool skip(std::string_view symbol);

  [[noreturn]] void fail(const std::string& cause, long line = 0) const;

 private:
  void skip_blanks();
  void skip_block_comment();
  [[nodiscard]] std::size_t text_length() const;
  [[nodiscard]] Token read();

  std::string_view rest_;
  std::string file_;
  long line_ = 1;
  Token next_{Token::Kind::kLineEnd};
};

}  // namespace windtail::records
