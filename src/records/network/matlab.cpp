// Recursive descent, evaluating as it goes.
#include "records/network/matlab.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "core/text.hpp"
#include "records/network/matlab_tokens.hpp"
#include "records/spelling/cells.hpp"
#include "records/spelling/units.hpp"

namespace windtail::records {
namespace {

using Kind = Token::Kind;
using Indices = std::vector<std::size_t>;

Matrix scalar(double value) { return {1, 1, {value}}; }

double apply(char operation, double a, double b) {
  switch (operation) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    default: return std::pow(a, b);
  }
}

class Interpreter {
 public:
  Interpreter(std::string_view text, const std::string& file, Variables constants,
              const std::vector<std::string>& wanted)
      : tokens_(text, file), variables_(std::move(constants)), wanted_(wanted) {
    variables_.insert({{"pi", scalar(std::numbers::pi)},
                       {"Inf", scalar(HUGE_VAL)},
                       {"inf", scalar(HUGE_VAL)},
                       {"NaN", scalar(NAN)},
                       {"nan", scalar(NAN)}});
  }

  Script run() {
    while (tokens_.peek().kind != Kind::kEnd && tokens_.peek().text != "return") {
      if (ends_statement()) {
        tokens_.take();
      } else {
        statement();
      }
    }
    for (const std::string& field : wanted_) {
      auto found = variables_.find(result_ + "." + field);
      if (found == variables_.end() && result_.empty()) found = variables_.find(field);
      if (found != variables_.end()) script_.fields[field] = std::move(found->second);
    }
    return std::move(script_);
  }

 private:
  [[noreturn]] void give_up(const std::string& what) const {
    tokens_.fail("cannot apply this statement, because of " + what +
                 ". Run the case in MATPOWER, and write it out with savecase");
  }
  [[noreturn]] void give_up() const {
    give_up(tokens_.peek().kind >= Kind::kLineEnd ? "its early end" : shown(tokens_.peek().text));
  }

  void expect(std::string_view symbol) {
    if (!tokens_.skip(symbol)) give_up();
  }

  [[nodiscard]] bool ends_statement() const {
    return tokens_.peek().kind >= Kind::kLineEnd || tokens_.peek().is(";") || tokens_.peek().is(",");
  }

  void skip_statement() {
    const long line = tokens_.peek().line;
    for (int depth = 0; depth > 0 || !ends_statement();) {
      const Token token = tokens_.take();
      if (token.kind == Kind::kEnd) tokens_.fail("a bracket opens here and is never closed", line);
      if (token.is("(") || token.is("[") || token.is("{")) ++depth;
      if (token.is(")") || token.is("]") || token.is("}")) --depth;
    }
  }

  /// Bounds the time that a short script can take.
  void charge(std::size_t cells) {
    work_ += cells;
    if (work_ > 30'000'000) tokens_.fail("the statements pass the limit of 30 million operations");
  }

  void statement() {
    if (tokens_.skip("[")) return name_columns();
    if (tokens_.peek().kind != Kind::kName) give_up();
    const Token target = tokens_.take();
    const std::size_t dot = target.text.find('.');
    if (target.text == "function") {
      if (std::exchange(in_function_, true)) give_up("a second function");
      result_ = tokens_.peek().kind == Kind::kName ? tokens_.peek().text : "";
      skip_statement();
    } else if (dot != std::string_view::npos &&
               std::ranges::count(wanted_, target.text.substr(dot + 1)) == 0) {
      skip_statement();
    } else if (tokens_.skip("=")) {
      if (target.text == result_) give_up("an assignment to all of " + result_);
      Matrix value = expression(false);
      variables_[std::string(target.text)] = std::move(value);
    } else if (tokens_.peek().is("(") && variables_.contains(target.text)) {
      assign_part(variables_.find(target.text)->second);
      script_.changing_lines.push_back(target.line);
    } else if (!lists(" end endfunction define_constants ", target.text)) {
      give_up(shown(target.text));
    }
    if (!ends_statement()) give_up();
  }

  /// "[PQ, PV, ...] = idx_bus" names constants that are known already.
  void name_columns() {
    while (tokens_.peek().kind == Kind::kName || tokens_.peek().is(",")) tokens_.take();
    expect("]");
    expect("=");
    if (!tokens_.peek().text.starts_with("idx_")) give_up();
    skip_statement();
  }

  Indices indices(std::size_t count) {
    Indices chosen;
    if (tokens_.skip(":")) {
      chosen.resize(count);
      std::iota(chosen.begin(), chosen.end(), 0);
      return chosen;
    }
    for (const double value : expression(false).values) {
      if (!(value >= 1 && value <= static_cast<double>(count)) || value != std::floor(value))
        give_up(fmt::format("the index {:g}, where there are {}", value, count));
      chosen.push_back(static_cast<std::size_t>(value) - 1);
    }
    return chosen;
  }

  std::pair<Indices, Indices> part_of(const Matrix& matrix) {
    expect("(");
    Indices rows = indices(matrix.rows);
    expect(",");
    Indices columns = indices(matrix.columns);
    expect(")");
    charge(rows.size() * columns.size() + rows.size() + columns.size());
    return {std::move(rows), std::move(columns)};
  }

  void assign_part(Matrix& matrix) {
    const auto [rows, columns] = part_of(matrix);
    expect("=");
    const Matrix value = expression(false);
    if (value.values.size() != 1 && (value.rows != rows.size() || value.columns != columns.size()))
      give_up("sides that differ in size");
    for (std::size_t i = 0; const std::size_t row : rows) {
      for (const std::size_t column : columns)
        matrix.values[row * matrix.columns + column] = value.values[i++ % value.values.size()];
    }
  }

  Matrix combine(Matrix a, std::string_view operation, const Matrix& b) {
    const bool one_a = a.values.size() == 1;
    const bool one_b = b.values.size() == 1;
    const bool by_element = operation.size() == 2 || operation == "+" || operation == "-";
    const bool fits = by_element         ? one_a || one_b || (a.rows == b.rows && a.columns == b.columns)
                      : operation == "*" ? one_a || one_b
                                         : one_b && (operation == "/" || one_a);
    if (!fits) give_up(fmt::format("{} between matrices", shown(operation)));
    if (one_a && !one_b) a = {b.rows, b.columns, std::vector(b.values.size(), a.values.front())};
    charge(a.values.size());
    for (std::size_t i = 0; i < a.values.size(); ++i)
      a.values[i] = apply(operation.back(), a.values[i], b.values[one_b ? 0 : i]);
    return a;
  }

  Matrix expression(bool in_brackets) {
    Matrix value = sum(in_brackets);
    if (!tokens_.skip(":")) return value;
    const Matrix last = sum(in_brackets);
    if (value.values.size() != 1 || last.values.size() != 1 || tokens_.peek().is(":")) give_up("its range");
    const double count = std::floor(last.values.front() - value.values.front()) + 1;
    if (!(count >= 1 && count <= 1e6)) give_up("its range");
    Matrix range{1, static_cast<std::size_t>(count), std::vector<double>(static_cast<std::size_t>(count))};
    charge(range.columns);
    std::iota(range.values.begin(), range.values.end(), value.values.front());
    return range;
  }

  Matrix sum(bool in_brackets) {
    Matrix value = product(in_brackets);
    for (const Token& next = tokens_.peek();
         (next.is("+") || next.is("-")) && !(in_brackets && next.space_before && !next.space_after);) {
      const Token operation = tokens_.take();
      value = combine(std::move(value), operation.text, product(in_brackets));
    }
    return value;
  }

  Matrix product(bool in_brackets) {
    Matrix value = power(in_brackets);
    for (const Token& next = tokens_.peek();
         next.is("*") || next.is("/") || next.is(".*") || next.is("./");) {
      const Token operation = tokens_.take();
      value = combine(std::move(value), operation.text, power(in_brackets));
    }
    return value;
  }

  double sign() {
    double sign = 1;
    while (tokens_.peek().is("-") || tokens_.peek().is("+")) sign *= tokens_.take().is("-") ? -1 : 1;
    return sign;
  }

  Matrix power(bool in_brackets) {
    const double outer = sign();
    Matrix value = primary(in_brackets);
    while (tokens_.peek().is("^") || tokens_.peek().is(".^")) {
      const Token operation = tokens_.take();
      const double inner = sign();
      value = combine(std::move(value), operation.text, combine(primary(in_brackets), "*", scalar(inner)));
    }
    return outer > 0 ? std::move(value) : combine(std::move(value), "*", scalar(outer));
  }

  Matrix primary(bool in_brackets) {
    if (tokens_.peek().kind == Kind::kNumber) {
      const std::optional<double> number = to_number<double>(tokens_.peek().text);
      if (!number) tokens_.fail(shown(tokens_.peek().text) + " is out of range");
      tokens_.take();
      return scalar(*number);
    }
    if (++depth_ > 50) give_up("brackets that nest too deeply");
    Matrix value = tokens_.peek().kind == Kind::kName ? named(in_brackets)
                   : tokens_.peek().is("[")           ? matrix()
                                                      : enclosed();
    --depth_;
    return value;
  }

  Matrix enclosed() {
    expect("(");
    Matrix value = expression(false);
    expect(")");
    return value;
  }

  Matrix named(bool in_brackets) {
    static const std::map<std::string_view, double (*)(double)> kFunctions{
        {"sqrt", std::sqrt}, {"abs", std::abs},   {"sin", std::sin},   {"cos", std::cos}, {"tan", std::tan},
        {"acos", std::acos}, {"asin", std::asin}, {"atan", std::atan}, {"exp", std::exp}, {"log", std::log}};
    const auto variable = variables_.find(tokens_.peek().text);
    const auto function = kFunctions.find(tokens_.peek().text);
    if (variable == variables_.end() && function == kFunctions.end())
      give_up("the unknown name " + shown(tokens_.peek().text));
    tokens_.take();
    if (variable == variables_.end()) {
      Matrix value = enclosed();
      charge(value.values.size());
      std::ranges::transform(value.values, value.values.begin(), function->second);
      return value;
    }
    const Matrix& whole = variable->second;
    if (!tokens_.peek().is("(") || (in_brackets && tokens_.peek().space_before)) {
      charge(whole.values.size());
      return whole;
    }
    const auto [rows, columns] = part_of(whole);
    Matrix part{rows.size(), columns.size()};
    for (const std::size_t row : rows) {
      for (const std::size_t column : columns) part.values.push_back(whole.at(row, column));
    }
    return part;
  }

  Matrix matrix() {
    const long opening = tokens_.take().line;
    Matrix whole;
    while (!tokens_.skip("]")) {
      const Token& next = tokens_.peek();
      if (next.kind == Kind::kEnd) tokens_.fail("a bracket opens here and is never closed", opening);
      if (next.kind == Kind::kLineEnd || next.is(";")) {
        tokens_.take();
      } else {
        add_row(whole);
      }
    }
    return whole;
  }

  void add_row(Matrix& whole) {
    const long line = tokens_.peek().line;
    const Token& next = tokens_.peek();
    while (next.kind < Kind::kLineEnd && !next.is(";") && !next.is("]")) {
      const Matrix element = expression(true);
      if (element.rows > 1) give_up("a matrix within a matrix");
      whole.values.insert(whole.values.end(), element.values.begin(), element.values.end());
      if (!tokens_.skip(",") && !next.space_before &&
          (next.kind == Kind::kNumber || next.kind == Kind::kName))
        tokens_.fail(shown(next.text) + " runs into the number before it");
    }
    const std::size_t columns = whole.values.size() - whole.rows * whole.columns;
    if (whole.rows++ > 0 && columns != whole.columns)
      tokens_.fail(fmt::format("the row has {} numbers, and those above it {}", columns, whole.columns),
                   line);
    whole.columns = columns;
    whole.lines.push_back(line);
  }

  Tokens tokens_;
  Variables variables_;
  const std::vector<std::string>& wanted_;
  std::string result_ = "mpc";
  bool in_function_ = false;
  int depth_ = 0;
  std::size_t work_ = 0;
  Script script_;
};

}  // namespace

Script run_script(std::string_view text, const std::string& file, const Variables& constants,
                  const std::vector<std::string>& wanted) {
  return Interpreter(text, file, constants, wanted).run();
}

}  // namespace windtail::records
