#include "isl/notation.h"

#include <algorithm>

#include "isl/convert.h"
#include "isl/guarded_parser.h"
#include "sdbm/print.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

/// The parts of a union, one per space.
using SpaceParts = std::vector<Isl<isl_set>>;

std::size_t tuple_size(const Isl<isl_set>& set) {
  return size_of(isl_set_dim(set.get(), isl_dim_set));
}

/// Such as `S -> A`; empty if no tuple has a name.
std::string tuple_names(const Isl<isl_space>& space) {
  const char* name = truth(isl_space_is_params(space.get()))
                         ? nullptr
                         : isl_space_get_tuple_name(space.get(), isl_dim_set);
  if (name != nullptr) return name;
  if (!truth(isl_space_is_wrapping(space.get()))) return "";
  const auto relation = own(isl_space_unwrap(isl_space_copy(space.get())));
  const std::string from = tuple_names(own(isl_space_domain(isl_space_copy(relation.get()))));
  const std::string to = tuple_names(own(isl_space_range(isl_space_copy(relation.get()))));
  return from.empty() && to.empty() ? "" : from + " -> " + to;
}

/// To isl, `A[0]` and `B[0]` are different points, and flattening would make them the same.
void require_one_space(const std::vector<SpaceParts>& sets, std::size_t parameters) {
  const Isl<isl_set>* first = nullptr;
  std::string first_names;
  for (const SpaceParts& parts : sets) {
    if (parts.size() > 1) {
      throw InputError("the union spans several spaces, which only is_empty can take");
    }
    if (parts.empty()) continue;
    if (first == nullptr) first = parts.data();
    if (tuple_size(*first) != tuple_size(parts[0])) {
      throw mismatched_dimensions(parameters + tuple_size(*first),
                                  parameters + tuple_size(parts[0]));
    }
    const std::string names = tuple_names(own(isl_set_get_space(parts[0].get())));
    if (first_names.empty()) first_names = names;
    if (!names.empty() && names != first_names) {
      throw InputError("the sets are in different spaces, " + excerpt(first_names) + " and " +
                       excerpt(names));
    }
  }
}

/// Takes one name per dim of the space from the front of `names`.
std::string spell_tuple(const Isl<isl_space>& space, std::span<const std::string>& names) {
  std::string inside;
  if (truth(isl_space_is_wrapping(space.get()))) {
    const auto relation = own(isl_space_unwrap(isl_space_copy(space.get())));
    inside = spell_tuple(own(isl_space_domain(isl_space_copy(relation.get()))), names) + " -> ";
    inside += spell_tuple(own(isl_space_range(isl_space_copy(relation.get()))), names);
  } else {
    const std::size_t size = size_of(isl_space_dim(space.get(), isl_dim_set));
    inside = joined(names.first(size), ", ");
    names = names.subspan(size);
  }
  const char* name = isl_space_get_tuple_name(space.get(), isl_dim_set);
  return (name != nullptr ? name : "") + ("[" + inside + "]");
}

std::string spell_tuples(const Isl<isl_set>& part, const Set& set, bool is_relation) {
  if (truth(isl_set_is_params(part.get()))) return "";
  auto names = std::span(set.names).subspan(set.parameters);
  const std::string text = spell_tuple(own(isl_set_get_space(part.get())), names);
  return is_relation ? text.substr(1, text.size() - 2) : text;
}

Set flatten_parts(SpaceParts parts, const Isl<isl_space>& parameters, std::size_t size,
                  bool is_relation) {
  const bool has_space = !parts.empty();
  if (!has_space) {
    parts.push_back(own(isl_set_empty(isl_space_copy(parameters.get()))));
  }
  Set all;
  for (Isl<isl_set>& part : parts) {
    if (const std::size_t missing = size - tuple_size(part); missing > 0) {
      if (truth(isl_set_is_params(part.get()))) part = own(isl_set_from_params(part.release()));
      part = own(isl_set_add_dims(part.release(), isl_dim_set, missing));
    }
    Set one = from_isl(part.get());
    one.disjuncts.insert(one.disjuncts.begin(), all.disjuncts.begin(), all.disjuncts.end());
    all = std::move(one);
  }
  if (has_space && parts.size() == 1) all.tuples = spell_tuples(parts[0], all, is_relation);
  return all;
}

std::vector<Set> parse_into_one_space(const std::vector<std::string>& texts, Spaces spaces) {
  std::vector<SpaceParts> sets;
  std::vector<bool> is_relation;
  Isl<isl_space> parameters;
  for (const std::string& text : texts) {
    ParsedNotation parsed = read_notation(text);
    sets.push_back(std::move(parsed.parts));
    is_relation.push_back(parsed.is_relation);
    // Aligning puts the second argument's parameters first.
    parameters =
        parameters == nullptr
            ? std::move(parsed.parameters)
            : own(isl_space_align_params(parsed.parameters.release(), parameters.release()));
  }
  std::size_t size = 0;
  for (SpaceParts& parts : sets) {
    for (Isl<isl_set>& part : parts) {
      part = own(isl_set_align_params(part.release(), isl_space_copy(parameters.get())));
      size = std::max(size, tuple_size(part));
    }
  }
  if (spaces == Spaces::one) {
    require_one_space(sets, size_of(isl_space_dim(parameters.get(), isl_dim_param)));
  }
  std::vector<Set> flat;
  flat.reserve(sets.size());
  for (std::size_t k = 0; k < sets.size(); ++k) {
    flat.push_back(flatten_parts(std::move(sets[k]), parameters, size, is_relation[k]));
  }
  return flat;
}

}  // namespace

std::vector<Set> parse_sets(const std::vector<std::string>& texts, Spaces spaces) {
  if (texts.empty()) return {};
  try {
    return parse_into_one_space(texts, spaces);
  } catch (const IslFailure&) {
    throw InputError("isl cannot turn the set into rows; give it as a matrix");
  }
}

InputError mismatched_dimensions(std::size_t first, std::size_t second) {
  return InputError("mismatched dimensions: the first set has " + std::to_string(first) +
                    " and the second " + std::to_string(second));
}

std::string isl_notation(const Set& set) {
  std::vector<std::string> parts;
  for (const ConstraintMatrix& matrix : set.disjuncts) {
    const std::string text = to_isl_notation(matrix, set.names);
    parts.emplace_back(trimmed(text.substr(1, text.size() - 2)));
  }
  return "{ " + joined(parts, "; ") + " }";
}

}  // namespace sdbm::harness
