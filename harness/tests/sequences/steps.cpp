// The public calls of isl that a sequence is made of.

#include <isl/aff.h>
#include <isl/ast.h>
#include <isl/ast_build.h>
#include <isl/constraint.h>
#include <isl/flow.h>
#include <isl/ilp.h>
#include <isl/lp.h>
#include <isl/point.h>
#include <isl/schedule.h>
#include <isl/union_map.h>
#include <isl/union_set.h>
#include <isl/val.h>

#include <tuple>

#include "sequence.h"

namespace sdbm::sequences {
namespace {

/// Takes an argument of any kind from the pool.
struct Argument {
  operator isl_set*() const { return sequence.set(); }
  operator isl_map*() const { return sequence.map(); }
  operator isl_basic_set*() const { return sequence.basic_set(); }
  operator isl_basic_map*() const { return sequence.basic_map(); }

  Sequence& sequence;
};

void release(isl_set* set) { isl_set_free(set); }
void release(isl_map* map) { isl_map_free(map); }
void release(isl_basic_set* set) { isl_basic_set_free(set); }
void release(isl_basic_map* map) { isl_basic_map_free(map); }

/// A function that gives an object takes its arguments, and one that gives a number leaves them.
template <class Result, class... Parameters>
void call(Sequence& sequence, Result (*function)(Parameters...)) {
  // Braces fix the order of the draws.
  const std::tuple<Parameters...> arguments{static_cast<Parameters>(Argument{sequence})...};
  const Result result = std::apply(function, arguments);
  if constexpr (std::is_pointer_v<Result>) {
    sequence.keep(result);
  } else {
    sequence.print(result);
    std::apply([](auto*... each) { (release(each), ...); }, arguments);
  }
}

void print_value(Sequence& sequence, isl_val* value) {
  sequence.print(isl_val_to_str(value));
  isl_val_free(value);
}

/// The result has the space of the argument again.
void project(Sequence& sequence) {
  isl_set* set = sequence.set();
  isl_space* space = isl_set_get_space(set);
  const int dims = sequence.draw.dims();
  const int first = sequence.draw.below(dims);
  const int count = sequence.draw.between(1, dims - first);
  set = isl_set_project_out(set, isl_dim_set, first, count);
  sequence.print(isl_set_to_str(set));
  set = isl_set_insert_dims(set, isl_dim_set, first, count);
  if (isl_space_has_tuple_name(space, isl_dim_set) == isl_bool_true)
    set = isl_set_set_tuple_name(set, isl_space_get_tuple_name(space, isl_dim_set));
  isl_space_free(space);
  sequence.keep(set);
}

void eliminate(Sequence& sequence) {
  isl_set* set = sequence.set();
  sequence.keep(isl_set_eliminate(set, isl_dim_set, sequence.draw.below(sequence.draw.dims()), 1));
}

void parameters(Sequence& sequence) {
  isl_set* values = isl_set_params(sequence.set());
  sequence.print(isl_set_to_str(values));
  sequence.keep(isl_set_gist_params(sequence.set(), values));
}

/// A cached point may lie outside the new bound.
void bound(Sequence& sequence) {
  isl_set* set = sequence.set();
  const int dim = sequence.draw.below(sequence.draw.dims());
  const int value = sequence.draw.between(0, 6);
  constexpr std::array kKinds = {isl_set_lower_bound_si, isl_set_upper_bound_si, isl_set_fix_si};
  sequence.keep(kKinds[sequence.draw.below(kKinds.size())](set, isl_dim_set, dim, value));
}

isl_aff* objective(Sequence& sequence) {
  return isl_aff_read_from_str(sequence.context, sequence.draw.objective().c_str());
}

void add_constraint(Sequence& sequence) {
  isl_basic_set* set = sequence.basic_set();
  isl_aff* form = objective(sequence);
  form = isl_aff_add_constant_si(form, sequence.draw.below(9));
  set = isl_basic_set_add_constraint(
      set, sequence.draw.one_in(4) ? isl_equality_from_aff(form) : isl_inequality_from_aff(form));
  if (sequence.draw.one_in(2)) sequence.print(isl_basic_set_is_empty(set));
  sequence.keep(set);
}

void optima(Sequence& sequence) {
  isl_aff* form = objective(sequence);
  isl_basic_set* part = sequence.basic_set();
  print_value(sequence, isl_basic_set_max_lp_val(part, form));
  isl_set* set = isl_set_from_basic_set(part);
  print_value(sequence, isl_set_max_val(set, form));
  print_value(sequence, isl_set_min_val(set, form));
  print_value(sequence, isl_set_get_stride(set, 0));
  isl_pw_aff* greatest = isl_set_dim_max(set, 0);
  sequence.print(isl_pw_aff_to_str(greatest));
  isl_pw_aff_free(greatest);
  isl_aff_free(form);
}

void least_function(Sequence& sequence) {
  isl_pw_multi_aff* function = isl_map_lexmin_pw_multi_aff(sequence.map());
  sequence.print(isl_pw_multi_aff_to_str(function));
  sequence.keep(isl_map_from_pw_multi_aff(function));
}

void some_point(Sequence& sequence) {
  isl_point* point = isl_set_sample_point(sequence.set());
  sequence.print(isl_point_to_str(point));
  isl_point_free(point);
}

void dependences(Sequence& sequence) {
  isl_union_access_info* info =
      isl_union_access_info_from_sink(isl_union_map_from_map(sequence.map()));
  isl_map* source = sequence.map();
  isl_map* order = isl_map_reset_tuple_id(isl_map_identity(isl_map_get_space(source)), isl_dim_out);
  const auto set_source = sequence.draw.one_in(3) ? isl_union_access_info_set_may_source
                                                  : isl_union_access_info_set_must_source;
  info = set_source(info, isl_union_map_from_map(source));
  info = isl_union_access_info_set_schedule_map(info, isl_union_map_from_map(order));
  isl_union_flow* flow = isl_union_access_info_compute_flow(info);
  sequence.print(isl_union_flow_to_str(flow));
  isl_union_flow_free(flow);
}

void valid_rows(Sequence& sequence) {
  isl_set* set = isl_set_remove_divs(sequence.set());
  if (sequence.draw.one_in(4))
    set = isl_set_drop_constraints_involving_dims(set, isl_dim_set, 0, 1);
  isl_basic_set* rows = isl_set_coefficients(set);
  sequence.print(isl_basic_set_to_str(rows));
  isl_basic_set_free(rows);
}

void print_loops(Sequence& sequence, isl_schedule* schedule) {
  isl_ast_build* build = isl_ast_build_alloc(sequence.context);
  isl_ast_node* loops = isl_ast_build_node_from_schedule(build, schedule);
  sequence.print(loops != nullptr ? isl_ast_node_to_C_str(loops) : nullptr);
  isl_ast_node_free(loops);
  isl_ast_build_free(build);
}

void generate_code(Sequence& sequence) {
  isl_set* domain = isl_set_set_tuple_name(sequence.set(), "S");
  isl_map* order = isl_map_reset_tuple_id(isl_set_identity(domain), isl_dim_out);
  isl_ast_build* build = isl_ast_build_alloc(sequence.context);
  isl_ast_node* loops = isl_ast_build_node_from_schedule_map(build, isl_union_map_from_map(order));
  sequence.print(loops != nullptr ? isl_ast_node_to_C_str(loops) : nullptr);
  isl_ast_node_free(loops);
  isl_ast_build_free(build);
}

void schedule(Sequence& sequence) {
  isl_set* domain = isl_set_set_tuple_name(sequence.set(), "S");
  isl_map* pairs = isl_map_set_tuple_name(sequence.map(), isl_dim_in, "S");
  pairs = isl_map_intersect(isl_map_set_tuple_name(pairs, isl_dim_out, "S"),
                            isl_map_lex_lt(isl_set_get_space(domain)));
  isl_union_map* forward = isl_union_map_from_map(pairs);
  auto* wanted = isl_schedule_constraints_on_domain(isl_union_set_from_set(domain));
  wanted = isl_schedule_constraints_set_validity(wanted, isl_union_map_copy(forward));
  wanted = isl_schedule_constraints_set_proximity(wanted, forward);
  print_loops(sequence, isl_schedule_constraints_compute_schedule(wanted));
}

/// A test of a set that has no answer cached must fail, and all must work again afterwards.
void abort_and_resume(Sequence& sequence) {
  isl_set* set = isl_set_lower_bound_si(sequence.set(), isl_dim_set, 0, 2);
  if (isl_ctx_last_error(sequence.context) == isl_error_none) {
    isl_ctx_abort(sequence.context);
    sequence.print(isl_set_is_empty(set));
    sequence.print(isl_ctx_last_error(sequence.context));
    isl_ctx_resume(sequence.context);
    isl_ctx_reset_error(sequence.context);
  }
  sequence.keep(set);
}

#define SDBM_STEP(function) \
  Step { #function, function }
#define SDBM_CALL(function)                                          \
  Step {                                                             \
#function, [](Sequence & sequence) { call(sequence, function); } \
  }

// A step that is listed twice is drawn twice as often.
const std::array kSteps = {
    SDBM_CALL(isl_set_is_empty),
    SDBM_CALL(isl_set_is_empty),
    SDBM_CALL(isl_set_is_empty),
    SDBM_CALL(isl_map_is_empty),
    SDBM_CALL(isl_basic_set_is_empty),
    SDBM_CALL(isl_basic_map_is_empty),
    SDBM_CALL(isl_set_is_subset),
    SDBM_CALL(isl_set_is_equal),
    SDBM_CALL(isl_set_is_disjoint),
    SDBM_CALL(isl_set_is_bounded),
    SDBM_CALL(isl_set_plain_cmp),
    SDBM_CALL(isl_set_get_hash),
    SDBM_CALL(isl_map_is_single_valued),
    SDBM_CALL(isl_set_intersect),
    SDBM_CALL(isl_set_intersect),
    SDBM_CALL(isl_set_union),
    SDBM_CALL(isl_set_union),
    SDBM_CALL(isl_set_subtract),
    SDBM_CALL(isl_set_complement),
    SDBM_CALL(isl_set_gist),
    SDBM_CALL(isl_set_coalesce),
    SDBM_CALL(isl_set_make_disjoint),
    SDBM_CALL(isl_set_compute_divs),
    SDBM_CALL(isl_set_remove_divs),
    SDBM_CALL(isl_set_remove_redundancies),
    SDBM_CALL(isl_set_remove_redundancies),
    SDBM_CALL(isl_set_detect_equalities),
    SDBM_CALL(isl_set_detect_equalities),
    SDBM_CALL(isl_set_affine_hull),
    SDBM_CALL(isl_set_simple_hull),
    SDBM_CALL(isl_set_unshifted_simple_hull),
    SDBM_CALL(isl_set_polyhedral_hull),
    SDBM_CALL(isl_set_lexmin),
    SDBM_CALL(isl_set_lexmax),
    SDBM_CALL(isl_set_sample),
    SDBM_CALL(isl_set_apply),
    SDBM_CALL(isl_basic_set_intersect),
    SDBM_CALL(isl_basic_set_gist),
    SDBM_CALL(isl_basic_set_remove_redundancies),
    SDBM_CALL(isl_basic_set_detect_equalities),
    SDBM_CALL(isl_basic_set_sample),
    SDBM_CALL(isl_basic_map_remove_redundancies),
    SDBM_CALL(isl_map_intersect_domain),
    SDBM_CALL(isl_map_apply_range),
    SDBM_CALL(isl_map_reverse),
    SDBM_CALL(isl_map_domain),
    SDBM_CALL(isl_map_range),
    SDBM_CALL(isl_map_deltas),
    SDBM_CALL(isl_map_subtract),
    SDBM_CALL(isl_map_gist_domain),
    SDBM_CALL(isl_map_coalesce),
    SDBM_CALL(isl_map_detect_equalities),
    SDBM_CALL(isl_map_simple_hull),
    SDBM_CALL(isl_map_lexmin),
    SDBM_CALL(isl_map_lexmax),
    SDBM_STEP(project),
    SDBM_STEP(project),
    SDBM_STEP(eliminate),
    SDBM_STEP(parameters),
    SDBM_STEP(bound),
    SDBM_STEP(bound),
    SDBM_STEP(add_constraint),
    SDBM_STEP(add_constraint),
    SDBM_STEP(optima),
    SDBM_STEP(least_function),
    SDBM_STEP(some_point),
    SDBM_STEP(some_point),
    SDBM_STEP(dependences),
    SDBM_STEP(valid_rows),
    SDBM_STEP(generate_code),
    SDBM_STEP(generate_code),
    SDBM_STEP(schedule),
    SDBM_STEP(abort_and_resume),
};

}  // namespace

std::span<const Step> steps() { return kSteps; }

}  // namespace sdbm::sequences
