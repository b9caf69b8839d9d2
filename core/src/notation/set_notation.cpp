#include <ostream>

#include "notation/spelling.h"
#include "sdbm/set.h"

namespace sdbm {

std::string to_isl_condition(const Set& set, const std::vector<std::string>& names) {
  const Names identifiers = isl_identifiers(set.dims(), names);
  std::vector<std::string> cases;
  for (const ConstraintMatrix& part : set.parts()) {
    const std::string text = to_isl_notation(part, identifiers);
    const std::size_t colon = text.find(" : ");
    cases.push_back(colon == std::string::npos ? "true"
                                               : text.substr(colon + 3, text.size() - colon - 5));
    if (set.parts().size() > 1) cases.back() = '(' + cases.back() + ')';
  }
  return cases.empty() ? "false" : detail::joined(cases, " or ");
}

std::string to_isl_notation(const Set& set, const std::vector<std::string>& names) {
  return detail::in_braces(isl_identifiers(set.dims(), names), to_isl_condition(set, names));
}

std::ostream& operator<<(std::ostream& out, const Set& set) { return out << to_isl_notation(set); }

}  // namespace sdbm
