// Chooses among the ways to make a block normal, from the cheapest: no strides, slack, walks, and
// the solver.

#include "domain/tighten/tighten.h"

#include "domain/tighten/by_solver.h"
#include "domain/tighten/residue_search.h"
#include "domain/tighten/slack.h"

namespace sdbm::detail {
namespace {

/// Gives stride 0 to the variables with one value. False if that value is not in their class.
template <class T>
bool note_constants(Block<T>& block) {
  for (Node place = 1; place < block.size(); ++place) {
    if (!block.is_pinned(place)) continue;
    const T& value = *block.at(kZero, place);
    if (!block.strides(place).values.holds(value)) return false;
    block.strides(place) = {{0, value}};
  }
  return true;
}

/// Negates every variable, so that the least point becomes the greatest.
template <class T>
void mirror(Block<T>& block) {
  for (Node from = 0; from < block.size(); ++from) {
    for (Node to = 0; to < from; ++to) std::swap(block.at(from, to), block.at(to, from));
    ProgressionOf<T>& values = block.strides(from).values;
    values.residue = values.reduce(-values.residue);
  }
}

/// Normalizes a path-closed block with strides through points of it. On `limit` the block is still
/// the same set.
template <class T>
class PointTightening {
 public:
  const StridedPlaces<T>& read_strides(const Block<T>& block) {
    strided_.assign(block);
    return strided_;
  }

  /// After read_strides().
  Verdict run(Block<T>& block) {
    if (!round_and_close(block, strided_)) return Verdict::empty;
    if (strided_.is_harmonic()) return tighten_rows(block);
    return meter.within(meter.steps_left() / 2, [&] {
      const Verdict verdict = tighten_ends(block);
      return verdict == Verdict::inhabited ? tighten_rows(block) : verdict;
    });
  }

 private:
  struct Correction {
    Node from;
    Node to;
    T bound;
  };

  /// Finds a point, and the least and greatest value of each variable.
  Verdict tighten_ends(Block<T>& block) {
    Verdict verdict = Verdict::inhabited;
    for (int side = 0; side < 2; ++side) {
      if (verdict == Verdict::inhabited) verdict = tighten_upper_bounds(block);
      mirror(block);
    }
    if (verdict != Verdict::inhabited) return verdict;
    // The variables with no end at all can be moved clear of the others, if they have a point.
    point_.start(block, strided_);
    point_.lift(false);
    for (const Node place : strided_.places()) {
      if (block.at(kZero, place).is_finite() || block.at(place, kZero).is_finite()) continue;
      if (!point_.lower(place, 0)) return Verdict::limit;
    }
    return point_.settle() ? Verdict::inhabited : Verdict::limit;
  }

  Verdict tighten_upper_bounds(Block<T>& block) {
    point_.start(block, strided_);
    point_.lift(true);
    if (!point_.settle()) return Verdict::limit;
    if (point_.is_contradictory()) return Verdict::empty;
    for (Node place = 1; place < block.size(); ++place) block.at(kZero, place) = point_[place];
    return relax_through(block, kZero) ? Verdict::inhabited : Verdict::empty;
  }

  Verdict tighten_rows(Block<T>& block) {
    corrections_.clear();
    const Upper<T> period = strided_.period(block);
    for (Node from = 1; from < block.size(); ++from) {
      if (block.is_pinned(from) || is_plainly_normal(block, from)) continue;
      const auto take = [&](const auto& finder) {
        block.strides(from).values = finder.values();
        for (const auto& [to, best] : finder.loose_bounds())
          corrections_.push_back({from, to, best});
      };
      if (search_residues(block, from, period)) {
        take(search_);
      } else if (walk_.run(block, strided_, from, doubtful_.view(), period)) {
        take(walk_);
      } else {
        return Verdict::limit;
      }
    }
    // Last, because the proofs above need a block that is path-closed.
    for (const auto& [from, to, bound] : corrections_) block.at(from, to) = bound;
    return Verdict::inhabited;
  }

  bool search_residues(const Block<T>& block, Node from, const Upper<T>& period) {
    if (strided_.is_harmonic() || !ResidueSearch<T>::suits(block, strided_, from, period))
      return false;
    return meter.attempt(meter.steps_left(),
                         [&] { search_.run(block, strided_, from, doubtful_.view()); });
  }

  /// Also lists the bounds of the row that may not be attained.
  bool is_plainly_normal(const Block<T>& block, Node from) {
    const std::span<const Node> strided = strided_.places();
    doubtful_.clear();
    if (strided_.is_harmonic()) {
      list_doubtful_bounds(block, strided, from, doubtful_);
      return doubtful_.empty() && plainly_fills_its_class(block, strided, from);
    }
    for (Node to = 1; to < block.size(); ++to) {
      if (to != from && block.at(from, to).is_finite()) doubtful_.push_back(to);
    }
    return false;
  }

  StridedPlaces<T> strided_;
  GreatestPoint<T> point_;
  RowWalk<T> walk_;
  ResidueSearch<T> search_;
  Buffer<Node> doubtful_;
  Buffer<Correction> corrections_;
};

/// With a short period the solver needs only a witness per residue, which it finds in vector lanes.
/// But on strides that are not harmonic it pays for every bound, again and again.
template <class T>
bool suits_the_solver(const Block<T>& block, const StridedPlaces<T>& strided) {
  constexpr int kShortPeriod = 64;
  constexpr std::ptrdiff_t kFewBoundsPerPlace = 16;
  if (strided.places().empty() || Upper<T>(kShortPeriod) < strided.period(block)) return false;
  return strided.is_harmonic() ||
         std::count_if(block.row(0), block.row(block.size()), [](const Upper<T>& bound) {
           return bound.is_finite();
         }) <= kFewBoundsPerPlace * block.size();
}

/// Turns to the solver on `limit`.
template <class T>
bool finish(Block<T>& block, Verdict verdict, Context& context) {
  if (verdict == Verdict::limit) verdict = Borrowed<SolverTightening<T>>()->run(block, context);
  if (verdict == Verdict::limit) throw_exhausted(Exhausted::Cause::budget);
  return verdict == Verdict::inhabited && note_constants(block);
}

}  // namespace

template <class T>
bool tighten(Block<T>& block, Context& context) {
  if (!note_constants(block)) return false;
  const Borrowed<PointTightening<T>> by_points;
  // With no strides, shortest paths are tight and a variable takes every value between its bounds.
  if (by_points->read_strides(block).places().empty()) return true;
  return finish(block, by_points->run(block), context);
}

template <class T>
bool close_and_tighten(Block<T>& block, Context& context) {
  // From here on, the solver's vector kernels make up for the way to them.
  constexpr Node kVectorsFromSize = 8;
  if (block.size() < kVectorsFromSize) return close_paths(block) && tighten(block, context);
  if (suits_the_solver(block, Borrowed<PointTightening<T>>()->read_strides(block)))
    return finish(block, Verdict::limit, context);
  return Borrowed<SolverTightening<T>>()->close_paths(block, context) && tighten(block, context);
}

template bool tighten(Block<Word>&, Context&);
template bool tighten(Block<Integer>&, Context&);
template bool close_and_tighten(Block<Word>&, Context&);
template bool close_and_tighten(Block<Integer>&, Context&);

}  // namespace sdbm::detail
