#include "named_set.h"

#include <algorithm>
#include <numeric>

#include "isl/notation.h"
#include "sdbm/print.h"

namespace sdbm::python {
namespace {

using harness::Naming;

constexpr std::string_view kArrow = " -> ";

/// Where the tuple of this type is in Naming::tuples: its start and its length.
std::pair<std::size_t, std::size_t> tuple_place(const std::string& tuples, DimType type) {
  if (type != DimType::in && type != DimType::out) throw Error("only in_, out and set are tuples");
  int depth = 0;
  for (std::size_t at = 0; at < tuples.size(); ++at) {
    depth += int{tuples[at] == '['} - int{tuples[at] == ']'};
    if (depth > 0 || tuples.compare(at, kArrow.size(), kArrow) != 0) continue;
    if (type == DimType::in) return {0, at};
    return {at + kArrow.size(), std::string::npos};
  }
  return {0, type == DimType::in ? 0 : std::string::npos};
}

/// Dim k goes to `places[k]`, and the dims that none goes to are free.
Set rearranged(const Set& set, const std::vector<std::size_t>& places, std::size_t dims) {
  Set result = Set::nothing(dims);
  for (const ConstraintMatrix& part : set.parts()) {
    ConstraintMatrix moved(dims, part.locals());
    for (std::size_t r = 0; r < part.rows(); ++r) {
      ConstraintMatrix::Row row(moved.columns());
      row[0] = part.at(r, 0);
      for (std::size_t k = 0; k + 1 < part.columns(); ++k) {
        row[1 + (k < set.dims() ? places[k] : dims + k - set.dims())] = part.at(r, 1 + k);
      }
      moved.add(row, r < part.equalities());
    }
    result.add_part(std::move(moved));
  }
  return result;
}

Names parameters_of(const Naming& naming) {
  return {naming.names.begin(), naming.names.begin() + naming.parameters};
}

/// The same tuples after other parameters, which keep their names if one of a tuple's is the same.
Naming after_parameters(const Naming& naming, Names parameters) {
  Naming result = naming;
  result.parameters = parameters.size();
  parameters.insert(parameters.end(), naming.names.begin() + naming.parameters, naming.names.end());
  result.names = isl_identifiers(parameters.size(), parameters);
  return result;
}

/// `parameters` includes the set's own.
NamedSet with_parameters(const NamedSet& set, const Names& parameters) {
  const Names own = parameters_of(set.naming);
  if (own == parameters) return set;
  std::vector<std::size_t> places(set.points.dims());
  for (std::size_t k = 0; k < places.size(); ++k) {
    places[k] = k < own.size() ? std::ranges::find(parameters, own[k]) - parameters.begin()
                               : parameters.size() + k - own.size();
  }
  Naming naming = after_parameters(set.naming, parameters);
  return {rearranged(set.points, places, naming.names.size()), std::move(naming)};
}

}  // namespace

Naming NamedSet::space(const Dims& dims, std::size_t parameters) {
  const Names* names = std::get_if<Names>(&dims);
  // A set refuses too many dims before they are all named.
  const std::size_t count = Set::nothing(names ? names->size() : std::get<0>(dims)).dims();
  if (parameters > count) throw Error("there are more parameters than dims");
  Naming naming = Naming::flat(count, names ? *names : Names());
  naming.parameters = parameters;
  naming.tuples.erase(1, parameters);
  return naming;
}

NamedSet NamedSet::parse(const std::string& text) {
  try {
    harness::Argument read = std::move(harness::parse_sets({text}).front());
    Naming naming = std::move(read.naming);
    return {static_cast<Set&&>(read), std::move(naming)};
  } catch (const harness::InputError& error) {
    // The reader goes on to name commands that take such a union, which this module lacks.
    const std::string_view cause = error.what();
    throw Error(cause.starts_with("the union spans several spaces")
                    ? "the union spans several spaces, and a Set has one"
                    : error.what());
  }
}

std::string NamedSet::text() const {
  return naming.notation(to_isl_condition(points, naming.names));
}

std::pair<std::size_t, std::size_t> NamedSet::dims_of(DimType type) const {
  const std::size_t first_output = naming.parameters + naming.inputs;
  if (type == DimType::param) return {0, naming.parameters};
  if (type == DimType::in) return {naming.parameters, naming.inputs};
  if (type == DimType::out) return {first_output, points.dims() - first_output};
  return {0, points.dims()};
}

std::string NamedSet::tuple_name(DimType type) const {
  const auto [start, length] = tuple_place(naming.tuples, type);
  const std::string tuple = naming.tuples.substr(start, length);
  return tuple.substr(0, tuple.find('['));
}

Naming NamedSet::space_without(DimType type, const std::vector<std::size_t>& dims) const {
  Naming rest = naming.without(dims);
  if (type == DimType::param) return rest;
  const auto [start, length] = tuple_place(rest.tuples, type);
  if (rest.tuples.empty() || length == 0) return rest;
  const std::string left(dims_of(type).second - dims.size(), '%');
  rest.tuples.replace(start, length, '[' + left + ']');
  return rest;
}

bool have_same_tuples(const NamedSet& a, const NamedSet& b) {
  return a.naming.tuples == b.naming.tuples;
}

std::pair<NamedSet, NamedSet> aligned(const NamedSet& a, const NamedSet& b) {
  if (!have_same_tuples(a, b)) {
    throw Error("the sets are in different spaces, " + a.naming.notation("true") + " and " +
                b.naming.notation("true"));
  }
  Names parameters = parameters_of(a.naming);
  for (const std::string& name : parameters_of(b.naming)) {
    if (std::ranges::count(parameters, name) == 0) parameters.push_back(name);
  }
  return {with_parameters(a, parameters), with_parameters(b, parameters)};
}

NamedSet with_tuples_of(const NamedSet& model, const NamedSet& parameters) {
  if (!parameters.naming.tuples.empty()) {
    throw Error("expected a set of parameters alone, such as [n] -> { : n > 0 }");
  }
  std::vector<std::size_t> places(parameters.points.dims());
  std::iota(places.begin(), places.end(), 0);
  Naming naming = after_parameters(model.naming, parameters.naming.names);
  return {rearranged(parameters.points, places, naming.names.size()), std::move(naming)};
}

}  // namespace sdbm::python
