#include "mapped_rows.h"

#include "cells.h"

namespace sdbm::preload {
namespace {

using bridge::GmpCell;

void copy_cell(const AcceleratedIsl& isl, GmpCell& target, GmpCell& source, bool negated) {
  const std::int64_t word = source.word();
  if (word != bridge::kNoWord) [[likely]]
    return store_word(isl, target, negated ? -word : word);
  (negated ? isl.isl_seq_neg : isl.isl_seq_cpy)(&target, &source, 1);
}

void copy_row(const AcceleratedIsl& isl, GmpCell* target, GmpCell* source,
              const RawColumnMap& columns) {
  for (const auto& [position, sign] : columns.origins()) {
    if (sign != 0 && !source[position].is_zero()) {
      copy_cell(isl, *target, source[position], sign < 0);
    } else {
      store_word(isl, *target, 0);
    }
    ++target;
  }
}

GmpCell* row_at(void** rows, std::ptrdiff_t index) { return static_cast<GmpCell*>(rows[index]); }

}  // namespace

bool append_mapped_rows(const AcceleratedIsl& isl, isl_basic_map* target, isl_basic_map* source,
                        const RawColumnMap& columns) {
  const bridge::RawBasicMap& from = bridge::raw(source);
  const bridge::RawBasicMap& to = bridge::raw(target);
  for (unsigned row = 0; row < from.equalities; ++row) {
    const int place = isl.isl_basic_map_alloc_equality(target);
    if (place < 0) return false;
    copy_row(isl, row_at(to.equality_rows, place), row_at(from.equality_rows, row), columns);
  }
  for (unsigned row = 0; row < from.inequalities; ++row) {
    const int place = isl.isl_basic_map_alloc_inequality(target);
    if (place < 0) return false;
    copy_row(isl, row_at(to.inequality_rows, place), row_at(from.inequality_rows, row), columns);
  }
  for (unsigned local = 0; local < from.locals; ++local) {
    const int place = isl.isl_basic_map_alloc_div(target);
    if (place < 0) return false;
    GmpCell* division = row_at(to.division_rows, place);
    GmpCell* original = row_at(from.division_rows, local);
    copy_cell(isl, *division, *original, false);
    copy_row(isl, division + 1, original + 1, columns);
  }
  return true;
}

}  // namespace sdbm::preload
