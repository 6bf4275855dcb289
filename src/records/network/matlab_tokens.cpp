// Reads one token ahead.
#include "records/network/matlab_tokens.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text.hpp"
#include "records/spelling/cells.hpp"

namespace windtail::records {
namespace {

bool starts_name(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (starts_name(text[length]) || is_digit(text[length]) || text[length] == '_' ||
         (text[length] == '.' && starts_name(text[length + 1])))
    ++length;
  return length;
}

}  // namespace

Tokens::Tokens(std::string_view script, std::string file) : rest_(script), file_(std::move(file)) { take(); }

void Tokens::fail(const std::string& cause, long line) const {
  throw InputError({file_, line > 0 ? line : next_.line}, "", cause);
}

Token Tokens::take() {
  const Token taken = next_;
  next_ = read();
  return taken;
}

bool Tokens::skip(std::string_view symbol) {
  if (!next_.is(symbol)) return false;
  take();
  return true;
}

void Tokens::skip_block_comment() {
  for (int depth = 0; !rest_.empty(); ++line_) {
    const std::string_view line = first_line(rest_);
    depth += static_cast<int>(trimmed(line) == "%{") - static_cast<int>(trimmed(line) == "%}");
    rest_.remove_prefix(line.size());
    if (depth == 0) return;
    rest_.remove_prefix(1);
  }
}

void Tokens::skip_blanks() {
  for (;;) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
    if (rest_.starts_with("...")) {
      rest_.remove_prefix(first_line(rest_).size() + 1);
      ++line_;
    } else if (rest_.starts_with("%{") && next_.kind == Token::Kind::kLineEnd &&
               trimmed(first_line(rest_)) == "%{") {
      skip_block_comment();
    } else if (rest_.starts_with('%') || rest_.starts_with('#')) {
      rest_.remove_prefix(first_line(rest_).size());
    } else {
      return;
    }
  }
}

std::size_t Tokens::text_length() const {
  for (std::size_t length = 1; rest_[length] != '\n'; ++length) {
    if (rest_[length] == rest_.front() && rest_[++length] != rest_.front())
      return length;  // a doubled quote is text
  }
  fail("a quote opens here and is never closed", line_);
}

Token Tokens::read() {
  using Kind = Token::Kind;
  const std::size_t before = rest_.size();
  skip_blanks();
  Token token{.line = line_, .space_before = rest_.size() < before};
  if (rest_.empty()) return token;

  const char first = rest_.front();
  const bool follows_value =
      next_.kind == Kind::kName || next_.kind == Kind::kNumber || next_.is(")") || next_.is("]");
  std::size_t length = 1;
  if (first == '\n') {
    token.kind = Kind::kLineEnd;
    ++line_;
  } else if (is_digit(first) || (first == '.' && is_digit(rest_[1]))) {
    double ignored = 0;
    token.kind = Kind::kNumber;
    length = static_cast<std::size_t>(
        std::from_chars(rest_.data(), rest_.data() + rest_.size(), ignored).ptr - rest_.data());
    if (rest_.substr(length - 1).starts_with("...")) --length;
  } else if (starts_name(first)) {
    token.kind = Kind::kName;
    length = name_length(rest_);
  } else if (first == '"' || (first == '\'' && (token.space_before || !follows_value))) {
    token.kind = Kind::kText;
    length = text_length();
  } else {
    token.kind = Kind::kSymbol;
    if (rest_.starts_with(".*") || rest_.starts_with("./") || rest_.starts_with(".^")) length = 2;
  }
  token.text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  token.space_after = rest_.starts_with(' ') || rest_.starts_with('\t');
  return token;
}

}  // namespace windtail::records
