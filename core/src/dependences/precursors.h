#pragma once

#include "dependences/events.h"
#include "sets/function_piece.h"

namespace sdbm::detail {

/// The instances of a source that touch a sink's cell, and whose time is first less than the sink's
/// in the dim `level`. Those of a deeper level are the later.
///
///     sink      S[i, k] reads C[i] at [i, k]
///     source    S[p, q] writes C[p] at [p, q]       so p is i
///     level 1   conditions: k - q - 1 >= 0 and the domain of [i, q]; time: i, q; instance: i, q
///     level 0   none, since i is not less than i
template <class T>
struct Precursor {
  const Event<T>* source;
  std::size_t level;
  /// Over the sink's dims, and existentials for what is still unknown of the source.
  Part<T> conditions;
  /// The time, and then the instance.
  Part<T> values;
  /// For a cover, once they are needed: its latest values, and where it has them.
  std::optional<FunctionPieces<T>> latest = std::nullopt;
};

template <class T>
using Precursors = MeteredVector<Precursor<T>>;

/// A source whose whole time is the start of the sink's has no order with it. Those instances go to
/// `unordered`, with the length of their time as the level.
template <class T>
void append_precursors(Workspace<T>& workspace, const Layout& layout, const Event<T>& sink,
                       const Event<T>& source, Precursors<T>& precursors, Precursors<T>& unordered);

/// Finds Precursor::latest. A piece's domain may leave out what the sink's domain says.
template <class T>
FunctionPieces<T> latest_values(Workspace<T>& workspace, const Event<T>& sink,
                                const Precursor<T>& precursor);

}  // namespace sdbm::detail
