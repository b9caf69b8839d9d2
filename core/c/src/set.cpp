#include "arguments.h"
#include "handles.h"
#include "results.h"

using namespace sdbm::c;
using sdbm::ConstraintMatrix;
using sdbm::Set;

sdbm_status sdbm_set_nothing(size_t dims, sdbm_set** result) {
  return make(result, [&] { return Set::nothing(dims); });
}

sdbm_status sdbm_set_universe(size_t dims, sdbm_set** result) {
  return make(result, [&] { return Set::universe(dims); });
}

sdbm_status sdbm_set_from_rows(const sdbm_rows* rows, sdbm_set** result) {
  return make(result, [&] { return Set(ConstraintMatrix(BorrowedRows(rows).view())); });
}

sdbm_status sdbm_set_where(size_t dims, const sdbm_condition* conditions, size_t count,
                           sdbm_set** result) {
  return make(result, [&] {
    std::vector<Set::Condition> all;
    for (const sdbm_condition& each : array_of(conditions, count)) {
      all.emplace_back(condition_of(each));
    }
    return Set::where(dims, all);
  });
}

sdbm_status sdbm_set_copy(const sdbm_set* set, sdbm_set** result) {
  return make(result, [&] { return held(set); });
}

void sdbm_set_free(sdbm_set* set) { delete set; }

sdbm_status sdbm_set_add_part(sdbm_set* set, const sdbm_rows* part) {
  return act([&] { held(set).add_part(ConstraintMatrix(BorrowedRows(part).view())); });
}

sdbm_status sdbm_set_dims(const sdbm_set* set, size_t* result) {
  return answer(result, [&] { return held(set).dims(); });
}

sdbm_status sdbm_set_part_count(const sdbm_set* set, size_t* result) {
  return answer(result, [&] { return held(set).parts().size(); });
}

sdbm_status sdbm_set_part(const sdbm_set* set, size_t index, sdbm_rows** result) {
  return answer(result, [&] {
    const std::vector<ConstraintMatrix>& parts = held(set).parts();
    if (index >= parts.size()) throw sdbm::Error("there is no part " + std::to_string(index));
    return exported(parts[index]);
  });
}

sdbm_status sdbm_set_to_text(const sdbm_set* set, const char* const* names, char** result) {
  return answer(result, [&] {
    return exported(to_isl_notation(held(set), names_of(names, held(set).dims())));
  });
}

sdbm_status sdbm_set_is_empty(const sdbm_set* set, const sdbm_options* options, bool* result) {
  return answer(result, [&] { return decided(is_empty(held(set), limits(options))); });
}

sdbm_status sdbm_set_contains(const sdbm_set* set, sdbm_numbers point, const sdbm_options* options,
                              bool* result) {
  return answer(result,
                [&] { return decided(contains(held(set), integers_of(point), limits(options))); });
}

sdbm_status sdbm_set_is_subset(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                               bool* result) {
  return answer(result, [&] { return decided(is_subset(held(a), held(b), limits(options))); });
}

sdbm_status sdbm_set_is_equal(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                              bool* result) {
  return answer(result, [&] { return decided(is_equal(held(a), held(b), limits(options))); });
}

sdbm_status sdbm_set_sample(const sdbm_set* set, const sdbm_options* options,
                            sdbm_numbers** result) {
  return answer(result, [&] { return exported(decided(sample(held(set), limits(options)))); });
}

sdbm_status sdbm_set_counterexample(const sdbm_set* a, const sdbm_set* b,
                                    const sdbm_options* options, sdbm_numbers** result) {
  return answer(
      result, [&] { return exported(decided(counterexample(held(a), held(b), limits(options)))); });
}

sdbm_status sdbm_set_unite(const sdbm_set* a, const sdbm_set* b, sdbm_set** result) {
  return make(result, [&] { return unite(held(a), held(b)); });
}

sdbm_status sdbm_set_intersect(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                               sdbm_set** result) {
  return make(result, [&] { return decided(intersect(held(a), held(b), limits(options))); });
}

sdbm_status sdbm_set_subtract(const sdbm_set* a, const sdbm_set* b, const sdbm_options* options,
                              sdbm_set** result) {
  return make(result, [&] { return decided(subtract(held(a), held(b), limits(options))); });
}

sdbm_status sdbm_set_complement(const sdbm_set* set, const sdbm_options* options,
                                sdbm_set** result) {
  return make(result, [&] { return decided(complement(held(set), limits(options))); });
}

sdbm_status sdbm_set_points(const sdbm_set* set, const sdbm_options* options, sdbm_rows** result) {
  return answer(result, [&]() -> sdbm_rows* {
    auto all = decided(points(held(set), limits(options)));
    if (!all) return nullptr;
    ConstraintMatrix table(held(set).dims());
    for (sdbm::Point& point : *all) {
      point.insert(point.begin(), 1);
      table.add_inequality(point);
    }
    return exported(table);
  });
}

sdbm_status sdbm_set_forget(const sdbm_set* set, const size_t* variables, size_t count,
                            const sdbm_options* options, sdbm_set** result) {
  return make(result, [&] {
    return decided(forget(held(set), indices_of(variables, count), limits(options)));
  });
}

sdbm_status sdbm_set_project_out(const sdbm_set* set, const size_t* variables, size_t count,
                                 const sdbm_options* options, sdbm_set** result) {
  return sdbm_set_project(set, variables, count, options, result);
}

sdbm_status sdbm_set_project(const sdbm_set* set, const size_t* variables, size_t count,
                             const sdbm_options* options, sdbm_set** result) {
  return make(result, [&] {
    return decided(project(held(set), indices_of(variables, count), limits(options)));
  });
}

sdbm_status sdbm_set_affine_hull(const sdbm_set* set, const sdbm_options* options,
                                 sdbm_set** result) {
  return make(result, [&] { return Set(decided(affine_hull(held(set), limits(options)))); });
}

sdbm_status sdbm_set_eliminate_locals(const sdbm_set* set, const sdbm_options* options,
                                      sdbm_set** result) {
  return make(result, [&] { return decided(eliminate_locals(held(set), limits(options))); });
}

sdbm_status sdbm_set_remove_redundant(const sdbm_set* set, const sdbm_options* options,
                                      sdbm_set** result) {
  return make(result, [&] { return decided(remove_redundant(held(set), limits(options))); });
}

sdbm_status sdbm_set_coalesce(const sdbm_set* set, const sdbm_options* options, sdbm_set** result) {
  return make(result, [&] { return decided(coalesce(held(set), limits(options))); });
}

sdbm_status sdbm_set_gist(const sdbm_set* set, const sdbm_set* context, const sdbm_options* options,
                          sdbm_set** result) {
  return make(result, [&] { return decided(gist(held(set), held(context), limits(options))); });
}

sdbm_status sdbm_set_range(const sdbm_set* set, sdbm_linear expression, const sdbm_options* options,
                           sdbm_range** result) {
  return answer(result, [&] {
    return exported(decided(range(held(set), linear_of(expression), limits(options))));
  });
}

sdbm_status sdbm_set_minimize(const sdbm_set* set, sdbm_linear objective,
                              const sdbm_options* options, sdbm_extremum** result) {
  return answer(result, [&] {
    return exported(decided(minimize(held(set), linear_of(objective), limits(options))));
  });
}

sdbm_status sdbm_set_maximize(const sdbm_set* set, sdbm_linear objective,
                              const sdbm_options* options, sdbm_extremum** result) {
  return answer(result, [&] {
    return exported(decided(maximize(held(set), linear_of(objective), limits(options))));
  });
}

sdbm_status sdbm_set_lexmin(const sdbm_set* set, const sdbm_options* options,
                            sdbm_extremum** result) {
  return answer(result, [&] { return exported(decided(lexmin(held(set), limits(options)))); });
}

sdbm_status sdbm_set_lexmax(const sdbm_set* set, const sdbm_options* options,
                            sdbm_extremum** result) {
  return answer(result, [&] { return exported(decided(lexmax(held(set), limits(options)))); });
}

sdbm_status sdbm_set_lexmin_given(const sdbm_set* set, size_t given, const sdbm_options* options,
                                  sdbm_set** result) {
  return make_unless_none(result,
                          [&] { return decided(lexmin(held(set), given, limits(options))); });
}

sdbm_status sdbm_set_lexmax_given(const sdbm_set* set, size_t given, const sdbm_options* options,
                                  sdbm_set** result) {
  return make_unless_none(result,
                          [&] { return decided(lexmax(held(set), given, limits(options))); });
}
