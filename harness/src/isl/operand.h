#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isl/handle.h"
#include "model/case.h"

namespace sdbm::harness {

/// A dim x that isl sees as y, where `x = scale·y + shift`.
struct Substitution {
  friend bool operator==(const Substitution&, const Substitution&) = default;

  Integer scale = 1;
  Integer shift = 0;
};

/// Whose congruences may be substituted away, so that an operation's answer can still be read off.
enum class Substitutable : std::uint8_t {
  none,
  each,    ///< Every argument's own.
  first,   ///< The first argument's, in all arguments.
  shared,  ///< Those that all arguments have.
};

/// Sets or relations with their spaces, in one space or in a union. isl's sets are held as its
/// maps.
struct IslRelations {
  Isl<isl_map> one = {};
  Isl<isl_union_map> all = {};
};

/// As FlowValue::parts.
using IslFlow = std::array<IslRelations, 3>;

/// One argument of a case as fresh isl objects.
struct IslOperand {
  /// Gives up `whole`, or else makes a union of copies of the parts.
  Isl<isl_set> set();

  isl_ctx* context;
  /// An operation has either its parts or the whole; see OperandForm.
  std::vector<Isl<isl_basic_set>> parts = {};
  Isl<isl_set> whole = {};
  /// One per dim, or none if the dims are as written.
  std::vector<Substitution> substitutions = {};
  /// What an operation made of its fields before the clock started.
  Isl<isl_aff> objective = {};
  Isl<isl_map> relation = {};
  /// Of an operation on relations, in the place of all that.
  IslRelations relations = {};
  Isl<isl_schedule> tree = {};
};

enum class OperandForm : std::uint8_t { parts, whole };

/// One per dim of `arg`, which is among `args`.
std::vector<Substitution> choose_substitutions(std::span<const Argument> args, const Set& arg,
                                               Substitutable substitutable);
/// Drops the congruences that this makes true, and their locals.
Set substitute(const Set& set, const std::vector<Substitution>& substitutions);

std::vector<IslOperand> to_operands(isl_ctx* context, const std::vector<Argument>& args,
                                    Substitutable substitutable = Substitutable::none,
                                    OperandForm form = OperandForm::parts);

}  // namespace sdbm::harness
