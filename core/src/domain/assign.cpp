#include <algorithm>

#include "domain/linear_bound.h"
#include "domain/normal_form_access.h"
#include "domain/remap.h"
#include "domain/tables.h"
#include "model/contract.h"
#include "sdbm/transfer.h"

namespace sdbm {
namespace {

/// By node, the new value in terms of the old ones.
std::vector<Linear> new_values(const std::vector<Assignment>& assignments, std::size_t dims) {
  std::vector<Linear> values(dims + 1);
  for (std::size_t k = 0; k < dims; ++k) values[k + 1] = Variable(k);
  std::vector<bool> is_written(dims);
  for (const auto& [target, value] : assignments) {
    detail::require_variable(target.index(), dims);
    for (const auto& term : value.coefficients()) detail::require_node(term.first, dims);
    if (is_written[target.index()]) {
      throw Error("variable " + std::to_string(target.index()) + " is assigned twice");
    }
    is_written[target.index()] = true;
    values[target.node()] = value;
  }
  return values;
}

std::optional<Term> as_term(const Linear& value) {
  const auto& terms = value.coefficients();
  if (terms.empty()) return Term(value.constant());
  if (terms.size() > 1 || terms.begin()->second != 1) return std::nullopt;
  return Variable(terms.begin()->first - 1) + value.constant();
}

Result<NormalForm> linear_image(const NormalForm& form, const std::vector<Linear>& values,
                                const Options& options) {
  const BoundTable& before = form.table();
  BoundTable after = BoundTable::universe(before.dims);
  std::vector<Integer> declared(before.dims);
  for (std::size_t k = 0; k < before.dims; ++k) {
    detail::Progression image{0, values[k + 1].constant()};
    for (const auto& [node, coefficient] : values[k + 1].coefficients()) {
      image.stride = gcd(image.stride, coefficient * before.stride[node - 1]);
      image.residue += coefficient * before.residue[node - 1];
      declared[k] =
          gcd(declared[k], coefficient * NormalFormAccess::solving_stride(form)[node - 1]);
    }
    after.stride[k] = image.stride;
    after.residue[k] = image.reduce(image.residue);
  }
  for (Node from = 0; from <= before.dims; ++from) {
    for (Node to = 0; to <= before.dims; ++to) {
      auto maximum = detail::linear_maximum(before, values[to] - values[from], options.budget);
      if (!maximum.ok()) return maximum.undecided();
      after.bound(from, to) = std::move(maximum).value();
    }
  }
  return normalize(detail::easiest_system(after, declared), options);
}

}  // namespace

Result<NormalForm> assign(const NormalForm& form, const std::vector<Assignment>& assignments,
                          const Options& options) {
  const std::vector<Linear> values = new_values(assignments, form.dims());
  if (form.is_empty()) return form;
  std::vector<std::optional<Term>> sources(form.dims());
  std::transform(values.begin() + 1, values.end(), sources.begin(), as_term);
  const auto is_term = [](const auto& source) { return source.has_value(); };
  if (std::all_of(sources.begin(), sources.end(), is_term)) return detail::remap(form, sources);
  return linear_image(form, values, options);
}

Result<NormalForm> assign(const NormalForm& form, Variable target, const Linear& value,
                          const Options& options) {
  return assign(form, {{target, value}}, options);
}

}  // namespace sdbm
