#include "bridge/isl_rows.h"

#include <algorithm>
#include <climits>
#include <cstdlib>

namespace sdbm::bridge {
namespace {

/// As ConstraintMatrix::declare_divisions() takes them.
std::vector<Integer> read_divisions(const IslAccess& isl, isl_basic_map* map) {
  std::vector<Integer> entries;
  if (!isl.reads_directly()) return entries;
  const RawBasicMap& fields = raw(map);
  const std::size_t columns = fields.columns();
  const std::size_t first_local = 1 + fields.dims();
  const auto is_known = [&](std::size_t local) {
    return !entries.empty() && entries[local * columns + first_local + local] != 0;
  };
  with_cell_type(isl.encoding, [&]<class Cell>(std::type_identity<Cell>) {
    for (std::size_t local = 0; local < fields.locals; ++local) {
      const auto* denominator = static_cast<const Cell*>(fields.division_rows[local]);
      const std::span<const Cell> numerator(denominator + 1, columns);
      bool rests_on_known = denominator->sign() > 0;
      for (std::size_t other = 0; other < fields.locals; ++other)
        rests_on_known &= numerator[first_local + other].is_zero() || is_known(other);
      if (!rests_on_known) continue;
      entries.resize(fields.locals * columns);
      for (std::size_t column = 0; column < columns; ++column) {
        if (!numerator[column].is_zero())
          entries[local * columns + column] = numerator[column].integer();
      }
      entries[local * columns + first_local + local] = -denominator->integer();
    }
  });
  return entries;
}

}  // namespace

Integer read_integer(const IslApi& api, isl_val* value) {
  if (value == nullptr) throw Error("isl reported a failure");
  if (api.isl_val_cmp_si(value, LONG_MIN) > 0 && api.isl_val_cmp_si(value, LONG_MAX) <= 0) {
    return api.isl_val_get_num_si(value);
  }
  // Through text, which works whichever integer library isl was built on.
  const auto text = own(api.isl_val_to_str(value), &std::free);
  std::optional<Integer> parsed = text ? Integer::parse(text.get()) : std::nullopt;
  if (!parsed) throw Error("isl reported a failure");
  return std::move(*parsed);
}

IslRows::IslRows(const IslAccess& isl, isl_basic_map* map, Which which) : encoding_(isl.encoding) {
  if (!isl.reads_directly()) {
    read_publicly(isl, map, which);
    return;
  }
  const RawBasicMap& fields = raw(map);
  const std::size_t equalities = which == Which::all ? fields.equalities : 0;
  shape_ = {fields.dims(), fields.locals, equalities, equalities + fields.inequalities};
  point_ = fields.point;
  with_cell_type(encoding_,
                 [&]<class Cell>(std::type_identity<Cell>) { read_directly<Cell>(fields); });
}

template <class Cell>
void IslRows::read_directly(const RawBasicMap& map) {
  const std::size_t columns = map.columns();
  const std::size_t rows = shape_.rows;
  const std::size_t equalities = shape_.equalities;
  const std::size_t size = rows * columns + ConstraintMatrix::kPadding;
  if (size > few_words_.size()) many_words_.resize(size);
  words_ = {many_words_.empty() ? few_words_.data() : many_words_.data(), size};
  const auto cells_of = [&](std::size_t row) {
    return static_cast<const Cell*>(row < equalities ? map.equality_rows[row]
                                                     : map.inequality_rows[row - equalities]);
  };
  bool all_fit = true;
  std::int64_t* out = words_.data();
  for (std::size_t row = 0; row < rows; ++row) {
    for (const Cell& cell : std::span(cells_of(row), columns))
      all_fit &= (*out++ = cell.word()) != kNoWord;
  }
  std::fill_n(out, ConstraintMatrix::kPadding, 0);
  if (all_fit) return;
  wide_.reserve(rows * columns);
  for (std::size_t entry = 0; entry < rows * columns; ++entry) {
    const std::int64_t word = words_[entry];
    wide_.push_back(word != kNoWord ? word : cells_of(entry / columns)[entry % columns].integer());
  }
}

void IslRows::read_publicly(const IslAccess& isl, isl_basic_map* map, Which which) {
  const IslApi& api = isl.api;
  const FreeOfCharge free_of_charge(isl, api.isl_basic_map_get_ctx(map));
  const auto append = [&](decltype(api.isl_basic_map_equalities_matrix) get) {
    const auto rows =
        own(get(map, isl_dim_cst, isl_dim_param, isl_dim_in, isl_dim_out, isl_dim_div),
            api.isl_mat_free);
    if (!rows) throw Error("isl reported a failure");
    const int columns = api.isl_mat_cols(rows.get());
    for (int row = 0; row < api.isl_mat_rows(rows.get()); ++row, ++shape_.rows) {
      for (int column = 0; column < columns; ++column) {
        const auto value =
            own(api.isl_mat_get_element_val(rows.get(), row, column), api.isl_val_free);
        wide_.push_back(read_integer(api, value.get()));
      }
    }
  };
  shape_.locals = static_cast<std::size_t>(api.isl_basic_map_dim(map, isl_dim_div));
  shape_.dims = static_cast<std::size_t>(api.isl_basic_map_dim(map, isl_dim_all)) - shape_.locals;
  if (which == Which::all) append(api.isl_basic_map_equalities_matrix);
  shape_.equalities = shape_.rows;
  append(api.isl_basic_map_inequalities_matrix);
  if (!std::all_of(wide_.begin(), wide_.end(), std::mem_fn(&Integer::fits_int64))) return;
  for (const Integer& entry : std::exchange(wide_, {})) many_words_.push_back(entry.to_int64());
  words_ = many_words_;
}

ConstraintMatrix read_matrix(const IslAccess& isl, isl_basic_map* map) {
  if (isl.api.isl_basic_map_is_rational(map) != isl_bool_false) throw Error("the set is rational");
  ConstraintMatrix matrix(IslRows(isl, map).view());
  if (matrix.locals() > 0) matrix.declare_divisions(read_divisions(isl, map));
  return matrix;
}

bool IslRows::hold_at_cached_point() const {
  const std::size_t columns = 1 + shape_.dims + shape_.locals;
  if (point_ == nullptr || point_->size != columns || !wide_.empty()) return false;
  return with_cell_type(encoding_, [&]<class Cell>(std::type_identity<Cell>) {
    const auto* values = static_cast<const Cell*>(point_->cells);
    const std::int64_t* entry = words_.data();
    for (std::size_t row = 0; row < shape_.rows; ++row) {
      std::int64_t sum = 0;
      for (std::size_t column = 0; column < columns; ++column, ++entry) {
        if (*entry == 0) continue;
        std::int64_t term = values[column].word();
        if (term == kNoWord || __builtin_mul_overflow(term, *entry, &term) ||
            __builtin_add_overflow(sum, term, &sum)) {
          return false;
        }
      }
      if (sum < 0 || (sum > 0 && row < shape_.equalities)) return false;
    }
    return true;
  });
}

}  // namespace sdbm::bridge
