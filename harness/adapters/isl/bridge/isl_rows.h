#pragma once

#include <array>
#include <exception>
#include <vector>

#include "bridge/isl_access.h"
#include "sdbm/matrix.h"
#include "sdbm/result.h"

namespace sdbm::bridge {

/// A copy of the rows of a basic map, on the stack if they are few and fit in words. It changes
/// nothing in isl. Throws Error if isl fails.
///
/// The rows alone are the set: isl's own emptiness test and sampling drop the definitions of its
/// divisions, and treat each as an existential.
class IslRows {
 public:
  enum class Which : std::uint8_t { all, inequalities };

  IslRows(const IslAccess& isl, isl_basic_map* map, Which which = Which::all);
  IslRows(const IslRows&) = delete;
  IslRows& operator=(const IslRows&) = delete;

  MatrixView view() const { return view_as(shape_); }
  /// With the locals as further dims.
  MatrixView lifted_view() const {
    return view_as({shape_.dims + shape_.locals, 0, shape_.equalities, shape_.rows});
  }
  /// Whether the map has a cached point that meets the rows. False also where that is hard to say.
  bool hold_at_cached_point() const;

 private:
  MatrixView view_as(const MatrixView::Shape& shape) const {
    return wide_.empty() ? MatrixView(shape, words_) : MatrixView(shape, wide_);
  }
  template <class Cell>
  void read_directly(const RawBasicMap& map);
  void read_publicly(const IslAccess& isl, isl_basic_map* map, Which which);

  Encoding encoding_;
  const RawVector* point_ = nullptr;
  MatrixView::Shape shape_;
  std::span<std::int64_t> words_;
  std::vector<std::int64_t> many_words_;
  std::vector<Integer> wide_;
  std::array<std::int64_t, 1024> few_words_;
};

/// The rows, and those definitions too if isl's objects can be read directly. Throws Error for a
/// rational set.
ConstraintMatrix read_matrix(const IslAccess& isl, isl_basic_map* map);

/// Calls `visit(item)` through one of isl's `foreach` functions, whose items it frees. No exception
/// passes through isl.
template <class Whole, class Item, class Free, class Visit>
void for_each_in(Whole* whole, isl_stat (*foreach)(Whole*, isl_stat (*)(Item*, void*), void*),
                 Free release, const Visit& visit) {
  std::exception_ptr failure;
  auto step = [&](Item* item) {
    try {
      visit(own(item, release).get());
      return isl_stat_ok;
    } catch (...) {
      failure = std::current_exception();
      return isl_stat_error;
    }
  };
  const auto call = [](Item* item, void* user) {
    return (*static_cast<decltype(step)*>(user))(item);
  };
  if (foreach (whole, call, &step) == isl_stat_ok) return;
  if (failure) std::rethrow_exception(failure);
  throw Error("isl reported a failure");
}

/// Through the public interface, for a value that is an integer. Throws Error if isl fails.
Integer read_integer(const IslApi& api, isl_val* value);

}  // namespace sdbm::bridge
