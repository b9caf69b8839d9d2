#include "model/spaces.h"

#include <algorithm>
#include <functional>

#include "sdbm/print.h"

namespace sdbm::harness {
namespace {

/// Gives the names for a stretch of the old dims: from the first, and so many.
using Renaming = std::function<Names(std::size_t first, std::size_t count)>;

Tuple renamed(const Tuple& tuple, std::size_t first, const Renaming& rename) {
  if (!tuple.is_pair()) return {tuple.name(), rename(first, tuple.size())};
  Tuple head = renamed(tuple.first(), first, rename);
  return Tuple::pair(std::move(head), renamed(tuple.second(), first + tuple.first().size(), rename),
                     tuple.name());
}

Space renamed(const Space& space, const Renaming& rename) {
  Space parameters(rename(0, space.parameters().size()));
  if (space.has_no_tuple()) return parameters;
  const Tuple outputs = renamed(space.outputs(), space.offset(DimKind::output), rename);
  if (space.is_set()) return parameters.with_tuples(outputs);
  return parameters.with_tuples(renamed(space.inputs(), space.offset(DimKind::input), rename),
                                outputs);
}

Space with_names(const Space& space, const Names& names) {
  return renamed(space, [&](std::size_t first, std::size_t count) {
    return Names(names.begin() + first, names.begin() + first + count);
  });
}

Tuple lengthened(const Tuple& tuple, std::size_t count) {
  if (tuple.is_pair())
    return Tuple::pair(tuple.first(), lengthened(tuple.second(), count), tuple.name());
  Names dims = tuple.dims();
  dims.resize(dims.size() + count);
  return {tuple.name(), std::move(dims)};
}

}  // namespace

Space flat_space(std::size_t dims, const Names& names) {
  return {{}, Tuple("", isl_identifiers(dims, names))};
}

Space without_dims(const Space& space, const std::vector<std::size_t>& dims) {
  Names names = printed_names(space);
  std::ranges::copy(space.parameters(), names.begin());
  return renamed(space, [&](std::size_t first, std::size_t count) {
    Names kept;
    for (std::size_t dim = first; dim < first + count; ++dim) {
      if (std::ranges::count(dims, dim) == 0) kept.push_back(names[dim]);
    }
    return kept;
  });
}

Space with_more_dims(const Space& space, std::size_t count) {
  if (space.has_no_tuple()) return count == 0 ? space : space.with_tuples(Tuple(count));
  const Tuple outputs = lengthened(space.outputs(), count);
  return space.is_set() ? space.with_tuples(outputs) : space.with_tuples(space.inputs(), outputs);
}

Space permuted(const Space& space, const std::vector<std::size_t>& order) {
  const Names old = printed_names(space);
  const std::size_t parameters = space.parameters().size();
  Names names;
  bool keeps_parameters = true;
  for (const std::size_t dim : order) {
    keeps_parameters &= (names.size() < parameters) == (dim < parameters);
    names.push_back(old[dim]);
  }
  return keeps_parameters ? with_names(space, names) : flat_space(names.size(), names);
}

std::string notation(const Space& space, const std::string& condition) {
  std::string text = to_isl_notation(space);
  text.resize(text.size() - (space.has_no_tuple() ? std::string_view(" : true }") : " }").size());
  return text + (condition != "true" || space.has_no_tuple() ? " : " + condition : "") + " }";
}

}  // namespace sdbm::harness
