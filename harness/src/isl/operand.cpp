#include "isl/operand.h"

#include <algorithm>

#include "isl/convert.h"

namespace sdbm::harness {
namespace {

bool local_is_only_in(const ConstraintMatrix& matrix, std::size_t column, std::size_t row) {
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    if (r != row && matrix.at(r, column) != 0) return false;
  }
  return true;
}

/// For each dim, the largest of its congruences `±x + d·e + c = 0`.
std::vector<Substitution> find_congruences(const Set& set) {
  std::vector<Substitution> found(set.dims());
  if (set.parts().size() != 1) return found;
  const ConstraintMatrix& matrix = set.parts().front();
  for (std::size_t r = 0; r < matrix.equalities(); ++r) {
    const ConstraintMatrix::Row row = matrix.row(r);
    std::vector<std::size_t> used;
    for (std::size_t c = 1; c < row.size(); ++c) {
      if (row[c] != 0) used.push_back(c);
    }
    if (used.size() != 2 || used[0] > matrix.dims() || used[1] <= matrix.dims()) continue;
    const Integer modulus = abs(row[used[1]]);
    if (abs(row[used[0]]) != 1 || modulus <= found[used[0] - 1].scale) continue;
    found[used[0] - 1] = {modulus, floor_mod(-row[0] * row[used[0]], modulus)};
  }
  return found;
}

/// Whether the equality only defines a local of its own, which has an integer value everywhere.
std::optional<std::size_t> idle_local(const ConstraintMatrix& matrix, std::size_t index,
                                      const ConstraintMatrix::Row& row) {
  Integer divisor = 0;
  for (const Integer& entry : row) divisor = gcd(divisor, entry);
  for (std::size_t c = 1 + matrix.dims(); c < row.size(); ++c) {
    if (row[c] != 0 && abs(row[c]) == divisor && local_is_only_in(matrix, c, index)) return c;
  }
  return std::nullopt;
}

ConstraintMatrix substitute_in(const ConstraintMatrix& matrix,
                               const std::vector<Substitution>& substitutions) {
  std::vector<bool> dropped(matrix.columns());
  std::vector<std::pair<ConstraintMatrix::Row, bool>> rows;
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    ConstraintMatrix::Row row = matrix.row(r);
    for (std::size_t k = 0; k < matrix.dims(); ++k) {
      row[0] += row[1 + k] * substitutions[k].shift;
      row[1 + k] *= substitutions[k].scale;
    }
    const bool is_equality = r < matrix.equalities();
    if (const auto column = is_equality ? idle_local(matrix, r, row) : std::nullopt) {
      dropped[*column] = true;
    } else {
      rows.emplace_back(std::move(row), is_equality);
    }
  }
  ConstraintMatrix result(matrix.dims(),
                          matrix.locals() - std::count(dropped.begin(), dropped.end(), true));
  for (const auto& [row, is_equality] : rows) {
    ConstraintMatrix::Row kept;
    for (std::size_t c = 0; c < row.size(); ++c) {
      if (!dropped[c]) kept.push_back(row[c]);
    }
    result.add(kept, is_equality);
  }
  return result;
}

}  // namespace

Set substitute(const Set& set, const std::vector<Substitution>& substitutions) {
  Set result = Set::nothing(set.dims());
  for (const ConstraintMatrix& part : set.parts())
    result.add_part(substitute_in(part, substitutions));
  return result;
}

std::vector<Substitution> choose_substitutions(std::span<const Argument> args, const Set& arg,
                                               Substitutable substitutable) {
  if (substitutable == Substitutable::each) return find_congruences(arg);
  std::vector<Substitution> chosen = find_congruences(args.front());
  if (substitutable == Substitutable::first) return chosen;
  for (const Set& other : args) {
    const std::vector<Substitution> theirs = find_congruences(other);
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      if (chosen[k] != theirs[k]) chosen[k] = {};
    }
  }
  return chosen;
}

Isl<isl_set> IslOperand::set() {
  if (whole != nullptr) return std::move(whole);
  auto all = own(isl_set_from_basic_set(isl_basic_set_copy(parts.at(0).get())));
  for (std::size_t k = 1; k < parts.size(); ++k) {
    isl_set* next = isl_set_from_basic_set(isl_basic_set_copy(parts[k].get()));
    all = own(isl_set_union(all.release(), next));
  }
  return all;
}

std::vector<IslOperand> to_operands(isl_ctx* context, const std::vector<Argument>& args,
                                    Substitutable substitutable, OperandForm form) {
  std::vector<IslOperand> operands;
  for (const Argument& arg : args) {
    IslOperand& operand = operands.emplace_back(IslOperand{context});
    std::optional<Set> rewritten;
    if (substitutable != Substitutable::none) {
      operand.substitutions = choose_substitutions(args, arg, substitutable);
      rewritten = substitute(arg, operand.substitutions);
    }
    const Set& set = rewritten ? *rewritten : static_cast<const Set&>(arg);
    if (form == OperandForm::whole) {
      operand.whole = to_isl(context, set);
      continue;
    }
    for (const ConstraintMatrix& part : set.parts()) operand.parts.push_back(to_isl(context, part));
  }
  return operands;
}

}  // namespace sdbm::harness
