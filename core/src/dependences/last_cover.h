#pragma once

#include "dependences/precursors.h"
#include "sets/region.h"

namespace sdbm::detail {

/// The latest cover before a sink, as a function of the sink. It is null where there is none.
template <class T>
struct Cover {
  const Precursor<T>* precursor = nullptr;
  const Part<T>* values = nullptr;
};

/// Thrown if there is no end to the covers before a sink.
struct NoLastCover {};

/// Cuts a sink's domain into pieces that each have one last cover, depth first. The precursors come
/// by falling level. One that is later than the best so far in some of the current piece cuts that
/// off; the rest waits on a stack, and meets the next precursors with the old best.
///
///     sink       S[k] reads C, for 0 <= k < n
///     level 1    S[k - 1], where k >= 1     cuts off k >= 1, which no shallower level can change
///     level 0    Init[]                     takes what is left, k = 0
template <class T>
class LastCover {
 public:
  LastCover(Workspace<T>& workspace, const Event<T>& sink, Precursors<T>& covers)
      : workspace_(workspace), sink_(sink), covers_(covers), region_(workspace, sink.domain) {
    waiting_.push_back({region_->size()});
  }

  /// Moves to the next piece, which has a point. False if there is none.
  bool advance();
  /// The caller may push conditions, and pop them again.
  Region<T>& region() const { return *region_; }
  const Cover<T>& cover() const { return now_.best; }

 private:
  /// A piece: the region up to `size`, and more conditions. It has met the precursors before the
  /// cursor, which names a precursor, one of its pieces, and a case of that being the later.
  struct Task {
    std::size_t size;
    Part<T> conditions = {};
    Cover<T> best = {};
    std::size_t precursor = 0;
    std::size_t piece = 0;
    std::size_t way = 0;
  };

  bool is_plainly_beaten(const Precursor<T>& precursor) const;
  Parts<T> ways_to_win(const Precursor<T>& precursor, const FunctionPiece<T>& piece);
  void meet(Precursor<T>& precursor);
  bool cut_off(const Part<T>& conditions);

  Workspace<T>& workspace_;
  const Event<T>& sink_;
  Precursors<T>& covers_;
  BorrowedRegion<T> region_;
  MeteredVector<Task> waiting_;
  Task now_ = {0};
};

extern template class LastCover<Word>;
extern template class LastCover<Integer>;

}  // namespace sdbm::detail
