#include "self_test.h"

#include "cross_check.h"
#include "tableau_steps.h"

namespace sdbm::preload {
namespace {

using bridge::is_mapped;

auto read_map(const AcceleratedIsl& isl, isl_ctx* context, const char* text) {
  return bridge::own(isl.access().api.isl_basic_map_read_from_str(context, text),
                     isl.access().api.isl_basic_map_free);
}

bool agrees(const CrossCheck& check) { return check.answered && !check.disagreement; }

bool map_functions_agree(const AcceleratedIsl& isl, isl_ctx* context) {
  // A redundant row, a cycle of equalities, and an equality that only the integers force.
  const auto parsed = read_map(isl, context,
                               "[n] -> { [a, b] -> [c, d, e] : 0 <= a <= b <= n and a <= n + 2 and "
                               "c = b + 1 and 0 <= d <= e <= 1 - d }");
  const auto cycle = read_map(isl, context, "{ [a] -> [b, c] : a <= b <= c <= a and a >= 0 }");
  for (const auto* original : {&parsed, &cycle}) {
    for (const Function function :
         {Function::isl_basic_map_remove_redundancies, Function::isl_basic_map_detect_equalities}) {
      isl_basic_map* map = isl.isl_basic_map_dup(original->get());
      if (map == nullptr) return false;
      bridge::raw(map).flags &=
          ~(bridge::RawBasicMap::kNoRedundantRow | bridge::RawBasicMap::kAllEqualities);
      isl_bool empty = isl_bool_error;
      const bool right = agrees(cross_check_emptiness(isl, map, empty)) &&
                         agrees(cross_check_rewriting(isl, function, map));
      isl.access().api.isl_basic_map_free(map);
      if (!right) return false;
    }
  }
  return true;
}

bool mappings_agree(const AcceleratedIsl& isl, isl_ctx* context) {
  auto source = read_map(isl, context, "{ [a] -> [b] : a mod 3 = 1 and 2a <= b <= 9 }");
  auto columns = bridge::own(isl.isl_dim_map_alloc(context, 4), isl.isl_dim_map_free);
  if (!source || !columns || bridge::raw(source.get()).columns() != 4) return false;
  // From (a, b, local) to (-b, nothing, -a, local).
  isl.isl_dim_map_range(columns.get(), 0, 2, 1, -1, 2, -1);
  isl.isl_dim_map_range(columns.get(), 3, 1, 2, 1, 1, 1);
  if (columns->size != 5) return false;
  const auto origins = columns->origins();
  if (origins[1].position != 2 || origins[1].sign != -1 || origins[2].sign != 0) return false;
  isl_basic_map* target = as_map(isl.isl_basic_set_alloc(context, 0, 3, 1, 2, 4));
  if (target == nullptr) return false;
  const bool right = agrees(cross_check_mapping(isl, target, source.release(), columns.release()));
  isl.access().api.isl_basic_map_free(target);
  return right;
}

/// Follows a pointer only after the numbers around it have been found right.
bool is_laid_out(const RawTableau* tableau, isl_ctx* context, unsigned variables,
                 unsigned constraints) {
  if (tableau == nullptr || !is_mapped(tableau, sizeof *tableau) ||
      tableau->variable_count != variables || tableau->columns != variables ||
      tableau->constraint_count != constraints || tableau->rows > constraints ||
      tableau->row_signs != nullptr || !is_mapped(tableau->matrix, sizeof(RawMatrix))) {
    return false;
  }
  const RawMatrix& matrix = *tableau->matrix;
  return matrix.context == context && matrix.columns == tableau->width() &&
         matrix.rows >= tableau->rows && is_mapped(matrix.cells, matrix.rows * sizeof(void*)) &&
         is_mapped(tableau->variables, variables * sizeof(RawTableau::Unknown)) &&
         is_mapped(tableau->constraints, constraints * sizeof(RawTableau::Unknown)) &&
         is_mapped(tableau->row_names, tableau->rows * sizeof(int)) &&
         is_mapped(tableau->column_names, variables * sizeof(int));
}

template <class Cell>
std::vector<std::int64_t> describe(const RawTableau& tableau) {
  std::vector<std::int64_t> numbers = {tableau.rows, tableau.redundant_rows};
  const auto add_unknown = [&](int name) {
    numbers.insert(numbers.end(),
                   {name, tableau.unknown(name).place,
                    tableau.unknown(name).bits & RawTableau::Unknown::kMeaningfulBits});
  };
  for (unsigned row = 0; row < tableau.rows; ++row) {
    add_unknown(tableau.row_names[row]);
    for (const Cell& cell : tableau_row<Cell>(tableau, row)) numbers.push_back(cell.word());
  }
  for (unsigned column = 0; column < tableau.columns; ++column)
    add_unknown(tableau.column_names[column]);
  return numbers;
}

template <class Cell>
bool new_rows_agree(const AcceleratedIsl& isl, RawTableau& ours, RawTableau& theirs, Cell* line) {
  Edits<Cell> edits;
  if (isl.isl_tab_extend_cons(&ours, 1) < 0 || isl.isl_tab_extend_cons(&theirs, 1) < 0 ||
      !plan_new_row(ours, line, edits)) {
    return false;
  }
  edits.apply(isl);
  return isl.isl_tab_allocate_con(&ours) == isl.isl_tab_add_row(&theirs, line) &&
         describe<Cell>(ours) == describe<Cell>(theirs);
}

template <class Cell>
bool tableau_steps_agree(const AcceleratedIsl& isl, isl_ctx* context) {
  const auto big = bridge::own(isl.isl_tab_alloc(context, 2, 3, 1), isl.isl_tab_free);
  const auto map = read_map(
      isl, context,
      "{ rat: [a] -> [b] : 2a >= 3b - 4 and a + 5b >= -9 and 4a + b <= 30 and a - b <= 7 }");
  if (!map || !is_laid_out(big.get(), context, 3, 0) || big->first_column() != 3) return false;
  const auto ours = bridge::own(isl.isl_tab_from_basic_map(map.get(), 0), isl.isl_tab_free);
  const auto theirs = bridge::own(isl.isl_tab_from_basic_map(map.get(), 0), isl.isl_tab_free);
  for (RawTableau* tableau : {ours.get(), theirs.get()}) {
    if (!is_laid_out(tableau, context, 2, 4) || (tableau->flags & RawTableau::kIsRational) == 0)
      return false;
    isl.isl_tab_freeze_constraint(tableau, 0);
    if ((tableau->constraints[0].bits & RawTableau::Unknown::kIsFrozen) == 0) return false;
  }
  for (const int column : {0, 1, 0, 1}) {
    int row = static_cast<int>(ours->rows) - 1 - column;
    while (row > 0 && tableau_row<Cell>(*ours, row)[2 + column].is_zero()) --row;
    Edits<Cell> edits;
    if (!PivotPlan<Cell>(*ours, column, edits).run(row)) return false;
    edits.apply(isl);
    if (finish_pivot<Cell>(isl, *ours, row, column) !=
            isl.isl_tab_pivot(theirs.get(), row, column) ||
        describe<Cell>(*ours) != describe<Cell>(*theirs)) {
      return false;
    }
  }
  return new_rows_agree(isl, *ours, *theirs,
                        static_cast<Cell*>(bridge::raw(map.get()).inequality_rows[0]));
}

}  // namespace

bool passes_self_test(const AcceleratedIsl& isl) {
  const auto context = bridge::own(isl.isl_ctx_alloc(), isl.access().api.isl_ctx_free);
  return context && map_functions_agree(isl, context.get()) &&
         (isl.access().encoding != bridge::Encoding::gmp || mappings_agree(isl, context.get())) &&
         bridge::with_cell_type(isl.access().encoding, [&]<class Cell>(std::type_identity<Cell>) {
           return tableau_steps_agree<Cell>(isl, context.get());
         });
}

}  // namespace sdbm::preload
