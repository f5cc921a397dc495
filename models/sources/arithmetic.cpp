#include "models/sources/arithmetic.h"

#include <algorithm>
#include <cmath>

#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

using Macros = std::map<std::string, std::string>;

// C's integer arithmetic, by recursive descent.
class Arithmetic {
 public:
  // `steps` is shared with the macros' own expressions, and bounds both depth and time.
  Arithmetic(std::string_view text, const Macros& macros, int& steps)
      : rest_(text), macros_(macros), steps_(steps) {}

  bool at_end() const { return trim(rest_).empty(); }
  bool take(char sign) {
    rest_ = trim(rest_);
    if (rest_.empty() || rest_[0] != sign) return false;
    rest_.remove_prefix(1);
    return true;
  }
  // NaN if it cannot be worked out.
  double sum() {
    double value = product();
    for (bool plus = false; (plus = take('+')) || take('-');) {
      value += plus ? product() : -product();
    }
    return value;
  }

 private:
  double product() {
    double value = operand();
    for (bool times = false; (times = take('*')) || take('/');) {
      value = times ? value * operand() : std::trunc(value / operand());
    }
    return value;
  }
  double bracketed() {
    const double value = sum();
    return take(')') ? value : NAN;
  }
  double operand() {
    if (--steps_ < 0) return NAN;
    if (take('-')) return -operand();
    if (take('(')) return bracketed();
    const auto is_part = [](char letter) { return is_identifier_letter(letter) || letter == '.'; };
    const std::size_t size = std::find_if_not(rest_.begin(), rest_.end(), is_part) - rest_.begin();
    const std::string word(rest_.substr(0, size));
    rest_.remove_prefix(size);
    if (const auto macro = macros_.find(word); macro != macros_.end()) {
      // Pasted in as text, a bare sum would bind otherwise than its value does.
      const bool loose = macro->second.find_first_of("+-") < macro->second.find('(');
      if (loose && starts_with(trim(rest_), "*")) return NAN;
      Arithmetic inner(macro->second, macros_, steps_);
      const double value = inner.sum();
      return inner.at_end() ? value : NAN;
    }
    if (is_one_of(word, {"KHZ2PICOS", "PICOS2KHZ"}) && take('(')) {
      return std::trunc(1e9 / bracketed());
    }
    if (is_one_of(word, {"DT_FREQ_M", "MHZ"}) && take('(')) return std::round(1e6 * bracketed());
    if (is_one_of(word, {"DT_FREQ_K", "KHZ"}) && take('(')) return std::round(1e3 * bracketed());
    const std::string digits = word.substr(0, word.find_last_not_of("uUlL") + 1);
    if (digits.empty() || !is_digit(digits[0])) return NAN;
    return number_in(digits).value_or(NAN);
  }

  std::string_view rest_;
  const Macros& macros_;
  int& steps_;
};

}  // namespace

std::vector<double> evaluate_cells(std::string_view value, const Macros& macros) {
  const bool listed = value.size() >= 2 && (value[0] == '{' || value[0] == '<');
  if (listed && value.back() != (value[0] == '{' ? '}' : '>')) return {};
  int steps = 200;
  Arithmetic arithmetic(listed ? value.substr(1, value.size() - 2) : value, macros, steps);
  std::vector<double> cells;
  while (!arithmetic.at_end()) {
    cells.push_back(arithmetic.sum());
    if (!(std::abs(cells.back()) < 1e15)) return {};
    // A device tree may write <1>, <2>, <3>.
    const bool closed = arithmetic.take('>');
    arithmetic.take(',');
    if (closed && !arithmetic.take('<')) return {};
  }
  return cells;
}

}  // namespace panelbench
