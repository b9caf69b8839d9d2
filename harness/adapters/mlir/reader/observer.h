#pragma once

#include <llvm/ADT/MapVector.h>
#include <llvm/Support/JSON.h>
#include <mlir/Analysis/Presburger/IntegerRelation.h>
#include <mlir/IR/AffineMap.h>
#include <mlir/IR/IntegerSet.h>

#include <map>
#include <string>

namespace sdbm::mlir_tool {

/// While one exists, it counts the affine maps and integer sets that MLIR is asked to make, and the
/// sets whose emptiness it tests. intercept.cpp tells it of them.
class Observer {
 public:
  Observer() { active_ = this; }
  Observer(const Observer&) = delete;
  ~Observer() { active_ = nullptr; }

  /// Null if there is none.
  static Observer* active() { return active_; }

  /// What follows is counted under this stage: `parse`, the name of a pass, or `print`.
  void enter(llvm::StringRef stage) { stage_ = stage; }

  void note(mlir::AffineMap map) { ++maps_[map][stage_]; }
  void note(mlir::IntegerSet set) { ++sets_[set][stage_]; }
  void note(const mlir::presburger::IntegerRelation& set, bool is_empty);

  /// The distinct ones as affine_objects.h describes them, each with its `stage_counts`. Their
  /// context must still exist.
  llvm::json::Array objects() const;
  /// The distinct ones, as `{"matrix", "empty", "stage_counts"}`. The matrix is a case's, as text.
  llvm::json::Array checks() const;

 private:
  using StageCounts = std::map<std::string, std::int64_t>;
  struct Check {
    StageCounts counts;
    bool is_empty = false;
  };

  static inline Observer* active_ = nullptr;
  std::string stage_;
  llvm::MapVector<mlir::AffineMap, StageCounts> maps_;
  llvm::MapVector<mlir::IntegerSet, StageCounts> sets_;
  std::map<std::string, Check> checks_;
};

/// False if MLIR's library was linked to call its own functions directly, so that none is seen.
bool interception_works();

}  // namespace sdbm::mlir_tool
