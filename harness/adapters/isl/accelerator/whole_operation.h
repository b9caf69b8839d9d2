#pragma once

#include "accelerator/catalogue.h"
#include "sdbm/options.h"

// What the replacements of whole operations share. They convert isl's objects, ask the library, and
// convert back. So they keep the points alone, and exist only under --equivalent.

namespace sdbm::preload {

/// What the library may spend on one: about a fifth of a second.
inline constexpr Options kPatiently = {.budget = 20'000'000, .memory = std::size_t{256} << 20};

template <class Cell>
struct FreeUnion {
  void operator()(isl_union_map* all) const { isl<Cell>.converter_api.isl_union_map_free(all); }
};
template <class Cell>
using OwnedUnion = std::unique_ptr<isl_union_map, FreeUnion<Cell>>;

/// Gives `work(converter)`, or null if isl is to stop, or if the library gives up by throwing.
template <class Cell, class Work>
std::invoke_result_t<Work, bridge::Converter&> with_converter(isl_ctx* context, const Work& work) {
  if (raw<Cell>(context).stops_within(0)) return nullptr;
  try {
    const Uncounted<Cell> uncounted(context);
    bridge::Converter converter(isl<Cell>.access, isl<Cell>.converter_api, context);
    return work(converter);
  } catch (const std::exception&) {
    return nullptr;
  }
}

/// A program may count on the order in which isl merges different lists.
inline void require_one_list_of_parameters(std::initializer_list<const Space*> spaces) {
  const Space* first = nullptr;
  for (const Space* space : spaces) {
    if (space->parameters().empty()) continue;
    if (first != nullptr && !first->has_parameters_of(*space)) throw Error("the parameters differ");
    first = space;
  }
}

/// Asks isl, free of charge. True also if isl fails.
template <class Cell>
bool are_equal_unions(isl_union_map* a, isl_union_map* b) {
  const Holding conduct(call_state.conduct, Conduct::originals);
  const Uncounted<Cell> uncounted(isl<Cell>.isl_union_map_get_ctx(a));
  return isl<Cell>.isl_union_map_is_equal(a, b) != isl_bool_false;
}

}  // namespace sdbm::preload
