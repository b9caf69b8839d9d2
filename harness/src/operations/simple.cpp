// Simple systems: zero residues and no constant bounds.

#include "operations/isl_answer.h"
#include "sdbm/closed_form.h"
#include "sdbm/simple_form.h"

namespace sdbm::harness {
namespace {

/// From the normal form's table, so that the answer depends on the set alone.
Answer core_to_simple(const Case& item, const Options& options) {
  return answer_with(normal_form_of(item.args[0], options), [](const NormalForm& form) {
    if (form.is_empty()) return Answer{.value = BoundTable::nothing(form.dims() + 1)};
    return Answer{.value = tabulate(to_simple(form.table().to_system()).system)};
  });
}

IslAnswer isl_answer_to_simple(const Case& item, std::span<IslOperand> args) {
  const BoundTable table = oracle_hull(args, item.args[0].dims());
  if (table.empty) return BoundTable::nothing(table.dims + 1);
  BoundTable simple = BoundTable::universe(table.dims + 1);
  std::vector<Integer> shift(table.dims + 1);
  for (std::size_t k = 0; k < table.dims; ++k) {
    if (table.stride[k] == 0) continue;
    simple.stride[k] = table.stride[k];
    simple.stride.back() = lcm(simple.stride.back(), table.stride[k]);
    shift[k + 1] = table.residue[k];
  }
  for (Node i = 0; i <= table.dims; ++i) {
    for (Node j = 0; j <= table.dims; ++j) {
      if (!table.bound(i, j)) continue;
      simple.bound(i == kZero ? simple.dims : i, j == kZero ? simple.dims : j) =
          *table.bound(i, j) + shift[i] - shift[j];
    }
  }
  return simple;
}

Answer core_equivalent_simple(const Case& item, const Options& options) {
  return answer_with(system_of(item.args[0], options), [&](const System& system) {
    return answer_with(equivalent_simple(system, options), [&](const std::optional<System>& found) {
      if (!found) return Answer{.value = std::optional<BoundTable>()};
      const BoundTable table = tabulate(*found);
      return Answer{.value = std::optional(path_close(table))};
    });
  });
}

/// The least simple system around the set, if that has no other point.
std::optional<BoundTable> oracle_simple(const BoundTable& normal, isl_ctx* context) {
  if (normal.empty) return normal;
  BoundTable around = normal;
  for (Node node = 1; node <= normal.dims; ++node) {
    if (normal.bound(kZero, node) || normal.bound(node, kZero)) return std::nullopt;
    around.stride[node - 1] = gcd(normal.stride[node - 1], normal.residue[node - 1]);
    around.residue[node - 1] = 0;
  }
  if (around == normal || oracle_normal_form(context, around) == normal) return around;
  return std::nullopt;
}

IslAnswer isl_answer_equivalent_simple(const Case& item, std::span<IslOperand> args) {
  return oracle_simple(oracle_hull(args, item.args[0].dims()), args[0].context);
}

/// Any simple table for the same set will do.
Objection compare_simple(const Case&, const Value& given, const Value& right, isl_ctx* context) {
  const auto& table = std::get<std::optional<BoundTable>>(given);
  const auto& other = std::get<std::optional<BoundTable>>(right);
  if (table == other) return std::nullopt;
  if (!table || !other) return "";
  for (Node node = 1; !table->empty && node <= table->dims; ++node) {
    if (table->residue[node - 1] != 0 || table->stride[node - 1] == 0 ||
        table->bound(kZero, node) || table->bound(node, kZero)) {
      return "the first is not simple";
    }
  }
  const bool same =
      same_table(oracle_normal_form(context, *table), oracle_normal_form(context, *other));
  return same ? Objection() : "the sets differ";
}

Space with_origin(const Case&, const Space& space) {
  Names names = printed_names(space);
  names.emplace_back("origin");
  return flat_space(names.size(), names);
}

}  // namespace

extern const Operation operation_to_simple = {
    .summary = "the normal form with its residues shifted to 0 and a last variable for the origin",
    .arity = 1,
    .result = ResultKind::table,
    .core = core_to_simple,
    .isl = isl_answer_to_simple,
    .substitutable = Substitutable::each,
    .rename = with_origin,
};

extern const Operation operation_equivalent_simple = {
    .summary = "the same set with zero residues and no constant bounds, if it can be written so",
    .arity = 1,
    .result = ResultKind::table_or_none,
    .core = core_equivalent_simple,
    .isl = isl_answer_equivalent_simple,
    .substitutable = Substitutable::each,
    .compare = compare_simple,
    .exact = first_argument,
};

}  // namespace sdbm::harness
