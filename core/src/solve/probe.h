#pragma once

#include "solve/simple_form.h"

namespace sdbm::detail {

/// Lowers all nodes from zero along the edges for a few passes, and says whether they came to rest,
/// in which case `values` is a solution. Most questions from compilers are small, sparse and
/// satisfiable, and this settles them before a matrix could be filled. It never proves emptiness.
template <class T, class Round>
bool probe_with(const SimpleForm<T>& form, T* values, const Round& round) {
  std::fill_n(values, form.nodes, T(0));
  for (int pass = 0; pass < kProbePasses; ++pass) {
    bool moved = false;
    for (const auto& [from, to, weight] : form.edges) {
      const T bound = round(values[from] + weight, to);
      moved |= bound < values[to];
      values[to] = std::min(values[to], bound);
    }
    if (!moved) return true;
  }
  return false;
}

template <class T>
bool probe(const SimpleForm<T>& form, T* values) {
  // With more edges than this the passes seldom come to rest, and elimination is no slower.
  if (form.edges.size() > (form.strided() ? 16 : 4 * std::size_t{form.nodes} + 8)) return false;
  if (!form.strided()) return probe_with(form, values, [](T bound, Node) { return bound; });
  const T* stride = form.stride.data();
  return probe_with(form, values,
                    [stride](const T& bound, Node to) { return round_down(bound, stride[to]); });
}

}  // namespace sdbm::detail
