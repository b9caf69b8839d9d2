// The functions of MLIR that the library takes over. The linker's --wrap sends their callers here;
// CMakeLists.txt reads the names from the end of this file.

#include <llvm/Config/llvm-config.h>
#include <mlir/Analysis/Presburger/Simplex.h>

#include "answers.h"
#include "columns.h"
#include "protocol/matrix_json.h"
#include "session/replaces.h"

namespace sdbm::preload {
namespace {

using llvm::DynamicAPInt;

bool is_auditing() { return settings.mode == Mode::audit; }

/// With every variable as a dim.
std::string case_of(const char* op, const IntegerRelation& set) {
  const sdbm_rows rows = mlir::detail::rows_of(set);
  std::vector<Integer> entries;
  for (std::size_t k = 0; k < rows.rows * set.getNumCols(); ++k) {
    entries.push_back(rows.entries.texts != nullptr ? Integer::parse(rows.entries.texts[k]).value()
                                                    : rows.entries.words[k]);
  }
  const MatrixView view({set.getNumVars(), 0, rows.equalities, rows.rows}, entries);
  return harness::case_fields(op, '[' + harness::json_matrix(view) + ']');
}

bool have_same_rows(const IntegerRelation& a, const IntegerRelation& b) {
  return a.getSpace().isEqual(b.getSpace()) && case_of("", a) == case_of("", b);
}

bool is_integer_empty(const IntegerRelation* set) { return set->isIntegerEmpty(); }

/// The stand-in's answer, with the library's exact one in its place for an audit.
template <class Work>
auto rehearse(Finding& finding, const Work& work) {
  const Rehearsal rehearsal(finding);
  return work(settings.is_exact || is_auditing());
}

struct IsEmpty : Replaces<IsEmpty, bool(const IntegerRelation*)> {
  static constexpr const char* kName = "isEmpty";

  template <bool kIsExact>
  static bool answer(const IntegerRelation* set) {
    const std::optional<bool> found = kIsExact ? mlir::is_empty(*set) : is_empty_as_mlir(*set);
    return found ? *found : ask_original(set);
  }
  static auto* answer_for(bool is_exact) { return is_exact ? answer<true> : answer<false>; }
  static bool stand_in(const IntegerRelation* set) { return answer_for(settings.is_exact)(set); }

  static bool compare(Finding& finding, const IntegerRelation* set) {
    const bool ours = rehearse(finding, [&](bool is_exact) { return answer_for(is_exact)(set); });
    if (!finding.answered) return ours;
    const bool theirs = settings.is_exact ? is_integer_empty(set) : original(set);
    if (ours != theirs)
      finding.disagreement =
          case_of("is_empty", *set) + (theirs ? R"(,"mlir":true)" : R"(,"mlir":false)");
    return theirs;
  }
};

struct GetConstantBound
    : Replaces<GetConstantBound, ConstantBound(const IntegerRelation*, BoundType, unsigned)> {
  static constexpr const char* kName = "getConstantBound";

  static ConstantBound answer(bool is_exact, const IntegerRelation* set, BoundType type,
                              unsigned place) {
    const auto found = is_exact ? exact_bound(*set, type, place) : bound_as_mlir(*set, type, place);
    return found ? *found : ask_original(set, type, place);
  }
  static ConstantBound stand_in(const IntegerRelation* set, BoundType type, unsigned place) {
    return answer(settings.is_exact, set, type, place);
  }

  /// By MLIR's exact tests, on a set that has a point.
  static bool is_exact_bound(const ConstantBound& bound, const IntegerRelation& set, BoundType type,
                             unsigned place) {
    const auto reaches = [&](BoundType side, const DynamicAPInt& value) {
      IntegerRelation beyond = set;
      beyond.addBound(side, place, value);
      return !beyond.isIntegerEmpty();
    };
    if (bound) {
      return reaches(BoundType::EQ, *bound) &&
             (type == BoundType::LB || !reaches(BoundType::LB, *bound + 1)) &&
             (type == BoundType::UB || !reaches(BoundType::UB, *bound - 1));
    }
    if (type == BoundType::EQ) {
      const DynamicAPInt value = (*set.findIntegerSample())[place];
      return reaches(BoundType::LB, value + 1) || reaches(BoundType::UB, value - 1);
    }
    using ::mlir::presburger::Simplex;
    mlir::detail::Row objective(set.getNumCols());
    objective[place] = type == BoundType::UB ? 1 : -1;
    return Simplex(set).computeOptimum(Simplex::Direction::Up, objective).isUnbounded();
  }

  static std::string bound_case(const IntegerRelation& set, BoundType type, unsigned place,
                                const ConstantBound& theirs) {
    std::vector<Integer> objective(set.getNumCols());
    objective[place + 1] = 1;
    std::string text = case_of(type == BoundType::LB ? "minimize" : "maximize", set);
    llvm::raw_string_ostream out(text);
    out << R"(,"objective":)" << harness::json_integers(objective) << R"(,"mlir":")";
    if (theirs) out << *theirs;
    out << (theirs ? "\"" : "none\"");
    return text;
  }

  static ConstantBound compare(Finding& finding, const IntegerRelation* set, BoundType type,
                               unsigned place) {
    ConstantBound ours =
        rehearse(finding, [&](bool is_exact) { return answer(is_exact, set, type, place); });
    if (!finding.answered || (settings.is_exact && is_exact_bound(ours, *set, type, place)))
      return ours;
    ConstantBound theirs = original(set, type, place);
    if (settings.is_exact || ours != theirs)
      finding.disagreement = bound_case(*set, type, place, theirs);
    return theirs;
  }
};

struct RemoveRedundant : Replaces<RemoveRedundant, void(IntegerRelation*)> {
  static constexpr const char* kName = "removeRedundantInequalities";

  static void stand_in(IntegerRelation* set) { drop_redundant(*set, IsEmpty::stand_in); }

  static void compare(Finding& finding, IntegerRelation* set) {
    const IntegerRelation before = *set;
    IntegerRelation ours = before;
    rehearse(finding, [&](bool is_exact) { drop_redundant(ours, IsEmpty::answer_for(is_exact)); });
    if (settings.is_exact) {
      drop_redundant(*set, is_integer_empty);
    } else {
      original(set);
    }
    if (!finding.answered || have_same_rows(ours, *set)) return;
    finding.disagreement = case_of("remove_redundant", before) + R"(,"mlir":)" +
                           std::to_string(set->getNumConstraints());
  }
};

/// An exact projection may need locals, which its callers do not expect. So this is always MLIR's.
struct ProjectOut : Replaces<ProjectOut, void(IntegerRelation*, unsigned, unsigned)> {
  static constexpr const char* kName = "projectOut";

  static void stand_in(IntegerRelation* set, unsigned first, unsigned count) {
    if (!project_as_mlir(*set, first, count)) ask_original(set, first, count);
  }

  static void compare(Finding& finding, IntegerRelation* set, unsigned first, unsigned count) {
    const IntegerRelation before = *set;
    IntegerRelation ours = before;
    rehearse(finding, [&](bool /*is_exact*/) { stand_in(&ours, first, count); });
    original(set, first, count);
    const bool agrees = is_auditing() ? is_exact_projection(before, first, count, *set)
                                      : have_same_rows(ours, *set);
    if (agrees) return;
    std::vector<Integer> gone(count);
    std::iota(gone.begin(), gone.end(), first);
    finding.disagreement =
        case_of("project", before) + R"(,"vars":)" + harness::json_integers(gone);
  }
};

struct InsertColumns : Replaces<InsertColumns, void(NumberMatrix*, unsigned, unsigned)> {
  static constexpr const char* kName = "insertColumns";
  static constexpr bool kIsBrief = true;

  static void stand_in(NumberMatrix* matrix, unsigned place, unsigned count) {
    insert_columns(*matrix, place, count);
  }

  static void compare(Finding& finding, NumberMatrix* matrix, unsigned place, unsigned count) {
    NumberMatrix ours = *matrix;
    rehearse(finding, [&](bool /*is_exact*/) { stand_in(&ours, place, count); });
    original(matrix, place, count);
    if (ours == *matrix) return;
    IntegerRelation rows(
        ::mlir::presburger::PresburgerSpace::getSetSpace(ours.getNumColumns() - 1));
    for (unsigned row = 0; row < ours.getNumRows(); ++row) rows.addInequality(ours.getRow(row));
    finding.disagreement = case_of("print", rows);
  }
};

template <class Function>
bool take_up(decltype(Function::original) original) {
  join_session();
  note_version("MLIR " LLVM_VERSION_STRING);
  Function::original = original;
  Function::counts = &counts_of(Function::kName);
  return true;
}

template <class Function, class... Arguments>
auto enter(Arguments... arguments) {
  if (settings.is_off) return Function::original(arguments...);
  if (settings.mode == Mode::accelerate) return Function::stand_in(arguments...);
  return Function::observe(arguments...);
}

}  // namespace

// A member function takes its object as the first argument.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define SDBM_WRAP(Function, symbol, Result, parameters, arguments)           \
  Result real_##Function parameters __asm__("__real_" symbol);               \
  Result wrapped_##Function parameters __asm__("__wrap_" symbol);            \
  Result wrapped_##Function parameters { return enter<Function> arguments; } \
  [[maybe_unused]] const bool kHas##Function = take_up<Function>(real_##Function)
// NOLINTEND(bugprone-macro-parentheses)

SDBM_WRAP(IsEmpty, "_ZNK4mlir10presburger15IntegerRelation7isEmptyEv", bool,
          (const IntegerRelation* set), (set));
SDBM_WRAP(GetConstantBound,
          "_ZNK4mlir10presburger15IntegerRelation16getConstantBoundENS0_9BoundTypeEj",
          ConstantBound, (const IntegerRelation* set, BoundType type, unsigned place),
          (set, type, place));
SDBM_WRAP(RemoveRedundant, "_ZN4mlir10presburger15IntegerRelation27removeRedundantInequalitiesEv",
          void, (IntegerRelation * set), (set));
SDBM_WRAP(ProjectOut, "_ZN4mlir10presburger15IntegerRelation10projectOutEjj", void,
          (IntegerRelation * set, unsigned first, unsigned count), (set, first, count));
SDBM_WRAP(InsertColumns, "_ZN4mlir10presburger6MatrixIN4llvm12DynamicAPIntEE13insertColumnsEjj",
          void, (NumberMatrix * matrix, unsigned place, unsigned count), (matrix, place, count));

}  // namespace sdbm::preload
