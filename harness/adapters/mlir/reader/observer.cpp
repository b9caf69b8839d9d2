#include "observer.h"

#include "affine_objects.h"

namespace sdbm::mlir_tool {
namespace {

/// MLIR's columns are dims, symbols, locals and the constant; a case has the constant first.
void print_row(llvm::ArrayRef<llvm::DynamicAPInt> row, bool is_first, llvm::raw_ostream& out) {
  out << (is_first ? "[\"" : ",[\"") << row.back();
  for (const llvm::DynamicAPInt& coefficient : row.drop_back()) out << "\",\"" << coefficient;
  out << "\"]";
}

std::string matrix_text(const mlir::presburger::IntegerRelation& set) {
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

llvm::json::Object with_counts(llvm::json::Object record,
                               const std::map<std::string, std::int64_t>& counts) {
  llvm::json::Object by_stage;
  for (const auto& [stage, count] : counts) by_stage[stage] = count;
  record["stage_counts"] = std::move(by_stage);
  return record;
}

}  // namespace

void Observer::note(const mlir::presburger::IntegerRelation& set, bool is_empty) {
  Check& check = checks_[matrix_text(set)];
  ++check.counts[stage_];
  check.is_empty |= is_empty;
}

llvm::json::Array Observer::objects() const {
  llvm::json::Array records;
  for (const auto& [map, counts] : maps_) records.push_back(with_counts(describe(map), counts));
  for (const auto& [set, counts] : sets_) records.push_back(with_counts(describe(set), counts));
  return records;
}

llvm::json::Array Observer::checks() const {
  llvm::json::Array records;
  for (const auto& [matrix, check] : checks_) {
    records.push_back(with_counts(llvm::json::Object{{"matrix", matrix}, {"empty", check.is_empty}},
                                  check.counts));
  }
  return records;
}

}  // namespace sdbm::mlir_tool
