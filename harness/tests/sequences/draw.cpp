#include "draw.h"

#include <array>

// Each statement draws once, since C++ leaves the order of operands open.

namespace sdbm::sequences {

Draw::Draw(std::uint64_t seed) : engine_(seed) {}

Draw::Names Draw::names(const char* letters) const {
  Names all;
  for (int k = 0; k < dims_; ++k) all.emplace_back(1, letters[k]);
  return all;
}

std::string Draw::tuple(const Names& names) const {
  std::string text = has_name_ ? "S[" : "[";
  for (const std::string& name : names) text += (text.back() == '[' ? "" : ",") + name;
  return text + ']';
}

std::string Draw::number() {
  // Either side of each width at which a stand-in changes its way.
  constexpr std::array kLong = {"2147483647",          "2147483648",          "549755813888",
                                "4611686018427387904", "9223372036854775807", "9223372036854775808",
                                "18446744073709551617"};
  if (!has_long_numbers_ || !one_in(4)) return std::to_string(between(-4, 12));
  const std::string sign = one_in(3) ? "-" : "";
  return sign + kLong[below(kLong.size())];
}

std::string Draw::expression(const Names& names) {
  std::string text = "0";
  for (int terms = between(1, 3); terms > 0; --terms) {
    std::string factor = std::to_string(one_in(2) ? 1 : between(2, 5));
    if (has_long_numbers_ && one_in(16)) factor = number();
    text += one_in(2) ? " + " : " - ";
    text += factor + '*' + names[below(static_cast<int>(names.size()))];
  }
  return text;
}

std::string Draw::constraint(const Names& names) {
  const int kind = below(is_rational_ ? 10 : 13);
  if (kind < 4) {
    const std::string& left = names[below(static_cast<int>(names.size()))];
    const std::string& right = names[below(static_cast<int>(names.size()))];
    return left + (kind == 0 ? " = " : " <= ") + right + " + " + std::to_string(between(-1, 2));
  }
  const std::string form = expression(names);
  if (kind < 7) return form + " <= " + number();
  if (kind < 9) {
    const std::string least = number();
    return least + " <= " + form + " <= " + least + " + " + std::to_string(below(3));
  }
  if (kind == 9) return form + " = " + number();
  const std::string modulus = std::to_string(between(2, 5));
  if (kind == 10) return '(' + form + ") mod " + modulus + " = " + std::to_string(below(2));
  if (kind == 11) return "floor((" + form + ")/" + modulus + ") <= " + expression(names);
  return "exists (e : 0 <= " + form + " - " + modulus + "e <= 1 and e <= " + number() + ')';
}

std::string Draw::condition(Names names) {
  const Names dims = names;
  if (has_parameter_) names.emplace_back("n");
  std::string text;
  for (int parts = one_in(3) ? 2 : 1; parts > 0; --parts) {
    text += text.empty() ? "(0 = 0" : " or (0 = 0";
    for (const std::string& dim : dims) {
      if (!one_in(8))
        text += " and " + dim + " >= " + std::to_string(one_in(4) ? between(-3, 3) : 0);
      if (one_in(8)) continue;
      text += " and " + dim +
              " <= " + (has_parameter_ && one_in(2) ? "n" : std::to_string(between(3, 12)));
    }
    for (int count = below(4); count > 0; --count) text += " and " + constraint(names);
    text += ')';
  }
  return text;
}

std::string Draw::set() {
  const Names dims = names("ijk");
  return header() + (is_rational_ ? "rat: " : "") + tuple(dims) + " : " + condition(dims) + " }";
}

std::string Draw::map() {
  Names all = names("ijk");
  const Names outputs = names("xyz");
  std::string text =
      header() + (is_rational_ ? "rat: " : "") + tuple(all) + " -> " + tuple(outputs) + " : ";
  // Most outputs follow an input, as in an access or a schedule.
  for (const std::string& output : outputs) {
    if (one_in(3)) continue;
    const std::string input = all[below(dims_)];
    text += output + " = " + input + " + " + std::to_string(between(-1, 1)) + " and ";
  }
  all.insert(all.end(), outputs.begin(), outputs.end());
  return text + '(' + condition(all) + ") }";
}

std::string Draw::objective() {
  const Names dims = names("ijk");
  return header() + tuple(dims) + " -> [" + expression(dims) + "] }";
}

}  // namespace sdbm::sequences
