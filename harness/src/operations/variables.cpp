// The operations that change which variables there are.

#include "isl/convert.h"
#include "model/limits.h"
#include "operations/witness.h"
#include "sdbm/closed_form.h"
#include "sdbm/transfer.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

/// These dims' values, followed by some free dims.
NewValues selection(const Case& item, const std::vector<std::size_t>& chosen,
                    std::size_t free = 0) {
  NewValues values(chosen.size() + free);
  for (std::size_t k = 0; k < chosen.size(); ++k)
    values[k] = variable_row(item.args[0].dims(), chosen[k]);
  return values;
}

std::vector<std::size_t> unlisted_dims(const Case& item) {
  std::vector<std::size_t> rest;
  for (std::size_t k = 0; k < item.args[0].dims(); ++k) {
    if (std::ranges::count(item.vars, k) == 0) rest.push_back(k);
  }
  return rest;
}

std::size_t added_count(const Case& item) { return item.fields.at("added")[0].to_int64(); }

void validate_added(const Case& item) {
  const Integer& count = item.fields.at("added")[0];
  if (count < 0) throw InputError("added must not be negative");
  if (count + item.args[0].dims() > kMaxVariables) throw past_limit("variables", kMaxVariables);
}

void validate_order(const Case& item) {
  require_distinct_vars(item);
  if (item.vars.size() != item.args[0].dims()) throw InputError("vars must name every dim");
}

Answer core_add_variables(const Case& item, const Options& options) {
  return answer_with(normal_form_of(item.args[0], options), [&](const NormalForm& form) {
    return exactly({.value = add_variables(form, added_count(item)).table()});
  });
}

Answer core_remove_variables(const Case& item, const Options& options) {
  return answer_with(hull_of(item.args[0], options), [&](const NormalForm& form) {
    return Answer{.value = remove_variables(form, item.vars).table()};
  });
}

Answer core_permute(const Case& item, const Options& options) {
  return answer_with(normal_form_of(item.args[0], options), [&](const NormalForm& form) {
    return exactly({.value = permute(form, item.vars).table()});
  });
}

Answer core_project_out(const Case& item, const Options& options) {
  return answer_with(system_of(item.args[0], options), [&](const System& system) {
    return answer_with(closure(system, options), [&](const ClosedForm& closed) {
      return answer_with(project_out(closed, item.vars), [&](const System& rest) {
        return exactly(to_answer(normalize(rest, options)));
      });
    });
  });
}

NewValues with_added(const Case& item) {
  return selection(item, unlisted_dims(item), added_count(item));
}
NewValues without_vars(const Case& item) { return selection(item, unlisted_dims(item)); }
NewValues in_order_of_vars(const Case& item) { return selection(item, item.vars); }

template <NewValues (*kValues)(const Case&)>
IslAnswer isl_answer_selection(const Case& item, std::span<IslOperand> args) {
  return oracle_hull(oracle_image(args[0].set(), kValues(item)));
}

template <NewValues (*kValues)(const Case&)>
Result<Set> exact_selection(const Case& item, const Options& options) {
  return image_of(item.args[0], kValues(item), options);
}

Result<Set> exact_projection(const Case& item, const Options& options) {
  return project(item.args[0], item.vars, options);
}

Answer core_project(const Case& item, const Options& options) {
  return to_answer(exact_projection(item, options));
}

/// One call for each run of dims, from the last.
IslAnswer isl_answer_project(const Case& item, std::span<IslOperand> args) {
  auto set = args[0].set();
  const auto goes = [&](std::size_t dim) { return std::ranges::count(item.vars, dim) > 0; };
  for (std::size_t end = item.args[0].dims(); end > 0; --end) {
    std::size_t begin = end;
    while (begin > 0 && goes(begin - 1)) --begin;
    if (begin == end) continue;
    set = own(isl_set_project_out(set.release(), isl_dim_set, begin, end - begin));
    end = begin + 1;
  }
  return set;
}

Objection promise_exact_projection(const Case& item, const Value& given, isl_ctx* context) {
  const auto& table = std::get<BoundTable>(given);
  if (table.empty) return std::nullopt;
  const auto exact = oracle_image(to_isl(context, item.args[0]), without_vars(item));
  if (truth(isl_set_is_subset(to_isl(context, Set(table.to_system())).get(), exact.get())))
    return std::nullopt;
  return "it has points which the projection lacks";
}

Space space_with_added(const Case& item, const Space& space) {
  return with_more_dims(space, added_count(item));
}
Space space_without_vars(const Case& item, const Space& space) {
  return without_dims(space, item.vars);
}
Space space_in_order(const Case& item, const Space& space) { return permuted(space, item.vars); }

bool is_in_projection(const Case& item, const Point& point, isl_ctx* context) {
  std::vector<std::size_t> kept;
  for (std::size_t dim = 0; dim < item.args[0].dims(); ++dim) {
    if (std::ranges::count(item.vars, dim) == 0) kept.push_back(dim);
  }
  return find_witness(context, with_values(item.args[0], kept, point)).has_value();
}

}  // namespace

extern const Operation operation_add_variables = {
    .summary = "the set with more variables, all free",
    .arity = 1,
    .result = ResultKind::table,
    .fields = {{"added", Field::Shape::integer, "For add_variables: how many to append"}},
    .core = core_add_variables,
    .isl = isl_answer_selection<with_added>,
    .validate = validate_added,
    .exact = exact_selection<with_added>,
    .asks_for_exact = true,
    .rename = space_with_added,
};

extern const Operation operation_remove_variables = {
    .summary = "the least SDBM that holds the projection onto the other variables",
    .arity = 1,
    .result = ResultKind::table,
    .takes_vars = true,
    .core = core_remove_variables,
    .isl = isl_answer_selection<without_vars>,
    .exact = exact_projection,
    .rename = space_without_vars,
};

extern const Operation operation_permute = {
    .summary = "the set with its variables in the order of vars",
    .arity = 1,
    .result = ResultKind::table,
    .takes_vars = true,
    .core = core_permute,
    .isl = isl_answer_selection<in_order_of_vars>,
    .validate = validate_order,
    .exact = exact_selection<in_order_of_vars>,
    .asks_for_exact = true,
    .rename = space_in_order,
};

extern const Operation operation_project = {
    .summary = "the values that the variables other than vars take",
    .arity = 1,
    .result = ResultKind::set,
    .takes_vars = true,
    .core = core_project,
    .isl = isl_answer_project,
    .form = OperandForm::whole,
    .refute = refute_by_definition<is_in_projection>,
    .rename = space_without_vars,
};

extern const Operation operation_project_out = {
    .summary = "as project, for an SDBM whose strides let the result be one",
    .arity = 1,
    .result = ResultKind::table,
    .takes_vars = true,
    .core = core_project_out,
    .isl = isl_answer_selection<without_vars>,
    .promise = promise_exact_projection,
    .exact = exact_projection,
    .asks_for_exact = true,
    .rename = space_without_vars,
};

}  // namespace sdbm::harness
