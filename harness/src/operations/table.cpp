#include "operations/operation.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {

extern const Operation kIsEmpty, kSample, kIsSubset, kIsEqual, kNormalize, kIntersect, kJoin,
    kForget, kClosure, kToSimple, kEquivalentSimple, kProjectOut, kWiden, kNarrow, kGuard,
    kGuardNot, kAssign, kAddVariables, kRemoveVariables, kPermute, kRange, kContains, kLexmin,
    kLexmax, kAddConstraints, kCertify, kPrint;

namespace {

/// In the order of Op.
constexpr const Operation* kOperationTable[] = {
    &kIsEmpty,
    &kSample,
    &kIsSubset,
    &kIsEqual,
    &kNormalize,
    &kIntersect,
    &kJoin,
    &kForget,
    &kClosure,
    &kToSimple,
    &kEquivalentSimple,
    &kProjectOut,
    &kWiden,
    &kNarrow,
    &kGuard,
    &kGuardNot,
    &kAssign,
    &kAddVariables,
    &kRemoveVariables,
    &kPermute,
    &kRange,
    &kContains,
    &kLexmin,
    &kLexmax,
    &kAddConstraints,
    &kCertify,
    &kPrint,
};

/// So that `isEmpty`, `IS_EMPTY` and `is-empty` are all `is_empty`.
std::string bare_letters(const std::string& name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char c) { return c == '_' || c == '-' || c == ' '; });
  return letters;
}

}  // namespace

std::span<const Operation* const> operations() { return kOperationTable; }

const Operation& operation(Op op) { return *kOperationTable[static_cast<std::size_t>(op)]; }

const char* op_name(Op op) { return operation(op).name; }

std::vector<std::string> op_names() {
  std::vector<std::string> names;
  for (const Operation* definition : operations()) names.emplace_back(definition->name);
  return names;
}

Op parse_op(const std::string& name) {
  const std::string wanted = bare_letters(name);
  for (const Operation* definition : operations()) {
    if (bare_letters(definition->name) == wanted) return definition->op;
  }
  throw InputError("unknown operation " + excerpt(name) + "; there are " +
                   joined(op_names(), ", "));
}

}  // namespace sdbm::harness
