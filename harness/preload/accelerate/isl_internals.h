#pragma once

#include <isl/set.h>
#include <isl/vec.h>
#include <isl/version.h>

#include <cstdint>
#include <span>

// What isl exports but declares in private headers only. A `void*` is one or more of its integers.

namespace sdbm::preload {

struct RawMatrix {
  int references;
  isl_ctx* context;
  unsigned flags;
  unsigned rows;
  unsigned columns;
  void** cells;
};

/// isl's `isl_dim_map`: where each column of a new row comes from.
struct RawColumnMap {
  struct Origin {
    int position;  ///< Not initialized where the sign is 0.
    int sign;
  };

  std::span<const Origin> origins() const {
    return {reinterpret_cast<const Origin*>(this + 1), size};
  }

  unsigned size;
};

/// isl's simplex tableau.
struct RawTableau {
  struct Unknown {
    static constexpr unsigned kIsRow = 1U << 0;
    static constexpr unsigned kIsZero = 1U << 2;
    static constexpr unsigned kIsFrozen = 1U << 5;
    /// The others are not initialized.
    static constexpr unsigned kMeaningfulBits = 0x6f;

    int place;
    unsigned bits;
  };
  static constexpr unsigned kIsRational = 1U << 3;
  static constexpr unsigned kIsUndoing = 1U << 5;
  static constexpr unsigned kHasBigParameter = 1U << 6;

  /// A denominator, a constant and perhaps one more come before the columns.
  unsigned first_column() const { return (flags & kHasBigParameter) != 0 ? 3 : 2; }
  unsigned width() const { return first_column() + columns; }
  /// Variables are named from 0 upwards, and constraints from -1 downwards.
  Unknown& unknown(int name) const { return name >= 0 ? variables[name] : constraints[~name]; }

  RawMatrix* matrix;
  unsigned rows;
  unsigned columns;
  unsigned dead_columns;
  unsigned redundant_rows;
  unsigned variable_count;
  unsigned other_counts[3];
  unsigned constraint_count;
  unsigned more_counts[2];
  Unknown* variables;
  Unknown* constraints;
  int* row_names;
  int* column_names;
  void* row_signs;  ///< Only in parametric problems.
  void* unread[13];
  unsigned flags;
};

}  // namespace sdbm::preload

extern "C" {

isl_basic_map* isl_basic_map_dup(isl_basic_map* map);
isl_basic_map* isl_basic_map_extend(isl_basic_map* map, unsigned locals, unsigned equalities,
                                    unsigned inequalities);
isl_basic_map* isl_basic_map_finalize(isl_basic_map* map);
isl_basic_map* isl_basic_map_gauss(isl_basic_map* map, int* progress);
isl_basic_map* isl_basic_map_set_to_empty(isl_basic_map* map);
isl_basic_map* isl_basic_map_simplify(isl_basic_map* map);
isl_basic_map* isl_basic_map_sort_constraints(isl_basic_map* map);
isl_basic_set* isl_basic_map_underlying_set(isl_basic_map* map);
isl_basic_map* isl_basic_map_add_constraints_dim_map(isl_basic_map* target, isl_basic_map* source,
                                                     sdbm::preload::RawColumnMap* columns);
int isl_basic_map_alloc_div(isl_basic_map* map);
int isl_basic_map_alloc_equality(isl_basic_map* map);
int isl_basic_map_alloc_inequality(isl_basic_map* map);
int isl_basic_map_drop_inequality(isl_basic_map* map, unsigned row);
void isl_basic_map_inequality_to_equality(isl_basic_map* map, unsigned row);
isl_basic_set* isl_basic_set_alloc(isl_ctx* context, unsigned parameters, unsigned dims,
                                   unsigned locals, unsigned equalities, unsigned inequalities);
isl_basic_set* isl_basic_set_preimage(isl_basic_set* set, isl_mat* transformation);
isl_basic_set* isl_basic_set_remove_equalities(isl_basic_set* set, isl_mat** there, isl_mat** back);
isl_vec* isl_basic_set_sample_vec(isl_basic_set* set);
int isl_ctx_next_operation(isl_ctx* context);
isl_bool isl_space_is_named_or_nested(isl_space* space, enum isl_dim_type type);

sdbm::preload::RawColumnMap* isl_dim_map_alloc(isl_ctx* context, unsigned variables);
sdbm::preload::RawColumnMap* isl_dim_map_free(sdbm::preload::RawColumnMap* columns);
void isl_dim_map_range(sdbm::preload::RawColumnMap* columns, unsigned target, int target_step,
                       unsigned source, int source_step, unsigned count, int sign);

sdbm::preload::RawTableau* isl_tab_alloc(isl_ctx* context, unsigned rows, unsigned variables,
                                         unsigned big_parameter);
sdbm::preload::RawTableau* isl_tab_from_basic_map(isl_basic_map* map, int track);
void isl_tab_free(sdbm::preload::RawTableau* tableau);
int isl_tab_add_row(sdbm::preload::RawTableau* tableau, void* line);
int isl_tab_allocate_con(sdbm::preload::RawTableau* tableau);
int isl_tab_extend_cons(sdbm::preload::RawTableau* tableau, unsigned count);
int isl_tab_freeze_constraint(sdbm::preload::RawTableau* tableau, int constraint);
int isl_tab_mark_redundant(sdbm::preload::RawTableau* tableau, int row);
int isl_tab_pivot(sdbm::preload::RawTableau* tableau, int row, int column);
int isl_tab_row_is_redundant(sdbm::preload::RawTableau* tableau, int row);

void isl_seq_clr(void* target, unsigned count);
void isl_seq_cpy(void* target, void* source, unsigned count);
void isl_seq_combine(void* target, void* a, void* first, void* b, void* second, unsigned count);
void isl_seq_elim(void* target, void* source, unsigned column, unsigned count, void* scale);
void isl_seq_gcd(void* source, unsigned count, void* gcd);
void isl_seq_inner_product(void* first, void* second, unsigned count, void* product);
void isl_seq_neg(void* target, void* source, unsigned count);
void isl_seq_normalize(isl_ctx* context, void* target, unsigned count);

}  // extern "C"
