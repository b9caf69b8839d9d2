#pragma once

#include "linear/row_store.h"
#include "number/invariant.h"
#include "solve/context.h"

namespace sdbm::detail {

/// `row == 0` or `row >= 0`.
template <class T>
struct Condition {
  LinearRow<T> row;
  bool is_equality = false;
};

/// A conjunction. Its rows live in a Workspace, so a copy is cheap.
template <class T>
using Part = MeteredVector<Condition<T>>;
/// A union.
template <class T>
using Parts = MeteredVector<Part<T>>;

/// The rows and variables of one operation on sets.
///
/// Variables 1 to dims() are the dims. Each later one is an *existential*, which belongs to one
/// part, or a *division* `floor(f / d)` of dims and earlier divisions. A division is made once and
/// shared by all parts, and its definition goes without saying. With the dims x and y:
///
///     x is even                 x - 2·q = 0           q is floor(x / 2)
///     x is odd                  x - 2·q - 1 = 0       the same q, so the two plainly differ
///     x is 3·e for an e <= y    x - 3·e = 0, y - e >= 0
///
/// A part without existentials can be negated row by row. The third has one, until
/// resolve_existentials() finds that e is floor(x / 3).
template <class T>
class Workspace {
 public:
  using Row = LinearRow<T>;

  /// `remainder` is `f - d·q`, and `slack` is `d - 1 - remainder`. Neither is ever negative.
  struct Division {
    T denominator = 0;  ///< Zero for an existential.
    Row remainder;
    Row slack;
  };

  void reset(std::size_t dims, Context& context);

  Node dims() const { return dims_; }
  /// One more than the last variable.
  Node variables() const { return dims_ + 1 + static_cast<Node>(locals_.size()); }
  Context& context() const { return *context_; }

  bool is_division(Node v) const { return v > dims_ && division(v).denominator != 0; }
  bool is_existential(Node v) const { return v > dims_ && division(v).denominator == 0; }
  const Division& division(Node variable) const {
    SDBM_INVARIANT(variable > dims_ && variable < variables());
    return locals_[variable - dims_ - 1];
  }
  /// The `f` of a division `floor(f / d)`. Its terms are the remainder's, but for the last.
  Row numerator_of(Node variable) const;
  bool has_locals(const Row& row) const {
    return row.size != 0 && store.terms(row).back().variable > dims_;
  }
  bool has_existentials(const Row& row) const;
  bool has_existentials(const Part<T>& part) const;
  /// In order.
  MeteredVector<Node> existentials_of(const Part<T>& part) const;

  /// Whether one parallel condition of the part says as much, or the opposite of one of `other`.
  bool states(const Part<T>& part, const Condition<T>& condition) const;
  bool states_all(const Part<T>& part, const Part<T>& conditions) const {
    return std::ranges::all_of(conditions, [&](const auto& each) { return states(part, each); });
  }
  bool contradicts(const Part<T>& part, const Part<T>& other) const;

  Node add_existential();
  /// `floor(numerator / denominator)`, as a row. The denominator is positive, and divides the
  /// coefficient of each existential.
  Row floor_of(const Row& numerator, const T& denominator);
  /// `numerator / denominator` wherever that is whole. Numerators that differ in their constant get
  /// the same division, which is how the residues of one expression are seen to belong together.
  Row quotient_of(const Row& numerator, const T& denominator);
  /// Appends the divisions that the row rests on and `found` lacks, each after those that it uses.
  void collect_divisions(const Row& row, Buffer<Node>& found) const;

  RowStore<T> store;

 private:
  Row divide(const Row& numerator, const T& denominator, bool is_whole);
  Node find_or_add_division(const Row& numerator, const T& denominator);
  Node& slot_of(const Row& numerator, const T& denominator);

  Node dims_ = 0;
  Context* context_ = nullptr;
  Buffer<Division> locals_;
  /// Open addressing. It is made anew for each operation that has a division.
  Buffer<Node> division_by_hash_;
  std::size_t division_count_ = 0;
};

extern template class Workspace<Word>;
extern template class Workspace<Integer>;

/// Runs `work(workspace)`, in words if they are enough.
template <class Work>
auto run_on_sets(std::size_t dims, bool fits_words, Context& context, const Work& work) {
  context.techniques.search = true;
  return with_enough_width(fits_words, [&]<class T>(const T&) {
    const Borrowed<Workspace<T>> workspace;
    workspace->reset(dims, context);
    return work(*workspace);
  });
}

}  // namespace sdbm::detail
