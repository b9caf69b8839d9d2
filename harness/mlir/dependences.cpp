#include <llvm/ADT/MapVector.h>
#include <mlir/Analysis/Presburger/IntegerRelation.h>
#include <mlir/Dialect/Affine/Analysis/AffineAnalysis.h>
#include <mlir/Dialect/Affine/Analysis/Utils.h>
#include <mlir/IR/Operation.h>

#include <map>
#include <string>

#include "reader.h"

namespace sdbm::mlir_reader {

using mlir::presburger::IntegerRelation;

// The linker sends the analysis' calls of IntegerRelation::isEmpty to the second of these.
bool real_is_empty(const IntegerRelation* set) asm(
    "__real__ZNK4mlir10presburger15IntegerRelation7isEmptyEv");
bool noted_is_empty(const IntegerRelation* set) asm(
    "__wrap__ZNK4mlir10presburger15IntegerRelation7isEmptyEv");

namespace {

struct Check {
  std::int64_t count = 0;
  bool empty = false;
};

/// By the matrix as JSON text.
std::map<std::string, Check> noted_checks;

/// MLIR's columns are dims, symbols, locals and the constant; a case has the constant first.
void print_row(llvm::ArrayRef<llvm::DynamicAPInt> row, bool is_first, llvm::raw_ostream& out) {
  out << (is_first ? "[\"" : ",[\"") << row.back();
  for (const llvm::DynamicAPInt& coefficient : row.drop_back()) out << "\",\"" << coefficient;
  out << "\"]";
}

std::string matrix_text(const IntegerRelation& set) {
  std::string text;
  llvm::raw_string_ostream out(text);
  out << R"({"dims":)" << set.getNumDimAndSymbolVars() << R"(,"locals":)" << set.getNumLocalVars()
      << R"(,"eq":[)";
  for (unsigned k = 0; k < set.getNumEqualities(); ++k) print_row(set.getEquality(k), k == 0, out);
  out << R"(],"ineq":[)";
  for (unsigned k = 0; k < set.getNumInequalities(); ++k)
    print_row(set.getInequality(k), k == 0, out);
  out << "]}";
  return text;
}

void check_pairs(const std::vector<mlir::affine::MemRefAccess>& accesses) {
  for (const mlir::affine::MemRefAccess& source : accesses) {
    for (const mlir::affine::MemRefAccess& target : accesses) {
      const unsigned common =
          mlir::affine::getNumCommonSurroundingLoops(*source.opInst, *target.opInst);
      for (unsigned depth = 1; depth <= common + 1; ++depth) {
        mlir::affine::checkMemrefAccessDependence(source, target, depth);
      }
    }
  }
}

}  // namespace

bool noted_is_empty(const IntegerRelation* set) {
  Check& check = noted_checks[matrix_text(*set)];
  if (check.count++ == 0) check.empty = real_is_empty(set);
  return check.empty;
}

Records dependence_checks_in(mlir::Operation* root) {
  llvm::MapVector<mlir::Value, std::vector<mlir::affine::MemRefAccess>> by_buffer;
  root->walk([&](mlir::Operation* operation) {
    const llvm::StringRef name = operation->getName().getStringRef();
    if (!llvm::is_contained(
            {"affine.load", "affine.store", "affine.vector_load", "affine.vector_store"}, name))
      return;
    const mlir::affine::MemRefAccess access(operation);
    by_buffer[access.memref].push_back(access);
  });
  noted_checks.clear();
  for (const auto& buffer : by_buffer) check_pairs(buffer.second);
  Records records;
  for (const auto& [matrix, check] : noted_checks) {
    records.push_back(
        llvm::json::Object{{"matrix", matrix}, {"count", check.count}, {"empty", check.empty}});
  }
  return records;
}

}  // namespace sdbm::mlir_reader
