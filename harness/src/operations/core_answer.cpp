#include "operations/core_answer.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "sdbm/recognize.h"

namespace sdbm::harness {

Result<NormalForm> join_results(const Result<NormalForm>& a, const Result<NormalForm>& b) {
  if (!a.ok()) return a.undecided();
  if (!b.ok()) return b.undecided();
  return {join(a.value(), b.value()), std::max(a.route(), b.route())};
}

Result<NormalForm> hull_of(const Set& set, const Options& options) {
  if (set.parts().empty()) return NormalForm::nothing(set.dims());
  Result<NormalForm> all = hull(set.parts().front(), options);
  for (std::size_t k = 1; k < set.parts().size() && all.ok(); ++k) {
    all = join_results(all, hull(set.parts()[k], options));
  }
  return all;
}

Result<NormalForm> normal_form_of(const Set& set, const Options& options) {
  if (set.parts().size() == 1) return normalize(set.parts().front(), options);
  const Result<NormalForm> least = hull_of(set, options);
  if (!least.ok()) return least.undecided();
  const Result<bool> fills = is_subset(Set(least.value().system()), set, options);
  if (!fills.ok()) return fills.undecided();
  if (!fills.value()) return Undecided{Status::outside, "the union is not one SDBM"};
  return {least.value(), std::max(least.route(), Route::reduced)};
}

Result<System> system_of(const Set& set, const Options& options) {
  if (set.parts().size() == 1) return to_system(set.parts().front(), options);
  const Result<NormalForm> form = normal_form_of(set, options);
  if (!form.ok()) return form.undecided();
  return {form.value().system(), form.route()};
}

AffineRow variable_row(std::size_t dims, std::size_t variable) {
  AffineRow expression(1 + dims);
  expression[1 + variable] = 1;
  return expression;
}

Linear to_linear(const AffineRow& row) {
  Linear sum = row[0];
  for (std::size_t k = 1; k < row.size(); ++k) {
    if (row[k] != 0) sum.add_multiple(row[k], Variable(k - 1));
  }
  return sum;
}

ConstraintMatrix graph_of(std::size_t dims, const NewValues& values) {
  ConstraintMatrix graph(dims + values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!values[k]) continue;
    AffineRow row = *values[k];
    row.resize(graph.columns());
    row[1 + dims + k] = -1;
    graph.add_equality(row);
  }
  return graph;
}

Result<Set> image_of(const Set& set, const NewValues& values, const Options& options) {
  const ConstraintMatrix graph = graph_of(set.dims(), values);
  Set pairs = Set::nothing(graph.dims());
  for (const ConstraintMatrix& part : set.parts()) {
    ConstraintMatrix wider(graph.dims(), part.locals());
    for (std::size_t r = 0; r < part.rows(); ++r) {
      AffineRow row = part.row(r);
      row.insert(row.begin() + 1 + set.dims(), values.size(), 0);
      wider.add(row, r < part.equalities());
    }
    pairs.add_part(intersect(wider, graph));
  }
  std::vector<std::size_t> old_dims(set.dims());
  std::iota(old_dims.begin(), old_dims.end(), 0);
  return project(pairs, old_dims, options);
}

void mark_enclosure(const Case& item, Answer& answer, const Options& options) {
  const auto exact = operation(item.op).exact;
  if (exact == nullptr || answer.outcome != Outcome::ok || answer.exact) return;
  const auto* table = std::get_if<BoundTable>(&answer.value);
  if (const auto* maybe = std::get_if<std::optional<BoundTable>>(&answer.value)) {
    table = *maybe ? &**maybe : nullptr;
  }
  if (table == nullptr || table->empty) return;
  // A small budget is what sends a case to isl, and says nothing about this question.
  Options ample = options;
  ample.budget = std::max(options.budget, Options().budget);
  const Result<Set> set = exact(item, ample);
  answer.exact = set.ok() && is_subset(Set(table->to_system()), set.value(), ample).value_or(false);
}

void require_distinct_vars(const Case& item) {
  if (std::set(item.vars.begin(), item.vars.end()).size() != item.vars.size()) {
    throw InputError("vars names a dim twice");
  }
}

}  // namespace sdbm::harness
