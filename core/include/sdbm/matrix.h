#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sdbm/integer.h"
#include "sdbm/system.h"

namespace sdbm {

class MatrixView;

/// Any conjunction of integer linear constraints, as polyhedral libraries hold it. A row is
/// `[constant, dims..., locals...]` and says `row · (1, x) == 0` or `>= 0`; locals are existential.
/// Rows are numbered from 0 with the equalities first. Entries are stored row by row, as 64-bit
/// words until one does not fit.
///
///     ConstraintMatrix m(1, 1);        // x ≡ 1 mod 4 and x <= 9
///     m.add_equality({-1, 1, -4});
///     m.add_inequality({9, -1, 0});
class ConstraintMatrix {
 public:
  using Row = std::vector<Integer>;

  explicit ConstraintMatrix(std::size_t dims = 0, std::size_t locals = 0);
  /// Copies the rows.
  explicit ConstraintMatrix(const MatrixView& view);
  ConstraintMatrix(const ConstraintMatrix&) = default;
  ConstraintMatrix& operator=(const ConstraintMatrix&) = default;
  /// Each leaves `other` with its columns and no rows.
  ConstraintMatrix(ConstraintMatrix&& other) noexcept
      : dims_(other.dims_),
        locals_(other.locals_),
        equalities_(std::exchange(other.equalities_, 0)),
        rows_(std::exchange(other.rows_, 0)),
        narrow_(std::move(other.narrow_)),
        wide_(std::move(other.wide_)),
        divisions_(std::move(other.divisions_)) {}
  ConstraintMatrix& operator=(ConstraintMatrix&& other) noexcept;
  ~ConstraintMatrix() = default;

  /// Each throws Error unless the row has columns() entries. Adding the equalities first is faster.
  void add_equality(const Row& row);
  void add_inequality(const Row& row);
  void add(const Row& row, bool is_equality);
  void add_row(std::span<const std::int64_t> row, bool is_equality);

  std::size_t dims() const { return dims_; }
  std::size_t locals() const { return locals_; }
  std::size_t columns() const { return 1 + std::size_t{dims_} + locals_; }
  std::size_t equalities() const { return equalities_; }
  std::size_t rows() const { return rows_; }

  /// Each throws Error when out of range.
  Integer at(std::size_t row, std::size_t column) const;
  Row row(std::size_t index) const;

  bool fits_int64() const { return wide_.empty(); }
  /// All entries if fits_int64(), else null. Padded with kPadding zeros, so that a vector load
  /// may run past the last row.
  const std::int64_t* narrow_entries() const {
    if (rows_ == 0) return kNoRows.data();
    return fits_int64() ? narrow_.data() : nullptr;
  }
  /// All entries unless fits_int64(), else null.
  const Integer* wide_entries() const { return fits_int64() ? nullptr : wide_.data(); }
  static constexpr std::size_t kPadding = 8;

  /// `floor(numerator · (1, x) / denominator)`, of the dims and earlier locals.
  struct Division {
    Row numerator;
    Integer denominator;
  };
  /// What a local is known to be. The library's results and the bridge remember that, so that the
  /// next operation need not find it out again. The rows alone still are the set. Adding a row that
  /// has a local forgets all divisions. Throws Error when out of range.
  std::optional<Division> division(std::size_t local) const;
  /// For each local, the entries of the row `numerator - denominator · local`, or zeros if it is
  /// not known. Empty if none is.
  std::span<const Integer> division_entries() const { return divisions_; }
  /// Sets those. The caller promises that giving the locals these values loses no point. Throws
  /// Error if the entries have another shape.
  void declare_divisions(std::vector<Integer> entries);

  /// Whether values for the dims followed by the locals satisfy every row. Exact.
  bool satisfied_by(const Point& dims_and_locals) const;

  /// Whether the rows are the same.
  friend bool operator==(const ConstraintMatrix& a, const ConstraintMatrix& b) {
    return a.dims_ == b.dims_ && a.locals_ == b.locals_ && a.equalities_ == b.equalities_ &&
           a.rows_ == b.rows_ && a.narrow_ == b.narrow_ && a.wide_ == b.wide_;
  }

 private:
  static constexpr std::array<std::int64_t, kPadding> kNoRows = {};

  template <class Entry>
  std::ptrdiff_t make_room(std::span<const Entry> row, bool is_equality);

  std::uint32_t dims_;
  std::uint32_t locals_;
  std::uint32_t equalities_ = 0;
  std::uint32_t rows_ = 0;
  std::vector<std::int64_t> narrow_;
  std::vector<Integer> wide_;
  std::vector<Integer> divisions_;
};

/// Rows that belong to someone else, laid out as in a ConstraintMatrix. A query reads them where
/// they are, so they must stay unchanged for as long as the view is used.
///
///     const std::int64_t entries[] = {-1, 1, -4,   // x == 4·e + 1
///                                      9, -1, 0};  // x <= 9
///     is_empty(MatrixView({.dims = 1, .locals = 1, .equalities = 1, .rows = 2}, entries));
class MatrixView {
 public:
  struct Shape {
    std::size_t dims = 0;
    std::size_t locals = 0;
    std::size_t equalities = 0;  ///< The first so many rows.
    std::size_t rows = 0;
  };

  /// Throws Error if there are too few entries, or more equalities than rows. Entries past the last
  /// row are ignored. With ConstraintMatrix::kPadding of them, a query needs no copy at all.
  MatrixView(const Shape& shape, std::span<const std::int64_t> entries);
  MatrixView(const Shape& shape, std::span<const Integer> entries);
  MatrixView(const ConstraintMatrix& matrix)
      : shape_{matrix.dims(), matrix.locals(), matrix.equalities(), matrix.rows()},
        narrow_(matrix.narrow_entries()),
        wide_(matrix.wide_entries()),
        padded_(true) {}

  std::size_t dims() const { return shape_.dims; }
  std::size_t locals() const { return shape_.locals; }
  std::size_t columns() const { return 1 + shape_.dims + shape_.locals; }
  std::size_t equalities() const { return shape_.equalities; }
  std::size_t rows() const { return shape_.rows; }
  /// Throws Error when out of range.
  Integer at(std::size_t row, std::size_t column) const;

  /// Whether the entries are held as words.
  bool fits_int64() const { return wide_ == nullptr; }
  const std::int64_t* narrow_entries() const { return narrow_; }
  const Integer* wide_entries() const { return wide_; }
  /// Whether ConstraintMatrix::kPadding words after the last row may be read.
  bool is_padded() const { return padded_; }

 private:
  Shape shape_;
  const std::int64_t* narrow_ = nullptr;
  const Integer* wide_ = nullptr;
  bool padded_ = false;
};

/// The same set as rows, with one local per congruence.
ConstraintMatrix to_matrix(const System& system);

/// The rows of both, over the dims, the locals of `a` and the locals of `b`. Throws Error for
/// different dimensions.
ConstraintMatrix intersect(const ConstraintMatrix& a, const ConstraintMatrix& b);

}  // namespace sdbm
