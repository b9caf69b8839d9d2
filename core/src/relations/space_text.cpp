#include "relations/space_text.h"

#include <ostream>

#include "model/identifiers.h"
#include "sdbm/print.h"

namespace sdbm {
namespace detail {
namespace {

void append_tuple(std::string& text, const Tuple& tuple, std::span<const std::string> names) {
  text.append(escaped(tuple.name(), NameOf::tuple)).push_back('[');
  if (tuple.is_pair()) {
    append_tuple(text, tuple.first(), names);
    text += " -> ";
    append_tuple(text, tuple.second(), names.subspan(tuple.first().size()));
  }
  for (std::size_t k = 0; !tuple.is_pair() && k < tuple.size(); ++k)
    text.append(k == 0 ? "" : ", ").append(names[k]);
  text += ']';
}

}  // namespace

std::string parameters_text(const Space& space) {
  std::string text;
  for (const std::string& name : space.parameters())
    text.append(text.empty() ? "[" : ", ").append(escaped(name, NameOf::parameter));
  return text.empty() ? text : text + "] -> ";
}

std::string tuples_text(const Space& space, std::span<const std::string> names) {
  std::string text;
  if (space.is_relation()) {
    append_tuple(text, space.inputs(), names.subspan(space.offset(DimKind::input)));
    text += " -> ";
  }
  if (!space.has_no_tuple())
    append_tuple(text, space.outputs(), names.subspan(space.offset(DimKind::output)));
  return text;
}

std::string body_text(const Space& space, std::span<const std::string> names,
                      const std::string& condition) {
  if (space.has_no_tuple()) return ": " + condition;
  return tuples_text(space, names) + (condition == "true" ? "" : " : " + condition);
}

void require_fit(bool fit, const Space& a, const Space& b) {
  if (!fit)
    throw Error("the sets are in different spaces, " + to_isl_notation(a) + " and " +
                to_isl_notation(b));
}

void require_relation(const Space& space) {
  if (!space.is_relation()) throw Error("expected a relation, and got " + to_isl_notation(space));
}

void require_set(const Space& space) {
  if (!space.is_set()) throw Error("expected a set, and got " + to_isl_notation(space));
}

void require_no_tuple(const Space& space) {
  if (space.has_no_tuple()) return;
  throw Error("expected a set of parameters alone, such as [n] -> { : n > 0 }, and got " +
              to_isl_notation(space));
}

}  // namespace detail

Names printed_names(const Space& space) {
  Names names;
  for (const std::string& name : space.parameters())
    names.push_back(detail::escaped(name, detail::NameOf::parameter));
  for (const DimKind kind : {DimKind::input, DimKind::output})
    names.insert(names.end(), space.names(kind).begin(), space.names(kind).end());
  return isl_identifiers(names.size(), names);
}

std::string to_isl_notation(const Space& space) {
  return detail::parameters_text(space) + "{ " +
         detail::body_text(space, printed_names(space), "true") + " }";
}

std::ostream& operator<<(std::ostream& out, const Space& space) {
  return out << to_isl_notation(space);
}

}  // namespace sdbm
