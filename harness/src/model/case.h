#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/answer.h"
#include "model/op.h"
#include "model/spaces.h"
#include "sdbm/schedule.h"

namespace sdbm::harness {

/// A set in a case. It has at least one part, which for an empty union is one false row.
struct Argument : Set {
  Argument(ConstraintMatrix part) : Set(std::move(part)) {}
  Argument(Set set) : Set(std::move(set)) {
    if (!parts().empty()) return;
    ConstraintMatrix::Row contradiction(1 + dims());
    contradiction[0] = -1;
    ConstraintMatrix nothing(dims());
    nothing.add_inequality(contradiction);
    add_part(std::move(nothing));
  }

  bool is_convex() const { return parts().size() == 1; }
  /// The space that came with it, or else one of x0, x1, ...
  Space space_or_flat() const { return space ? *space : flat_space(dims()); }
  /// None for a matrix.
  Names names() const { return space ? printed_names(*space) : Names(); }

  std::optional<Space> space;
  /// The isl notation, if it came so.
  std::string text;
};

/// An argument of an operation on relations. isl reads the text for itself.
struct RelationArgument {
  /// Each throws InputError.
  explicit RelationArgument(std::string notation);
  explicit RelationArgument(const UnionRelation& relations)
      : RelationArgument(to_isl_notation(relations)) {}

  /// Calls `use(schedule)`, without copying a tree.
  template <class Use>
  auto as_schedule(const Use& use) const {
    return tree ? use(*tree) : use(Schedule(all));
  }

  std::string text;
  /// Empty for a schedule tree.
  UnionRelation all;
  std::optional<Schedule> tree;
};

/// One line of a corpus.
struct Case {
  /// Of the first flat set, or 0.
  std::size_t dims() const { return args.empty() ? 0 : args[0].dims(); }
  /// The arguments, and each member of a union, without a space.
  std::vector<const Set*> flat_sets() const;

  std::string id = {};
  Op op = Op::is_empty;
  /// An operation has either flat sets or relations.
  std::vector<Argument> args = {};
  std::vector<RelationArgument> relations = {};
  /// Whether the relations need no union; see operations/shapes.h.
  bool is_single = false;
  std::vector<std::size_t> vars = {};
  /// The operation's other fields, by name; see Field.
  std::map<std::string, std::vector<Integer>> fields = {};
  std::optional<Value> expect = {};
  std::uint64_t count = 1;
  std::string stage = {};
  std::map<std::string, std::uint64_t> stage_counts = {};

  /// An answer gives the id back in the JSON type that it came in.
  bool id_is_number = false;
  /// Where it was read, for messages.
  std::string file = {};
  std::size_t line = 0;
};

}  // namespace sdbm::harness
