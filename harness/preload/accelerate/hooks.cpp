// The functions that the program's isl calls in place of its own.

#include <cerrno>
#include <chrono>

#include "cross_check.h"
#include "mapped_rows.h"
#include "stand_ins.h"
#include "tableau_steps.h"

namespace sdbm::preload {
namespace {

/// Inside a call that has a clock around it.
[[gnu::tls_model("initial-exec")]] constinit thread_local bool is_being_timed = false;

void count(Function function, const CrossCheck& check) {
  ++tally(function).calls;
  if (check.answered) ++tally(function).answered;
  if (check.disagreement) report_disagreement(function, *check.disagreement);
}

/// One call in any mode but the usual one. `answer` says whether it did the work, `ask_isl` does it
/// otherwise, and `cross_check` does both.
template <class Answer, class AskIsl, class Check>
[[gnu::noinline]] void observe(Function function, const Answer& answer, const AskIsl& ask_isl,
                               const Check& cross_check) {
  if (mode == Mode::verify) return count(function, cross_check());
  const auto run = [&] {
    const bool answered = mode == Mode::time_core && answer();
    if (!answered) ask_isl();
    return answered;
  };
  if (is_being_timed) return void(run());
  const Raised timed(is_being_timed);
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  const bool answered = run();
  const auto end = Clock::now();
  const auto reading_the_clock = Clock::now() - end;
  tally(function).nanoseconds += std::chrono::nanoseconds(end - start - reading_the_clock).count();
  count(function, {answered});
}

template <class Answer, class AskIsl, class Check>
[[gnu::always_inline]] inline void serve(Function function, const Answer& answer,
                                         const AskIsl& ask_isl, const Check& cross_check) {
  if (mode != Mode::accelerate) [[unlikely]]
    return observe(function, answer, ask_isl, cross_check);
  if (!answer()) ask_isl();
}

/// For the functions on basic maps.
template <class Value, class Real, class Check>
Value serve_map(Function function, AcceleratedIsl& isl, isl_basic_map*& map, const Real& real,
                std::optional<Value> (*stand_in)(const AcceleratedIsl&, isl_basic_map*&),
                const Check& cross_check) {
  if (map == nullptr || !isl.is_ready()) return real(map);
  Value result = {};
  const auto answer = [&] {
    try {
      const std::optional<Value> value = stand_in(isl, map);
      if (value) result = *value;
      return value.has_value();
    } catch (const std::exception&) {
      // No memory, or more variables than the core takes. isl can deal with that in its own way.
      return false;
    }
  };
  serve(
      function, answer, [&] { result = real(map); }, [&] { return cross_check(result); });
  return result;
}

template <class Cell>
using Spans = std::vector<std::span<Cell>>;

/// For the functions on integers. `plan(edits)` is one of arithmetic.h, and `written(edits)` lists
/// all that isl's function may write.
template <class Plan, class Written, class AskIsl>
[[gnu::always_inline]] inline void serve_numbers(Function function, AcceleratedIsl& isl,
                                                 const Plan& plan, const Written& written,
                                                 const AskIsl& ask_isl) {
  if (!isl.is_ready()) return ask_isl();
  bridge::with_cell_type(isl.access().encoding, [&]<class Cell>(std::type_identity<Cell>) {
    Edits<Cell> edits;
    const auto is_planned = [&] { return plan(edits) && edits.all_fit(); };
    serve(
        function, [&] { return is_planned() && (edits.apply(isl), true); }, ask_isl,
        [&] {
          return is_planned() ? cross_check_edits(edits, written(edits), ask_isl)
                              : (ask_isl(), CrossCheck());
        });
  });
}

/// As serve_numbers, for the functions on tableaus, whose result is negative if isl fails.
/// `carry_out(edits)` applies the edits amid isl's bookkeeping.
template <class Plan, class CarryOut, class Written, class Real>
int serve_tableau(Function function, AcceleratedIsl& isl, const Plan& plan,
                  const CarryOut& carry_out, const Written& written, const Real& real) {
  if (!isl.is_ready()) return real();
  int result = 0;
  const auto ask_isl = [&] { result = real(); };
  bridge::with_cell_type(isl.access().encoding, [&]<class Cell>(std::type_identity<Cell>) {
    Edits<Cell> edits;
    const auto is_planned = [&] { return plan(edits) && edits.all_fit(); };
    const auto answer = [&] {
      if (!is_planned()) return false;
      result = carry_out(edits);
      return true;
    };
    serve(function, answer, ask_isl, [&] {
      if (!is_planned()) return ask_isl(), CrossCheck();
      const CrossCheck check = cross_check_edits(edits, written(edits), ask_isl);
      return result < 0 ? CrossCheck() : check;
    });
  });
  return result;
}

/// With small integers, isl clears and copies as fast as a stand-in could.
bool moves_through_gmp(AcceleratedIsl& isl) {
  return isl.is_ready() && isl.access().encoding == bridge::Encoding::gmp;
}

template <class Cell>
Cell* cells(const Edits<Cell>&, void* address) {
  return static_cast<Cell*>(address);
}
template <class Cell>
std::span<Cell> cells(const Edits<Cell>&, void* address, unsigned count) {
  return {static_cast<Cell*>(address), count};
}

}  // namespace
}  // namespace sdbm::preload

using namespace sdbm::preload;  // NOLINT(google-build-using-namespace): these must be global

#define SDBM_CALLED_ISL \
  (static_cast<AcceleratedIsl&>(identify_caller(__builtin_return_address(0)).isl))

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

isl_ctx* isl_ctx_alloc() {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  if (isl.is_ready()) isl.review_program();
  return isl.isl_ctx_alloc != nullptr ? isl.isl_ctx_alloc() : nullptr;
}

isl_bool isl_basic_map_is_empty(isl_basic_map* map) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  if (isl.isl_basic_map_is_empty == nullptr) return isl_bool_error;
  return serve_map(Function::isl_basic_map_is_empty, isl, map, isl.isl_basic_map_is_empty,
                   answer_is_empty,
                   [&](isl_bool& result) { return cross_check_emptiness(isl, map, result); });
}

isl_vec* isl_basic_set_sample_vec(isl_basic_set* set) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  // Any other caller wants isl's own point.
  if (!isl.is_inside_emptiness_test(__builtin_return_address(0)))
    return isl.isl_basic_set_sample_vec(set);
  isl_basic_map* map = as_map(set);
  return serve_map(
      Function::isl_basic_set_sample_vec, isl, map,
      [&](isl_basic_map*) { return isl.isl_basic_set_sample_vec(set); }, answer_sample_vec,
      [&](isl_vec*& result) { return cross_check_sampling(isl, map, result); });
}

#define SDBM_REWRITING_HOOK(name)                                                  \
  isl_basic_map* isl_basic_map_##name(isl_basic_map* map) {                        \
    AcceleratedIsl& isl = SDBM_CALLED_ISL;                                         \
    if (isl.isl_basic_map_##name == nullptr) return nullptr;                       \
    constexpr Function kFunction = Function::isl_basic_map_##name;                 \
    return serve_map(kFunction, isl, map, isl.isl_basic_map_##name, answer_##name, \
                     [&](isl_basic_map*& result) {                                 \
                       return cross_check_rewriting(isl, kFunction, result = map); \
                     });                                                           \
  }
SDBM_REWRITING_HOOK(remove_redundancies)
SDBM_REWRITING_HOOK(detect_equalities)

isl_basic_map* isl_basic_map_add_constraints_dim_map(isl_basic_map* target, isl_basic_map* source,
                                                     RawColumnMap* columns) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  const auto ask_isl = [&] {
    target = isl.isl_basic_map_add_constraints_dim_map(target, source, columns);
  };
  if (!moves_through_gmp(isl) || target == nullptr || source == nullptr || columns == nullptr ||
      target == source)
    return ask_isl(), target;
  const auto answer = [&] {
    const auto release = isl.access().api.isl_basic_map_free;
    if (!append_mapped_rows(isl, target, source, *columns)) target = release(target);
    isl.isl_dim_map_free(columns);
    release(source);
    return true;
  };
  serve(Function::isl_basic_map_add_constraints_dim_map, answer, ask_isl,
        [&] { return cross_check_mapping(isl, target, source, columns); });
  return target;
}

int isl_tab_add_row(RawTableau* tableau, void* line) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  return serve_tableau(
      Function::isl_tab_add_row, isl,
      [&](auto& edits) { return plan_new_row(*tableau, cells(edits, line), edits); },
      [&](auto& edits) {
        const int constraint = isl.isl_tab_allocate_con(tableau);
        if (constraint >= 0) edits.apply(isl);
        return constraint;
      },
      [&]<class Cell>(Edits<Cell>&) {
        return Spans<Cell>{tableau_row<Cell>(*tableau, tableau->rows)};
      },
      [&] { return isl.isl_tab_add_row(tableau, line); });
}

int isl_tab_pivot(RawTableau* tableau, int row, int column) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  return serve_tableau(
      Function::isl_tab_pivot, isl,
      [&]<class Cell>(Edits<Cell>& edits) {
        return PivotPlan<Cell>(*tableau, column, edits).run(row);
      },
      [&]<class Cell>(Edits<Cell>& edits) {
        const int status = isl.isl_ctx_next_operation(tableau->matrix->context);
        if (status < 0) return status;
        edits.apply(isl);
        return finish_pivot<Cell>(isl, *tableau, row, column);
      },
      [&]<class Cell>(Edits<Cell>&) {
        Spans<Cell> rows;
        for (unsigned index = 0; index < tableau->rows; ++index)
          rows.push_back(tableau_row<Cell>(*tableau, index));
        return rows;
      },
      [&] { return isl.isl_tab_pivot(tableau, row, column); });
}

void isl_seq_clr(void* target, unsigned count) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  if (!moves_through_gmp(isl)) return isl.isl_seq_clr(target, count);
  serve_numbers(
      Function::isl_seq_clr, isl,
      [&](auto& edits) { return plan_clear(cells(edits, target, count), edits); },
      [&](auto& edits) { return std::vector{cells(edits, target, count)}; },
      [&] { isl.isl_seq_clr(target, count); });
}

void isl_seq_cpy(void* target, void* source, unsigned count) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  if (!moves_through_gmp(isl)) return isl.isl_seq_cpy(target, source, count);
  serve_numbers(
      Function::isl_seq_cpy, isl,
      [&](auto& edits) {
        return plan_copy(cells(edits, target, count), cells(edits, source), edits);
      },
      [&](auto& edits) { return std::vector{cells(edits, target, count)}; },
      [&] { isl.isl_seq_cpy(target, source, count); });
}

void isl_seq_combine(void* target, void* a, void* first, void* b, void* second, unsigned count) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  serve_numbers(
      Function::isl_seq_combine, isl,
      [&](auto& edits) {
        return plan_combination(cells(edits, target, count), cells(edits, a), cells(edits, first),
                                cells(edits, b), cells(edits, second), edits);
      },
      [&](auto& edits) { return std::vector{cells(edits, target, count)}; },
      [&] { isl.isl_seq_combine(target, a, first, b, second, count); });
}

void isl_seq_elim(void* target, void* source, unsigned column, unsigned count, void* scale) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  serve_numbers(
      Function::isl_seq_elim, isl,
      [&](auto& edits) {
        return plan_elimination(cells(edits, target, count), cells(edits, source), column,
                                cells(edits, scale), edits);
      },
      [&](auto& edits) {
        return std::vector{cells(edits, target, count),
                           cells(edits, scale, scale != nullptr ? 1 : 0)};
      },
      [&] { isl.isl_seq_elim(target, source, column, count, scale); });
}

void isl_seq_gcd(void* source, unsigned count, void* gcd) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  serve_numbers(
      Function::isl_seq_gcd, isl,
      [&]<class Cell>(Edits<Cell>& edits) {
        return plan_gcd<Cell>(cells(edits, source, count), cells(edits, gcd), edits);
      },
      [&](auto& edits) { return std::vector{cells(edits, gcd, 1)}; },
      [&] { isl.isl_seq_gcd(source, count, gcd); });
}

void isl_seq_inner_product(void* first, void* second, unsigned count, void* product) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  serve_numbers(
      Function::isl_seq_inner_product, isl,
      [&]<class Cell>(Edits<Cell>& edits) {
        return plan_inner_product<Cell>(cells(edits, first, count), cells(edits, second),
                                        cells(edits, product), edits);
      },
      [&](auto& edits) { return std::vector{cells(edits, product, 1)}; },
      [&] { isl.isl_seq_inner_product(first, second, count, product); });
}

void isl_seq_normalize(isl_ctx* context, void* target, unsigned count) {
  AcceleratedIsl& isl = SDBM_CALLED_ISL;
  serve_numbers(
      Function::isl_seq_normalize, isl,
      [&](auto& edits) { return plan_lowest_terms(cells(edits, target, count), edits); },
      [&](auto& edits) { return std::vector{cells(edits, target, count)}; },
      [&] { isl.isl_seq_normalize(context, target, count); });
}

}  // extern "C"
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
