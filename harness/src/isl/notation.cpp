#include "isl/notation.h"

#include <algorithm>
#include <unordered_map>

#include "isl/convert.h"
#include "isl/guarded_parser.h"
#include "sdbm/isl.h"
#include "sdbm/parse.h"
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
      throw InputError(
          "the union spans several spaces, which only is_empty, is_subset and is_equal can take");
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

Space space_of(const Isl<isl_set>& set) {
  const auto space = own(isl_set_get_space(set.get()));
  return through_bridge(
      [&] { return IslConverter(isl_set_get_ctx(set.get())).from_isl(space.get()); });
}

Isl<isl_set> padded(Isl<isl_set> set, std::size_t size) {
  const std::size_t missing = size - tuple_size(set);
  if (missing == 0) return set;
  if (truth(isl_set_is_params(set.get()))) set = own(isl_set_from_params(set.release()));
  return own(isl_set_add_dims(set.release(), isl_dim_set, missing));
}

/// Gives each space a number of its own, unless there is only one. Returns the new tuple size.
std::size_t number_spaces(std::vector<SpaceParts>& sets, std::size_t size) {
  const auto hash = [](const Space& space) { return space.hash(); };
  std::unordered_map<Space, int, decltype(hash)> numbers;
  for (const SpaceParts& parts : sets) {
    for (const Isl<isl_set>& part : parts) numbers.emplace(space_of(part), numbers.size());
  }
  if (numbers.size() <= 1) return size;
  for (SpaceParts& parts : sets) {
    for (Isl<isl_set>& part : parts) {
      const int number = numbers.at(space_of(part));
      const std::size_t own_size = tuple_size(part);
      part = padded(std::move(part), size + 1);
      for (std::size_t dim = own_size; dim <= size; ++dim) {
        part = own(isl_set_fix_si(part.release(), isl_dim_set, dim, dim == size ? number : 0));
      }
    }
  }
  return size + 1;
}

/// Two plain tuples of different sizes are a slip, not two spaces.
bool has_several_spaces(const std::vector<SpaceParts>& sets) {
  return std::ranges::any_of(sets, [](const SpaceParts& parts) {
    if (parts.size() != 1) return !parts.empty();
    const Space space = space_of(parts[0]);
    return space.is_set() && space.outputs() != Tuple(space.outputs().size());
  });
}

Argument flatten_parts(SpaceParts parts, const Isl<isl_space>& parameters, std::size_t size,
                       bool is_relation) {
  if (parts.empty()) parts.push_back(own(isl_set_empty(isl_space_copy(parameters.get()))));
  const bool keeps_tuples = parts.size() == 1 && tuple_size(parts[0]) == size;
  Set all = Set::nothing(size + size_of(isl_space_dim(parameters.get(), isl_dim_param)));
  for (Isl<isl_set>& part : parts) {
    part = padded(std::move(part), size);
    all = unite(std::move(all), from_isl(part.get()));
  }
  Argument flat = std::move(all);
  const Space space = space_of(parts.back());
  flat.space = is_relation && keeps_tuples && space.is_set() && space.outputs().is_pair()
                   ? unwrap(space)
                   : space;
  return flat;
}

/// A set without a space, or of parameters alone, is printed with the tuples of the other.
void share_space(std::vector<Argument>& flat, const std::vector<bool>& has_tuples) {
  const auto named = std::ranges::find(has_tuples, true);
  for (std::size_t k = 0; named != has_tuples.end() && k < flat.size(); ++k) {
    if (!has_tuples[k]) flat[k].space = flat[named - has_tuples.begin()].space;
  }
}

std::vector<Argument> parse_into_one_space(const std::vector<std::string>& texts, Spaces spaces) {
  std::vector<SpaceParts> sets;
  std::vector<bool> is_relation;
  std::vector<bool> has_tuples;
  Isl<isl_space> parameters;
  for (const std::string& text : texts) {
    ParsedNotation parsed = read_notation(text);
    has_tuples.push_back(!parsed.parts.empty() && !truth(isl_set_is_params(parsed.parts[0].get())));
    is_relation.push_back(parsed.is_relation);
    if (has_tuples.front() && has_tuples.back() && is_relation.front() != is_relation.back()) {
      throw InputError("one argument is a relation and the other a set");
    }
    sets.push_back(std::move(parsed.parts));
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
  if (spaces == Spaces::one_and_parameters && !has_tuples.back() && !sets.back().empty()) {
    sets.back()[0] = padded(std::move(sets.back()[0]), size);
  }
  if (spaces == Spaces::numbered && has_several_spaces(sets)) {
    size = number_spaces(sets, size);
  } else if (spaces != Spaces::padded) {
    require_one_space(sets, size_of(isl_space_dim(parameters.get(), isl_dim_param)));
  }
  std::vector<Argument> flat;
  flat.reserve(sets.size());
  for (std::size_t k = 0; k < sets.size(); ++k) {
    flat.push_back(flatten_parts(std::move(sets[k]), parameters, size, is_relation[k]));
    flat.back().text = texts[k];
  }
  share_space(flat, has_tuples);
  return flat;
}

}  // namespace

std::vector<Argument> parse_sets(const std::vector<std::string>& texts, Spaces spaces) {
  if (texts.empty()) return {};
  std::vector<std::string> plain(texts.size());
  std::ranges::transform(texts, plain.begin(), without_decoration);
  try {
    return parse_into_one_space(plain, spaces);
  } catch (const IslFailure&) {
    throw InputError("isl cannot turn the set into rows; give it as a matrix");
  }
}

Argument named_rows(const Isl<isl_set>& set) {
  Argument rows = from_isl(set.get());
  rows.space = space_of(set);
  return rows;
}

InputError mismatched_dimensions(std::size_t first, std::size_t second) {
  return InputError("mismatched dimensions: the first set has " + std::to_string(first) +
                    " and the second " + std::to_string(second));
}

std::string isl_notation(const Argument& set) { return to_isl_notation(set, set.names()); }

std::vector<std::string> isl_notations(const Case& item) {
  std::vector<std::string> texts;
  for (const Argument& set : item.args) texts.push_back(isl_notation(set));
  for (const RelationArgument& argument : item.relations) texts.push_back(argument.text);
  return texts;
}

}  // namespace sdbm::harness
