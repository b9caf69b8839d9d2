#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "isl/notation.h"
#include "isl/operand.h"
#include "model/case.h"

namespace sdbm::harness {

/// Why a value is wrong, or nothing.
using Objection = std::optional<std::string>;

/// A result may stay in isl's own form, because reading it out is no part of isl's time: a set, a
/// relation, an operand that has been narrowed to one point, or something that keeps its spaces.
/// isl may also have no function for a case.
using IslAnswer = std::variant<Value, Isl<isl_set>, Isl<isl_map>, const IslOperand*, IslRelations,
                               IslFlow, Undecided>;

/// All that the harness knows of one operation. Each is defined as `operation_NAME` in a file here,
/// and has a line in model/operations.def. The functions after `isl` are optional.
struct Operation {
  const char* summary;
  std::size_t arity;
  /// How many more a case may have.
  std::size_t optional_arguments = 0;
  ResultKind result;
  /// Whether a case has `vars`, a list of dims.
  bool takes_vars = false;
  std::vector<Field> fields = {};
  Spaces spaces = Spaces::one;
  /// For an operation on relations: the tuples of its arguments, as in operations/shapes.h.
  const char* shapes = nullptr;
  bool takes_unions_only = false;

  /// The core's answer. Never calls isl.
  Answer (*core)(const Case&, const Options&);

  /// isl's answer, from fresh operands that it may consume. Throws IslFailure.
  IslAnswer (*isl)(const Case&, std::span<IslOperand>);
  OperandForm form = OperandForm::parts;
  Substitutable substitutable = Substitutable::none;
  /// Builds what a caller of isl would have at hand, before the clock starts.
  void (*prepare_isl)(const Case&, std::span<IslOperand>) = nullptr;

  /// Throws InputError for what the shapes of the fields do not rule out.
  void (*validate)(const Case&) = nullptr;
  /// Judges a value by one that is known to be right. Without it they must be equal, or for sets
  /// have the same points.
  Objection (*compare)(const Case&, const Value& given, const Value& right, isl_ctx*) = nullptr;
  /// Where `compare` objects: shows by a point that the fault is in `other`, or gives nothing.
  Objection (*refute)(const Case&, const Value& given, const Value& other, isl_ctx*) = nullptr;
  /// Judges a value where isl has none to compare it with.
  Objection (*confirm)(const Case&, const Value& given, isl_ctx*) = nullptr;
  /// Judges what the core promises beyond that, and isl does not.
  Objection (*promise)(const Case&, const Value& given, isl_ctx*) = nullptr;

  /// For a result that is a table: the set that it stands for, and perhaps only encloses.
  Result<Set> (*exact)(const Case&, const Options&) = nullptr;
  /// Whether that set is what was asked for. If not, the operation asks for an SDBM around it.
  bool asks_for_exact = false;
  /// The space of a result whose dims are not those of the arguments.
  Space (*rename)(const Case&, const Space&) = nullptr;
};

const Operation& operation(Op op);
/// The operation's own, unless a field changes it.
ResultKind result_kind(const Case& item);

}  // namespace sdbm::harness
