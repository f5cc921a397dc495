#include "sim/design/constraints.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>

#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/design/tcl_words.h"

namespace panelbench {
namespace {

using Words = std::vector<std::string>;

// From "20", "20ns", "50 MHz". `unit` applies where the text has none.
std::optional<Hertz> rate_in(std::string_view text, const std::string& unit) {
  static const std::map<std::string, double> kPeriods = {{"ps", 1e-12}, {"ns", 1e-9}, {"us", 1e-6}};
  static const std::map<std::string, double> kRates = {
      {"hz", 1}, {"khz", 1e3}, {"mhz", 1e6}, {"ghz", 1e9}};
  text = trim(text);
  double value = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || !(value > 0)) return std::nullopt;
  const Words after = split_words(lower_case(text.substr(rest - text.data())));
  for (const std::string& name : {after.empty() ? unit : after[0], unit}) {
    if (kPeriods.count(name) > 0) return Hertz{1 / (value * kPeriods.at(name))};
    if (kRates.count(name) > 0) return Hertz{value * kRates.at(name)};
    if (std::isalpha(static_cast<unsigned char>(name[0])) == 0) break;
  }
  return std::nullopt;
}

Words bracketed_words(const std::string& word) {
  const auto commands = tcl_commands(std::string_view(word).substr(1, word.size() - 2));
  return commands.empty() ? Words{""} : commands.front();
}

class ConstraintReader {
 public:
  ConstraintReader(const Path& file, Constraints& constraints)
      : name_(file.filename()), constraints_(constraints) {}

  void tcl(const std::string& text) {
    for (const Words& words : tcl_commands(text)) {
      note_words(words);
      if (words[0] == "set" && words.size() == 3) variables_["$" + words[1]] = words[2];
      if (words[0] == "set_frequency" && words.size() == 3) add(words[1], rate_in(words[2], "mhz"));
      if (words[0] == "create_clock") create_clock(words);
    }
  }

  // UCF and LPF: statements that end in ';'.
  void statements(const std::string& text) {
    std::string plain;
    for (const std::string_view line : split_lines(text)) {
      plain += std::string(line.substr(0, std::min(line.find('#'), line.find("//")))) + " ";
    }
    std::replace_if(
        plain.begin(), plain.end(), [](char letter) { return letter == '"' || letter == '='; },
        ' ');
    std::replace(plain.begin(), plain.end(), '|', ' ');
    std::replace(plain.begin(), plain.end(), ';', '\n');
    std::vector<Words> all;
    for (const std::string_view line : split_lines(plain)) all.push_back(split_words(line));
    for (const Words& words : all) note_group(words);
    for (const Words& words : all) statement(words);
  }

 private:
  void add(std::string net, const std::optional<Hertz>& rate) {
    std::replace(net.begin(), net.end(), '<', '[');
    std::replace(net.begin(), net.end(), '>', ']');
    if (rate) constraints_.clocks.push_back({net, tidied_rate(*rate), name_});
  }

  void note_words(const Words& words) {
    std::string text = lower_case(join(words, " "));
    std::replace_if(
        text.begin(), text.end(),
        [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '_'; }, ' ');
    for (const std::string& word : split_words(text)) constraints_.words.insert(word);
  }

  std::string value_of(const std::string& word) const {
    const auto found = variables_.find(word);
    return found == variables_.end() ? word : found->second;
  }

  void create_clock(const Words& words) {
    std::optional<Hertz> rate;
    Words nets;
    for (std::size_t at = 1; at < words.size(); ++at) {
      const std::string& word = words[at];
      if (word == "-period" && at + 1 < words.size()) {
        rate = rate_in(value_of(words[++at]), "ns");
      } else if (word == "-name" || word == "-waveform") {
        ++at;
      } else if (!word.empty() && word[0] != '-') {
        nets = split_words(word[0] == '[' ? bracketed_words(word).back() : word);
      }
    }
    for (const std::string& net : nets) add(net, rate);
  }

  static std::size_t position(const Words& words, const char* keyword) {
    return std::find_if(words.begin(), words.end(),
                        [&](const std::string& word) { return lower_case(word) == keyword; }) -
           words.begin();
  }

  void note_group(const Words& words) {
    const std::size_t at = std::min(position(words, "tnm_net"), position(words, "tnm"));
    if (at + 1 < words.size() && position(words, "net") == 0) groups_[words[at + 1]] = words[1];
  }

  void statement(const Words& words) {
    note_words(words);
    if (words.size() < 4) return;
    const auto from = [&](std::size_t at) {
      return join({words.begin() + std::min(at, words.size()), words.end()}, " ");
    };
    const std::string first = lower_case(words[0]);
    const std::size_t period = position(words, "period");
    if (first == "frequency") add(words[2], rate_in(from(3), "mhz"));
    if (first == "period") add(words[2], rate_in(from(3), "ns"));
    if (first == "net") add(words[1], rate_in(from(period + 1), "ns"));
    if (first == "timespec" && period + 2 < words.size()) {
      const auto group = groups_.find(words[period + 1]);
      add(group == groups_.end() ? words[period + 1] : group->second,
          rate_in(from(period + 2), "ns"));
    }
  }

  std::string name_;
  Constraints& constraints_;
  std::map<std::string, std::string> variables_;
  std::map<std::string, std::string> groups_;
};

}  // namespace

Hertz tidied_rate(Hertz rate) {
  const Hertz round{std::round(rate.value / 1e5) * 1e5};
  const bool same = round.value > 0 && std::abs(1e12 / round.value - 1e12 / rate.value) <= 1.0 &&
                    std::abs(rate.value / round.value - 1) < 1e-4;
  return same ? round : rate;
}

Constraints read_constraints(const std::vector<Path>& files) {
  Constraints constraints;
  for (const Path& file : files) {
    ConstraintReader reader(file, constraints);
    const std::string extension = extension_of(file);
    if (extension == ".ucf" || extension == ".lpf") {
      reader.statements(read_source(file));
    } else {
      reader.tcl(read_source(file));
    }
  }
  return constraints;
}

std::set<double> pll_input_remarks_mhz(std::string_view source) {
  std::set<double> rates;
  for (const std::string_view line : split_lines(source)) {
    for (const std::string_view mark : {"FREQUENCY_PIN_CLKI", "Given input frequency:"}) {
      const std::size_t at = line.find(mark);
      if (at == std::string_view::npos || trim(line).substr(0, 2) == "--") continue;
      const std::size_t value = mark.back() == ':' ? at + mark.size() - 1 : line.find('"', at);
      if (value == std::string_view::npos) continue;
      const std::string_view rest = line.substr(value + 1);
      if (const auto rate = rate_in(rest.substr(0, rest.find('"')), "mhz")) {
        rates.insert(rate->megahertz());
      }
    }
  }
  return rates;
}

}  // namespace panelbench
